import { useState } from 'react';
import { withConstraints } from 'rjsf-constraints/react';
import { describe, expect, test, vi } from 'vitest';
import {
  click,
  controlled,
  errorList,
  errorsOn,
  field,
  fill,
  Form,
  isRjsf5,
  rowButton,
  settle,
  show,
  submit,
  type,
} from '../support/form.js';
import { list, number, object, text } from '../support/schemas.js';

const Wrapped = withConstraints(Form);
const flag = { type: 'boolean' };
const uiSchema = { 'ui:globalOptions': { hideForbidden: true } };
const plate = (more?) => text('Plate', { constraints: { forbidden: '!^.car' }, ...more });
const onFields = () => Array.from(document.querySelectorAll('.error-detail li'), ({ textContent }) => textContent);

describe.each([
  ['uncontrolled', Wrapped, {}],
  ['controlled', controlled(Wrapped), {}],
  ['controlled and live', controlled(Wrapped), { liveValidate: true }],
])('%s', (_, Component, mode) => {
  function showForm(props) {
    const onChange = vi.fn();
    const shown = show(Component, { ...mode, uiSchema, onChange, ...props });
    return { ...shown, onChange, submitted: () => shown.onSubmit.mock.lastCall?.[0].formData };
  }

  describe.each(['readonly', 'disabled'])('a form that is %s', (lock) => {
    const pay = number('Pay', { constraints: { computed: '^.hours * 12' } });
    const schema = object({ hours: number(), pay, car: flag, plate: plate(), note: text('Note', { default: 'none' }) });
    const stored = { hours: 10, pay: 100, car: false, plate: 'AB1' };
    const drawn = () => [field('pay').value, field('plate')?.value];

    test('from the start shows what was stored, until it is unlocked', async () => {
      const { onChange, update } = showForm({ schema, formData: stored, [lock]: true });
      await settle();
      expect([drawn(), onChange.mock.calls]).toEqual([['100', 'AB1'], []]);
      await update({ [lock]: false });
      expect([drawn(), onChange.mock.lastCall[0].formData.pay]).toEqual([['120', undefined], 120]);
    });

    test('when it is given data shows that', async () => {
      const { onChange, update } = showForm({ schema, formData: { hours: 1 } });
      await update({ [lock]: true });
      onChange.mockClear();
      await update({ [lock]: true, formData: stored });
      expect([drawn(), onChange.mock.calls]).toEqual([['100', 'AB1'], []]);
    });

    test('while it saves keeps what it showed', async () => {
      const { update } = showForm({ schema, formData: stored });
      await submit();
      await update({ [lock]: true });
      expect(drawn()).toEqual(['120', undefined]);
    });
  });

  describe('hidden', () => {
    const port = (rules = [], more?) => number('Port', { constraints: [{ hidden: '^.simple' }, ...rules], ...more });

    test('draws no field, and keeps its value', async () => {
      const { submitted } = showForm({ schema: object({ simple: flag, port: port() }), formData: { port: 80 } });
      await click(field('simple'));
      await submit();
      expect([field('port'), submitted()]).toEqual([null, { simple: true, port: 80 }]);
      await click(field('simple'));
      expect(field('port')).toHaveValue(80);
    });

    test.each([
      ["a rule's", port([{ minimum: 100 }])],
      ["JSON Schema's", port([], { minimum: 100 })],
    ])('draws it with %s error and the focus, and until the next submit', async (_, faulty) => {
      const schema = object({ simple: flag, port: faulty });
      const { submitted } = showForm({ schema, formData: { simple: true, port: 80 }, focusOnFirstError: true });
      await submit();
      expect([errorsOn('port').length, onFields().length, document.activeElement.id]).toEqual([1, 1, 'root_port']);
      const input = field('port');
      for (const value of ['', '800']) await type('port', value);
      expect(field('port')).toBe(input);
      await submit();
      expect([field('port'), submitted()]).toEqual([null, { simple: true, port: 800 }]);
    });

    test.each([
      ['list', (row) => list(row), [{}], 'rows_0_a'],
      ['map', (row) => ({ type: 'object', additionalProperties: row }), { k: {} }, 'rows_k_a'],
    ])('draws a %s with the error in its row', async (_, holderOf, rows, id) => {
      const row = object({ a: text(), b: text() }, { constraints: { atLeastOne: ['a', 'b'] } });
      showForm({ schema: object({ rows: { ...holderOf(row), constraints: { hidden: true } } }), formData: { rows } });
      await submit();
      expect([errorsOn(id).length, errorsOn('rows'), errorsOn('')]).toEqual([1, [], []]);
    });

    test('draws a section for an error inside it, in its own row', async () => {
      const more = object(
        { port: number('Port', { constraints: { minimum: 100 } }) },
        { constraints: { hidden: true } },
      );
      showForm({
        schema: list(object({ name: text(), more })),
        formData: [80, 800].map((port) => ({ more: { port } })),
      });
      await submit();
      await type('0_more_port', '900');
      await click(rowButton('move-down', 0));
      expect([field('0_more_port'), field('1_more_port').value]).toEqual([null, '900']);
    });
  });

  test('readOnly locks a field, and all in it, while it applies', async () => {
    const home = object({ town: text() }, { constraints: { readOnly: '^.locked' } });
    showForm({ schema: object({ locked: flag, home }) });
    await click(field('locked'));
    expect(field('home_town')).toHaveAttribute('readonly');
    await click(field('locked'));
    expect(field('home_town')).not.toHaveAttribute('readonly');
  });

  describe('a forbidden field', () => {
    test.each(['top', false])('takes its error of JSON Schema with it (showErrorList: %s)', async (showErrorList) => {
      const schema = object({ car: flag, plate: plate({ minLength: 5 }) });
      const { onChange } = showForm({ schema, formData: { car: true, plate: 'AB' }, showErrorList });
      await submit();
      await click(field('car'));
      expect([onFields(), errorList(), onChange.mock.lastCall[0].errors]).toEqual([[], [], []]);
    });

    test('that JSON Schema requires is drawn with that error, and keeps what is typed', async () => {
      showForm({ schema: object({ car: flag, plate: plate() }, { required: ['plate'] }) });
      await submit();
      expect(errorsOn('plate')).toEqual([expect.stringContaining('required')]);
      await fill({ plate: 'AB' });
      await submit();
      expect([field('plate').value, errorsOn('plate').length]).toEqual(['AB', 1]);
    });

    // RJSF 5 leaves it in the data for a cleared field too.
    test.skipIf(isRjsf5)('takes along what its dependencies had added', async () => {
      const schema = object({ car: flag, plate: plate() }, { dependencies: { plate: object({ country: text() }) } });
      const { submitted, onChange } = showForm({ schema, formData: { car: true, plate: 'AB', country: 'AT' } });
      await click(field('car'));
      await submit();
      expect([submitted(), onChange.mock.calls.length]).toEqual([{ car: false }, 1]);
      await click(field('car'));
      expect(field('plate')).toHaveValue('AB');
    });
  });
});

test('a parent that clears the form after a submit clears its hidden values too', async () => {
  const schema = object({ car: flag, plate: plate() });
  function Page() {
    const [data, setData] = useState({ car: false });
    const handlers = { onChange: ({ formData }) => setData(formData), onSubmit: () => setData({ car: false }) };
    return <Wrapped schema={schema} uiSchema={uiSchema} formData={data} {...handlers} />;
  }
  show(Page, {});
  await click(field('car'));
  await fill({ plate: 'private' });
  await click(field('car'));
  await submit();
  await click(field('car'));
  expect(field('plate')).toHaveValue('');
});

test("a schema's own time zone holds, unless the option names another", async () => {
  const schema = object(
    { day: text('Day', { format: 'date', constraints: { computed: 'today()' } }) },
    { 'x-constraints-zone': 'Pacific/Auckland' },
  );
  const now = () => new Date('2027-03-05T20:00Z');
  const { update } = show(Wrapped, { schema, constraintOptions: { now } });
  expect(field('day')).toHaveValue('2027-03-06');
  await update({ constraintOptions: { now, timeZone: 'UTC' } });
  expect(field('day')).toHaveValue('2027-03-05');
});

test('a forbidden field that JSON Schema requires is drawn with that error, also in the rows of a hidden list', async () => {
  const row = object({ car: flag, plate: plate() }, { required: ['plate'] });
  const schema = object({ rows: { ...list(row), constraints: { hidden: true } } });
  const formData = { rows: [{ plate: 'AB1' }] };
  const { onSubmit } = show(Wrapped, { schema, uiSchema, formData, showErrorList: false });
  await submit();
  expect([errorsOn('rows_0_plate'), onSubmit.mock.calls]).toEqual([["must have required property 'Plate'"], []]);
});
