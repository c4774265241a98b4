import { useMemo, useState, type ReactElement } from 'react';
import { passwordChange } from '../examples/accounts.js';
import { calendar, invoice, order, wizard } from '../examples/guided.js';
import { indexColumn } from '../examples/records.js';
import { employment, shifts, team } from '../examples/staff.js';
import { booking, expenses } from '../examples/travel.js';
import { jsonLines } from '../support/jsonLines.js';
import { Listing } from '../support/Listing.js';
import { Pane } from '../support/Pane.js';
import type { Example } from '../support/Showcase.js';
import { useToolbar } from '../support/Stage.js';
import { Wizard } from '../support/Wizard.js';
import { Boundary } from './Boundary.js';
import { Editor } from './Editor.js';
import './playground.css';
import { readSchema } from './readSchema.js';

const PRESETS = [
  booking,
  invoice,
  calendar,
  order,
  wizard,
  passwordChange,
  team,
  employment,
  shifts,
  indexColumn,
  expenses,
];
const { timeZone } = Intl.DateTimeFormat().resolvedOptions();

const textOf = (value: unknown): string =>
  jsonLines(value)
    .map(({ depth, text }) => '  '.repeat(depth) + text)
    .join('\n');

function Findings({ items }: { items: string[] }): ReactElement {
  return (
    <ul className="findings">
      {(items.length > 0 ? items : ['None.']).map((item, at) => (
        <li key={at}>{item}</li>
      ))}
    </ul>
  );
}

function Workbench({ preset }: { preset: Example }): ReactElement {
  const { Form, language } = useToolbar();
  const Guided = preset.hasSteps ? Wizard : Form;
  const initialText = textOf(preset.schema);
  const [text, setText] = useState(initialText);
  const [data, setData] = useState(preset.data ?? {});
  const [lastGood, setLastGood] = useState(preset.schema);
  const { schema, diagnostics, validator } = useMemo(
    () => readSchema(text, { ...language, timeZone }),
    [text, language],
  );
  if (schema !== undefined && schema !== lastGood) setLastGood(schema);
  const [problems, warnings] = ['error', 'warning'].map((wanted) =>
    diagnostics.filter(({ severity }) => severity === wanted).map(({ message }) => message),
  );
  const issues = validator
    ?.validate(data)
    .issues.map(({ severity, path, message }) => `${severity}: /${path.join('/')} ${message}`);

  return (
    <>
      <div className="panes">
        <Pane title="Schema">
          <Editor initialText={initialText} diagnostics={diagnostics} onChange={setText} />
          {warnings.length > 0 && (
            <ul className="warnings" aria-label="Warnings">
              {warnings.map((message, at) => (
                <li key={at}>{message}</li>
              ))}
            </ul>
          )}
        </Pane>
        <Pane title={schema === undefined ? 'Form, from the last good schema' : 'Form'}>
          <div className="padded">
            <Boundary schema={lastGood}>
              <Guided
                schema={lastGood}
                uiSchema={preset.uiSchema}
                formData={data}
                onChange={({ formData }) => setData(formData ?? {})}
                constraintOptions={language}
                showErrorList={false}
                noHtml5Validate
              />
            </Boundary>
          </div>
        </Pane>
      </div>
      <div className="panes">
        <Pane title={issues ? 'Issues in the data' : 'Problems in the schema'}>
          <Findings items={issues ?? problems} />
        </Pane>
        <Pane title="Data">
          <Listing lines={jsonLines(data)} />
        </Pane>
      </div>
    </>
  );
}

export function Playground(): ReactElement {
  const [position, setPosition] = useState(0);
  return (
    <>
      <header>
        <h1>Playground</h1>
        <p>
          Edit the schema, and the form follows. Rules, functions and fields are completed as you type, and mistakes are
          underlined.
        </p>
      </header>
      <label className="presets">
        Start from
        <select value={position} onChange={({ target }) => setPosition(Number(target.value))}>
          {PRESETS.map(({ title }, at) => (
            <option key={title} value={at}>
              {title}
            </option>
          ))}
        </select>
      </label>
      <Workbench key={position} preset={PRESETS[position]} />
    </>
  );
}
