import { act } from '@testing-library/react';
import { StrictMode, createRef } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { de } from 'rjsf-constraints/locales';
import { beforeEach, expect, test, vi } from 'vitest';
import { mayHaveRules } from '../../src/react/lazy/mayHaveRules.js';
import { cases } from '../support/cases.js';
import {
  Form,
  controlled,
  errorList,
  errorsOn,
  field,
  fill,
  isRjsf5,
  settle,
  show,
  stockValidator as validator,
  submit,
} from '../support/form.js';
import { backwards, booking, number, object, text } from '../support/schemas.js';

const REST = '../../src/react/lazy/later.js';
const LOADING = 'This form is still loading. Try again in a moment.';

const stay = object({ guest: text('Guest'), ...booking.properties });
const plainStay = object({ guest: text('Guest') });

let Lazy, fetches, download;

// Each test is a new page, on which the real rest of the package comes when the test says so.
beforeEach(async () => {
  vi.resetModules();
  fetches = 0;
  const arrival = new Promise((resolve, reject) => (download = { resolve, reject }));
  const rest = await vi.importActual(REST);
  vi.doMock(REST, async () => {
    fetches++;
    await arrival;
    return rest;
  });
  Lazy = (await import('rjsf-constraints/react/lazy')).withConstraints(Form);
});

async function arrive(error?) {
  if (error) download.reject(error);
  else download.resolve();
  await act(() => vi.dynamicImportSettled());
  await settle();
}

test('a schema without rules gets the plain form, and nothing is fetched', async () => {
  const props = { schema: plainStay, validator };
  expect(renderToString(<Lazy {...props} />)).toBe(renderToString(<Form {...props} />));
  const ref = createRef();
  const { onSubmit } = show(Lazy, { ...props, ref });
  await fill({ guest: 'Ada' });
  await submit();
  expect(onSubmit.mock.calls[0][0].formData).toEqual({ guest: 'Ada' });
  expect(ref.current).toBeInstanceOf(Form);
  expect(fetches).toBe(0);
});

test('nothing is submitted while the rules are on their way', async () => {
  const ref = createRef();
  const transformErrors = (errors) => errors.map((error) => ({ ...error, stack: 'Name?' }));
  const { onSubmit, onError } = show(Lazy, {
    schema: { ...stay, required: ['guest'] },
    validator,
    ref,
    transformErrors,
  });
  await submit();
  expect(errorList()).toEqual(['Name?', LOADING]);
  await fill({ guest: 'Ada' });
  await act(async () => ref.current.submit());
  expect(errorList()).toEqual([LOADING]);
  expect(onError).toHaveBeenCalledTimes(2);
  await act(async () => expect(ref.current.validateForm()).toBe(false));

  await arrive();
  expect(errorList()).toEqual([]);
  expect(onSubmit).not.toHaveBeenCalled();
  await submit();
  expect(onSubmit).toHaveBeenCalledOnce();
});

test('nor with noValidate', async () => {
  const { onSubmit, onError } = show(Lazy, { schema: stay, validator, noValidate: true });
  await submit();
  expect(onSubmit).not.toHaveBeenCalled();
  expect(onError).toHaveBeenCalledWith([expect.objectContaining({ message: LOADING })]);
});

test('rules that fail to load are owned up to, and hold up only a schema that has them', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { onSubmit, update } = show(Lazy, { schema: stay, validator, constraintOptions: { messages: de } });
  await fill({ guest: 'Ada' });
  await arrive(new Error('offline'));
  expect(log).toHaveBeenCalledOnce();
  await submit();
  expect(document.querySelector('[role=alert]')).toHaveTextContent(de.rulesNotLoaded);
  expect(field('guest')).toHaveValue('Ada');
  expect(onSubmit).not.toHaveBeenCalled();

  await update({ schema: plainStay });
  await submit();
  expect(document.querySelector('[role=alert]')).toBeNull();
  expect(onSubmit).toHaveBeenCalledOnce();
  log.mockRestore();
});

test.each([
  ['no data', () => Lazy, {}],
  ['data that it is never handed again', () => Lazy, { formData: { guest: 'Bob' } }],
  ['a parent that holds the data', () => controlled(Lazy), { formData: { guest: 'Bob' } }],
  ...(isRjsf5 ? [] : [['initialFormData', () => Lazy, { initialFormData: { guest: 'Bob' } }]]),
])('what is entered meanwhile is kept and judged, in a form with %s', async (_, component, props) => {
  const { onSubmit, update } = show(component(), { schema: stay, validator, ...props }, { wrapper: StrictMode });
  await fill({ guest: 'Ada', ...backwards });
  await arrive();
  await submit();
  expect(errorsOn('checkout')).toEqual(['must be after Mar 5, 2027 (Check-in)']);
  await fill({ checkout: '2027-03-09' });
  await update({ className: 'other' });
  await submit();
  expect(onSubmit.mock.calls[0][0].formData).toEqual({ guest: 'Ada', checkin: '2027-03-05', checkout: '2027-03-09' });
});

test('new data from the app takes the place of what was entered, and so does the old data after that', async () => {
  const { update } = show(Lazy, { schema: stay, validator, formData: { guest: 'Bob' } });
  await fill({ guest: 'Ada' });
  await arrive();
  await update({ formData: { guest: 'Eve' } });
  expect(field('guest')).toHaveValue('Eve');
  await update();
  expect(field('guest')).toHaveValue('Bob');
});

test("the ref's reset() forgets what was entered meanwhile", async () => {
  const ref = createRef();
  show(Lazy, { schema: stay, validator, ref });
  await fill({ guest: 'Ada' });
  await arrive();
  expect(ref.current.state.formData).toEqual({ guest: 'Ada' });
  await act(async () => ref.current.reset());
  expect(field('guest')).toHaveValue('');
});

test('a schema that gains rules keeps what was entered', async () => {
  const { update } = show(Lazy, { schema: plainStay, validator });
  await fill({ guest: 'Ada' });
  await update({ schema: stay });
  expect(field('guest')).toHaveValue('Ada');
  await fill(backwards);
  await arrive();
  await submit();
  expect(field('guest')).toHaveValue('Ada');
  expect(errorsOn('checkout')).toHaveLength(1);
});

const doubling = {
  schema: object({ a: number('A'), b: number('B', { constraints: { computed: '^.a * 2' } }) }),
  formData: { a: 4 },
  validator,
};

test('a later form has its rules from the first render', async () => {
  const { unmount } = show(Lazy, { schema: stay, validator });
  await arrive();
  unmount();
  show(Lazy, doubling);
  expect(field('b')).toHaveValue(8);
});

test('a server draws the plain form, which hydrates even where the rules are already there', async () => {
  const container = document.createElement('div');
  container.innerHTML = renderToString(<Lazy {...doubling} />);
  expect(container.querySelector('#root_a')).toHaveValue(4);
  expect(fetches).toBe(0);

  const { unmount } = show(Lazy, { schema: stay, validator });
  await arrive();
  unmount();
  const log = vi.spyOn(console, 'error');
  const onRecoverableError = vi.fn();
  const root = await act(async () => hydrateRoot(container, <Lazy {...doubling} />, { onRecoverableError }));
  expect(container.querySelector('#root_b')).toHaveValue(8);
  expect([...onRecoverableError.mock.calls, ...log.mock.calls]).toEqual([]);
  act(() => root.unmount());
});

test('rules are suspected in every case that has an issue or a misplaced rule', () => {
  const withRules = cases.filter(({ tests, problems = [] }) => tests || JSON.stringify(problems).includes('misplaced'));
  const missed = withRules.filter(({ schema, options }) => !mayHaveRules(schema, options.schemas));
  expect(withRules.length).toBeGreaterThan(100);
  expect(missed.map(({ name }) => name)).toEqual([]);
});

test('and not in words that only look alike, nor without end in a circle', () => {
  const schema = object({ contacts: { contains: { const: null } }, note: text('constraints') });
  schema.properties.again = schema;
  expect(mayHaveRules(schema, undefined, true)).toBe(false);
});
