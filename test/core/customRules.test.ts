import { compile, defineRule, lint } from 'rjsf-constraints/core';
import { describe, expect, test, vi } from 'vitest';
import { said } from '../support/judge.js';
import { list, number, object, text } from '../support/schemas.js';

const multipleOfField = defineRule({
  type: 'multipleOfField',
  value: 'number',
  options: { target: 'numberReference' },
  message: 'must be a multiple of {step}',
  check: ({ value, options: { target } }) => !target || value % target === 0 || { params: { step: target } },
});
const order = (constraints) => object({ pack: number(), note: text(), count: number('Count', { constraints }) });
const rules = [multipleOfField];

/** The issues of one value under a rule without options. */
const judgedBy = (definition, value) =>
  compile(object({ a: { constraints: { mine: true } } }), {
    rules: [defineRule({ type: 'mine', ...definition })],
  }).validate({ a: value }).issues;

describe('a custom rule', () => {
  test.each([
    [{ pack: 6, count: 12 }, []],
    [{ pack: 6, count: 8 }, ['/count must be a multiple of 6']],
    [{ pack: 6 }, []],
    [{ pack: '6', count: 8 }, ['/pack must be a number']],
  ])('judges %j', (data, issues) => {
    expect(said(order({ multipleOfField: 'pack' }), data, { rules })).toEqual(issues);
  });

  test('takes the options of every rule, and a text from messages', () => {
    const data = { pack: 6, count: 8 };
    const messages = { multipleOfField: 'comes in {step}s' };
    expect(said(order({ multipleOfField: 'pack', at: 'note' }), data, { rules, messages })).toEqual([
      '/note comes in 6s',
    ]);
    expect(said(order({ multipleOfField: 'pack', when: '$.pack > 6' }), data, { rules })).toEqual([]);
  });

  test.each([
    [{ multipleOfField: 'pakc' }, 'unknown-path'],
    [{ multipleOfField: 'note' }, 'type-mismatch'],
    [{ type: 'multipleOfField' }, 'bad-option'],
  ])('has its options checked: %j', (constraints, code) => {
    expect(lint(order(constraints), { rules })).toMatchObject([{ code }]);
  });

  test('reports on the fields that it names', () => {
    const even = defineRule({
      type: 'even',
      options: { fields: 'fields' },
      check: ({ options }) => options.fields.filter(({ value }) => value % 2).map((at) => ({ at, message: 'is odd' })),
    });
    expect(said(list(number(), { constraints: { even: '@[*]' } }), [1, 2, 3], { rules: [even] })).toEqual([
      '/0 is odd',
      '/2 is odd',
    ]);
  });

  test('sees a blank only if it asks to', () => {
    expect(judgedBy({ check: () => false }, '')).toEqual([]);
    expect(judgedBy({ check: () => false, checksBlank: true }, '')).toMatchObject([{ message: 'is not valid' }]);
  });

  test.each([
    ['throws', () => JSON.parse('{')],
    ['gives a promise without saying so', () => Promise.reject(new Error('late'))],
    ['gives null', () => null],
    ['gives a number', () => 0],
  ])('that %s gives an error on its field', (_, check) => {
    expect(judgedBy({ check }, 1)).toMatchObject([
      {
        path: ['a'],
        severity: 'error',
        message: 'could not be checked; please try again',
        params: { cause: expect.any(Error) },
      },
    ]);
  });

  test.each([
    [{ type: 'sum', check() {} }, 'has a name that is taken'],
    [{ type: 'mine' }, 'needs a `type` and a `check` function'],
    [{ type: 'mine', check() {}, options: { size: 'integer' } }, 'cannot have an option "size" of kind "integer"'],
  ])('with a bad definition is refused: %j', (definition, message) => {
    expect(() => compile({}, { rules: [definition] })).toThrow(message);
  });
});

describe('an asynchronous rule', () => {
  const names = list(text('Name', { constraints: { free: true } }));
  const compileWith = (check) => compile(names, { rules: [defineRule({ type: 'free', async: true, check })] });

  test('runs in validateAsync, once for the same inputs', async () => {
    const check = vi.fn(async ({ value, context }) => value !== context.taken || 'is taken');
    const { issues } = await compileWith(check).validateAsync(['ada', 'bob', 'ada'], { context: { taken: 'ada' } });
    expect(issues.map(({ path }) => path)).toEqual([[0], [2]]);
    expect(check).toHaveBeenCalledTimes(2);
  });

  test('makes validate throw, whatever the data', () => {
    expect(() => compileWith(async () => true).validate([])).toThrow('call `validateAsync`');
  });

  test('that rejects gives an error on its field', async () => {
    const cause = new Error('offline');
    const { valid, issues } = await compileWith(() => Promise.reject(cause)).validateAsync(['ada']);
    expect([valid, issues]).toMatchObject([false, [{ path: [0], params: { cause } }]]);
  });

  test('is told of an abort, and the validation rejects', async () => {
    const check = vi.fn(() => new Promise(() => {}));
    const controller = new AbortController();
    const result = compileWith(check).validateAsync(['ada'], { signal: controller.signal });
    controller.abort(new Error('no longer needed'));
    await expect(result).rejects.toThrow('no longer needed');
    expect(check.mock.lastCall[0].signal.aborted).toBe(true);
  });
});
