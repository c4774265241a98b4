import { expect, test } from 'vitest';
import { measureBundle } from '../../bench/bundleSize.js';

test('extendValidator brings no Ajv, and stays within its size', async () => {
  const { own, whole, packages } = await measureBundle();
  expect(packages).toEqual(['@cfworker/json-schema', 'luxon']);
  expect(own).toBeLessThan(38_000);
  expect(whole).toBeLessThan(50_000);
});
