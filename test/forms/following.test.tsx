import { act } from '@testing-library/react';
import { createRef, StrictMode } from 'react';
import { withConstraints } from 'rjsf-constraints/react';
import { describe, expect, test, vi } from 'vitest';
import {
  choose,
  click,
  controlled,
  errorsOn,
  field,
  fill,
  Form,
  rowButton,
  settle,
  show,
  submit,
} from '../support/form.js';
import { list, number, object, text } from '../support/schemas.js';

/* Values that follow other fields: `default`, and `choices` with `clear`. */

const Wrapped = withConstraints(Form);
const Controlled = controlled(Wrapped);
const flag = { type: 'boolean' };

describe.each([
  ['uncontrolled', Wrapped, {}, undefined],
  ['controlled and live, under StrictMode', Controlled, { liveValidate: true }, { wrapper: StrictMode }],
])('%s', (_, Component, mode, renderOptions) => {
  function showForm(props) {
    const onChange = vi.fn();
    const shown = show(Component, { ...mode, onChange, ...props }, renderOptions);
    return { ...shown, onChange, latest: () => onChange.mock.lastCall[0].formData };
  }

  describe('default', () => {
    const towels = number('Towels', { constraints: { default: '^.guests * 2' } });
    const room = object({ guests: number(), towels });

    test.each([
      ['typed over', '5', 5],
      ['given an earlier default', '4', 4],
      ['cleared', '', undefined],
    ])('follows its inputs until it is %s', async (_, typed, value) => {
      const { latest, onSubmit } = showForm({ schema: room });
      await fill({ guests: '2' });
      await fill({ guests: '3' });
      expect(latest()).toEqual({ guests: 3, towels: 6 });
      await fill({ towels: typed, guests: '9' });
      await submit();
      expect([field('towels').value, onSubmit.mock.lastCall[0].formData]).toEqual([
        typed,
        { guests: 9, towels: value },
      ]);
    });

    test('goes with its input, and comes back', async () => {
      const { latest } = showForm({ schema: room, formData: { guests: 2 } });
      await fill({ guests: '' });
      expect(latest()).toEqual({});
      await fill({ guests: '1' });
      expect(latest()).toEqual({ guests: 1, towels: 2 });
    });

    test('leaves a value that came with the data, even the one that it would give', async () => {
      const { latest, update } = showForm({ schema: room });
      await fill({ guests: '2' });
      await update({ formData: { guests: 1, towels: 2 } });
      await fill({ guests: '3' });
      expect(latest()).toEqual({ guests: 3, towels: 2 });
      await fill({ towels: '' });
      expect(latest()).toEqual({ guests: 3 });
    });

    test('moves with its row', async () => {
      const { latest } = showForm({ schema: list(room), formData: [{ guests: 1 }, { guests: 2 }, { guests: 3 }] });
      await fill({ '1_towels': '' });
      await fill({ '2_towels': '7' });
      await click(rowButton('move-down', 0));
      await fill({ '0_guests': '4', '1_guests': '5', '2_guests': '6' });
      expect(latest()).toEqual([{ guests: 4 }, { guests: 5, towels: 10 }, { guests: 6, towels: 7 }]);
    });

    test('stamps the time once in each row, and again only for a new input', async () => {
      let minute = 0;
      const now = () => new Date(Date.UTC(2027, 2, 10, 12, minute));
      const due = text('Due', { format: 'date-time', constraints: { default: "plus(now(), ^.hours ?? 0, 'hours')" } });
      const schema = list(object({ note: text(), hours: number(), due }));
      const { onSubmit } = showForm({ schema, formData: [{}], constraintOptions: { now } });
      const stamps = async () => (
        await submit(),
        onSubmit.mock.lastCall[0].formData.map((row) => row.due.slice(11, 16))
      );
      await settle();
      minute = 1;
      await click(document.querySelector('.btn-add'));
      minute = 2;
      await fill({ '0_note': 'a' });
      expect(await stamps()).toEqual(['12:00', '12:01']);
      await fill({ '1_hours': '1' });
      minute = 3;
      expect(await stamps()).toEqual(['12:00', '13:02']);
    });

    test('follows again once its field is no longer forbidden', async () => {
      const schema = object({
        off: flag,
        guests: number(),
        towels: number('Towels', { constraints: { ...towels.constraints, forbidden: '^.off' } }),
      });
      const { latest } = showForm({ schema, uiSchema: { 'ui:globalOptions': { hideForbidden: true } } });
      await fill({ guests: '2' });
      await click(field('off'));
      await fill({ guests: '3' });
      expect(latest()).toEqual({ off: true, guests: 3 });
      await click(field('off'));
      expect(latest()).toEqual({ off: false, guests: 3, towels: 6 });
    });
  });

  describe('clear', () => {
    const uiSchema = { 'ui:globalOptions': { choices: { clear: true } } };
    const allowed = [
      ['AT', 'Tyrol', 'Kufstein'],
      ['DE', 'Bavaria', 'Munich'],
      ['DE', 'Saxony', 'Leipzig'],
    ];
    const constraints = { association: ['land', 'region', 'town'], allowed };
    const place = object({ land: text(), region: text(), town: text(), note: text() }, { constraints });
    const munich = { land: 'DE', region: 'Bavaria', town: 'Munich' };

    test('removes all that an edit rules out, in one change', async () => {
      const { latest, onChange } = showForm({ schema: place, uiSchema, formData: munich });
      await settle();
      onChange.mockClear();
      await choose('land', 'AT');
      expect([latest(), onChange.mock.calls.length, field('town').value]).toEqual([{ land: 'AT' }, 1, '']);
    });

    test('keeps a value that was loaded out of place, through other edits and a move of its row', async () => {
      const stray = { ...munich, land: 'AT' };
      const { latest } = showForm({ schema: list(place), uiSchema, formData: [stray, munich] });
      await click(rowButton('move-down', 0));
      await fill({ '1_note': 'a' });
      expect(latest()).toEqual([munich, { ...stray, note: 'a' }]);
      expect(errorsOn('1_region')).toHaveLength(1);
    });

    test('keeps a value that new data or a new context rules out', async () => {
      const schema = object({ note: text(), size: text('Size', { constraints: { inArray: '$context.sizes' } }) });
      const withSizes = (...sizes) => ({ constraintOptions: { context: { sizes } } });
      const { latest, update } = showForm({ schema, uiSchema, formData: { size: 'S' }, ...withSizes('S', 'M') });
      await fill({ note: 'a' });
      await update(withSizes('M'));
      await fill({ note: 'b' });
      expect(latest()).toEqual({ size: 'S', note: 'b' });
    });

    test('removes only the items whose source has gone', async () => {
      const schema = object({ people: list(text()), crew: list(text(), { constraints: { inArray: 'people' } }) });
      const { latest } = showForm({ schema, uiSchema, formData: { people: ['a', 'b'], crew: ['a', 'b', 'stray'] } });
      await click(rowButton('remove', 0));
      expect(latest()).toEqual({ people: ['b'], crew: ['b', 'stray'] });
    });
  });
});

test('a default follows again after a reset', async () => {
  const ref = createRef();
  show(Wrapped, { ref, schema: object({ a: number(), b: number('B', { constraints: { default: '^.a * 2' } }) }) });
  await fill({ b: '1' });
  act(() => ref.current.reset());
  await fill({ a: '2' });
  expect(field('b').value).toBe('4');
});

test('a default stops following once the app has written over it', async () => {
  const schema = object({ a: number(), b: number('B', { constraints: { default: '^.a * 2' } }) });
  show(
    controlled(Wrapped, (data) => (data.a === 2 ? { ...data, b: 99 } : data)),
    { schema },
  );
  for (const a of ['1', '2', '3']) await fill({ a });
  expect(field('b').value).toBe('99');
});
