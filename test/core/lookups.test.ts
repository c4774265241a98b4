import fc from 'fast-check';
import { compile } from 'rjsf-constraints/core';
import { describe, expect, test } from 'vitest';
import { fieldValue, holds } from '../support/arbitraries.js';
import { faults, said } from '../support/judge.js';
import { date, list, number, object, text } from '../support/schemas.js';

const order = (sku, maximum) =>
  object({
    stock: list(object({ sku, left: number() })),
    rows: list(object({ sku, count: number('', { constraints: { maximum } }) })),
  });

test.each(['first', 'last'])('%s by an index finds what a search finds', (pick) => {
  const KEYS = [
    [{}, fieldValue],
    [text(), fc.constantFrom(undefined, '', 'a', 'A', '1')],
    [number(), fc.constantFrom(undefined, 0, -0, 1, 1.5)],
    [
      date(),
      fc.constantFrom(
        undefined,
        '2027-03',
        '2027-03-01',
        '2027-03-02',
        '2027-03-01T12:00:00Z',
        '2027-03-01T13:00:00+01:00',
      ),
    ],
  ];
  for (const [sku, key] of KEYS) {
    // No index is made for one side of `||`.
    const [indexed, searched] = ['', ' || false'].map((more) =>
      compile(order(sku, `${pick}($.stock[?@.sku == ^.sku${more}]).left`), { timeZone: 'UTC' }),
    );
    const data = fc.record({
      stock: fc.array(fc.record({ sku: key, left: fc.nat(5) })),
      rows: fc.array(fc.record({ sku: key, count: fc.nat(5) })),
    });
    holds(
      fc.property(data, (values) => void expect(indexed.validate(values)).toEqual(searched.validate(values))),
      150,
    );
  }
});

test('10,000 rows look up 10,000 items within the limit on work, which a search passes', () => {
  const many = (make) => Array.from({ length: 10_000 }, (_, at) => ({ sku: `s${at}`, ...make(at) }));
  const data = { stock: many(() => ({ left: 1 })), rows: many((at) => ({ count: at === 7 ? 2 : 1 })) };
  const lookUp = (more) => compile(order(text(), `first($.stock[?@.sku == ^.sku${more}]).left`));
  expect(faults(lookUp(''), data)).toEqual(['/rows/7/count']);
  expect(lookUp(' || false').validate(data).issues).toMatchObject([{ type: 'limit' }]);
});

test('a value for each item counts toward the limit on work', () => {
  const rows = list(object({ n: number('', { constraints: { maximum: 'sum($[*].(@.n + ^.n))' } }) }));
  expect(compile(rows).validate(Array(5000).fill({ n: 1 })).issues).toMatchObject([{ type: 'limit' }]);
});

test.each([
  'first($context.stock[?@.sku == ^.sku]).lfet',
  'first($context.stock[?@.suk == ^.sku]).left',
  'sum($context.stock[*].(@.lfet * 2))',
])('a misspelt name in the context does not pass: %s', (maximum) => {
  const context = { stock: [{ sku: 'a', left: 5 }] };
  expect(said(order(text(), maximum), { rows: [{ sku: 'a', count: -1 }] }, { context })).toEqual([
    expect.stringContaining('the application gave no usable value'),
  ]);
});

describe('in 3,300 rows, where a search passes the limit on work', () => {
  const rowOf = (at) => ({
    sku: `s${at}`,
    site: 'w',
    group: at % 3,
    at: new Date(1000 * at).toISOString(),
    n: 1,
    x: 1,
  });
  const judge = (constraints, change = {}) => {
    const columns = { sku: text(), site: text(), group: number(), at: text('', { format: 'date-time' }), n: number() };
    const schema = list(object({ ...columns, open: { type: 'boolean' }, x: number('', { constraints }) }));
    const rows = Array.from({ length: 3300 }, (_, at) => ({ ...rowOf(at), ...change }));
    return [
      ...new Set(
        compile(schema, { timeZone: 'UTC' })
          .validate(rows)
          .issues.map(({ type }) => type),
      ),
    ];
  };

  test.each([
    { maximum: 'first($[?@.site == ^.site && @.sku == ^.sku]).n' },
    { maximum: 'last($[?@.n <= ^.n && ^.at == @.at]).n' },
    { maximum: 'sum($[?@.open == ^.open && !@.open].n)' },
    { maximum: 'sum(^.n, $[?@.group == ^.group].n)' },
    { maximum: 'len(^^[?month(@.at) == month(^.at) && ^.n > 0])' },
    { inArray: '$[?@.group == ^.group].n' },
    { sum: '$[?@.group == ^.group].n', min: '^.x' },
    { expression: 'any($, @.sku == ^.sku && @.n >= ^.x)' },
    { expression: 'all($, @.sku != ^.sku || @.n >= ^.x)' },
    { expression: 'all($[*].n, @ == ^.n) && @ <= 1' },
  ])('%j is judged, right or wrong', (rule) => {
    expect(judge(rule)).toEqual([]);
    expect(judge(rule, { x: 1e9 })).toEqual([Object.keys(rule)[0]]);
  });

  test.each([
    ['blank keys', { at: undefined }, []],
    ['unreadable keys', { at: 'noon' }, ['unreadable']],
    ['unreadable values', { at: '2027-03-01T10:00:00Z', n: 'x' }, ['unreadable']],
  ])('%s are judged', (_, change, types) => {
    expect(judge({ minimum: 'sum($[?@.site == ^.site && @.at == ^.at].n)' }, change)).toEqual(types);
    expect(judge({ minimum: 'first($[?@.at == ^.at && @.n <= ^.n]).n' }, change)).toEqual(types);
  });
});

test('a search that is judged on readable rows names them all when none is', () => {
  const rows = list(object({ n: number('', { constraints: { maximum: 'sum($[?@.n <= ^.n].n)' } }) }));
  const { issues } = compile(rows).validate(Array(1000).fill({ n: 'x' }));
  expect(issues.map(({ type }) => type)).toEqual(Array(1000).fill('unreadable'));
});
