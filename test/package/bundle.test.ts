import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureAdded } from '../../bench/bundleSize.js';

// Minified and gzipped, luxon included. Of the lazy form, only the first chunk counts.
test.each([
  ['createValidator', 'esbuild', 81_000],
  ['extendValidator', 'esbuild', 77_000],
  ['withConstraints', 'esbuild', 101_500],
  ['withConstraints', 'webpack', 97_000],
  ['withConstraints', 'vite', 99_500],
  ['lazy', 'esbuild', 3_000],
  ['lazy', 'vite', 3_000],
  // webpack no longer concatenates the modules of RJSF that a second chunk imports.
  ['lazy', 'webpack', 8_000],
])(
  '%s adds with %s at most %i bytes to an app',
  async (name, bundler, limit) => {
    expect((await measureAdded(name, bundler)).gzipped).toBeLessThanOrEqual(limit);
  },
  180_000,
);

test('extendValidator brings no Ajv', async () => {
  expect((await measureAdded('extendValidator')).packages).not.toContain('ajv');
});

test('a form in production brings no new package, and nothing of review', async () => {
  const { packages, parts } = await measureAdded('withConstraints');
  expect(packages).toEqual([]);
  const ofReview = Object.entries(parts).filter(([part]) => part.includes('/review/'));
  // The call that prints its findings in development stays, empty.
  expect(ofReview.reduce((sum, [, bytes]) => sum + bytes, 0)).toBeLessThan(100);
});

test("the copy of luxon's zones has their licence, and Node uses luxon itself", () => {
  const read = (file) => readFileSync(file, 'utf8');
  expect(read('dist/embedded/luxon.mjs')).toContain(read('node_modules/luxon/LICENSE.md').trim());
  expect(read('dist/node/core/values/TimeZone.mjs')).toContain('from "luxon"');
  expect(read('dist/core/values/TimeZone.cjs')).toContain('require("luxon")');
});
