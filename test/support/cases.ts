import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = join(import.meta.dirname, '../cases');

/** Every case in `test/cases`, with its options ready to pass on. */
export const cases = readdirSync(folder)
  .filter((file) => file.endsWith('.json'))
  .flatMap((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8')).map(
      ({ name, options: { now, ...options } = {}, ...rest }) => ({
        ...rest,
        name: `${file}: ${name}`,
        options: now ? { ...options, now: () => new Date(now) } : options,
      }),
    ),
  );

export const dataCases = cases.filter(({ tests }) => tests);

export const pointerOf = (path) =>
  path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');

/** An issue as the cases spell it. */
export const spell = ({ path, type, severity }) =>
  (severity === 'warning' ? 'warning:' : '') + (type === 'unreadable' ? 'unreadable:' : '') + pointerOf(path);
