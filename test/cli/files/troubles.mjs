import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Rules that do to a worker what a request can. */
export const rules = [
  {
    type: 'slow',
    async: true,
    options: { mark: 'text' },
    async check({ value, options }) {
      writeFileSync(options.mark, '');
      await sleep(value);
      return 'is late';
    },
  },
  {
    type: 'greedy',
    check() {
      // In pieces so large that V8's own limit would end the process.
      for (const kept = []; ;) kept.push(new Array(10_000_000).fill(0.5));
    },
  },
  { type: 'quits', check: () => process.exit(3) },
  {
    type: 'strays',
    async: true,
    check: ({ value }) =>
      new Promise(() => {
        setTimeout(() => {
          throw new Error(`stray ${value}`);
        });
      }),
  },
];
