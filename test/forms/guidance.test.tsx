import { act, fireEvent } from '@testing-library/react';
import { createRef, StrictMode } from 'react';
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
  REMOUNTING_ROWS,
  rowButton,
  settle,
  show,
  submit,
  type,
} from '../support/form.js';
import { booking, date, invoice, list, number, object, text } from '../support/schemas.js';

const Wrapped = withConstraints(Form);
const Controlled = controlled(Wrapped);
const everywhere = (options) => ({ 'ui:globalOptions': options });
const boundsOn = (id) => ['min', 'max'].map((name) => field(id).getAttribute(name));
const flag = { type: 'boolean' };

describe.each([
  ['uncontrolled', Wrapped, {}, undefined],
  ['live', Wrapped, { liveValidate: true }, undefined],
  ['controlled', Controlled, {}, undefined],
  ['controlled and live, under StrictMode', Controlled, { liveValidate: true }, { wrapper: StrictMode }],
])('%s', (_, Component, mode, renderOptions) => {
  function showForm(props) {
    const onChange = vi.fn();
    const shown = show(Component, { ...mode, onChange, ...props }, renderOptions);
    return { ...shown, onChange, latest: () => onChange.mock.lastCall[0].formData };
  }
  const lines = [
    { quantity: 3, price: 0.1 },
    { quantity: 1, price: 5 },
  ];

  test('fills in an untouched form, and tells the app', async () => {
    const { latest, onSubmit } = showForm({ schema: { ...invoice, required: ['total'] }, formData: { lines } });
    await settle();
    expect(field('total')).toHaveValue(5.3);
    expect(field('total')).toHaveAttribute('readonly');
    expect(latest()).toMatchObject({ lines: [{ amount: 0.3 }, { amount: 5 }], total: 5.3 });
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual(latest());
  });

  test('fills in with the keystroke, in one change, and leaves the input alone', async () => {
    const { latest, onChange } = showForm({ schema: invoice, formData: { lines } });
    await settle();
    const input = field('lines_1_quantity');
    onChange.mockClear();
    act(() => input.focus());
    for (const value of ['2', '20']) fireEvent.change(input, { target: { value } });
    await settle();
    expect([field('lines_1_amount').value, field('total').value, latest().total]).toEqual(['100', '100.3', 100.3]);
    expect(onChange).toHaveBeenCalledTimes(2);
    expect(input).toHaveFocus();
    await type('lines_1_quantity', '');
    expect([field('lines_1_amount').value, latest().lines[1].amount, latest().total]).toEqual(['', undefined, 0.3]);
    await click(rowButton('remove', 0));
    expect(latest().total).toBe(0);
  });

  test('JSON Schema sees the computed value', async () => {
    const schema = object({
      a: number(),
      twice: number('Twice', { maximum: 10, constraints: { computed: '^.a * 2' } }),
    });
    const { onSubmit } = showForm({ schema });
    await fill({ a: '6' });
    expect(errorsOn('twice')).toEqual(mode.liveValidate ? ['must be <= 10'] : []);
    await submit();
    expect([errorsOn('twice'), onSubmit.mock.calls]).toEqual([['must be <= 10'], []]);
    await fill({ a: '2' });
    if (mode.liveValidate) expect(errorsOn('twice')).toEqual([]);
  });

  test('frees a field once its computed rule no longer applies', async () => {
    const twice = number('Twice', { constraints: { computed: '^.a * 2', when: '!^.byHand' } });
    const { latest } = showForm({ schema: object({ a: number(), byHand: flag, twice }) });
    await fill({ a: '2' });
    await click(field('byHand'));
    expect(field('twice')).toHaveValue(4);
    await fill({ twice: '9', a: '3' });
    expect(latest()).toEqual({ a: 3, byHand: true, twice: 9 });
  });

  test('computes anew for a new context', async () => {
    const schema = object({
      net: number(),
      gross: number('Gross', { constraints: { computed: '^.net * $context.rate' } }),
    });
    const { update, latest } = showForm({ schema, constraintOptions: { context: { rate: 2 } } });
    await fill({ net: '5' });
    await update({ constraintOptions: { context: { rate: 3 } } });
    expect([field('gross').value, latest()]).toEqual(['15', { net: 5, gross: 15 }]);
  });

  describe('hideForbidden', () => {
    const uiSchema = everywhere({ hideForbidden: true });
    const order = (extra?) =>
      object({
        gift: flag,
        wrap: number('Wrap', { constraints: { forbidden: '!^.gift' }, ...extra }),
        ribbon: number('Ribbon', { constraints: { forbidden: '!filled(^.wrap)' } }),
        total: number('Total', { constraints: { computed: 'sum([10, ^.wrap, ^.ribbon])' } }),
      });

    test.each([[{}], [{ default: 7 }]])(
      'takes a value out of the data and of sums, and brings it back (%o)',
      async (extra) => {
        const { latest, onChange, onSubmit } = showForm({ schema: order(extra), uiSchema });
        expect([field('wrap'), field('ribbon')]).toEqual([null, null]);
        await click(field('gift'));
        await fill({ wrap: '2', ribbon: '1' });
        onChange.mockClear();
        await click(field('gift'));
        expect([field('wrap'), field('ribbon'), latest()]).toEqual([null, null, { gift: false, total: 10 }]);
        await submit();
        expect(onSubmit.mock.lastCall[0].formData).toEqual({ gift: false, total: 10 });
        await click(field('gift'));
        expect(latest()).toEqual({ gift: true, wrap: 2, ribbon: 1, total: 13 });
        expect([field('wrap').value, onChange.mock.calls.length]).toEqual(['2', 2]);
      },
    );

    test.each([
      ['plainly', {}],
      ['in a theme that remounts rows', REMOUNTING_ROWS],
    ])('keeps a hidden value with its row, %s', async (_, templates) => {
      const formData = [{ gift: true, wrap: 1 }, { gift: true }, { gift: true, wrap: 3 }];
      const { latest } = showForm({ schema: list(order()), uiSchema, templates, formData });
      await click(field('0_gift'));
      await click(rowButton('move-down', 0));
      expect(latest().map(({ wrap }) => wrap)).toEqual([undefined, undefined, 3]);
      await click(rowButton('remove', 0));
      await click(field('0_gift'));
      expect(latest().map(({ wrap }) => wrap)).toEqual([1, 3]);
    });

    test('tells apart rows that differ only in what is hidden', async () => {
      const formData = [1, 2].map((wrap) => ({ gift: false, wrap }));
      const { latest } = showForm({ schema: list(order()), uiSchema, formData });
      await settle();
      await click(rowButton('move-down', 0));
      await click(field('0_gift'));
      expect(latest().map(({ wrap }) => wrap)).toEqual([2, undefined]);
    });

    test('keeps a hidden value with its row while the list itself is hidden and shown', async () => {
      const skip = { type: 'array', uniqueItems: true, items: { type: 'string', enum: ['orders'] } };
      const orders = { ...list(order()), constraints: { forbidden: 'filled(^.skip)' } };
      const { latest } = showForm({
        schema: object({ skip, orders }),
        uiSchema: { ...uiSchema, skip: { 'ui:widget': 'checkboxes' } },
        formData: { orders: [1, 2].map((wrap) => ({ gift: false, wrap })) },
      });
      await click(field('skip-0'));
      await click(field('skip-0'));
      await click(rowButton('remove', 0));
      await click(field('orders_0_gift'));
      expect(latest().orders).toEqual([{ gift: true, wrap: 2, total: 12 }]);
    });

    // RJSF 5 and early 6 mount a renamed entry anew.
    test.skipIf(isRjsf5)('keeps a hidden value with its entry of a map', async () => {
      const schema = { type: 'object', additionalProperties: order() };
      const { latest } = showForm({ schema, uiSchema, formData: { old: { gift: true, wrap: 2 } } });
      await click(field('old_gift'));
      await fill({ 'old-key': 'new' });
      await click(field('new_gift'));
      expect(latest()).toEqual({ new: { gift: true, wrap: 2, total: 12 } });
    });

    test('lets a value that comes with the field replace the hidden one', async () => {
      const Lookup = ({ formData, onChange }) => (
        <>
          <button type="button" id="root_off" onClick={() => onChange({ ...formData, gift: false }, path)} />
          <button type="button" id="root_on" onClick={() => onChange({ gift: true, wrap: 5 }, path)} />
        </>
      );
      const path = isRjsf5 ? undefined : [];
      const formData = { gift: true, wrap: 2 };
      const { latest } = showForm({ schema: order(), uiSchema: { ...uiSchema, 'ui:field': Lookup }, formData });
      await click(field('off'));
      await click(field('on'));
      expect(latest()).toEqual({ gift: true, wrap: 5, total: 15 });
    });

    test('forgets a hidden value for data from outside', async () => {
      const { update, latest } = showForm({ schema: order(), uiSchema, formData: { gift: true, wrap: 2 } });
      await click(field('gift'));
      await update({ formData: { gift: true, ribbon: undefined } });
      expect([field('wrap').value, latest().total]).toEqual(['', 10]);
    });

    test('shows two filled fields that forbid each other, until one is cleared', async () => {
      const unless = (other) => text(undefined, { constraints: { forbidden: `filled(^.${other})` } });
      showForm({ schema: object({ a: unless('b'), b: unless('a') }), uiSchema, formData: { a: 'x', b: 'y' } });
      await submit();
      expect(errorList()).toHaveLength(2);
      await type('a', '');
      expect([field('a'), field('b').value]).toEqual([null, 'y']);
    });

    test('hides only the fields that ask for it', () => {
      showForm({ schema: order(), uiSchema: { ribbon: { 'ui:options': { hideForbidden: true } } } });
      expect([field('wrap') !== null, field('ribbon')]).toEqual([true, null]);
    });
  });
});

test.each([
  [{}, ''],
  [{ required: ['sums'] }, '4'],
])('fills in a section only if it is in the data (%o)', async (more, expected) => {
  const sums = object({ twice: number('Twice', { constraints: { computed: '$.a * 2' } }) });
  show(Wrapped, { schema: object({ a: number(), sums }, more) });
  await fill({ a: '2' });
  expect(field('sums_twice').value).toBe(expected);
});

test.each([
  [{ type: ['string', 'null'] }, null],
  [flag, false],
])('hides a required field and leaves its blank in the data (%j)', async (declared, x) => {
  const schema = object({ x: { ...declared, constraints: { forbidden: true } } }, { required: ['x'] });
  const { onSubmit } = show(Wrapped, { schema, uiSchema: everywhere({ hideForbidden: true }), formData: { x } });
  await submit();
  expect([field('x'), onSubmit.mock.lastCall[0].formData]).toEqual([null, { x }]);
});

test('filling a value is no visit', async () => {
  const twice = number('Twice', { constraints: [{ computed: '^.a * 2' }, { maximum: 10 }] });
  const ref = createRef();
  show(Wrapped, { ref, schema: object({ a: number(), twice }) });
  await fill({ a: '6' });
  expect([errorsOn('twice'), ref.current.state.formData]).toEqual([[], { a: 6, twice: 12 }]);
});

test('a reset forgets a hidden value', async () => {
  const ref = createRef();
  const schema = object({ off: flag, note: text('Note', { constraints: { forbidden: '^.off' } }) });
  show(Wrapped, { ref, schema, uiSchema: everywhere({ hideForbidden: true }) });
  await fill({ note: 'old' });
  await click(field('off'));
  act(() => ref.current.reset());
  await settle();
  expect([field('note').value, ref.current.state.formData]).toEqual(['', {}]);
});

test.skipIf(isRjsf5)('setFieldValue forgets the hidden values in what it replaces', async () => {
  const ref = createRef();
  const schema = object({ off: flag, note: text('Note', { constraints: { forbidden: '^.off' } }) });
  show(Wrapped, { ref, schema, uiSchema: everywhere({ hideForbidden: true }), formData: { off: true, note: 'old' } });
  await settle();
  act(() => ref.current.setFieldValue('', { off: false }));
  await settle();
  expect(field('note').value).toBe('');
});

test('brings back a list with a blank row for a parent that keeps JSON', async () => {
  const onChange = vi.fn();
  const tags = { type: 'array', items: text(), minItems: 1 };
  show(
    controlled(Wrapped, (data) => JSON.parse(JSON.stringify(data))),
    {
      schema: object({ on: flag, part: object({ tags }, { constraints: { forbidden: '!^.on' } }) }),
      uiSchema: { part: { 'ui:options': { hideForbidden: true } } },
      liveValidate: true,
      onChange,
    },
  );
  await settle();
  onChange.mockClear();
  await click(field('on'));
  expect([field('part_tags_0').value, onChange.mock.calls.length]).toEqual(['', 1]);
});

test('does not fight a parent that drops the computed value', async () => {
  const onChange = vi.fn();
  const schema = object({ a: number(), twice: number('Twice', { constraints: { computed: '^.a * 2' } }) });
  show(
    controlled(Wrapped, ({ a }) => ({ a })),
    { schema, formData: { a: 1 }, onChange },
  );
  await fill({ a: '2' });
  await settle(10);
  expect([field('twice').value, onChange.mock.calls.length]).toEqual(['4', 2]);
});

describe('bounds', () => {
  const uiSchema = everywhere({ bounds: true });
  const pair = (low, high, constraints) => object({ low, high: { ...high, constraints } });
  const integer = { type: 'integer' };
  const [time, dateTime] = ['time', 'date-time'].map((format) => text(undefined, { format }));

  test('are set only when asked for, and only on the field that the error would land on', async () => {
    const formData = { checkin: '2027-03-05', checkout: '2027-03-09' };
    const { update } = show(Wrapped, { schema: booking, formData });
    expect(boundsOn('checkout')).toEqual([null, null]);
    await update({ uiSchema });
    expect([boundsOn('checkin'), boundsOn('checkout')]).toEqual([
      [null, null],
      ['2027-03-06', null],
    ]);
    const input = field('checkout');
    await type('checkin', '');
    expect([boundsOn('checkout'), field('checkout')]).toEqual([[null, null], input]);
  });

  test.each([
    ['the next integer', integer, { exclusiveMinimum: 'low', maximum: '^.low * 2' }, 4, ['5', '8']],
    [
      "the schema's, where tighter",
      { ...integer, minimum: 6, exclusiveMaximum: 8 },
      { minimum: 'low', maximum: 9 },
      4,
      ['6', '7'],
    ],
    ['a whole step', { ...integer, multipleOf: 5 }, { minimum: 'low' }, 7, ['10', null]],
    ['zero', number(), { maximum: 'low' }, 0, [null, '0']],
    ['no warning', number(), { minimum: 'low', severity: 'warning' }, 4, [null, null]],
    ['no rule out of force', number(), { minimum: 'low', when: '^.low > 5' }, 4, [null, null]],
    ['a day', date(), { before: 'low' }, '2027-03-01', [null, '2027-02-28']],
    ['a time', time, { minimum: 'low' }, '09:30:00', ['09:30', null]],
    [
      'a local date and time',
      dateTime,
      { after: 'low' },
      new Date(2027, 2, 5, 12).toISOString(),
      ['2027-03-05T12:00', null],
    ],
  ])('take %s', (_, high, constraints, low, expected) => {
    const { minimum: _min, exclusiveMaximum: _max, multipleOf: _step, ...plain } = high;
    show(Wrapped, { schema: pair(plain, high, constraints), uiSchema, formData: { low } });
    expect(boundsOn('high')).toEqual(expected);
  });

  test('go row by row, and reach a custom widget', () => {
    const widgets = { DateWidget: ({ id, options }) => <output id={id}>{JSON.stringify(options.bounds)}</output> };
    const formData = [{ checkin: '2027-03-05' }, {}];
    show(Wrapped, {
      schema: list(booking),
      uiSchema: { items: { checkout: { 'ui:options': { bounds: true } } } },
      widgets,
      formData,
    });
    expect([field('0_checkout').textContent, field('1_checkout').textContent]).toEqual(['{"min":"2027-03-06"}', '{}']);
  });
});

describe('rootSchema', () => {
  const rootSchema = object(
    {
      beds: number('Beds', { constraints: { required: true } }),
      guests: number('Guests', { constraints: { maximum: 'beds', required: true } }),
      pets: number('Pets'),
      price: number('Price', { constraints: { computed: '^.guests * 50' } }),
    },
    { constraints: { sum: ['guests', 'pets'], max: 6 } },
  );
  const step = (...names) => object(Object.fromEntries(names.map((name) => [name, rootSchema.properties[name]])));
  const showStep = (schema, formData, props?) =>
    show(Wrapped, { schema, formData, constraintOptions: { rootSchema }, ...props });

  test("is held up by no other step's issue", async () => {
    const { onSubmit } = showStep(step('beds'), { beds: 2, pets: 9 });
    await submit();
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test.each([false, true])('reads the other steps, and keeps them (omitExtraData: %s)', async (omitExtraData) => {
    const { onSubmit } = showStep(step('guests'), { beds: 2 }, { omitExtraData });
    await fill({ guests: '3' });
    await submit();
    expect(errorList()).toEqual(["'Guests' must be at most 2 (Beds)"]);
    await fill({ guests: '2' });
    await submit();
    expect(onSubmit.mock.lastCall[0].formData).toEqual({ beds: 2, guests: 2, price: 100 });
  });

  test('gives an issue across steps to the last of them', async () => {
    const formData = { beds: 9, guests: 5, pets: 2 };
    const { onSubmit, update } = showStep(step('guests'), formData);
    await submit();
    await update({ schema: step('pets') });
    expect(errorList()).toEqual([]);
    await submit();
    expect([onSubmit.mock.calls.length, errorsOn('').length]).toEqual([1, 1]);
  });

  test('tells apart the parts of a section', async () => {
    const needed = text(undefined, { constraints: { required: true } });
    const whole = object({ home: object({ street: needed, town: needed }) });
    const props = { schema: object({ home: object({ town: needed }) }), constraintOptions: { rootSchema: whole } };
    const { onError } = show(Wrapped, { ...props, formData: { home: { note: 'x' } } });
    await submit();
    expect(onError.mock.lastCall[0]).toMatchObject([{ property: '.home.town' }]);
  });

  test('is refused by name if it is no schema', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(() => show(Wrapped, { schema: booking, constraintOptions: { rootSchema: 'x' } })).toThrow('`rootSchema`');
    vi.restoreAllMocks();
  });
});
