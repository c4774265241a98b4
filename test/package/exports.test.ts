import { expect, test } from 'vitest';
import { bin, version } from '../../package.json';
import { node } from '../support/node.js';

const CORE = ['ConstraintSchemaError', 'checkExpression', 'compile', 'defineFunction', 'defineRule', 'lint', 'review'];

// Whatever is exported is promised to every later release.
test.each([
  ['', [...CORE, 'createCustomValidate', 'createValidator', 'extendValidator', 'toExtraErrors']],
  ['/core', CORE],
  ['/react', ['withConstraints']],
  ['/react/lazy', ['withConstraints']],
  ['/react/precompiled', ['withConstraints']],
  ['/server', ['compileSchema']],
  ['/locales', ['de', 'es', 'fr']],
])('rjsf-constraints%s exports the same as ESM and as CommonJS', async (entry, names) => {
  const name = JSON.stringify(`rjsf-constraints${entry}`);
  const script = `import(${name}).then((esm) => console.log(JSON.stringify([esm, require(${name})].map(Object.keys))))`;
  const [esm, commonJs] = JSON.parse(await node('--eval', script));
  expect([esm.sort(), commonJs.sort()]).toEqual([names.toSorted(), names.toSorted()]);
});

test('the command runs, and exits with its verdict', async () => {
  const command = bin['rjsf-constraints'];
  expect(await node(command, '--version')).toBe(`${version}\n`);
  await expect(node(command, 'lint', 'test/cli/files/api.yaml')).rejects.toMatchObject({ cause: { code: 1 } });
});
