import type { FieldTemplateProps, Registry } from '@rjsf/utils';
import { useContext, useState, type ComponentProps, type ComponentType, type ReactElement } from 'react';
import { useCommitEffect } from '../compat/react.js';
import { STOCK } from '../compat/rjsf.js';
import { newRow } from '../state/Screen.js';
import { FieldContext, FormContext, RowContext, isOurs, type FormScope } from './context.js';
import { FieldNotes } from './FieldNotes.js';

type Templates = Registry<unknown>['templates'];

/** Wraps each component once, since a new one would lose the focus in it. */
export function once<Props>(wrap: (Template: ComponentType<Props>) => ComponentType<Props>): typeof wrap {
  const wrapped = new WeakMap<ComponentType<Props>, ComponentType<Props>>();
  return (Template) => {
    const Wrapped = wrapped.get(Template) ?? wrap(Template);
    wrapped.set(Template, Wrapped).set(Wrapped, Wrapped);
    return Wrapped;
  };
}

/** A `FieldTemplate` with the notes after its widget. The help slot would not do: Ant Design leaves it out. */
export const withNotes = once<FieldTemplateProps<unknown>>(
  (Template) =>
    function NotedFieldTemplate(props): ReactElement {
      const { session, engine } = useContext(FormContext) as FormScope;
      const around = useContext(FieldContext);
      // A custom field may use the template for parts of its own.
      const field = around?.id === props.id && !around.isBranch && isOurs(props.registry) ? around : undefined;
      const pointer = field?.pointer;
      const dropsErrors = 'rawErrors' in props && !props.errors && !props.hideError;
      const silence = props.hidden ? 'hidden' : dropsErrors ? 'alternatives' : undefined;
      useCommitEffect(
        () => (silence && pointer !== undefined ? session.screen.addSilent(pointer, silence) : undefined),
        [session, pointer, silence],
      );
      if (!engine.hasNotes || !field) return <Template {...props} />;
      return (
        <Template {...props}>
          <>
            {props.children}
            <FieldNotes field={field} />
          </>
        </Template>
      );
    },
);

/** Knows a row from above the theme's template for it, because Ant Design mounts anew what is in a moved row. */
const withRow = once<ComponentProps<Templates['ArrayFieldItemTemplate']>>(
  (Template) =>
    function RowTemplate(props): ReactElement {
      const [row] = useState(newRow);
      return (
        <RowContext.Provider value={row}>
          <Template {...props} />
        </RowContext.Provider>
      );
    },
);

export function withOurTemplates(templates: Templates): Templates {
  const Row = templates.ArrayFieldItemTemplate;
  // RJSF's own template keeps a row mounted, and every row is drawn again for each keystroke.
  const ArrayFieldItemTemplate = Row === STOCK.templates.ArrayFieldItemTemplate ? Row : withRow(Row);
  return { ...templates, FieldTemplate: withNotes(templates.FieldTemplate), ArrayFieldItemTemplate };
}
