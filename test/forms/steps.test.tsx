import { defineRule } from 'rjsf-constraints/core';
import { withConstraints } from 'rjsf-constraints/react';
import { describe, expect, test, vi } from 'vitest';
import { click, errorList, errorsOn, field, fill, Form, settle, show, submit } from '../support/form.js';
import { list, number, object, text } from '../support/schemas.js';
import { wizard } from '../support/wizard.js';

const Wizard = wizard(withConstraints(Form));
const flag = { type: 'boolean' };
const ruled = (title, constraints) => number(title, { constraints });

describe.each([
  ['one form', false],
  ['a form for each step', true],
])('%s', (_, isKeyed) => {
  const showWizard = (schema, steps, props?) => show(Wizard, { schema, steps, isKeyed, ...props });

  /** Fills in each step in turn, and goes on. */
  async function walk(...steps) {
    for (const values of steps) {
      await fill(values);
      await submit();
    }
  }

  test("holds up the step that breaks an earlier field's rule, under that field's name", async () => {
    const schema = object({ spent: ruled('Spent', { maximum: 'budget' }), note: text(), budget: number('Budget') });
    const { onSubmit } = showWizard(schema, [['spent'], ['note'], ['budget']]);
    await walk({ spent: '5' }, {}, { budget: '1' });
    expect([errorsOn(''), onSubmit.mock.calls]).toEqual([["'Spent' must be at most 1 (Budget)"], []]);
    await walk({ budget: '5' });
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ spent: 5, budget: 5 });
  });

  test('lets atLeastOne wait for its last field', async () => {
    const schema = object({ email: text(), phone: text() }, { constraints: { atLeastOne: ['email', 'phone'] } });
    const { onSubmit } = showWizard(schema, [['email'], ['phone']]);
    await walk({}, {});
    expect([errorList().length > 0, onSubmit.mock.calls]).toEqual([true, []]);
    await walk({ phone: '1' });
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test('gives the browser nothing to refuse while a rule waits', async () => {
    const schema = object({
      email: text('Email', { constraints: { required: '!filled(^.phone)' } }),
      deposit: ruled('Deposit', { maximum: 'sum([10, ^.tip])' }),
      size: text('Size', { constraints: { inArray: 'sizes' } }),
      phone: text(),
      tip: number(),
      sizes: list(text()),
    });
    const uiSchemas = [{ 'ui:globalOptions': { bounds: true, choices: true } }];
    showWizard(
      schema,
      [
        ['email', 'deposit', 'size'],
        ['phone', 'tip', 'sizes'],
      ],
      { uiSchemas, noHtml5Validate: false },
    );
    await walk({ deposit: '12', size: 'S' });
    expect(field('phone')).not.toBeNull();
  });

  test('reads through a computed field, to wait and to hold up', async () => {
    const schema = object({
      paid: ruled('Paid', { maximum: 'total' }),
      total: ruled('Total', { computed: 'sum([10, ^.tip])' }),
      tip: number(),
    });
    const { onSubmit } = showWizard(schema, [['paid', 'total'], ['tip']]);
    await walk({ paid: '12' }, {});
    expect(errorList()).toEqual(["'Paid' must be at most 10 (Total)"]);
    await walk({ tip: '2' });
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test("gives JSON Schema's errors on a computed field to the step that has its last input", async () => {
    const total = { ...ruled('Total', { computed: '^.price * ^.count' }), maximum: 10 };
    const schema = object({ price: number(), total, count: number() }, { required: ['total'] });
    const { onSubmit } = showWizard(schema, [['price', 'total'], ['count']], { showErrorList: false });
    await walk({ price: '4' }, { count: '3' });
    expect([errorsOn(''), onSubmit.mock.calls]).toEqual([["'Total' must be <= 10"], []]);
    await walk({ count: '2' });
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test("and to the step that brings an earlier field's computed value back", async () => {
    const fee = { ...ruled('Fee', { computed: '^.price * 2', forbidden: '^.free' }), maximum: 10 };
    const schema = object({ price: number(), fee, free: { ...flag, constraints: { default: true } } });
    const { onSubmit } = showWizard(schema, [['price', 'fee'], ['free']], { showErrorList: false });
    await walk({ price: '6' });
    await click(field('free'));
    await submit();
    expect([errorsOn(''), onSubmit.mock.calls]).toEqual([["'Fee' must be <= 10"], []]);
    await click(field('free'));
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ price: 6, free: true });
  });

  test("holds up the step that switches on an earlier field's rule", async () => {
    const branch = { if: { required: ['cars'] }, then: { properties: { age: ruled('Age', { minimum: 18 }) } } };
    const { onSubmit } = showWizard(object({ age: number('Age'), cars: number() }, branch), [['age'], ['cars']]);
    await walk({ age: '16' }, { cars: '1' });
    expect(errorList()).toEqual(["'Age' must be at least 18"]);
    await walk({ cars: '' });
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test('asks an asynchronous rule in the step that has its last input', async () => {
    const check = vi.fn(async ({ value, options }) => value === options.pin);
    const rules = [defineRule({ type: 'opens', async: true, options: { pin: 'reference' }, check })];
    const schema = object({ card: ruled('Card', { type: 'opens', pin: 'pin' }), pin: number() });
    const { onSubmit } = showWizard(schema, [['card'], ['pin']], { constraintOptions: { rules } });
    await walk({ card: '1' }, { pin: '2' });
    await settle(20);
    expect([errorList().length, onSubmit.mock.calls]).toEqual([1, []]);
  });

  test('keeps a hidden value out in a step that has another uiSchema', async () => {
    const schema = object({ car: flag, plate: text('Plate', { constraints: { forbidden: '!^.car' } }), note: text() });
    const uiSchemas = [{ plate: { 'ui:options': { hideForbidden: true } } }, {}];
    const { onSubmit } = showWizard(schema, [['car', 'plate'], ['note']], { uiSchemas });
    await click(field('car'));
    await fill({ plate: 'AB1' });
    await click(field('car'));
    await walk({}, {});
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ car: false });
  });

  test('draws a field that a later step may yet allow', async () => {
    const plate = text('Plate', { constraints: { required: '^.car', forbidden: '!^.car' } });
    const uiSchema = { 'ui:globalOptions': { hideForbidden: true } };
    const { onSubmit } = showWizard(object({ plate, car: flag }), [['plate'], ['car']], { uiSchema });
    await walk({ plate: 'AB1' });
    await click(field('car'));
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ plate: 'AB1', car: true });
  });

  test('holds up the step that, left blank, hides a value that an earlier one needs', async () => {
    const plate = text('Plate', { constraints: { forbidden: '!^.car' } });
    const ticket = text('Ticket', { constraints: { required: '!filled(^.plate)' } });
    const uiSchema = { 'ui:globalOptions': { hideForbidden: true } };
    const { onSubmit } = showWizard(object({ plate, ticket, car: flag }), [['plate', 'ticket'], ['car']], { uiSchema });
    await walk({ plate: 'AB1' }, {});
    expect([errorList(), onSubmit.mock.calls]).toEqual([[expect.stringContaining("'Ticket' is required")], []]);
    await click(field('car'));
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ plate: 'AB1', car: true });
  });

  test('does not fill in a default that was cleared a step before', async () => {
    const schema = object({ guests: number(), towels: ruled('Towels', { default: '^.guests * 2' }), note: text() });
    const { onSubmit } = showWizard(schema, [['guests', 'towels'], ['note']]);
    await walk({ guests: '2', towels: '' }, {});
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ guests: 2 });
  });

  test("leaves a later step's default until its inputs are there", async () => {
    const beds = ruled('Beds', { default: 'sum(^.adults, ^.children)' });
    const schema = object({ name: text(), adults: number(), children: number(), beds });
    const { onSubmit } = showWizard(schema, [['name'], ['adults', 'children', 'beds']]);
    await walk({}, { adults: '2' });
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ adults: 2, beds: 2 });
  });

  test("is not held up by a later step's default, which the person has yet to see", async () => {
    const schema = object({ spent: ruled('Spent', { maximum: 'budget' }), budget: ruled('Budget', { default: 3 }) });
    const { onSubmit } = showWizard(schema, [['spent'], ['budget']]);
    await walk({ spent: '5' }, {});
    expect(errorList()).toEqual(["'Spent' must be at most 3 (Budget)"]);
    await walk({ budget: '5' });
    expect(onSubmit).toHaveBeenCalledOnce();
  });
});

test('splits the columns of a list between steps', async () => {
  const [spent, budget] = [ruled('Spent', { maximum: 'budget' }), number('Budget')];
  const rootSchema = object({ rows: list(object({ spent, budget })) });
  const { onSubmit } = show(withConstraints(Form), {
    schema: object({ rows: list(object({ budget })) }),
    constraintOptions: { rootSchema },
    formData: { rows: [{ spent: 5, budget: 1 }] },
  });
  await submit();
  expect([errorsOn('rows_0'), onSubmit.mock.calls]).toEqual([["'Spent' must be at most 1 (Budget)"], []]);
});
