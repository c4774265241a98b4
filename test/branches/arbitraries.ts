import { formatNames } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';

/** What RJSF's widgets write, and texts on either side of each format. */
export const TEXTS = [
  ...['', 'a', 'b', 'ab', 'abc', '1', '😀', '😀😀', '\ud83d', 'a\nb', '(', 'YQ=='],
  ...['2027-03-01', '2027-03-02', '2027-02-30', '2028-02-29', '2027-3-1', '2027-03-01 09:30:00', '2027-03'],
  ...['09:30', '09:30:00', '09:30:00Z', '23:59:60', '24:00:00', '10:30:00+01:00', 'P1D', 'PT'],
  ...['2027-03-01T09:30', '2027-03-01T09:30:00', '2027-03-01T09:30:00.000Z', '2027-03-01t09:30:00+0100'],
  ...['a@b', 'a@example.com', 'example.com', '-a.com', 'https://example.com/a?b', '/a/b', '#/a', '0/a', '{a', 'a b'],
  ...['192.0.2.1', '192.0.2.256', '2001:db8::1', '123e4567-e89b-12d3-a456-426614174000'],
  ...['#ff0000', '#f00', '#ff00', 'red', 'rgb(1, 2, 3)', 'rgb(1,2,256)', 'rgb(1%,2%,3%)'],
  ...['data:text/plain;name=a.txt;base64,YQ==', 'data:;base64,', 'data:text/plain,a'],
];
export const FORMATS = [...formatNames, 'color', 'data-url', 'no-such-format'];
const NUMBERS = [0, -1, 1, 2, 3, 0.1, 0.3, 0.35, 2.5, 1e21, 2 ** 31];

const name = fc.constantFrom('a', 'b', 'c');
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });
const few = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
const byName = (item, key = name) => fc.dictionary(key, item, { minKeys: 1, maxKeys: 3, noNullPrototype: true });
const count = fc.nat(3);
const bound = fc.constantFrom(...NUMBERS);
const scalar = fc.oneof(fc.constantFrom(null, true, false, 'a', 'b', 1, 2), bound, fc.constantFrom(...TEXTS));

const nested = (inner) => fc.oneof(scalar, few(inner, 0), byName(inner), fc.constant({}));
export const value = nested(nested(fc.oneof(scalar, fc.constantFrom([], [1], { a: 1 }))));

const reference = fc.record(
  { $data: fc.constantFrom('/other', '/other/a', '/x/a', '/x/b', '/x/0', '1/other', '1/a', '0/length') },
  { noNullPrototype: true },
);
const TYPES = ['null', 'boolean', 'string', 'number', 'integer', 'array', 'object'];
const FORMAT_BOUNDS = ['formatMinimum', 'formatMaximum', 'formatExclusiveMinimum', 'formatExclusiveMaximum'];

/** Groups of keywords that a schema of the draft may have. `inner` gives the schemas in it. */
function keywordsOf(draft, inner, withData) {
  const or$data = (literal) => (withData ? fc.oneof(literal, reference) : literal);
  const each = (keywords, arbitrary) => keywords.split(' ').map((keyword) => ({ [keyword]: arbitrary }));
  const groups = [
    { type: fc.oneof(fc.constantFrom(...TYPES), fc.subarray(TYPES, { minLength: 1 })) },
    { type: fc.constantFrom(...TYPES), nullable: fc.constant(true) },
    { const: or$data(fc.oneof(scalar, value)) },
    {
      enum: or$data(
        fc.uniqueArray(value, {
          minLength: 1,
          maxLength: 4,
          selector: (item) => JSON.stringify(item, ['a', 'b', 'c']),
        }),
      ),
    },
    ...each('minimum maximum', or$data(bound)),
    { multipleOf: or$data(fc.constantFrom(0.1, 0.05, 1, 2)) },
    ...each('minLength maxLength minItems maxItems minProperties maxProperties', or$data(count)),
    { pattern: fc.constantFrom('^a', '^.$', '\\d') },
    { format: fc.constantFrom(...FORMATS) },
    { required: or$data(names) },
    { uniqueItems: or$data(fc.boolean()) },
    ...FORMAT_BOUNDS.map((keyword) => ({
      format: fc.constantFrom('time', 'date-time', ...(draft === 4 ? [] : ['date'])),
      [keyword]: or$data(fc.constantFrom('2027-03-01', '09:30:00', '2027-03-01T09:30:00')),
    })),
    ...(draft === 4
      ? [
          { minimum: bound, exclusiveMinimum: fc.boolean() },
          { maximum: bound, exclusiveMaximum: fc.boolean() },
        ]
      : each('exclusiveMinimum exclusiveMaximum', or$data(bound))),
    { dependentRequired: byName(names) },
  ];
  if (inner) {
    groups.push(
      ...each('not propertyNames items additionalProperties', inner),
      // For an empty list, Ajv's `contains` repeats its answer for the list before.
      { contains: inner, minItems: fc.constant(1) },
      ...each('allOf anyOf oneOf', few(inner)),
      { properties: byName(inner) },
      { properties: byName(inner), required: names, type: fc.constant('object') },
      { properties: byName(inner), additionalProperties: inner },
      { patternProperties: byName(inner, fc.constantFrom('^a', '[bc]')) },
      { dependencies: byName(fc.oneof(names, inner)) },
      { dependentSchemas: byName(inner) },
      { if: inner, then: inner },
      { if: inner, else: inner },
      { if: inner, then: inner, else: inner },
      { contains: inner, minContains: count, maxContains: count },
      { prefixItems: few(inner), items: inner },
      { $ref: fc.constantFrom('#/definitions/short', '#/definitions/tree') },
      ...(draft === 2020 ? [] : [{ items: few(inner) }, { items: few(inner), additionalItems: inner }]),
    );
  }
  return fc.oneof(...groups.map((group) => fc.record(group, { noNullPrototype: true })));
}

export const definitions = {
  short: { maxLength: 1, maximum: 1, maxItems: 1 },
  tree: {
    not: { type: 'boolean' },
    items: { $ref: '#/definitions/tree' },
    additionalProperties: { $ref: '#/definitions/tree' },
  },
};

export function schemaOf(draft, withData = false, depth = 2) {
  const inner = depth > 0 && schemaOf(draft, withData, depth - 1);
  const schema = few(keywordsOf(draft, inner, withData))
    .map((groups) => Object.assign({}, ...groups))
    // Ajv skips `contains` for a list that is shorter than the tuple beside it.
    .filter((each) => !('contains' in each && (Array.isArray(each.items) || each.prefixItems)))
    // Ajv refuses these.
    .filter(
      (each) =>
        !(each.nullable && !each.type) &&
        !FORMAT_BOUNDS.some((keyword) => keyword in each && !/^(time|date)/.test(each.format)),
    );
  return draft === 4 ? schema : fc.oneof({ weight: 12, arbitrary: schema }, fc.boolean());
}

/** Schemas with `unevaluated…` beside each kind of keyword that evaluates something: those that Ajv reads rightly, or `all`. */
export function unevaluatedOf(draft, all = false) {
  const leaf = fc.constantFrom({ type: 'number' }, { type: 'string' }, { maxLength: 1 }, { minimum: 1 });
  const record = (model) => fc.record(model, { noNullPrototype: true });
  const named = record({ properties: byName(leaf) });
  const evaluating = fc.oneof(
    named,
    record({ [draft === 2020 ? 'prefixItems' : 'items']: few(leaf) }),
    ...['additionalProperties', 'unevaluatedProperties', 'items', ...(all ? ['contains'] : [])].map((keyword) =>
      record({ [keyword]: leaf }),
    ),
  );
  const always = fc.oneof(
    evaluating,
    record({ patternProperties: byName(leaf, fc.constant('[bc]')) }),
    record({ allOf: few(evaluating) }),
  );
  const sometimes = fc.oneof(
    ...['anyOf', 'oneOf'].map((keyword) => record({ [keyword]: few(evaluating) })),
    record({ if: named, then: named, else: named }),
    record({ dependentSchemas: byName(evaluating) }),
    ...(all ? [record({ if: evaluating })] : []),
  );
  const beside = (holder, keyword) =>
    fc.tuple(holder, fc.oneof(fc.constant(false), leaf)).map(([schema, rest]) => ({ ...schema, [keyword]: rest }));
  const any = fc.oneof(always, sometimes);
  // Ajv miscounts the items and the patterns that a branch has evaluated.
  return fc.oneof(beside(any, 'unevaluatedProperties'), beside(all ? any : always, 'unevaluatedItems'));
}
