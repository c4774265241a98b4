import Ajv from 'ajv';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import shipped from '../../constraints.schema.json';
import { BUILT_IN_RULES } from '../../src/core/rules/builtIn.js';
import { dataCases } from '../support/cases.js';
import { buildKeywordSchema, readDeclarations } from './buildKeywordSchema.js';

const accepts = new Ajv({ strictTypes: false, allowUnionTypes: true }).compile(shipped);

test('constraints.schema.json is in step with the registry (`npx vitest run keywordSchema -u` writes it)', async () => {
  const text = await format(JSON.stringify(buildKeywordSchema()), { parser: 'json', printWidth: 120 });
  await expect(text).toMatchFileSnapshot('../../constraints.schema.json');
});

test('the types have the rules and options of the registry, each with TSDoc', () => {
  const { rules } = readDeclarations();
  const outline = ([type, { options, main }]) => [type, main ?? Object.keys(options).sort().join()];
  expect(Object.entries(rules).map(outline).sort()).toEqual(
    BUILT_IN_RULES.map((rule) => outline([rule.type, rule])).sort(),
  );
  expect(
    Object.values(rules).flatMap(({ description, options }) => [description, ...Object.values(options)]),
  ).not.toContain('');
});

test('it accepts the schema of every case', () => {
  expect(dataCases.filter(({ schema }) => !accepts(schema)).map(({ name }) => name)).toEqual([]);
});

test.each([
  { type: 'valueEqualsTo', target: 'a' },
  { type: 'valueEqualTo' },
  { type: 'sequence', fields: ['a', 'b'], ignoreCase: true },
  { sequence: { fields: ['a', 'b'], minGap: '2 days' } },
  [{ atLeastOne: [1] }],
  { expression: '@ > 1', severity: 'info' },
])('it refuses %j, however deep', (constraints) => {
  expect(
    accepts({ components: { schemas: { A: { allOf: [{ items: { properties: { a: { constraints } } } }] } } } }),
  ).toBe(false);
});
