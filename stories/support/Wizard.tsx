import type { RJSFSchema } from '@rjsf/utils';
import { useMemo, useRef, useState, type ComponentProps, type ReactElement } from 'react';
import { compile, lint, type FieldGuide } from 'rjsf-constraints/core';
import { useToolbar } from './Stage.js';
import type { Theme } from './themes.js';
import './wizard.css';

/** The part of a schema that draws one of its properties. */
const stepOf = (schema: RJSFSchema, name: string): RJSFSchema => ({
  ...schema,
  properties: Object.fromEntries(Object.entries(schema.properties ?? {}).filter(([key]) => key === name)),
  required: schema.required?.filter((key) => key === name) ?? [],
});

/** Whether a person has anything to enter at a path. */
function asks(schema: RJSFSchema | boolean, path: string[], guides: FieldGuide[]): boolean {
  const { forbidden, hidden, readOnly, computed } = guides.find((each) => String(each.path) === String(path)) ?? {};
  if (forbidden ?? hidden ?? readOnly ?? computed) return false;
  const fields = Object.entries((typeof schema === 'object' && schema.properties) || {});
  return fields.length === 0 || fields.some(([name, field]) => asks(field, [...path, name], guides));
}

/** A form with a step for each property of its schema. It skips those with nothing to ask, and submits after the last. */
export function Wizard(props: ComponentProps<Theme['Form']>): ReactElement {
  const { schema, uiSchema, constraintOptions, initialFormData, formData, onChange, onSubmit, ...rest } = props;
  const { Form } = useToolbar();
  const [data, setData] = useState<unknown>(formData ?? initialFormData);
  const [reached, setReached] = useState(0);
  const nav = useRef<HTMLElement>(null);

  // The playground's editor may break the rules, or take the current step away.
  const rules = useMemo(() => (lint(schema).length === 0 ? compile(schema) : undefined), [schema]);
  const steps = Object.entries(schema.properties ?? {});
  const position = Math.min(reached, steps.length - 1);
  const name = steps[position]?.[0];
  const step = useMemo(() => stepOf(schema, name), [schema, name]);

  const guides = rules?.guide(data, { context: constraintOptions?.context }) ?? [];
  const open = steps.flatMap(([key, section], at) => (asks(section, [key], guides) ? [at] : []));
  const previous = open.filter((at) => at < position).pop();
  const next = open.find((at) => at > position);

  function goTo(at: number): void {
    setReached(at);
    // The button that has the focus may go with its step.
    nav.current?.focus();
  }

  return (
    <div className="wizard">
      <nav className="steps" aria-label="Steps" ref={nav} tabIndex={-1}>
        {steps.map(([key, section], at) => (
          <button
            key={key}
            className={open.includes(at) ? undefined : 'skipped'}
            aria-current={at === position && 'step'}
            disabled={at > position || !open.includes(at)}
            onClick={() => goTo(at)}
          >
            {at + 1}. {(typeof section === 'object' && section.title) || key}
          </button>
        ))}
      </nav>
      <Form
        {...rest}
        schema={step}
        uiSchema={{ ...uiSchema, 'ui:submitButtonOptions': { submitText: next === undefined ? 'Submit' : 'Next' } }}
        constraintOptions={{ ...constraintOptions, rootSchema: schema }}
        formData={data}
        onChange={(state, id) => {
          setData(state.formData);
          onChange?.(state, id);
        }}
        onSubmit={next === undefined ? onSubmit : () => goTo(next)}
      />
      {previous !== undefined && (
        <button className="back" onClick={() => goTo(previous)}>
          Back
        </button>
      )}
    </div>
  );
}
