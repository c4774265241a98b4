import { cleanup, fireEvent } from '@testing-library/react';
import { createRef } from 'react';
import { isDeepStrictEqual } from 'node:util';
import { withConstraints } from 'rjsf-constraints/react';
import { compileSchema } from 'rjsf-constraints/server';
import { expect, vi } from 'vitest';
import { controlled, Form, settle, show, stockValidator, submit } from '../../support/form.js';
import { law, rulesIn } from '../../support/generator/index.js';
import { stepOf } from '../../support/wizard.js';

/* One verdict, No dead end and No harm, with every guidance option and with generated steps. */

const Wrapped = withConstraints(Form);
// React 18 hands no `ref` through a function.
const Uncontrolled = ({ formRef, ...props }) => <Wrapped ref={formRef} {...props} />;
const Controlled = controlled(Uncontrolled);
const favour = ['forbidden', 'hidden', 'readOnly', 'default', 'inArray', 'association'];

const asJson = (data) => JSON.parse(JSON.stringify(data ?? {}));
const hasKey = (data, name) => JSON.stringify(data).includes(`"${name}":`);
const reasons = () => Array.from(document.querySelectorAll('[id$=__error] li'), ({ textContent }) => textContent);
const serverOf = ({ schema, options, context }) => compileSchema(schema, { ...options, context });
const faultsIn = (server, data) => server.validate(asJson(data)).issues.filter(({ severity }) => severity === 'error');

function propsOf({ schema, options, context, random }) {
  cleanup();
  const guidance = {
    bounds: random.chance(0.7),
    hideForbidden: random.chance(0.7),
    choices: random.pick([false, true, { clear: true }, { clear: true }]),
  };
  const uiSchema = { 'ui:globalOptions': guidance };
  return { schema, uiSchema, constraintOptions: { ...options, context }, showErrorList: false };
}

/** Changes an input as a person would, and gives the name of its field. */
async function edit({ fields, random }) {
  const inputs = Array.from(document.querySelectorAll('input:not([readonly], [disabled]), select:not([disabled])'));
  const fieldOf = ({ id }) => fields.find(({ name }) => id.endsWith(`_${name}`));
  if (!inputs.some(fieldOf)) return undefined;
  const input = random.pick(inputs.filter(fieldOf));
  const { name, values } = fieldOf(input);
  // An input for a time takes neither seconds nor an offset.
  const typed = (value) => String(value).replace(/^(.*?\d\d:\d\d).*/, '$1');
  const texts = input.options ? Array.from(input.options, ({ value }) => value) : values.map(typed);
  if (input.type === 'checkbox') fireEvent.click(input);
  else fireEvent.change(input, { target: { value: random.pick(['', ...texts]) } });
  await settle();
  return name;
}

const counts = { submitted: 0, refused: 0, finished: 0, heldUp: 0, walked: 0, changed: 0 };
const saw =
  (...names) =>
  () =>
    expect(names.filter((name) => counts[name] === 0)).toEqual([]);

law(
  'One verdict and No dead end: a guided form submits just what the server accepts, or shows a reason',
  async (specimen) => {
    const { random, sample } = specimen;
    const [ref, server] = [createRef(), serverOf(specimen)];
    const props = {
      ...propsOf(specimen),
      formRef: ref,
      formData: sample({ blanks: 0.4 }),
      liveValidate: random.chance(0.3),
    };
    const { onSubmit } = show(random.pick([Uncontrolled, Controlled]), props);
    for (let turn = 0; turn < 3; turn++) {
      onSubmit.mockClear();
      await settle();
      await submit();
      const data = onSubmit.mock.lastCall?.[0].formData ?? ref.current.state.formData;
      const [faults, isSubmitted] = [faultsIn(server, data), onSubmit.mock.calls.length > 0];
      const state = JSON.stringify({ turn, ui: props.uiSchema, data, faults, reasons: reasons() });
      expect(isSubmitted, state).toBe(faults.length === 0);
      expect(isSubmitted || reasons().length > 0, state).toBe(true);
      // A browser would refuse these.
      const outside = Array.from(document.querySelectorAll('input:not([readonly])')).filter(
        ({ validity }) => validity.rangeUnderflow || validity.rangeOverflow,
      );
      if (isSubmitted) expect(outside, state).toEqual([]);
      counts[isSubmitted ? 'submitted' : 'refused']++;
      await edit(specimen);
      await edit(specimen);
    }
  },
  { runs: 25, favour, after: saw('submitted', 'refused') },
);

/** Data that the server accepts, if some is found. */
function validSample({ sample }, server) {
  const samples = Array.from({ length: 60 }, () => server.compute(sample({ blanks: 0.3 })));
  return samples.find((data) => faultsIn(server, data).length === 0);
}

/** Most data is refused at once. This is valid but for one property, which if possible puts another in the wrong. */
function nearlyValidSample(specimen, server) {
  const { schema, sample, random } = specimen;
  const valid = validSample(specimen, server) ?? sample();
  for (let tries = 60; ; tries--) {
    const name = random.pick(Object.keys(schema.properties));
    const data = asJson(server.compute({ ...valid, [name]: sample()[name] }));
    const faults = faultsIn(server, data);
    if (tries === 0 || (faults.length > 0 && faults.every(({ path }) => path[0] !== name))) return data;
  }
}

/** Goes through generated steps, and enters in each what `answers` has for it. Gives the data, if it gets to the end. */
async function walk(specimen, answers, { constraintOptions, ...props } = propsOf(specimen)) {
  const { schema, random } = specimen;
  const steps = [];
  for (const name of Object.keys(schema.properties))
    if (steps.length === 0 || random.chance(0.7)) steps.push([name]);
    else steps.at(-1).push(name);
  cleanup();
  const key = random.chance(0.3);
  const { onSubmit, update } = show(Wrapped, { ...props, schema: {} });
  let data = {};
  for (const [at, names] of steps.entries()) {
    const isOwn = (name) => names.includes(name) || (names === steps.at(-1) && !(name in schema.properties));
    const formData = { ...data, ...Object.fromEntries(Object.entries(answers).filter(([name]) => isOwn(name))) };
    onSubmit.mockClear();
    await update({
      key: key ? at : 0,
      schema: stepOf(schema, names),
      formData,
      constraintOptions: { ...constraintOptions, rootSchema: schema },
    });
    await submit();
    const state = JSON.stringify({ steps, at, key, ui: props.uiSchema, formData, reasons: reasons() });
    if (onSubmit.mock.calls.length === 0) return { state, refused: formData };
    data = onSubmit.mock.lastCall[0].formData;
  }
  return { data, state: JSON.stringify({ steps, key, ui: props.uiSchema, data }) };
}

law(
  'One verdict and No dead end: a wizard ends only with what the server accepts, or shows a reason',
  async (specimen) => {
    // With no rule the form is RJSF's own, which may have no field for an error.
    if (rulesIn(specimen.schema).size === 0) return;
    const server = serverOf(specimen);
    const { data, state } = await walk(specimen, (specimen.data = nearlyValidSample(specimen, server)));
    if (data) expect(faultsIn(server, data), state).toEqual([]);
    else expect(reasons(), state).not.toEqual([]);
    counts[data ? 'finished' : 'heldUp']++;
  },
  { runs: 40, favour, after: saw('finished', 'heldUp') },
);

law(
  'No dead end: no step refuses its part of valid data',
  async (specimen) => {
    const server = serverOf(specimen);
    const valid = (specimen.data = validSample(specimen, server));
    // A person could clear a default that the data has no use for, but the walk only adds.
    const isUnused = ({ name, rules }) => rules.some(({ type }) => type === 'default') && !hasKey(valid, name);
    if (!valid || specimen.fields.some(isUnused)) return;
    // RJSF adds its defaults and sections, and hiding takes out a `false`, after which the data may no longer be valid.
    const props = propsOf(specimen);
    const { onSubmit } = show(Wrapped, { ...props, formData: valid });
    await submit();
    if (!isDeepStrictEqual(asJson(onSubmit.mock.lastCall?.[0].formData), valid)) return;
    const { data, state, refused } = await walk(specimen, valid, props);
    // The rules of a field do not wait for a later step to forbid it.
    const forbiddenIn = (each) => server.guide(each).flatMap(({ path, forbidden }) => (forbidden ? String(path) : []));
    const isSparedLater = (path) => !forbiddenIn(refused).includes(path);
    if (refused && forbiddenIn(valid).some(isSparedLater)) return;
    expect(data, state).toBeDefined();
    counts.walked++;
  },
  {
    runs: 50,
    favour: [...favour, 'atLeastOne', 'exactlyOne', 'required'],
    without: ['ownDefault'],
    after: saw('walked'),
  },
);

/** The paths of the values that differ. */
function differences(a, b, path = []) {
  const isHolder = (value) => value === undefined || (typeof value === 'object' && value !== null);
  if (!isHolder(a) || !isHolder(b)) return a === b ? [] : [path];
  return Object.keys({ ...a, ...b }).flatMap((key) => differences(a?.[key], b?.[key], [...path, key]));
}

law(
  'No harm: a form changes a value only as a rule says',
  async (specimen) => {
    const { fields, sample } = specimen;
    const [ref, server, props] = [createRef(), serverOf(specimen), propsOf(specimen)];
    const { hideForbidden, choices } = props.uiSchema['ui:globalOptions'];
    const loaded = sample();
    show(Controlled, { ...props, formRef: ref, formData: loaded });
    await settle();
    let [before, edited] = [loaded, undefined];
    for (let turn = 0; turn < 5; turn++) {
      const after = asJson(ref.current.state.formData);
      const guides = [before, after].flatMap((data) => server.guide(data));
      for (const path of differences(before, after)) {
        const field = fields.find(({ name }) => path.includes(name));
        const said = guides.filter((guide) => guide.path.every((key, at) => String(key) === path[at]));
        const [was, is] = [before, after].map((data) => path.reduce((value, key) => value?.[key], data));
        // RJSF fills in its defaults, `false` for a required checkbox among them, and drops the fields of a branch that has ended.
        if (!field || field.name === edited || field.branch) continue;
        if (was === undefined && ('default' in field.schema || (is === false && field.required))) continue;
        // Near a condition, it also cuts a list down to its `maxItems`.
        if (is === undefined && path.at(-1) >= field.schema.maxItems) continue;
        const has = (type) => field.rules.some((rule) => JSON.stringify(rule).includes(`"${type}"`));
        const isAllowed =
          said.some(({ computed, forbidden }) => computed || (forbidden && (hideForbidden || has('computed')))) ||
          (has('default') && path.reduce((value, key) => value?.[key], loaded) === undefined) ||
          (choices.clear &&
            edited &&
            // `guide` gives no choices that may be secret.
            (said.some((guide) => guide.choices) || fields.some(({ secret }) => secret)) &&
            (is === undefined || has('default') || field.kind === 'checkboxes'));
        expect(Boolean(isAllowed), JSON.stringify({ path, edited, ui: props.uiSchema, before, after })).toBe(true);
        counts.changed++;
      }
      [before, edited] = [after, await edit(specimen)];
    }
  },
  { runs: 25, favour, after: saw('changed') },
);

law(
  'No harm: a form that is only shown draws the values of the plain one, and tells of no change',
  async (specimen) => {
    const valuesDrawn = () =>
      Array.from(document.querySelectorAll('input:not([type=checkbox])'))
        .filter(({ value }) => value !== '')
        .map(({ id, value }) => `${id} ${value}`);
    const mode = { [specimen.random.pick(['readonly', 'disabled'])]: true, formData: specimen.sample() };
    const [onChange, onDefaults] = [vi.fn(), vi.fn()];
    cleanup();
    show(Form, { ...mode, onChange: onDefaults, schema: specimen.schema, validator: stockValidator });
    await settle();
    const stored = valuesDrawn();
    show(Wrapped, { ...propsOf(specimen), ...mode, onChange });
    await settle();
    expect(stored).toEqual(expect.arrayContaining(valuesDrawn()));
    // Where no rule could change a value, RJSF tells of its defaults as ever.
    const couldChange = /"type":"(computed|default|forbidden)"/.test(JSON.stringify(specimen.schema));
    expect(onChange.mock.calls.length).toBeLessThanOrEqual(couldChange ? 0 : onDefaults.mock.calls.length);
  },
  { runs: 25, favour },
);
