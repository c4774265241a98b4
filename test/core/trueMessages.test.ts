import { compile, defineFunction } from 'rjsf-constraints/core';
import * as catalogues from 'rjsf-constraints/locales';
import { describe, expect, test } from 'vitest';
import { said } from '../support/judge.js';
import { date, list, number, object, text } from '../support/schemas.js';

const box = (title?) => ({ type: 'boolean', title });
const time = (title?) => text(title, { format: 'time' });
const decimal = (title?) => text(title, { format: 'decimal' });
const lines = (title?) =>
  list(object({ kind: text('Kind'), debit: number('Debit'), credit: number('Credit') }), { title });
const OTHERS = {
  n: number('Count'),
  m: number('Extra'),
  price: decimal('Price'),
  s: text('Name'),
  d: date('Day'),
  t: time('Start'),
  b: box('Flag'),
  rows: lines('Lines'),
  ages: list(number(), { title: 'Ages' }),
};
const now = () => new Date('2027-03-10T12:00:00Z');
const form = (field, constraints) => object({ ...OTHERS, x: { ...field, title: 'X', constraints } });
const ruleOf = (rule) => (typeof rule === 'string' ? { expression: rule } : rule);

/** Each row is the field X, its rule or expression, the data, and the message on X. */
const says = (name, rows, options?) =>
  describe(name, () => {
    test.each(rows.map(([field, rule, ...rest]) => [rule, field, ...rest]))('%j', (rule, field, data, message) => {
      expect(said(form(field, ruleOf(rule)), data, { now, ...options })).toEqual([`/x ${message}`]);
    });
  });

says('a value is named only if to enter it would do', [
  [number(), '@ <= (@ + ^.n) * 0.5', { x: 100, n: 10 }, 'does not fit with Count'],
  [number(), { maximum: '$.x / 2' }, { x: 100 }, 'is not valid'],
  [number(), '@ > 0 && @ + ^.n <= @ * 0.5', { x: 100, n: 10 }, 'does not fit with Count'],
  [number(), 'abs(@ - ^.n) <= @ / 10', { x: 100, n: 10 }, 'does not fit with Count'],
  [number(), '@ == @ * ^.n', { x: 2, n: 2 }, 'must match the value calculated from Count'],
  [text(), 'trim(@) == trim(lower(^.s))', { s: 'Hi', x: 'Hi' }, 'must be hi'],
  [text(), 'upper(@) == @', { x: 'abc' }, 'must be ABC'],
  [number(), '@ == round(@, 2)', { x: 1.234 }, 'must be 1.23'],
  [time(), { minimum: "plus(^.t, 'PT8H')" }, { t: '22:00:00', x: '23:00:00' }, 'does not fit with Start'],
]);

test.each([
  ['0.5 * sum(^^[*].x)', 'is not valid'],
  ['sum(^^[*].(@.x / 2))', 'is not valid'],
  ['sum(^^[?key(@) != key(^)].x)', 'must be at most 1'],
  ['^^[key(^) - 1].x', 'must be at most 1 (X in row 1)'],
  ['len(^^)', 'must be at most 2'],
])('in a row, the limit %s is named only if it leaves out the row', (maximum, message) => {
  const schema = list(object({ x: number('X', { constraints: { maximum } }) }));
  expect(said(schema, [{ x: 1 }, { x: 9 }])).toEqual([`/1/x ${message}`]);
});

const span = (test, x, message) => [
  date(),
  `diff(^.d, @, ${test}`,
  { d: '2027-01-01', x },
  `${message} Jan 1, 2027 (Day)`,
];
says('a span is told as `diff` counts it', [
  span("'years') < 1", '2029-01-01', 'must be less than 1 year after'),
  span("'months') <= 2", '2029-01-01', 'must be less than 3 months after'),
  span("'days') <= 2", '2029-01-01', 'must be at most 2 days after'),
  span("'days') < 1", '2029-01-01', 'must be less than 1 day after'),
  span("'days') >= 0", '2026-01-01', 'must be on or after'),
  span("'days') >= -30", '2026-01-01', 'must be at most 30 days before'),
  span("'weeks') < 0", '2029-01-01', 'must be at least 1 week before'),
]);

says('a formula', [
  [number(), 'abs(@ - ^.n) <= 0.02', { n: 30, x: 25 }, 'must be within 0.02 of 30 (Count)'],
  [number(), '0.02 > abs(^.n + ^.m - @)', { n: 20, m: 10, x: 25 }, 'must be within 0.02 of 30'],
  [number(), 'abs(@ - ^.n / 3) <= 0.01', { n: 100, x: 33.32 }, 'must be within 0.01 of 33.34'],
  [
    number(),
    '@ / (^.n * ^.n) >= 10',
    { n: 1.75, x: 8 },
    'the result from X and Count is 2.612, but that must be at least 10',
  ],
  [number(), '@ - ^.n > 5', { n: 1, x: 2 }, 'the result from X and Count is 1, but that must be greater than 5'],
  [number(), 'sum(@, ^.n) < 3', { n: 1, x: 2 }, 'together with Count comes to 3, but that must be less than 3'],
  [number(), '@ / 3 >= 10', { x: 29.99999 }, 'comes to 9.999, but that must be at least 10'],
  [number(), '(@ + ^.n) % 5 == 0', { n: 1, x: 2 }, 'together with Count comes to 3, but that must be a multiple of 5'],
  [number(), '@ % ^.n == 1', { n: 2, x: 2 }, 'does not fit with Count'],
]);

says('a limit that was worked out is rounded toward what passes', [
  [number(), { maximum: '^.n / 3' }, { n: 200, x: 99 }, 'must be at most 66.66'],
  [number(), { minimum: '^.n / 3' }, { n: 100, x: 1 }, 'must be at least 33.34'],
  [number(), { minimum: '^.n / 3' }, { n: -0.001, x: -1 }, 'must be at least -0.0003333'],
  [number(), { maximum: 'n' }, { n: 1.23456789, x: 2 }, 'must be at most 1.23456789 (Count)'],
  [number(), { sameAs: '^.n / 3' }, { n: 1, x: 2 }, 'must match the value calculated from Count'],
]);

test('the parameters keep a limit whole', () => {
  const { issues } = compile(form(number(), { maximum: '^.n / 3' })).validate({ n: 1, x: 1 });
  expect(issues[0].params).toEqual({ target: 0.333333333333333, limit: 0.333333333333333, value: 1 });
});

const entries = [
  { kind: 'fee', debit: 10, credit: 7 },
  { kind: 'tax', debit: 0, credit: 1 },
];
says('a total names what it adds up', [
  [
    lines(),
    'sum(@[*].debit) == sum(@[*].credit)',
    { x: entries },
    'the total of Debit comes to 10, but that must be 8 (the total of Credit)',
  ],
  [
    lines(),
    "sum(@[?@.kind == 'fee'].credit) < 5",
    { x: entries },
    'the total of Credit where Kind is fee comes to 7, but that must be less than 5',
  ],
  [lines(), 'max(@[*].debit) < 5', { x: entries }, 'the result from Debit is 10, but that must be less than 5'],
]);

says('any, all and ??', [
  [lines(), "any(@, @.kind == 'rent')", { x: entries }, 'must have an entry where Kind is rent'],
  [lines(), 'any(@, @.debit == @.credit)', { x: entries }, 'must have an entry where Debit is Credit'],
  [lines(), "'tax' in @[?@.debit > 0].kind", { x: entries }, 'is not valid'],
  [lines(), 'all(@, @.debit > 0)', { x: entries }, 'Debit in row 2 must be greater than 0'],
  [lines(), 'all(@[*].debit, @ > 0)', { x: entries }, 'Debit in row 2 must be greater than 0'],
  [lines(), "!any(@, @.kind == 'tax')", { x: entries }, 'Kind in row 2 must not be tax'],
  [lines(), "len(@[?@.kind == 'tax']) == 0", { x: entries }, 'must have no entry where Kind is tax'],
  [number(), 'all(^.rows, @.debit < ^.x)', { rows: entries, x: 5 }, 'must be greater than 10 (Debit in row 1)'],
  [
    number(),
    'all(^.rows, @.credit < ^.x)',
    { rows: entries, x: 0 },
    'Lines must have no entry where Credit is at least 0',
  ],
  [
    text(),
    { required: 'any(^.ages, @ < 12)' },
    { ages: [3] },
    'is required when Ages has an entry where the value is less than 12',
  ],
  [
    text(),
    { required: 'all(^.ages, @ < 12)' },
    { ages: [3] },
    'is required when Ages has no entry where the value is at least 12',
  ],
  [number(), { maximum: '^.n ?? 10' }, { n: 3, x: 20 }, 'must be at most 3 (Count)'],
  [number(), { maximum: '^.n ?? 10' }, { x: 20 }, 'must be at most 10'],
  [number(), '(@ ?? 0) >= ^.n', { n: 3 }, 'must be at least 3 (Count)'],
  [number(), '@ + (^.n ?? 0) < 3', { x: 5 }, 'together with Count comes to 5, but that must be less than 3'],
  [text(), { required: '(^.n ?? 0) < 5' }, { n: 1 }, 'is required when Count is less than 5'],
  [text(), { required: '(^.n ?? 0) < 5' }, {}, 'is required'],
]);

says('a guard is not given as the reason', [
  [
    number(),
    { expression: "^.s == 'a' ? @ < 5 : @ > 5", when: 'filled(^.s)' },
    { s: 'a', x: 9 },
    'must be less than 5',
  ],
  [
    number(),
    { maximum: "{'a': 1, 'b': 2}[^.s]", when: "^.s in ['a', 'b'] && ^.b" },
    { s: 'a', b: true, x: 9 },
    'must be at most 1 when Flag is checked',
  ],
  [number(), { maximum: "{'a': 1}[^.s]", when: "^.s == 'a'" }, { s: 'a', x: 9 }, 'must be at most 1 when Name is a'],
]);

says(
  'an alternative is offered only if it is enough',
  [
    [number(), "(^.s == 'a' && @ < 5) || (^.s == 'b' && @ < 10)", { s: 'a', x: 12 }, 'must be less than 5'],
    [
      number(),
      '@ > 5 || all(^.ages, @ > 9)',
      { x: 1, ages: [1, 2] },
      'must be greater than 5, or Ages must have no entry where the value is at most 9',
    ],
    [number(), '($context.admin && @ < 100) || @ < 10', { x: 200 }, 'must be less than 10'],
  ],
  { context: { admin: false } },
);

says('a checkbox is checked, and not true', [
  [box(), { sameAs: '^.n > 0' }, { n: 1, x: false }, 'must be checked'],
  [box(), { differentFrom: '^.n > 0' }, { n: 1, x: true }, 'must not be checked'],
  [box(), { inArray: [true] }, { x: false }, 'must be checked'],
  [
    box(),
    { association: ['b', 'x'], allowed: [[true, false]] },
    { b: true, x: true },
    'must be unchecked when Flag is checked',
  ],
]);

says('decimal text', [
  [decimal(), { maximum: 'price' }, { price: '9.50', x: '10.00' }, 'must be at most 9.5 (Price)'],
  [decimal(), '@ + ^.price == 3', { price: '0.10', x: '0.20' }, 'together with Price comes to 0.3, but that must be 3'],
  [decimal(), 'abs(@ - ^.price) < 1', { price: '9.50', x: '1' }, 'must be within 1 of 9.5 (Price)'],
  [decimal(), '@ % 0.25 == 0', { x: '0.10' }, 'must be a multiple of 0.25'],
]);

test('rows like this one are told by the value that they share', () => {
  const rows = list(object({ v: text('Name', { constraints: { expression: 'len(^^[?^.v == @.v]) <= 1' } }) }), {
    title: 'Guests',
  });
  expect(said(rows, [{ v: 'a' }, { v: 'a' }])[1]).toBe('/1/v Guests must have at most 1 entry where Name is a');
});

test.each([
  ['m', '/m comes to 2, but that must be at least 9 (Count)'],
  ['s', '/s Count must be at most 2'],
])('advice that `at` moves to %s is true there', (at, message) => {
  const schema = object(OTHERS, { constraints: { expression: '@.n <= @.m * 2', at } });
  expect(said(schema, { n: 9, m: 1 })).toEqual([message]);
});

test.each([
  [number(), { sameAs: 'number($context.code)' }, 1],
  [number(), { inArray: '$context.one' }, 1],
  [number(), '@ in [$context.pin, 5]', 1],
  [number(), '@ - $context.pin == 0', 0],
  [number(), 'abs(@ - $context.pin) < 1', 0],
  [number(), '@ < 0 || @ + 1 == $context.pin', 1],
  [text(), 'startsWith(@, $context.code)', 'a'],
  [text(), 'len(@) == $context.pin', 'a'],
  [list(text()), '$context.code in @', ['a']],
])('one wanted value from the context is not named %#', (field, rule, x) => {
  const context = { code: '4711', pin: 4711, one: [4711] };
  const { issues } = compile(form(field, ruleOf(rule))).validate({ x }, { context });
  expect(issues).toHaveLength(1);
  expect(JSON.stringify(issues)).not.toContain('4711');
});

test.each([
  [date(), { minimum: "plus(^.d, ^.n, 'weeks')" }, { d: '2027-03-01', n: 2 }, { min: '2027-03-15' }],
  [date(), "@ < plus(^.d, -1, 'months')", { d: '2027-03-31' }, { max: '2027-02-27' }],
  [number(), { maximum: 'price' }, { price: '9.50' }, { max: 9.5 }],
  [decimal(), { minimum: '^.price * 2' }, { price: '0.10' }, { min: 0.2 }],
  [number(), '@ >= 1 && @ <= (@ + ^.n) / 2', { n: 10, x: 4 }, { min: 1 }],
])('a bound %#', (field, rule, data, bounds) => {
  expect(compile(form(field, ruleOf(rule))).guide(data)).toEqual([{ path: ['x'], ...bounds }]);
});

describe('wording draws on work of its own', () => {
  // Each row goes through all rows, which takes more than half of what a validation may do.
  const total = 'sum($[*].(@.n * ^.n))';
  const rows = Array.from({ length: 2300 }, () => ({ n: 1, x: 1e9 }));
  const issuesOf = (constraints) =>
    compile(list(object({ n: number(), x: number('', { constraints }) }))).validate(rows).issues;

  test('so data that is judged when right is judged when wrong', () => {
    const issues = issuesOf({ maximum: total });
    expect(issues).toHaveLength(rows.length);
    expect(issues.at(-1).message).toBe('must be at most 2300');
  });

  test('and grows plain when that is spent', () => {
    const issues = issuesOf({ expression: `@ < 0 || @ <= ${total}` });
    expect(issues).toHaveLength(rows.length);
    expect([issues[0].message, issues.at(-1).message]).toEqual([
      'must be less than 0, or must be at most 2300',
      'is not valid',
    ]);
  });
});

test("the application's own `any` is not explained as ours", () => {
  const functions = [defineFunction({ name: 'any', takes: ['number'], gives: 'boolean', call: () => false })];
  expect(said(form(number(), { expression: 'any(@)' }), { x: 1 }, { functions })).toEqual(['/x is not valid']);
});

describe.each(Object.entries(catalogues))('in %s', (locale, catalogue) => {
  const NEW = /^(list|span|cannot)\.|^value\.(near|true|false|whole)|^when\.(some|none|value)|^result\.(named|total)/;
  const earlier = Object.fromEntries(Object.entries(catalogue).filter(([key]) => !NEW.test(key)));

  test.each([
    [number(), '@ == 0 || abs(@ - 30) < 1', { x: 5 }, catalogue.invalid],
    [date(), "diff(today(), @, 'years') < 1", { x: '2029-01-01' }, catalogue.invalid],
    [text(), { required: 'any(^.ages, @ < 12)' }, { ages: [3] }, catalogue.required],
  ])('a catalogue without the newer phrases keeps to its own words %#', (field, rule, data, message) => {
    const messageWith = (messages) => said(form(field, ruleOf(rule)), data, { now, locale, messages })[0];
    expect(messageWith(earlier)).toBe(`/x ${message}`);
    expect(messageWith(catalogue)).not.toMatch(/must|entry|[{}]/);
    expect(messageWith(catalogue)).not.toBe(`/x ${message}`);
  });
});

test('a placeholder may hold a table', () => {
  const rule = { maximum: 1, message: "is too much for { {'a': 'one', 'b': 'two'}[^.s] }" };
  expect(said(form(number(), rule), { s: 'b', x: 2 })).toEqual(['/x is too much for two']);
});
