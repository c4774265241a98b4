import type { FieldTemplateProps } from '@rjsf/utils';
import { useContext, type ComponentType, type CSSProperties, type ReactElement } from 'react';
import { uiOption } from '../rjsf/uiSchema.js';
import { FieldContext, FormContext } from './context.js';

/** What a `FieldNotesTemplate` is given. It is drawn under the widget, inside a live region, when there is a note. */
export interface FieldNotesProps {
  /** The field's id. */
  id: string;
  warnings: readonly string[];
  /** Whether an asynchronous rule is running. */
  checking: boolean;
  /** The catalogue's words for "Warning:" and "Checking…". */
  labels: { warning: string; checking: string };
}

const NOTE: CSSProperties = { margin: '6px 0 0', fontSize: '0.875em', lineHeight: 1.4, fontFamily: 'inherit' };
const WARNING: CSSProperties = {
  ...NOTE,
  padding: '5px 10px',
  color: '#664400',
  background: '#fff6dd',
  borderLeft: '3px solid #e0a000',
};

function DefaultNotes({ warnings, checking, labels }: FieldNotesProps): ReactElement {
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} className="rjsf-constraints-warning" style={WARNING}>
          <strong>{labels.warning}</strong> <span>{warning}</span>
        </p>
      ))}
      {checking && (
        <p className="rjsf-constraints-checking" style={NOTE}>
          {labels.checking}
        </p>
      )}
    </>
  );
}

type Props = FieldTemplateProps<unknown>;

function FieldNotes({ uiSchema, registry }: Pick<Props, 'uiSchema' | 'registry'>): ReactElement | null {
  const engine = useContext(FormContext)?.session.settings.engine;
  const field = useContext(FieldContext);
  if (!engine?.hasNotes || !field || field.isBranch) return null;
  const { warnings, checking } = field.notes;
  const chosen: unknown =
    uiOption(uiSchema, 'FieldNotesTemplate') ?? Reflect.get(registry.templates, 'FieldNotesTemplate');
  const Template = (chosen ?? DefaultNotes) as ComponentType<FieldNotesProps>;
  const labels = { warning: engine.wording.text('warning'), checking: engine.wording.text('checking') };
  // Screen readers announce changes only to a live region that was there before.
  return (
    <div id={`${field.id}__notes`} aria-live="polite" role={warnings.length > 0 || checking ? 'status' : undefined}>
      {(warnings.length > 0 || checking) && (
        <Template id={field.id} warnings={warnings} checking={checking} labels={labels} />
      )}
    </div>
  );
}

const wrapped = new WeakMap<ComponentType<Props>, ComponentType<Props>>();

/** A `FieldTemplate` with the notes after its widget. The help slot would not do: Ant Design leaves it out. */
export function withNotes(Template: ComponentType<Props>): ComponentType<Props> {
  let Noted = wrapped.get(Template);
  if (Noted) return Noted;
  Noted = function NotedFieldTemplate(props): ReactElement {
    return (
      <Template {...props}>
        <>
          {props.children}
          <FieldNotes uiSchema={props.uiSchema} registry={props.registry} />
        </>
      </Template>
    );
  };
  wrapped.set(Template, Noted).set(Noted, Noted);
  return Noted;
}
