import { expect, test } from 'vitest';
import { node } from '../support/node.js';

test.concurrent.each([
  ['data 400 deep', 'valid'],
  ['data 100,000 deep', 'limit issue'],
  ['cyclic data', 'limit issue'],
  ['deep data in equality', 'limit issue'],
  ['cyclic data in equality', 'limit issue'],
  ['cyclic data in a branch', 'limit issue'],
  ['data that doubles 60 times', 'limit issue'],
  ['a sparse list of four billion', 'limit issue'],
  ['filters over 25 million pairs', 'limit issue'],
  ['errors that each go on every row', 'limit issue'],
  ['300,000 errors', '300000 issues'],
  ['three million errors', 'limit issue'],
  ['three million repeats', 'limit issue'],
  ['an expression of 10,000 characters', 'valid'],
  ['an expression of a million characters', 'limit problem'],
  ['an expression 4,000 deep', 'limit problem'],
  ['9,000 negations', 'limit problem'],
  ['a schema 100,000 deep', 'limit problem'],
  ['references that double 40 times on one value', 'limit problem'],
  ['references that double 40 times in branches', 'limit problem'],
  ['references that double 40 times in properties', 'valid'],
  ['a reference to itself', 'limit problem'],
  ['a chain of 20,000 references', 'limit problem'],
])(
  '%s, with a 512 MB heap: %s',
  async (name, outcome) => {
    const outcomes = await node('--max-old-space-size=512', 'test/package/extremes.js', name);
    expect(JSON.parse(outcomes)).toEqual([outcome, outcome, outcome]);
  },
  120_000,
);
