import Form, { getDefaultRegistry } from '@rjsf/core';
import validator from '@rjsf/validator-ajv8';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { withConstraints } from 'rjsf-constraints/react';
import { namedRules, tableData } from './table.js';

const FORMS = { Form, withConstraints: withConstraints(Form) };
const KEYSTROKES = 200;
const { FieldTemplate } = getDefaultRegistry().templates;
const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set;

let fieldsDrawn = 0;
const templates = {
  FieldTemplate(props) {
    fieldsDrawn++;
    return <FieldTemplate {...props} />;
  },
};

function mount(name, liveValidate) {
  const Component = FORMS[name];
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  const { people, rows } = tableData(200);
  const formData = { people: people.slice(0, 10), rows: rows.map((row) => ({ ...row, person: people[row.id % 10] })) };
  const props = { schema: namedRules, validator, initialFormData: formData, templates, liveValidate, idPrefix: name };
  flushSync(() => root.render(<Component {...props} />));
  return { root, input: container.querySelector(`#${name}_rows_100_id`), times: [], fieldsDrawn: 0 };
}

/** The time from the input event until its effects have run and the page is laid out. */
async function press(lane, value) {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  fieldsDrawn = 0;
  const start = performance.now();
  setValue.call(lane.input, value);
  flushSync(() => lane.input.dispatchEvent(new Event('input', { bubbles: true })));
  await Promise.resolve();
  document.body.getBoundingClientRect();
  lane.times.push(performance.now() - start);
  lane.fieldsDrawn = fieldsDrawn;
}

globalThis.raceKeystrokes = async (liveValidate) => {
  const lanes = Object.keys(FORMS).map((name) => [name, mount(name, liveValidate)]);
  for (let count = 0; count < KEYSTROKES; count++) {
    for (const [, lane] of count % 2 ? lanes : lanes.toReversed()) await press(lane, String(1000 + count));
  }
  for (const [, { root }] of lanes) root.unmount();
  return lanes.map(([name, { times, fieldsDrawn }]) => ({ name, times, fieldsDrawn }));
};
