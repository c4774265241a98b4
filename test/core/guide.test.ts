import { compile, defineRule } from 'rjsf-constraints/core';
import { compileSchema } from 'rjsf-constraints/server';
import { describe, expect, test, vi } from 'vitest';
import { pointerOf } from '../support/cases.js';
import { date, list, number, object, text } from '../support/schemas.js';

describe.each([
  ['compile', compile],
  ['compileSchema', compileSchema],
])('%s', (_, make) => {
  const guided = (properties, data, settings?) =>
    Object.fromEntries(
      make(object(properties))
        .guide(data, settings)
        .map(({ path, ...rest }) => [pointerOf(path), rest]),
    );

  test('gives the tightest bounds, row by row', () => {
    const high = number('High', { constraints: [{ minimum: 'low' }, { minimum: 2 }, { maximum: '$context.most' }] });
    const data = { rows: [{ low: 1 }, { low: 5 }] };
    expect(guided({ rows: list(object({ low: number(), high })) }, data, { context: { most: 9 } })).toEqual({
      '/rows/0/high': { min: 2, max: 9 },
      '/rows/1/high': { min: 5, max: 9 },
    });
  });

  test('bounds decimal text by its value', () => {
    const decimal = { format: 'decimal' };
    const high = text('High', { ...decimal, constraints: [{ minimum: 'low' }, { minimum: 9 }] });
    expect(guided({ low: text('Low', decimal), high }, { low: '10.50' })).toEqual({ '/high': { min: 10.5 } });
  });

  test('leaves out a field of which nothing is known yet, and what a warning says', () => {
    const soft = number('Soft', { constraints: [{ minimum: 1, severity: 'warning' }] });
    expect(guided({ from: date(), to: date('To', { constraints: { after: 'from' } }), soft }, undefined)).toEqual({});
  });

  test('gives each choice once, if every rule and the enum allow it', () => {
    const constraints = [{ inArray: 'stock' }, { inArray: ['S', 'M', 'XL'] }];
    const size = { enum: ['S', 'M', 'L'], constraints };
    const sizes = list({ enum: ['M', 'L'] }, { constraints });
    expect(guided({ stock: list(text()), size, sizes }, { stock: ['M', 'L', 'M', 'XL', 'S'] })).toEqual({
      '/size': { choices: ['M', 'S'] },
      '/sizes': { choices: ['M'] },
    });
  });

  test('tells no secret as a bound or a choice', () => {
    const properties = {
      pin: number('PIN', { writeOnly: true }),
      codes: list(text('Code', { format: 'password' })),
      next: number('Next', { constraints: [{ minimum: 'pin' }, { maximum: 9999 }, { required: 'filled(^.pin)' }] }),
      code: text('Code', { constraints: { inArray: 'codes' } }),
      own: text('Own', { format: 'password', constraints: { inArray: '$context.valid' } }),
    };
    expect(guided(properties, { pin: 4711, codes: ['hunter2'] }, { context: { valid: ['swordfish'] } })).toEqual({
      '/next': { max: 9999, required: true },
    });
  });

  test('takes any data, and calls no asynchronous rule', () => {
    const check = vi.fn(async () => true);
    const schema = object({ all: list(text()), one: text('One', { constraints: { free: true, inArray: 'all' } }) });
    const { guide } = make(schema, { rules: [defineRule({ type: 'free', async: true, check })] });
    const throwing = Object.defineProperty([], 0, { get: () => expect.unreachable() });
    for (const data of [null, 7, [], { all: 7, one: 'a' }, { all: throwing }])
      expect(guide(data)).toBeInstanceOf(Array);
    expect(check).not.toHaveBeenCalled();
  });
});
