import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { runInNewContext } from 'node:vm';
import { compile, defineFunction, defineRule, lint } from 'rjsf-constraints/core';
import { describe, expect, test } from 'vitest';
import { spell } from '../support/cases.js';
import { said } from '../support/judge.js';
import { date, list, number, object, text } from '../support/schemas.js';

const decimal = (more?) => text(undefined, { format: 'decimal', ...more });
const either = (more?) => ({ anyOf: [{ type: 'number' }, { type: 'string' }, { type: 'null' }], ...more });

const FIELDS = {
  n: number(),
  m: number(),
  s: text(),
  t: text(),
  b: { type: 'boolean' },
  d: date(),
  at: text(undefined, { format: 'date-time' }),
  time: text(undefined, { format: 'time' }),
  price: decimal(),
  cost: decimal(),
  size: either(),
  prices: list(decimal()),
  ages: list(number()),
  rows: list(object({ n: number(), s: text(), tags: list(text()) })),
  rates: { type: 'object', additionalProperties: number() },
};
const UNKNOWN = Symbol('unknown');

/** What an expression comes to: `null` for a blank, or the issues if it has any. */
function valueOf(target, data = {}, { context, functions } = {}) {
  let value = UNKNOWN;
  const check = ({ options }) => void (value = options.target ?? null);
  const rules = [defineRule({ type: 'show', options: { target: 'reference' }, checksBlank: true, check })];
  const schema = object({ ...FIELDS, own: { constraints: { show: target } } });
  const { issues } = compile(schema, { rules, functions, timeZone: 'UTC' }).validate(data, { context });
  return issues.length > 0 ? issues.map(spell).join() : value;
}

const table = (rows) =>
  test.each(rows)('%s with %j', (expression, data, value) => expect(valueOf(expression, data)).toEqual(value));

const problemsOf = (expression) => lint(object(FIELDS, { constraints: { expression } })).map(({ message }) => message);

describe('decimal text', () => {
  table([
    ['$.price + $.cost', { price: '0.10', cost: '0.20' }, 0.3],
    ['$.price * 2', { price: '1E+3' }, 2000],
    ['sum($.price, $.cost, $.size)', { price: '.50', cost: '5.', size: '+5' }, 10.5],
    ['-$.price', { price: '-0' }, 0],
    ['$.price < $.cost', { price: '9.50', cost: '10.00' }, true],
    ['max($.prices)', { prices: ['9.5', '', '10'] }, 10],
    ['first($.prices) + last($.prices[?@ > 1])', { prices: ['1', '2', '0'] }, 3],
    ['first([$.price, $.cost]) + 1', { price: '1', cost: '2' }, 2],
    ['($.b ? $.price : $.size ?? 0) + 1', { size: '2' }, 3],
    ['$.ages[$.price]', { ages: [4, 5], price: '1.0' }, 5],
    ['$.rates[$.price]', { rates: { 1.5: 1 }, price: '1.50' }, 1],
    ['$.rates[$.size]', { rates: { 7: 1 }, size: '007' }, null],
    ['concat($.price, " kg")', { price: '1.50' }, '1.50 kg'],
    ['$.price == 1.5 && 1.5 == $.size && $.size == $.n', { price: '1.50', size: '1.50', n: 1.5 }, true],
    ['$.price == $.size', { price: '1.50', size: 1.5 }, true],
    ['$.price == $.size', { price: '1.50', size: '1.5' }, false],
    ['$.price in [1, 2] && $.n in $.prices', { price: '2.00', n: 3, prices: ['3.0'] }, true],
    ['$.price in $.prices', { price: '2.00', prices: ['2'] }, false],
    ['$.size == 5', { size: 'auto' }, false],
    ['$.price != 0', { price: '0,00' }, 'unreadable:/price'],
    ...[' 1', '1,5', '.', '1e999', '0x10', 'NaN', '1_000'].map((price) => [
      '$.price > 0',
      { price },
      'unreadable:/price',
    ]),
    ['number($.s)', {}, null],
    ['number($.s)', { s: '1.5e2' }, 150],
    ['fixed($.n, 2)', { n: 1.005 }, '1.01'],
    ['fixed($.n, 2)', { n: -0.001 }, '0.00'],
    ['fixed($.n, 0)', { n: -2.5 }, '-3'],
    ['fixed($.n, 1)', { n: 1e21 }, '1000000000000000000000.0'],
    ['fixed($.n, 8)', { n: 1e-7 }, '0.00000010'],
    ['fixed($.n, 2) == 1.5 && fixed($.n, 2) == "1.50" && fixed($.n, 2) > 1', { n: 1.5 }, true],
    ['fixed(1, $.n)', { n: -1 }, 'unreadable:/own'],
  ]);

  const pair = (field, constraints) => object({ a: field(), b: field() }, { constraints });
  test.each([
    [pair(decimal, { sequence: ['a', 'b'] }), { a: '9.50', b: '10' }, []],
    [pair(either, { sequence: ['a', 'b'], minGap: 1 }), { a: '9.50', b: 10 }, ['/b']],
    [pair(decimal, { sequence: ['a', 'b'] }), { a: '9,50', b: '10' }, ['unreadable:/a']],
    [pair(either, { equals: ['a', 'b'] }), { a: '7.0', b: 7 }, []],
    [pair(either, { distinct: ['a', 'b'] }), { a: '7.0', b: 7 }, ['/b']],
    [pair(either, { distinct: ['a', 'b'] }), { a: '7.0', b: '7' }, []],
    [pair(decimal, { association: ['a', 'b'], allowed: [[1.5, '2']] }), { a: '1.50', b: '2' }, []],
    [pair(decimal, { association: ['a', 'b'], allowed: [[1.5, '2']] }), { a: '1.50', b: '2.0' }, ['/b']],
    [
      list(pair(decimal), { constraints: { noOverlap: ['a', 'b'] } }),
      [
        { a: '2', b: '10' },
        { a: '9.5', b: '11' },
      ],
      ['/1/a'],
    ],
    [object({ a: { format: 'decimal', constraints: { maximum: 5 } } }), { a: '6' }, ['/a']],
    [object({ a: number(), b: text() }, { constraints: { sum: '@.*', max: 9 } }), { a: 1, b: '2' }, ['unreadable:/b']],
  ])('in the rules: %j', (schema, data, issues) => {
    expect(compile(schema).validate(data).issues.map(spell)).toEqual(issues);
  });

  test('reaches custom rules and functions as a number', () => {
    const seen = [];
    const check = ({ value, options }) => void seen.push(value, options.target);
    const rules = [defineRule({ type: 'mine', value: 'number', options: { target: 'numberReference' }, check })];
    const functions = [defineFunction({ name: 'half', takes: ['number'], gives: 'number', call: (x) => x / 2 })];
    const schema = object({ a: decimal({ constraints: [{ mine: 'b' }, { mine: 'half(^.b)' }] }), b: either() });
    compile(schema, { rules, functions }).validate({ a: '1.50', b: '3.0' });
    expect(seen).toEqual([1.5, 3, 1.5, 1.5]);
  });
});

describe('empty text', () => {
  table([
    ['matches(slice($.s, 2), "[0-9]")', { s: 'DE' }, false],
    ['startsWith(trim($.s), "a")', { s: ' ' }, false],
    ['startsWith(trim($.s), "a")', {}, UNKNOWN],
    ['trim($.s) == upper($.t)', { s: ' ', t: 'a' }, false],
    ['trim($.s) == "" && trim($.s) in ["", "a"] && !filled(trim($.s))', { s: ' ' }, true],
    ['number(trim($.s))', { s: ' ' }, 'unreadable:/own'],
    ['concat($.s, "", $.t ?? "", $.b ? "!" : "")', { s: 'a' }, 'a'],
    ['concat($.s, {x: "", y: "!"}[$.t])', { s: 'a', t: 'x' }, 'a'],
    ['concat($.s, $.t)', { s: 'a', t: '' }, UNKNOWN],
    ['$.b ? "a" : ""', {}, null],
    ['all($.rows[*].(trim(@.s)), matches(@, "a"))', { rows: [{ s: ' ' }] }, false],
    ['all([$.s], matches(@, "a"))', { s: '' }, UNKNOWN],
  ]);

  test('is judged where a custom function gives it', () => {
    const functions = [defineFunction({ name: 'none', takes: ['text'], gives: 'text', call: () => '' })];
    expect(valueOf('matches(none($.s), "a")', { s: 'a' }, { functions })).toBe(false);
  });
});

describe('??', () => {
  table([
    ['$.n ?? $.m ?? 3', { m: 0 }, 0],
    ['$.n ?? $.m', {}, null],
    ['$.n / $.m ?? -1', { n: 1, m: 0 }, -1],
    ['$.n ?? 1 + 1', { n: 5 }, 5],
    ['($.b ?? $.b) == false', {}, true],
    ['$.b ?? true', { b: false }, false],
    ['$.n > 1 || $.m > 1 ?? true', { n: 0 }, true],
    ['$.b ?? true ? 1 : 2', {}, 1],
    ['($.d ?? "2027-01-01") < "2027-02-01"', {}, true],
    ['sum($.ages ?? [7])', {}, 7],
    ['($.n ?? 1) + 1', { n: 'x' }, 'unreadable:/n'],
    ['($.n ?? $.m) + 1', { n: 1, m: 'x' }, 2],
  ]);
});

describe('any and all', () => {
  table([
    ['[any($.ages, @ > 1), all($.ages, @ > 1)]', {}, [false, true]],
    ['any($.ages, @ > 1)', { ages: [null, 2] }, true],
    ['any($.ages, @ > 1)', { ages: [null, 1] }, UNKNOWN],
    ['all($.ages, @ > 1)', { ages: [null, 1] }, false],
    ['all($.ages, @ > 1)', { ages: [null, 2] }, UNKNOWN],
    ['all($.ages, filled(@))', { ages: [null, 2] }, false],
    ['all($.ages, @ > 1)', { ages: [2, 'x'] }, 'unreadable:/ages/1'],
    ['all($.ages, @ > 1)', { ages: 'x' }, 'unreadable:/ages'],
    ['all($.rows[*].n, @ > 1)', { rows: [{}, { n: 2 }] }, true],
    ['all($.rates, @ > 1 && key(@) != "x")', { rates: { a: 2 } }, true],
    ['any($.rows, @.n > 1 && all(@.tags, @ == ^.s))', { s: 'a', rows: [{ n: 2, tags: ['a'] }] }, true],
    ['all(split($.s, ","), len(@) == 2)', { s: 'de,fra' }, false],
    ['any([$.n + 1, $.price], @ > 1)', { price: '2' }, true],
    ['any([$.n + 1, $.price], @ > 1)', { price: '1' }, UNKNOWN],
  ]);

  test('find a misspelt name in the context', () => {
    expect(valueOf('any($context.list, @.nmae == "a")', {}, { context: { list: [{ name: 'a' }] } })).toBe(
      'unreadable:/own',
    );
  });

  test('let a computed column read the other columns of all rows', () => {
    const row = object({ n: number(), isTop: { type: 'boolean', constraints: { computed: 'all(^^, @.n <= ^.n)' } } });
    expect(compile(list(row)).compute([{ n: 2 }, { n: 3 }])).toMatchObject([{ isTop: false }, { isTop: true }]);
  });
});

describe('dates', () => {
  table([
    ['plus($.d, $.n, "months")', { d: '2027-01-31', n: 1 }, '2027-02-28'],
    ['plus($.d, -$.price, "weeks")', { d: '2027-01-31', price: '1' }, '2027-01-24'],
    ['plus($.at, $.n, "hours")', { at: '2027-01-31T10:00:00Z', n: 1.5 }, '2027-01-31T11:30:00Z'],
    ['plus($.d, -$.n, "days")', { d: '2027-01-31', n: 1.5 }, 'unreadable:/n'],
    ['plus($.d, $.n, "years")', { d: '2027-01-31', n: 1e9 }, 'unreadable:/n'],
    ['date($.n, $.m)', { n: 2027, m: 3 }, '2027-03'],
    ['date($.n, 2, $.m)', { n: 2028, m: 29 }, '2028-02-29'],
    ['date($.n, 2, $.m)', { n: 2027, m: 29 }, 'unreadable:/m'],
    ['date($.n, 2, $.m)', { n: 2027 }, UNKNOWN],
    ['date($.n, 1)', { n: 10_000 }, 'unreadable:/n'],
    ['plus($.at, "P1D")', { at: '2027-01-31T10:00:00.000001Z' }, '2027-02-01T10:00:00.000001'],
    ['plus($.at, "PT1H")', { at: '1969-01-31T10:00:00.999999Z' }, '1969-01-31T11:00:00.999999Z'],
    ['plus($.at, "-P27Y") == date("2000-01-31T10:00:00.123456Z")', { at: '2027-01-31T10:00:00.123456Z' }, true],
    ['plus($.time, "PT1H")', { time: '18:00:00-08:00' }, '19:00:00-08:00'],
    ['$.at > "2016-12-31T23:59:59Z" && $.at < "2017-01-01T00:00Z"', { at: '2016-12-31T15:59:60-08:00' }, true],
    ['day($.at)', { at: '2016-12-31T23:59:60.5Z' }, 31],
  ]);

  test('say what a part or a count must be', () => {
    const schema = (expression) => object({ n: number(undefined, { constraints: { expression } }) });
    expect(said(schema('date(2027, @) < today()'), { n: 13 })).toEqual(['/n must be at most 12']);
    expect(said(schema('plus(today(), @, "days") > today()'), { n: 7.5 })).toEqual(['/n must be a whole number']);
  });

  test('take the leap seconds that Ajv takes', () => {
    const accepts = addFormats(new Ajv()).compile(FIELDS.time);
    for (const clock of ['23:59', '22:59', '00:29', '23:58', '15:59'])
      for (const offset of ['Z', '+00:30', '-01:00', '-08:00']) {
        const time = `${clock}:60${offset}`;
        if (accepts(time)) expect(valueOf('$.time > "00:00"', { time }), time).toBe(true);
      }
    expect(accepts('23:59:60Z')).toBe(true);
    expect(valueOf('$.time > "00:00"', { time: '23:58:60Z' })).toBe('unreadable:/time');
  });
});

describe('roots, powers, parts and tables', () => {
  table([
    ['sqrt($.n)', { n: 2 }, 1.4142135623731],
    ['sqrt($.n)', { n: -1 }, UNKNOWN],
    ['pow(1.1, 2)', {}, 1.21],
    ['pow(1.004, 360)', {}, 4.20858992551208],
    ['pow(1.004, -360)', {}, 0.237609274768752],
    ['[pow(-2, 3), pow(0, 0), pow(8, 1 / 3), pow(10, -400)]', {}, [-8, 1, 2, 0]],
    ['pow(-8, 0.5)', {}, UNKNOWN],
    ['pow(0, -1)', {}, UNKNOWN],
    ['pow(10, 400)', {}, 'unreadable:/own'],
    ['split($.s, ", ")', { s: ', a, b, ' }, ['a', 'b']],
    ['split($.s, ",")', {}, []],
    ['split($.s, "@")[-1]', { s: 'a@b' }, 'b'],
    ['sum(split($.s, ";")[*].(number(@)))', { s: '1;2.5' }, 3.5],
    ['{"a": -1, b: 2}[$.s] + 1', { s: 'a' }, 0],
    ['{"a": 1}[$.s]', { s: 'constructor' }, null],
    ['{"__proto__": 1}[$.s]', { s: '__proto__' }, 1],
    ['{1: "one", -2.5: "other"}[$.n]', { n: -2.5 }, 'other'],
    ['{a: {x: 1}, b: {x: 2}}[$.s][$.t]', { s: 'b', t: 'x' }, 2],
    ['$.n in {a: [1, 2]}[$.s]', { s: 'a', n: 2 }, true],
    ['$.d < {a: "2027-03-01"}[$.s]', { s: 'a', d: '2027-01-01' }, true],
    ['[31, 28][$.n - 1]', { n: 2 }, 28],
  ]);
});

test.each([
  ['@.n ?? 0 > 1', '`(@.n ?? 0) > 1`'],
  ['@.m <= @.n ?? 9', '`@.m <= (@.n ?? 9)`'],
  ['(@.s ?? 0) + 1 > 1', '`+` needs a number, but `@.s` is text'],
  ['any(@.n, @ > 1)', '`any` needs a list'],
  ['any(@.ages)', 'a condition on each item'],
  ['all(@.rows, n > 1)', '`@.n`'],
  ['all(@.rows, @.m > 1)', 'There is no field `m`'],
  ['all(split(@.s, ","), @ > 1)', '`>` needs a number'],
  ['some(@.ages, true)', 'did you mean `any`?'],
  ['plus(@.d, 1, "day") > today()', 'did you mean `"days"`?'],
  ['plus(@.d, 1.5, "days") > today()', 'a whole number of days'],
  ['plus(@.time, 1, "days") > @.time', 'times of day'],
  ['plus(@.d) > today()', '`plus(date, duration)` or `plus(date, count, unit)`'],
  ['@.d + @.n > today()', '`plus(@.d, @.n, "days")`'],
  ['date(@.n, 2, 30) > today()', 'a day that no date has'],
  ['fixed(@.n, 1.5) == @.s', 'a whole number of digits'],
  ['{a: 1, "a": 2}[@.s] > 1', 'has `a` twice'],
  ['{a: @.n}[@.s] > 1', 'only literals'],
  ['{a: 1}[@.s] == "x"', 'never equals a number'],
  ['sin(@.n) > 0', 'must be passed in the `functions` option'],
  ['years(@.d, @.d) > 0', 'must be passed in the `functions` option'],
  ['@.s + @.t > 1', '"format": "decimal"'],
  ['sum(@.rows[*].s) > 1', '"format": "decimal"'],
  ['@.s == @.n', '"format": "decimal"'],
])('%s is one problem, which says %s', (expression, hint) => {
  expect(problemsOf(expression)).toEqual([expect.stringContaining(hint)]);
});

test.each(['any', 'all', 'sqrt', 'pow', 'split', 'fixed', 'plus'])(
  'a custom function called %s keeps its place',
  (name) => {
    const functions = [defineFunction({ name, takes: ['number', 'number'], gives: 'number', call: (a, b) => a - b })];
    expect(valueOf(`${name}(^.n, @)`, { n: 5, own: 2 }, { functions })).toBe(3);
  },
);

describe.each([
  ['a promise', Promise.resolve([1])],
  ['a Map', new Map([['a', 1]])],
  ['a Set of another realm', runInNewContext('new Set([1])')],
])('%s', (_, odd) => {
  test.each(['len(X)', 'X[*].a', 'X.a', 'keys(X)', 'filled(X)', '1 in X', 'any(X, true)', 'X[?@ == ^.n]', 'X == 1'])(
    'is unreadable in %s',
    (expression) => {
      expect(valueOf(expression.replace('X', '$context.odd'), {}, { context: { odd } })).toBe('unreadable:/own');
    },
  );

  test('is unreadable in the data', () => {
    expect(valueOf('$.rates.a', { rates: odd })).toBe('unreadable:/rates');
    expect(valueOf('sum($.rates.*)', { rates: odd })).toBe('unreadable:/rates');
  });

  test("is handed to the application's own code", () => {
    const functions = [defineFunction({ name: 'is', takes: ['any'], gives: 'boolean', call: (x) => x === odd })];
    expect(valueOf('is($context.odd)', {}, { context: { odd }, functions })).toBe(true);
    expect(valueOf('$context.odd', {}, { context: { odd } })).toBe(odd);
  });
});
