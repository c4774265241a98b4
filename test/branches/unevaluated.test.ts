import { compile } from 'rjsf-constraints/core';
import { compileSchema } from 'rjsf-constraints/server';
import { describe, expect, test } from 'vitest';
import { number, object, text } from '../support/schemas.js';
import { HOSTS } from './hosts.js';

const $schema = 'https://json-schema.org/draft/2020-12/schema';
const $defs = {
  number: { $anchor: 'number', ...number() },
  rest: { contains: { $ref: '#number' }, unevaluatedItems: false },
};
const noted = { properties: { note: { constraints: { required: true } } } };
const onX = (x) => object({ x: {}, note: text() }, { $schema, $defs, if: { properties: { x } }, then: noted });

const CONTAINS = { contains: number(), unevaluatedItems: false };
const LONE_IF = { if: { properties: { a: { const: 1 } } }, unevaluatedProperties: false };

const CONDITIONS = [
  [CONTAINS, [1, 2], true],
  [CONTAINS, [1, 'a'], false],
  [{ $ref: '#/$defs/rest' }, [1, 'a'], false],
  [{ ...CONTAINS, prefixItems: [text()] }, ['a', 1], true],
  [{ ...CONTAINS, unevaluatedItems: text() }, [1, 'a'], true],
  [{ ...CONTAINS, minContains: 0 }, ['a'], false],
  [{ anyOf: [{ contains: number() }, { contains: text() }], unevaluatedItems: false }, [1, 'a', null], false],
  [{ if: { prefixItems: [number()] }, unevaluatedItems: false }, [1], true],
  [LONE_IF, { a: 1 }, true],
  [LONE_IF, { a: 2 }, false],
];

test.each(CONDITIONS)('by the specification, the core matches %j to %j: %s', (condition, x, fits) => {
  expect(compile(onX(condition)).validate({ x }).valid).toBe(!fits);
});

describe.each(['compileSchema', 'createValidator'])('%s', (name) => {
  test.each(CONDITIONS)('runs the rules of just the branch that its Ajv takes, for %j and %j', (condition, x) => {
    const isTaken = !compileSchema({ ...onX(condition), then: { required: ['note'] } }).validate({ x }).valid;
    expect(HOSTS[name](onX(condition))({ x })).toHaveLength(Number(isTaken));
  });

  test('does so among alternatives', () => {
    const oneOf = [{ properties: { x: CONTAINS, ...noted.properties } }, { properties: { x: text() } }];
    expect(HOSTS[name]({ $schema, oneOf })({ x: [1, 'a'] })).toMatchObject([{ message: 'is required' }]);
  });

  test('still follows a $data that climbs out of the condition', () => {
    const row = {
      if: { properties: { x: { const: { $data: '2/wanted' } } }, unevaluatedProperties: false },
      then: noted,
    };
    const errorsOn = HOSTS[name](object({ wanted: {}, row }, { $schema }), { $data: true });
    expect([1, 2].map((x) => errorsOn({ wanted: 1, row: { x } }).length)).toEqual([1, 0]);
  });
});
