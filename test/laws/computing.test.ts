import { compile } from 'rjsf-constraints/core';
import { expect } from 'vitest';
import { law } from '../support/generator/index.js';

const favour = ['computed', 'default', 'forbidden', 'totals', 'if'];

/** The same schema, with the properties of each object in another order. */
function shuffled(schema, random) {
  return JSON.parse(JSON.stringify(schema), (key, value) =>
    key === 'properties' ? Object.fromEntries(random.shuffled(Object.entries(value))) : value,
  );
}

let [filledIn, valid] = [0, 0];

law(
  'Settled: `compute` gives data that its rules accept, and that it leaves alone',
  ({ schema, options, context, sample }) => {
    const { compute, validate } = compile(schema, options);
    for (let round = 0; round < 6; round++) {
      const data = sample({ odd: round < 4 ? 0 : 0.1 });
      const before = structuredClone(data);
      const computed = compute(data, { context });
      expect(data).toStrictEqual(before);
      expect(computed).toStrictEqual(JSON.parse(JSON.stringify(computed)));
      expect(validate(computed, { context }).issues.filter(({ type }) => type === 'computed')).toEqual([]);
      expect(compute(computed, { context })).toBe(computed);
      if (computed !== data) filledIn++;
    }
  },
  { favour, runs: 250, after: () => expect(filledIn).toBeGreaterThan(600) },
);

law(
  'Order: the order of properties changes neither what `compute` gives nor what is valid',
  ({ schema, options, context, sample, random }) => {
    const [one, other] = [schema, shuffled(schema, random)].map((each) => compile(each, options));
    for (let round = 0; round < 4; round++) {
      const data = sample({ odd: round < 3 ? 0 : 0.1 });
      const computed = one.compute(data, { context });
      expect(other.compute(data, { context })).toEqual(computed);
      for (const each of [data, computed]) {
        const verdict = one.validate(each, { context }).valid;
        expect(other.validate(each, { context }).valid).toBe(verdict);
        if (verdict) valid++;
      }
    }
  },
  { favour, after: () => expect(valid).toBeGreaterThan(100) },
);
