import fc from 'fast-check';
import { compile, defineFunction, defineRule, lint } from 'rjsf-constraints/core';
import { compileSchema } from 'rjsf-constraints/server';
import { describe, expect, test } from 'vitest';
import { holds } from '../support/arbitraries.js';
import { list, number, object, text } from '../support/schemas.js';

const computed = (target, when?) => number('', { constraints: { computed: target, when } });

// Each value is declared before those that it reads.
const invoice = object({
  total: computed('^.net + round(^.net * $context.rate, 2)'),
  net: computed('sum(^.lines[*].amount)'),
  lines: list(object({ amount: computed('^.quantity * ^.price'), quantity: number(), price: number() })),
  buyer: object({ name: text() }),
});
const context = { rate: 0.19 };

describe.each([compile, compileSchema])('%o', (compiler) => {
  const { compute, validate } = compiler(invoice);

  test('fills in what its own rules accept, to the cent', () => {
    const line = fc.record({ quantity: fc.nat(50), cents: fc.nat(100_000) });
    holds(
      fc.property(fc.array(line, { minLength: 1 }), (lines) => {
        const data = { total: 1, lines: lines.map(({ quantity, cents }) => ({ quantity, price: cents / 100 })) };
        const filled = compute(data, { context });
        const net = lines.reduce((sum, { quantity, cents }) => sum + quantity * cents, 0);
        expect([filled.net, filled.total]).toEqual([net / 100, (net + Math.round((net * 19) / 100)) / 100]);
        expect(validate(filled, { context }).issues).toEqual([]);
        expect(validate({ ...filled, total: filled.total + 1 }, { context }).valid).toBe(false);
      }),
      100,
    );
  });

  test('copies only what changes', () => {
    const data = {
      buyer: { name: 'Ada' },
      lines: [
        { quantity: 1, price: 2, amount: 2 },
        { quantity: 2, price: 2 },
      ],
    };
    const filled = compute(data, { context });
    expect(filled.buyer).toBe(data.buyer);
    expect(filled.lines[0]).toBe(data.lines[0]);
    expect([filled.lines[1].amount, data.lines[1].amount]).toEqual([4, undefined]);
  });
});

test("the server's compute falls back on the context of its options", () => {
  expect(compileSchema(invoice, { context }).compute({ lines: [{ quantity: 1, price: 100 }] }).total).toBe(119);
});

test.each([
  ['before', -1, 9_999],
  ['after', 1, 0],
])('each of 10,000 rows may read the one %s it', (_, step, last) => {
  const { compute } = compile(
    list(object({ balance: computed(`sum($[key(^) + ${step}].balance, ^.n)`), n: number() })),
  );
  expect(compute(Array.from({ length: 10_000 }, () => ({ n: 0.1 })))[last].balance).toBe(1000);
});

test('a tree adds itself up', () => {
  const tree = object({ total: computed('sum(^.own, ^.parts[*].total)'), own: number(), parts: list({ $ref: '#' }) });
  const data = { own: 1, parts: [{ own: 2, parts: [{ own: 4 }] }, { own: 8 }] };
  expect(compile(tree).compute(data)).toMatchObject({ total: 15, parts: [{ total: 6 }, { total: 8 }] });
});

test('a value that was typed comes back if its rule applied only to stale values', () => {
  const { compute } = compile(object({ b: computed(0, '^.a > 5'), a: computed('n'), n: number() }));
  expect(compute({ n: 1, a: 9, b: 7 })).toEqual({ n: 1, a: 1, b: 7 });
});

test('a circle by way of the data changes nothing, and is invalid', () => {
  const { compute, validate } = compile(list(object({ to: number(), value: computed('sum($[^.to].value, 1)') })));
  const data = [{ to: 1 }, { to: 0 }];
  expect(compute(data)).toBe(data);
  expect(validate(data).valid).toBe(false);
});

test('a circle through rows is named once', () => {
  const schema = object({
    total: computed('sum(^.rows[*].share)'),
    rows: list(object({ share: computed('$.total') })),
  });
  expect(lint(schema)).toMatchObject([
    { code: 'cycle', message: expect.stringContaining('`$.total` reads `$.rows[*].share` reads `$.total`') },
  ]);
});

test('a time past midnight is stored and accepted as the clock shows it', () => {
  const end = text('', { format: 'time', constraints: { computed: 'plus(^.start, "PT1H")' } });
  const { compute, validate } = compile(object({ start: text('', { format: 'time' }), end }));
  const filled = compute({ start: '23:30:00' });
  expect([filled.end, validate(filled).valid]).toEqual(['00:30:00', true]);
});

test.each(['^.price * 0', '0 / ^.price', '^.price % 1'])('%s gives no negative zero', (target) => {
  const { compute } = compile(object({ price: number(), amount: computed(target) }));
  expect(compute({ price: -1 }).amount).toBe(0);
});

test('a value is never put on a prototype', () => {
  const schema = JSON.parse('{ "properties": { "__proto__": { "constraints": { "computed": [1] } } } }');
  const filled = compile(schema).compute({});
  expect([JSON.stringify(filled), Object.getPrototypeOf(filled)]).toEqual(['{"__proto__":[1]}', Object.prototype]);
});

describe('a loan table', () => {
  const columns = {
    opening: computed('key(^) == 0 ? 100000 : ^^[key(^) - 1].closing'),
    interest: computed('round(counted(^.opening) * 0.004, 2)'),
    principal: computed('400.01 - ^.interest'),
    closing: computed('^.opening - ^.principal'),
  };
  const dearer = { properties: { fee: computed('counted(^.closing)') } };
  const whileLarge = { if: { properties: { closing: { minimum: 99_999 } } }, then: dearer };

  test.each([
    ['opening interest principal closing', {}],
    ['closing principal interest opening', {}],
    ['principal closing opening interest', whileLarge],
  ])('has each value worked out once, with the columns %s', (names, branch) => {
    let calls = 0;
    const counted = defineFunction({ name: 'counted', takes: ['number'], gives: 'number', call: (n) => (calls++, n) });
    const row = object(Object.fromEntries(names.split(' ').map((name) => [name, columns[name]])), branch);
    const rows = compile(list(row), { functions: [counted] }).compute(Array.from({ length: 1000 }, () => ({})));
    expect(rows[1]).toMatchObject({ opening: 99_999.99, interest: 400, principal: 0.01, closing: 99_999.98 });
    expect(calls).toBe(1000 + rows.filter(({ fee }) => fee).length);
    expect(rows.at(-1).fee).toBeUndefined();
  });
});

test('a function that is given rows sees their values, however long the chain', () => {
  const call = (rows) => structuredClone(rows)[0].left;
  const functions = [defineFunction({ name: 'firstLeft', takes: ['list'], gives: 'number', call })];
  const rows = list(object({ left: computed('sum(^^[key(^) + 1].left, 1)') }));
  const relays = list(object({ n: computed('key(^) == 30 ? firstLeft($.rows) : ^^[key(^) + 1].n') }));
  const blanks = (length) => Array.from({ length }, () => ({}));
  const filled = compile(object({ relays, rows }), { functions }).compute({ relays: blanks(31), rows: blanks(500) });
  expect(filled.relays[0].n).toBe(500);
});

test('a copy of computed rows is plain data', () => {
  const rows = list(object({ n: number(), twice: computed('^.n * 2') }));
  const copy = list(object({ n: number(), twice: number() }), { constraints: { computed: '^.rows[?@.twice > 2]' } });
  const filled = compile(object({ copy, rows })).compute({ rows: [{ n: 1 }, { n: 2 }] });
  expect(Object.getOwnPropertyDescriptor(filled.copy[0], 'twice').value).toBe(4);
});

describe.each([compile, compileSchema])('where %o gives up, its issue names the rule', (compiler) => {
  test('on a circle', () => {
    const depth = computed('sum(first(^^[?@.id == ^.parent]).depth, 1)');
    const { compute, validate } = compiler(list(object({ id: number(), parent: number(), depth })));
    const data = Array.from({ length: 101 }, (_, id) => (id < 100 ? { id, parent: (id + 1) % 100 } : { id, depth: 1 }));
    const { issues } = validate(compute(data));
    expect(issues).toHaveLength(100);
    expect(new Set(issues.map(({ type, message, schemaPath }) => `${type} ${schemaPath} ${message}`))).toEqual(
      new Set([
        'computed #/items/properties/depth/constraints/computed cannot be worked out, because it depends on itself',
      ]),
    );
  });

  test('on a limit that only the computed values reach', () => {
    const rank = computed('len(^^[?@.n < ^.n])', 'filled(^.n)');
    const { compute, validate } = compiler(list(object({ n: computed('key(^)'), rank })));
    const data = Array.from({ length: 3300 }, () => ({}));
    expect(validate(compute(data)).issues).toMatchObject([
      {
        type: 'limit',
        message: expect.stringContaining('the rule computed'),
        schemaPath: '#/items/properties/rank/constraints/computed',
      },
    ]);
  }, 120_000);
});

test('no rule beneath a forbidden section is asked, wherever the `forbidden` stands', async () => {
  const asked = [];
  const known = defineRule({ type: 'known', async: true, check: async ({ value }) => void asked.push(value) });
  const car = object({ plate: text('', { constraints: { known: true } }) });
  const walking = { if: { required: ['walks'] }, then: { properties: { car: { constraints: { forbidden: true } } } } };
  const { validateAsync } = compile(object({ walks: { type: 'boolean' }, car }, walking), { rules: [known] });
  expect((await validateAsync({ walks: true, car: { plate: 'A' } })).issues).toMatchObject([{ type: 'forbidden' }]);
  await validateAsync({ car: { plate: 'B' } });
  expect(asked).toEqual(['B']);
});
