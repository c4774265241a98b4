import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BUNDLERS } from '../scripts/bundlers.js';
import { packageOf } from '../scripts/modules.js';

/** React DOM keeps all of React in an app. It is left out itself, only to save time. */
const FORM = "import * as React from 'react'; import Form from '@rjsf/core'; console.log(React, Form);";
const STOCK = `${FORM} import validator from '@rjsf/validator-ajv8'; console.log(validator);`;

const using = (name, entry = '') => `import { ${name} } from 'rjsf-constraints${entry}'; console.log(${name});`;

/** For each way to use the package: the app without it, and the line that adds it. */
const USES = {
  createValidator: [STOCK, using('createValidator')],
  withConstraints: [STOCK, using('withConstraints', '/react')],
  lazy: [STOCK, using('withConstraints', '/react/lazy')],
  extendValidator: [FORM, using('extendValidator')],
};

export const USE_NAMES = Object.keys(USES);

/** Inside the package, so that an app can import that by its name. */
const SCRATCH = join(import.meta.dirname, '../.scratch');

/** Bundles an app. Gives its gzipped bytes, and the minified bytes of each package and of each of our folders. */
async function measure(source, bundler) {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, 'size-'));
  writeFileSync(join(folder, 'app.js'), source);
  const bundling = BUNDLERS[bundler](join(folder, 'app.js'));
  const { files, first, bytesByModule = [] } = await bundling.finally(() => rmSync(folder, { recursive: true }));
  const gzipped = (names) => names.reduce((sum, name) => sum + gzipSync(files[name]).length, 0);
  const parts = {};
  for (const [path, bytes] of bytesByModule) {
    const part = packageOf(path) ?? /dist\/.*\//.exec(path)?.[0];
    if (part && bytes > 0) parts[part] = (parts[part] ?? 0) + bytes;
  }
  return { first: gzipped(first), later: gzipped(Object.keys(files).filter((name) => !first.includes(name))), parts };
}

const measured = {};
const measureOnce = (source, bundler) => (measured[bundler + source] ??= measure(source, bundler));

/**
 * What a use adds to its app: the `gzipped` bytes of the first load, and those that it may fetch `later`. With esbuild, also
 * the minified bytes of its `parts`, and the `packages` that are new.
 */
export async function measureAdded(name, bundler = 'esbuild') {
  const [app, line] = USES[name];
  const [before, after] = [await measureOnce(app, bundler), await measureOnce(app + line, bundler)];
  const parts = Object.entries(after.parts).map(([part, bytes]) => [part, bytes - (before.parts[part] ?? 0)]);
  return {
    gzipped: after.first - before.first,
    later: after.later,
    parts: Object.fromEntries(parts),
    packages: Object.keys(after.parts)
      .filter((part) => !part.startsWith('dist/') && !(part in before.parts))
      .sort(),
  };
}
