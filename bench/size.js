// Usage: node bench/size.js [BUNDLER…]
import { BUNDLERS } from '../scripts/bundlers.js';
import { USE_NAMES, measureAdded } from './bundleSize.js';

/** Below this, a package that the app has anyway differs only by the names that the minifier picks. */
const NOISE = 300;

const kilobytes = (bytes) => Number((bytes / 1000).toFixed(1));
const totals = {};
const rows = {};
for (const bundler of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BUNDLERS)) {
  for (const name of USE_NAMES) {
    const { gzipped, later, parts } = await measureAdded(name, bundler);
    (totals[name] ??= {})[bundler] = kilobytes(gzipped);
    if (later > 0) (totals[`${name}, on demand`] ??= {})[bundler] = kilobytes(later);
    for (const [part, bytes] of Object.entries(parts).sort(([, a], [, b]) => b - a))
      if (bytes >= NOISE) (rows[part] ??= {})[name] = kilobytes(bytes);
  }
}
console.log('\nWhat an import adds to an app, in kB, minified and gzipped:');
console.table(totals);
console.log('\nBy folder and package, in kB, minified by esbuild but not gzipped:');
console.table(rows);
