import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainJson } from '../../src/cli/input/plainJson.js';
import { holds } from '../support/arbitraries.js';

const awkward = fc.string({ unit: fc.constantFrom('"', '\\', ':', '{', ']', '1e999', '__proto__'), maxLength: 4 });
const value = fc.oneof(fc.jsonValue(), fc.dictionary(awkward, fc.oneof(awkward, fc.array(awkward))));

test('all that JSON.stringify writes is plain', () => {
  holds(
    fc.property(value, fc.nat(2), (each, indent) => {
      const json = JSON.stringify(each, null, indent);
      expect(JSON.stringify(readPlainJson(json), null, indent)).toBe(json);
    }),
  );
});

test.each([
  '{"a":1,"\\u0061":2}',
  '9007199254740993',
  '-1e999',
  '1e-400',
  '01',
  '"open',
  '['.repeat(1001) + ']'.repeat(1001),
])('fault %# is seen after any value', (fault) => {
  holds(
    fc.property(value, (each) => readPlainJson(`[${JSON.stringify(each)},${fault}]`) === undefined),
    100,
  );
});
