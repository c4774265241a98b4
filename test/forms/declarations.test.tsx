import { fireEvent } from '@testing-library/react';
import { withConstraints } from 'rjsf-constraints/react';
import { describe, expect, test } from 'vitest';
import { choose, click, errorsOn, field, Form, optionsOf, settle, show, submit } from '../support/form.js';
import { list, number, object, text } from '../support/schemas.js';

/* `choices` and `bounds`, with each way of declaring a field and each widget. */

const Wrapped = withConstraints(Form);
const nullable = (schema) => ({ anyOf: [schema, { type: 'null' }] });
const integer = { type: 'integer' };
const decimal = text(undefined, { format: 'decimal' });
const SIZES = ['S', 'M', 'L'];
const definitions = { size: { enum: SIZES }, amount: number(), sizes: list({ $ref: '#/definitions/size' }) };

function showField(declared, constraints, options, widget?, props?) {
  const schema = object({ x: { ...declared, constraints } }, { definitions });
  const uiSchema = { 'ui:globalOptions': options, x: widget ? { 'ui:widget': widget } : {} };
  return show(Wrapped, { schema, uiSchema, noHtml5Validate: false, ...props });
}

const boxes = () => Array.from(document.querySelectorAll('[type=radio], [type=checkbox]'));
const labelOf = (box) => box.closest('label').textContent;
const offered = () => (field('x')?.options ? optionsOf('x') : boxes().map(labelOf));

async function pick(label) {
  if (!field('x')?.options) return click(boxes().find((box) => labelOf(box) === label));
  if (!field('x').multiple) return choose('x', label);
  Array.from(field('x').options).find(({ text }) => text === label).selected = true;
  fireEvent.change(field('x'));
  await settle();
}

describe('choices', () => {
  const titled = SIZES.map((size) => ({ const: size, title: `Size ${size}` }));

  describe.each([undefined, 'select', 'radio'])('with the widget %s', (widget) => {
    test.each([
      ['text', text(), ['S', 'M'], ['S', 'M'], 'M'],
      ['an enum', text(undefined, { enum: SIZES }), ['S', 'M', 'XL'], ['S', 'M'], 'M'],
      ['an enum with no type', { enum: SIZES }, ['S', 'M'], ['S', 'M'], 'M'],
      ['an enum of numbers with no type', { enum: [1, 2, 3] }, [1, 2], ['1', '2'], 2],
      ['a $ref', { $ref: '#/definitions/size' }, ['S', 'M'], ['S', 'M'], 'M'],
      ['an allOf', { allOf: [text(), { minLength: 1 }] }, ['S', 'M'], ['S', 'M'], 'M'],
      ['a oneOf of constants', text(undefined, { oneOf: titled }), ['S', 'M'], ['Size S', 'Size M'], 'M'],
      ['an anyOf of constants', text(undefined, { anyOf: titled }), ['S', 'M'], ['Size S', 'Size M'], 'M'],
      ['an anyOf with null', nullable(text()), ['S', 'M'], ['S', 'M'], 'M'],
      ['a $ref or null', nullable({ $ref: '#/definitions/size' }), ['S', 'M'], ['S', 'M'], 'M'],
      ['a list of types', { type: ['string', 'null'] }, ['S', 'M'], ['S', 'M'], 'M'],
      ['an enum with null', { type: ['string', 'null'], enum: [...SIZES, null] }, ['S'], ['null', 'S'], 'S'],
      ['a number', number(), [0, 2.5], ['0', '2.5'], 2.5],
      ['an integer', integer, [2, 0], ['2', '0'], 0],
      ['decimal text', decimal, ['1.00', '2.50'], ['1.00', '2.50'], '2.50'],
      ['decimal text among numbers', decimal, [1, 2.5], ['1', '2.5'], '2.5'],
      ['a number or text', { anyOf: [number(), text()] }, [1, 2.5], ['1', '2.5'], 2.5],
      ['a date', text(undefined, { format: 'date' }), ['2027-03-05'], ['2027-03-05'], '2027-03-05'],
      ['a boolean', { type: 'boolean' }, [false], ['No'], false],
    ])('%s', async (_, declared, inArray, labels, value) => {
      const { onSubmit } = showField(declared, { inArray }, { choices: true }, widget);
      expect(offered()).toEqual(labels);
      await pick(labels.at(-1));
      await submit();
      expect(onSubmit.mock.lastCall[0].formData).toEqual({ x: value });
    });
  });

  describe.each([undefined, 'checkboxes'])('of a list, with the widget %s', (widget) => {
    test.each([
      ['text', list(text())],
      ['minItems', list(text(), { minItems: 1 })],
      ['an enum with no type', list({ enum: SIZES }, { uniqueItems: true, minItems: 1 })],
      ['a $ref', { $ref: '#/definitions/sizes' }],
      ['items that may be null', list(nullable(text()))],
      ['a list of types', { type: ['array', 'null'], items: text() }],
      ['an anyOf with null', nullable(list(text()))],
      ['no items', { type: 'array' }],
    ])('%s', async (_, declared) => {
      const { onSubmit } = showField(declared, { inArray: ['S', 'M'] }, { choices: true }, widget);
      expect(offered()).toEqual(['S', 'M']);
      await pick('M');
      await submit();
      expect(onSubmit.mock.lastCall[0].formData).toEqual({ x: ['M'] });
    });
  });

  test('stores null for no choice, where that is a branch', async () => {
    const { onSubmit } = showField(nullable(text()), { inArray: SIZES }, { choices: true }, undefined, {
      formData: { x: 'S' },
    });
    await choose('x', '');
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ x: null });
  });

  test('says that too few are ticked', async () => {
    showField(list(text(), { minItems: 2 }), { inArray: SIZES }, { choices: true }, 'checkboxes');
    await submit();
    expect(errorsOn('x')).toEqual(['must NOT have fewer than 2 items']);
    await pick('M');
    await submit();
    expect(errorsOn('x')).toEqual(['must NOT have fewer than 2 items']);
  });

  test.each([text(), { enum: SIZES }, { type: 'boolean' }, list(text())])('may be none, for %j', (declared) => {
    showField(declared, { inArray: '$context.none' }, { choices: true }, undefined, {
      constraintOptions: { context: { none: [] } },
    });
    expect(optionsOf('x')).toEqual([]);
  });

  test.each([
    ['an object', object({ a: text() }), [{ a: 'S' }], { a: 'S' }],
    ['a list of objects', list(object({ a: text() })), [{ a: 'S' }], [{ a: 'S' }]],
    ['a list that is judged whole', list(text()), [['S', 'M']], ['S', 'M']],
    ['a tuple', list([text(), text()]), ['S', 'M'], ['S', 'M']],
    ['a checkbox', { type: 'boolean' }, [true], undefined, 'checkbox'],
  ])('leave %s as it is', async (_, declared, allowed, x, widget?) => {
    const props = { formData: { x }, constraintOptions: { context: { allowed } } };
    const { onSubmit } = showField(declared, { inArray: '$context.allowed' }, { choices: true }, widget, props);
    expect([document.querySelector('select'), document.querySelector('input') !== null]).toEqual([null, true]);
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ x });
  });
});

describe('bounds', () => {
  /** Whether a browser takes this value in the input. */
  function takes(value) {
    const input = field('x').cloneNode();
    input.value = value;
    return input.value === value && input.validity.valid;
  }

  describe.each([undefined, 'text', 'updown', 'range'])('with the widget %s', (widget) => {
    test.each([
      ['a number', number(), 1.25],
      ['a $ref', { $ref: '#/definitions/amount' }, 1.25],
      ['an anyOf with null', nullable(number()), 1.25],
      ['a list of types', { type: ['number', 'null'] }, 1.25],
      ['a number or text', { anyOf: [number(), text()] }, 1.25],
      ['a number with a minimum', number(undefined, { minimum: -1 }), 1.25],
      ['halves', number(undefined, { multipleOf: 0.5 }), 1.5],
      ['an integer', integer, 2],
      ['an integer or null', nullable(integer), 2],
    ])('%s', (_, declared, least) => {
      showField(declared, { minimum: 1.25, maximum: 9 }, { bounds: true }, widget, { formData: { x: 5 } });
      const min = widget === 'range' && least === 1.25 ? 2 : least;
      expect([field('x').min, field('x').max, takes('3'), takes(String(min))]).toEqual([String(min), '9', true, true]);
    });
  });

  test.each([
    ['updown', number(), { widget: 'updown' }],
    ['decimal text in a number input', decimal, { inputType: 'number' }],
  ])('let %s take any fraction', (_, declared, options) => {
    const schema = object({ x: { ...declared, constraints: { minimum: 1 } } });
    show(Wrapped, { schema, uiSchema: { x: { 'ui:options': { bounds: true, ...options } } } });
    expect([takes('2.5'), takes('0.5')]).toEqual([true, false]);
  });

  test("keep a slider on the schema's steps", () => {
    showField(number(undefined, { minimum: 0.5 }), { minimum: 2 }, { bounds: true }, 'range');
    expect(field('x').min).toBe('2.5');
  });

  test.each([
    ['an enum with no type', { enum: [1, 2, 3] }],
    ['a oneOf of constants', number(undefined, { oneOf: [1, 2, 3].map((each) => ({ const: each })) })],
  ])('leave %s a select', async (_, declared) => {
    const { onSubmit } = showField(declared, { minimum: 1.25 }, { bounds: true });
    await choose('x', '3');
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ x: 3 });
  });
});
