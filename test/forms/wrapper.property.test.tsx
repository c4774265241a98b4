import { cleanup } from '@testing-library/react';
import fc from 'fast-check';
import { createRef } from 'react';
import { withConstraints } from 'rjsf-constraints/react';
import { compileSchema } from 'rjsf-constraints/server';
import { expect, test, vi } from 'vitest';
import { omitExtraData } from '../../src/react/compat/rjsf.js';
import { holds } from '../support/arbitraries.js';
import { controlled, errorList, Form, REMOUNTING_ROWS, settle, show, stockValidator } from '../support/form.js';
import { perform, steps } from '../support/person.js';
import { list, number, object, text } from '../support/schemas.js';

const Wrapped = withConstraints(Form);
/** `RUNS=500` goes further along the same seed. */
const RUNS = Number(process.env.RUNS ?? 40);

/** Each rule says its own name, so that its errors can be told from Ajv's wherever they show. */
const rule = (name, constraint) => ({ ...constraint, message: `rule ${name}` });
const flag = { type: 'boolean' };
const row = object({
  price: number('Price', { constraints: rule('price', { minimum: '$.low' }) }),
  gift: flag,
  wrap: number('Wrap', { default: 2, constraints: rule('wrap', { forbidden: '!^.gift' }) }),
  amount: number('Amount', { constraints: rule('amount', { computed: 'sum([^.price, ^.wrap])' }) }),
});
const schema = object(
  {
    name: text('Name', { maxLength: 1 }),
    low: number('Low'),
    high: number('High', { constraints: rule('high', { minimum: 'low' }) }),
    unseen: number('Unseen', { constraints: rule('unseen', { minimum: 'low' }) }),
    more: flag,
    rows: list(row, { constraints: rule('unique', { uniqueBy: 'price' }) }),
    total: number('Total', {
      maximum: 60,
      constraints: rule('total', { computed: 'sum($.rows[*].amount) + sum([$.extra])' }),
    }),
  },
  {
    if: { properties: { more: { const: true } }, required: ['more'] },
    then: object({ extra: number('Extra') }),
    constraints: rule('one', { atMostOne: ['high', 'extra'] }),
  },
);
const server = compileSchema(schema);

const small = fc.constantFrom(1, 2, 5);
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const data = some({
  low: small,
  high: small,
  unseen: small,
  more: fc.boolean(),
  extra: small,
  rows: fc.array(some({ price: small, gift: fc.boolean(), wrap: small }), { maxLength: 3 }),
});
const modes = fc.record({
  isControlled: fc.boolean(),
  liveValidate: fc.boolean(),
  omitExtraData: fc.boolean(),
  hideForbidden: fc.boolean(),
  templates: fc.constantFrom({}, REMOUNTING_ROWS),
});

function showIn(Component, { isControlled, hideForbidden, ...props }, formData) {
  const ref = createRef();
  const onChange = vi.fn();
  const WithRef = (all) => <Component {...all} ref={ref} />;
  const uiSchema = { unseen: { 'ui:widget': 'hidden' }, 'ui:globalOptions': { hideForbidden } };
  const shown = show(isControlled ? controlled(WithRef) : WithRef, { uiSchema, formData, onChange, ...props });
  return { ...shown, ref, onChange, load: (loaded) => shown.update({ formData: loaded }) };
}

const onFields = () => Array.from(document.querySelectorAll('.error-detail li'), ({ textContent }) => textContent);
const rulesIn = (texts) => texts.flatMap((each) => /rule \w+/.exec(each)?.[0] ?? []).sort();
const rulesAmong = (errors) => rulesIn(errors.map(({ message }) => message));
const asJson = (value) => JSON.parse(JSON.stringify(value));

test(
  'the submit, the fields, the list and the events keep to the verdict of the server',
  { timeout: 600_000 },
  async () => {
    const seen = { passed: 0, refused: 0 };
    const property = fc.asyncProperty(modes, data, steps(data), async (mode, start, all) => {
      const form = showIn(Wrapped, { ...mode, schema }, start);
      await settle();
      for (const step of all) {
        for (const spy of [form.onChange, form.onSubmit, form.onError]) spy.mockClear();
        await perform(step, form);

        const { formData, schemaUtils } = form.ref.current.state;
        const current = asJson(
          mode.omitExtraData
            ? omitExtraData({ schemaUtils, rootSchema: schema }, form.ref.current, formData)
            : formData,
        );
        const { valid, issues } = server.validate(current);
        const shown = rulesIn(onFields());
        expect(server.compute(current)).toEqual(current);
        expect(rulesAmong(issues)).toEqual(expect.arrayContaining(shown));
        if (errorList().length > 0) expect(rulesIn(errorList())).toEqual(shown);

        const [change] = form.onChange.mock.lastCall ?? [];
        if (change && step.does !== 'load') {
          expect(asJson(change.formData)).toEqual(asJson(formData));
          if (step.does !== 'reset') expect(rulesAmong(change.errors)).toEqual(shown);
        }
        if (step.does === 'reset' && !mode.liveValidate) expect(shown).toEqual([]);
        if (step.does !== 'submit') continue;

        seen[valid ? 'passed' : 'refused']++;
        expect([form.onSubmit.mock.calls.length, form.onError.mock.calls.length]).toEqual(valid ? [1, 0] : [0, 1]);
        if (valid) {
          expect(server.validate(asJson(form.onSubmit.mock.lastCall[0].formData)).issues).toEqual([]);
        } else {
          expect([shown, rulesAmong(form.onError.mock.lastCall[0])]).toEqual([rulesAmong(issues), shown]);
          expect(errorList()).toHaveLength(issues.length);
          expect(onFields()).toHaveLength(issues.length);
        }
      }
    });
    await holds(property.afterEach(cleanup), RUNS);
    expect(Math.min(seen.passed, seen.refused)).toBeGreaterThan(5);
  },
);

test('with no rules, the wrapped form draws and reports what the plain one does', { timeout: 600_000 }, async () => {
  const plain = JSON.parse(
    JSON.stringify({ ...schema, required: ['high', 'unseen'] }, (key, value) =>
      key === 'constraints' ? undefined : value,
    ),
  );

  async function record(Component, mode, start, all) {
    const form = showIn(
      Component,
      { ...mode, schema: plain, validator: stockValidator, focusOnFirstError: true },
      start,
    );
    const pages = [];
    for (const step of all) {
      await perform(step, form);
      pages.push(document.body.innerHTML, document.activeElement.id);
    }
    cleanup();
    const told = (spy) =>
      spy.mock.calls.map(([{ formData, errors, errorSchema, uiSchema }]) => ({
        formData,
        errors,
        errorSchema,
        uiSchema,
      }));
    return { pages, changes: told(form.onChange), submits: told(form.onSubmit), errors: form.onError.mock.calls };
  }

  const property = fc.asyncProperty(modes, data, steps(data), async (...run) => {
    expect(await record(Wrapped, ...run)).toEqual(await record(Form, ...run));
  });
  await holds(property, RUNS / 2);
});
