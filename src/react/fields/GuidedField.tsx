import { ADDITIONAL_PROPERTY_FLAG, type Field, type FieldProps, type Registry } from '@rjsf/utils';
import { useContext, useMemo, useRef, useState, type ReactElement } from 'react';
import { isObject, own, toPointer } from '../../core/host.js';
import { useCommitEffect } from '../compat/react.js';
import { identify, isCustomField } from '../compat/rjsf.js';
import { newRow } from '../state/Screen.js';
import { branchFinder } from './branch.js';
import { choicesOption } from './choices.js';
import { FieldContext, FormContext, RowContext, isOurs, type FormScope } from './context.js';
import { guide, optionsOf } from './guide.js';
import { once, withOurTemplates } from './templates.js';
import { useNotes } from './useNotes.js';

type Props = FieldProps<unknown>;
type Handler = (...values: unknown[]) => void;

/** Draws any field with what the rules say about it, and tells the session that it is on screen. */
export function GuidedField({ field, as }: { field: Props; as?: Field<unknown> }): ReactElement | null {
  const { session, SchemaField } = useContext(FormContext) as FormScope;
  const { screen } = session;
  const parent = useContext(FieldContext);
  const { id, path: newestPath } = identify(field, parent);
  const pointer = toPointer(newestPath);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- The pointer stands for the path.
  const path = useMemo(() => newestPath, [pointer]);
  const isBranch = parent?.pointer === pointer;
  const options = optionsOf(field);
  const notes = useNotes(session, pointer, {
    choices: choicesOption(options.choices),
    bounds: Boolean(options.bounds),
  });

  const [ownRow] = useState(newRow);
  const around = useContext(RowContext);
  const { schema } = field;
  const isRow = typeof path.at(-1) === 'number' || (isObject(schema) && ADDITIONAL_PROPERTY_FLAG in schema);
  const row = !isRow ? undefined : around !== parent?.around ? around : ownRow;
  // For an empty schema RJSF draws nothing.
  const isDrawn = !isBranch && !notes.hidden && isObject(schema) && Object.keys(schema).length > 0;
  const isCustom = isDrawn && isCustomField(field, options.field);
  useCommitEffect(
    () => (isDrawn ? screen.addField({ id, path, isCustom }, row) : undefined),
    [screen, id, path, isCustom, row, isDrawn],
  );
  useCommitEffect(() =>
    isBranch && !parent.isBranch ? screen.addBranch(pointer, branchFinder(parent.schema, field)) : undefined,
  );
  // `SchemaField` keeps its first handlers while nothing else changes, so these call the newest, as a class would.
  const newest = useRef(field);
  newest.current = field;
  const handlers = useMemo(() => {
    const forward =
      (name: 'onChange' | 'onFocus' | 'onBlur') =>
      (...values: unknown[]) =>
        screen.from(path, () => (newest.current[name] as Handler | undefined)?.(...values));
    return { onChange: forward('onChange'), onFocus: forward('onFocus'), onBlur: forward('onBlur') };
  }, [screen, path]);

  const { warnings, checking } = notes;
  const { templates } = field.registry;
  const chosen: unknown = options.FieldNotesTemplate ?? 'FieldNotesTemplate';
  const NotesTemplate = typeof chosen === 'string' ? own(templates, chosen) : chosen;
  const scope = useMemo(
    () => ({ id, path, pointer, isBranch, around, schema, warnings, checking, NotesTemplate }),
    [id, path, pointer, isBranch, around, schema, warnings, checking, NotesTemplate],
  );
  if (notes.hidden) return null;
  const Inner = as ?? SchemaField;
  return (
    <FieldContext.Provider value={scope}>
      <Inner {...guide(field, options, notes)} {...handlers} />
    </FieldContext.Provider>
  );
}

/** For a field that a grid draws with no `SchemaField` around it. */
const guided = once<Props>(
  (Inner) =>
    function GridField(field): ReactElement {
      return isOurs(field.registry) ? <GuidedField field={field} as={Inner} /> : <Inner {...field} />;
    },
);

/** The registry for the fields of a wrapped form. */
export function withOurParts(registry: Registry<unknown>): Registry<unknown> & { hasConstraints: true } {
  const { LayoutMultiSchemaField: Choice } = registry.fields as Partial<typeof registry.fields>;
  const fields = { ...registry.fields, ...(Choice && { LayoutMultiSchemaField: guided(Choice) }) };
  return { ...registry, fields, templates: withOurTemplates(registry.templates), hasConstraints: true };
}
