import { compile } from 'rjsf-constraints/core';
import { expect, test } from 'vitest';
import { BUILT_IN_RULES } from '../../src/core/rules/builtIn.js';
import { rulesIn, specimenOf } from '../support/generator/index.js';

const specimens = Array.from({ length: 500 }, (_, seed) => specimenOf(seed));
const count = (part) => specimens.reduce((sum, specimen) => sum + rulesIn(specimen[part]).size, 0);

test('a seed gives one schema', () => {
  expect(specimenOf(7).schema).toEqual(specimens[7].schema);
});

test('`lint` accepts nearly all generated rules', () => {
  expect(count('schema') / count('written')).toBeGreaterThan(0.95);
});

test('every rule that can fail does so on some data, and some data is valid', () => {
  const results = specimens.flatMap(({ schema, options, context, sample }) => {
    const { validate } = compile(schema, options);
    return Array.from({ length: 5 }, () => validate(sample(), { context }));
  });
  const fired = new Set(results.flatMap(({ issues }) => issues.map(({ type }) => type)));
  const isLongName = (type) => /^value|^(prior|subsequent)To$/.test(type);
  const silent = BUILT_IN_RULES.map(({ type }) => type).filter((type) => !isLongName(type) && !fired.has(type));
  expect(silent).toEqual(['default', 'hidden', 'readOnly']);
  expect(results.filter(({ valid }) => valid).length / results.length).toBeGreaterThan(0.15);
});
