import { act } from '@testing-library/react';
import { createRef, StrictMode } from 'react';
import { defineRule } from 'rjsf-constraints';
import { withConstraints } from 'rjsf-constraints/react';
import { describe, expect, test } from 'vitest';
import { errorsOn, Form, isRjsf5, notesOn, settle, show, submit, type } from '../support/form.js';
import { list, object, text } from '../support/schemas.js';

const Wrapped = withConstraints(Form);
const schema = object({ name: text('Name', { minLength: 3, constraints: { free: true } }), note: text('Note') });

describe.each([
  ['plainly', {}, undefined],
  ['live', { liveValidate: true }, undefined],
  ['under StrictMode', {}, { wrapper: StrictMode }],
])('%s', (_, props, renderOptions) => {
  /** Shows the form over a service whose calls the test answers. */
  function showForm(debounce = 0) {
    const calls = [];
    const check = ({ value, signal }) =>
      new Promise((resolve, reject) => calls.push({ value, signal, resolve, reject }));
    const rules = [defineRule({ type: 'free', value: 'text', async: true, message: 'is taken', check })];
    async function answer(at, verdict) {
      await act(async () => (verdict instanceof Error ? calls[at].reject(verdict) : calls[at].resolve(verdict)));
      await settle(5);
    }
    return {
      calls,
      answer,
      ...show(Wrapped, { schema, ...props, constraintOptions: { rules, debounce } }, renderOptions),
    };
  }

  async function typeAndPause(id, value) {
    await type(id, value);
    await settle(5);
  }

  test('shows that it is checking, and then the answer', async () => {
    const { answer } = showForm();
    await typeAndPause('name', 'ada');
    expect(notesOn('name')).toEqual(['Checking…']);
    await answer(0, false);
    expect([notesOn('name'), errorsOn('name')]).toEqual([[], ['is taken']]);
    await type('name', 'adam');
    expect(errorsOn('name')).toEqual([]);
  });

  test('makes no call while typing goes on, and one at once for a submit', async () => {
    const { calls } = showForm(60_000);
    for (const value of ['ada', 'adam', 'adams']) await typeAndPause('name', value);
    expect(calls).toEqual([]);
    await submit();
    expect(calls.map(({ value }) => value)).toEqual(['adams']);
  });

  test('aborts a stale call and ignores its answer', async () => {
    const { calls, answer } = showForm();
    await typeAndPause('name', 'ada');
    await typeAndPause('name', 'adam');
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    await answer(1, true);
    await answer(0, false);
    expect([notesOn('name'), errorsOn('name')]).toEqual([[], []]);
  });

  test('makes no call for unchanged inputs, or for a field with an error', async () => {
    const { calls, answer, onSubmit } = showForm();
    await typeAndPause('name', 'ad');
    await submit();
    expect([calls, errorsOn('name').length]).toEqual([[], 1]);
    await typeAndPause('name', 'ada');
    await answer(0, true);
    await typeAndPause('note', 'hello');
    await submit();
    expect(calls).toHaveLength(1);
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test.each([
    [true, 1, []],
    [false, 0, ['is taken']],
  ])('holds a submit until the answer %s', async (verdict, submits, errors) => {
    const { answer, onSubmit, onError } = showForm();
    await type('name', 'ada');
    await submit();
    await submit();
    expect([onSubmit.mock.calls, onError.mock.calls]).toEqual([[], []]);
    await answer(0, verdict);
    expect([onSubmit.mock.calls.length, onError.mock.calls.length]).toEqual([submits, 1 - submits]);
    expect(errorsOn('name')).toEqual(errors);
  });

  test('drops a waiting submit when the data is edited', async () => {
    const { answer, onSubmit } = showForm();
    await type('name', 'ada');
    await submit();
    await type('note', 'second thoughts');
    await answer(0, true);
    expect(onSubmit).not.toHaveBeenCalled();
  });

  test.each([
    ['an edit', () => type('note', 'second thoughts')],
    ['other data', ({ update }) => update({ formData: { name: 'bob' } })],
  ])('tells onError of a waiting submit that %s ends', async (_, interrupt) => {
    const form = showForm();
    await type('name', 'ada');
    await submit();
    await interrupt(form);
    await form.answer(0, true);
    expect(form.onError.mock.calls).toMatchObject([[[{ name: 'checking', property: '.name' }]]]);
    expect(form.onSubmit).not.toHaveBeenCalled();
  });

  test('goes through with a submit whose form is disabled meanwhile', async () => {
    const { answer, update, onSubmit } = showForm();
    await update({ formData: { name: 'ada' } });
    await submit();
    await update({ formData: { name: 'ada' }, disabled: true });
    await answer(0, true);
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test.skipIf(isRjsf5)('submits a value that is set in the same handler', async () => {
    const ref = createRef();
    const { answer, update, onSubmit } = showForm();
    await update({ ref });
    await type('name', 'ada');
    act(() => {
      ref.current.setFieldValue('note', 'done');
      ref.current.submit();
    });
    await answer(0, true);
    expect(onSubmit.mock.calls.map(([{ formData }]) => formData)).toEqual([{ name: 'ada', note: 'done' }]);
  });

  test('shows the answers for a submit that another error has refused', async () => {
    const { answer, update, onError } = showForm(60_000);
    await update({ formData: { name: 'ada', note: 5 } });
    await submit();
    await answer(0, false);
    expect([onError.mock.calls.length, errorsOn('name')]).toEqual([1, ['is taken']]);
  });

  test('blocks on a call that fails, and tries again on the next submit', async () => {
    const { answer, onSubmit } = showForm();
    await type('name', 'ada');
    await submit();
    await answer(0, new Error('offline'));
    expect([errorsOn('name'), onSubmit.mock.calls]).toEqual([['could not be checked; please try again'], []]);
    await submit();
    await answer(1, true);
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test('fails validateForm, which cannot wait, until the answer is in', async () => {
    const ref = createRef();
    const { answer, update } = showForm();
    await update({ ref });
    await typeAndPause('name', 'ada');
    act(() => void expect(ref.current.validateForm()).toBe(false));
    await answer(0, true);
    act(() => void expect(ref.current.validateForm()).toBe(true));
  });

  test('aborts when the form goes', async () => {
    const { calls, unmount } = showForm();
    await typeAndPause('name', 'ada');
    unmount();
    expect(calls[0].signal.aborted).toBe(true);
  });
});

describe('the calls for many rows', () => {
  function showRows(length, options, more?) {
    const calls = { made: 0, running: 0, peak: 0 };
    async function check() {
      calls.made++;
      calls.peak = Math.max(calls.peak, ++calls.running);
      await new Promise((resolve) => setTimeout(resolve));
      calls.running--;
      return true;
    }
    const constraintOptions = { rules: [defineRule({ type: 'free', async: true, check })], debounce: 0, ...options };
    const formData = Array.from({ length }, (_, at) => `name ${at}`);
    const rows = list(text(undefined, { constraints: { free: true } }), more);
    return { calls, ...show(Wrapped, { schema: rows, formData, constraintOptions }) };
  }

  test.each([
    [{}, 32],
    [{ concurrency: 3 }, 3],
  ])('are made a few at a time, and a submit waits for all (%o)', async (options, peak) => {
    const { calls, onSubmit } = showRows(40, options);
    await submit();
    while (calls.running > 0) await settle(5);
    expect([calls.made, calls.peak, onSubmit.mock.calls.length]).toEqual([40, peak, 1]);
  });

  test('are not made in a list that has an error', async () => {
    const { calls, onError } = showRows(5, {}, { maxItems: 4 });
    await submit();
    await settle(5);
    expect([calls.made, onError.mock.calls.length]).toEqual([0, 1]);
  });
});
