import { customizeValidator } from '@rjsf/validator-ajv8';
import Ajv from 'ajv';
import Ajv04 from 'ajv-draft-04';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { compile, defineRule, extendValidator } from 'rjsf-constraints';
import { describe, expect, test } from 'vitest';
import { holds } from '../support/arbitraries.js';
import { FORMATS, TEXTS, definitions, schemaOf, unevaluatedOf, value } from './arbitraries.js';

const RUNS = Number(process.env.BRANCH_RUNS ?? 100);
const VALUES = 25;

const DRAFTS = {
  4: [Ajv04, 'http://json-schema.org/draft-04/schema#'],
  7: [Ajv, 'http://json-schema.org/draft-07/schema#'],
  2019: [Ajv2019, 'https://json-schema.org/draft/2019-09/schema'],
  2020: [Ajv2020, 'https://json-schema.org/draft/2020-12/schema'],
};

/** A rule that fails wherever it runs, and so shows the branch. */
const rules = [defineRule({ type: 'taken', checksBlank: true, check: () => 'is taken' })];
const taken = { constraints: { taken: true } };

const stockFor = (draft, more?) =>
  customizeValidator({
    AjvClass: DRAFTS[draft][0],
    ...more,
    ajvOptionsOverrides: { $data: true, logger: false, ...more?.ajvOptionsOverrides },
  });
const documentOf = (draft, x) => ({ $schema: DRAFTS[draft][1], definitions, properties: { x } });

const byCore = (schema) => {
  const { validate } = compile(schema, { rules });
  return (data) => validate(data).issues.map(({ type }) => type);
};
const byForm = (stock) => (schema) => {
  const validator = extendValidator(stock, schema, { rules });
  return (data) => validator.validateFormData(data, {}).errors.map(({ name }) => name);
};

/** Ajv's generated code has slips in lists. It is believed where it says the same under `if` as outside one. */
function oracle(draft, ajv, condition) {
  const fits = ajv.compile(documentOf(draft, condition));
  const takesElse = ajv.compile(documentOf(draft, { if: condition, then: { not: {} } }));
  return (data) => {
    try {
      return fits(data) === takesElse(data) ? undefined : fits(data);
    } catch {
      return undefined;
    }
  };
}

function expectSameCondition(draft, ajv, host, condition, values) {
  const verdictOn = oracle(draft, ajv, condition);
  const issuesOf = host(documentOf(draft, { if: condition, then: taken }));
  const believed = values.filter((data) => verdictOn(data) !== undefined);
  for (const data of believed) expect(issuesOf(data), JSON.stringify(data)).toEqual(verdictOn(data) ? ['taken'] : []);
  return believed.map(verdictOn);
}

const values = fc.array(fc.record({ x: value, other: value }, { noNullPrototype: true }), {
  minLength: VALUES,
  maxLength: VALUES,
});
/** Draft 4 has no `date`, so we give it one of our own. */
const isComparable = (draft) => (schema) => draft !== 4 || !JSON.stringify(schema).includes('"date"');

describe.each([4, 7, 2019, 2020])('in draft %i', (draft) => {
  const stock = stockFor(draft);
  function check(conditions, host, ajv = stock.ajv) {
    const verdicts: boolean[] = [];
    const property = fc.property(conditions.filter(isComparable(draft)), values, (condition, all) => {
      verdicts.push(...expectSameCondition(draft, ajv, host, condition, all));
    });
    holds(property, RUNS);
    expect(verdicts.length).toBeGreaterThan(0.97 * RUNS * VALUES);
    for (const verdict of [true, false])
      expect(verdicts.filter((each) => each === verdict).length).toBeGreaterThan(RUNS);
  }

  test("the core takes Ajv's branch of an `if`", () => check(schemaOf(draft), byCore));

  test('so it does with $data', () => check(schemaOf(draft, true), byCore));

  if (draft > 7) test('so it does with unevaluated properties and items', () => check(unevaluatedOf(draft), byCore));

  if (draft > 7)
    test('a form follows Ajv there also where Ajv leaves the specification', () =>
      check(unevaluatedOf(draft, true), byForm(stock)));

  test('a form follows an Ajv that the app has changed', () => {
    const changed = stockFor(draft, {
      customFormats: { email: /^a/, 'no-such-format': (text) => text.length === 1 },
      ajvOptionsOverrides: { multipleOfPrecision: undefined, unicodeRegExp: false },
    });
    check(schemaOf(draft, true), byForm(changed), changed.ajv);
  });
});

test.each(FORMATS)('the core reads the format %s as RJSF does', (format) => {
  const all = [...TEXTS, 1, 1.5, 2 ** 31, null].map((x) => ({ x }));
  expect(expectSameCondition(7, stockFor(7).ajv, byCore, { format }, all)).toHaveLength(all.length);
});

test.each(['oneOf', 'anyOf'])('where Ajv finds one branch of %s to match, that one is taken', (keyword) => {
  const { ajv } = stockFor(7);
  const tag = fc.constantFrom(
    { const: 'a' },
    { const: 'b' },
    { enum: [1, 'a'] },
    { enum: [2, null] },
    { anyOf: [{ const: true }, { type: 'null' }] },
  );
  const tagged = fc.tuple(tag, schemaOf(7, false, 1)).map(([a, b]) => ({ properties: { a, b } }));
  const lists = [tagged, fc.oneof(tagged, schemaOf(7, false, 1))].map((branch) =>
    fc.array(branch, { minLength: 3, maxLength: 4 }),
  );
  let compared = 0;
  holds(
    fc.property(fc.oneof(...lists), values, (branches, all) => {
      const tests = branches.map((branch) => ajv.compile({ definitions, allOf: [branch] }));
      const marked = branches.map((branch, at) => ({
        allOf: [branch],
        constraints: { taken: true, message: `${at}` },
      }));
      const { validate } = compile(documentOf(7, { [keyword]: marked }), { rules });
      for (const data of all.filter(({ x }) => x !== null && x !== '')) {
        const matching = tests.flatMap((fits, at) => (fits(data.x) ? [`${at}`] : []));
        if (matching.length !== 1) continue;
        compared++;
        expect(
          validate(data).issues.map(({ message }) => message),
          JSON.stringify(data),
        ).toEqual(matching);
      }
    }),
    RUNS,
  );
  expect(compared).toBeGreaterThan(RUNS);
});
