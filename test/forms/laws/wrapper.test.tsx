import { act, cleanup, fireEvent } from '@testing-library/react';
import { withConstraints } from 'rjsf-constraints/react';
import { compileSchema } from 'rjsf-constraints/server';
import { expect, vi } from 'vitest';
import { click, controlled, errorList, Form, leave, settle, show, stockValidator, submit } from '../../support/form.js';
import { law, withRules } from '../../support/generator/index.js';

const Wrapped = withConstraints(Form);
const asJson = (data) => JSON.parse(JSON.stringify(data ?? {}));
const all = (selector) => Array.from(document.querySelectorAll(selector));

/** What a person does, chosen before there is a page, so that it can be done to two. */
const scriptOf = (random, length) =>
  Array.from({ length }, () => ({
    does: random.pick(['edit', 'edit', 'edit', 'edit', 'button', 'leave', 'submit', 'submit']),
    at: random.pick([...Array(60).keys()]),
    choice: random.pick([...Array(60).keys()]),
  }));

async function perform({ does, at, choice }, fields) {
  if (does === 'submit') return submit();
  if (does === 'leave') return leave();
  const elements = all(does === 'edit' ? ':is(input, select):not([readonly])' : 'button:not([type=submit])');
  const element = elements[at % elements.length];
  if (!element) return;
  act(() => element.focus());
  if (does === 'button' || element.type === 'checkbox') return click(element);
  const values = element.options
    ? Array.from(element.options, ({ value }) => value)
    : ['', ...(fields.find(({ name }) => element.id.endsWith(`_${name}`))?.values ?? ['key'])];
  // An input for a time takes neither seconds nor an offset.
  const value = String(values[choice % values.length]).replace(/^(.*?\d\d:\d\d).*/, '$1');
  fireEvent.change(element, { target: { value } });
  await settle();
}

const counts = { listed: 0, submitted: 0, refused: 0 };
const saw =
  (...names) =>
  () =>
    expect(names.filter((name) => counts[name] === 0)).toEqual([]);

law(
  'Idle: with no rule, or one that always holds, the wrapped form draws and reports what the plain one does',
  async ({ schema: ruled, fields, random, sample }) => {
    const hasRule = random.chance(0.75);
    const schema = { ...withRules(ruled, () => false), ...(hasRule && { constraints: { expression: 'true' } }) };
    const mode = {
      liveValidate: random.chance(0.3),
      omitExtraData: random.chance(0.3),
      // With no list, a refused submit may get a reason that the plain form lacks.
      showErrorList: random.pick(['top', 'bottom', hasRule && 'top']),
      focusOnFirstError: random.chance(0.5),
      transformErrors: random.pick([undefined, (errors) => errors.map((error) => ({ ...error, message: error.name }))]),
    };
    const [isControlled, data, script] = [random.chance(0.5), sample({ blanks: 0.5, odd: 0.05 }), scriptOf(random, 6)];

    async function record(Component) {
      cleanup();
      const onChange = vi.fn();
      const props = { ...mode, schema, validator: stockValidator, formData: structuredClone(data), onChange };
      const { onSubmit, onError } = show(isControlled ? controlled(Component) : Component, props);
      const pages = [];
      for (const step of script) {
        await perform(step, fields);
        pages.push(document.body.innerHTML.split('><'), document.activeElement.id);
        counts.listed += errorList().length;
      }
      const told = ({ mock }) =>
        mock.calls.map(([{ formData, errors, errorSchema }, id]) => [formData, errors, errorSchema, id?.type ?? id]);
      return { pages, changes: told(onChange), submits: told(onSubmit), refusals: onError.mock.calls };
    }
    expect(await record(Wrapped), JSON.stringify({ ...mode, hasRule, isControlled, script })).toEqual(
      await record(Form),
    );
  },
  { runs: 12, favour: ['oneOf', 'if', 'dependencies', 'listedInRequired'], after: saw('listed') },
);

law(
  'One verdict: a form submits just the data that the server accepts, or lists what is wrong',
  async ({ schema, options, context, fields, random, sample }) => {
    cleanup();
    const server = compileSchema(schema, { ...options, context });
    const faultsIn = (data) => server.validate(asJson(data)).issues.filter(({ severity }) => severity === 'error');
    const samples = Array.from({ length: 20 }, () => sample({ blanks: 0.4 }));
    let formData = samples.find((data) => faultsIn(server.compute(data)).length === 0) ?? samples.at(-1);
    const mode = { liveValidate: random.chance(0.3), formData };
    const { onSubmit, onError } = show(random.pick([Wrapped, controlled(Wrapped)]), {
      ...mode,
      schema,
      constraintOptions: { ...options, context },
      onChange: (event) => (formData = event.formData),
    });
    await settle();
    for (const step of [{ does: 'submit' }, ...scriptOf(random, 6), { does: 'submit' }]) {
      for (const spy of [onSubmit, onError]) spy.mockClear();
      await perform(step, fields);
      if (step.does !== 'submit') continue;
      const faults = faultsIn(formData);
      const state = JSON.stringify({ ...mode, now: formData, faults, listed: errorList() });
      const submitted = onSubmit.mock.calls.map(([event]) => asJson(event.formData));
      expect([submitted, onError.mock.calls.length], state).toEqual(faults.length ? [[], 1] : [[asJson(formData)], 0]);
      expect(errorList().length > 0, state).toBe(faults.length > 0);
      counts[faults.length ? 'refused' : 'submitted']++;
    }
  },
  { runs: 15, after: saw('submitted', 'refused') },
);
