import { getSchemaType, getTemplate, type FieldProps, type UiSchema } from '@rjsf/utils';
import { isObject, own } from '../../core/host.js';
import { uiOptionsOf, type UiOptions } from '../../rjsf/uiSchema.js';
import { refOf } from '../compat/rjsf.js';
import { withAntdBounds } from './antdBounds.js';
import { tightest, withBounds } from './bounds.js';
import { asSelect } from './choices.js';
import { withNotes } from './templates.js';
import type { Notes } from './useNotes.js';

type Props = FieldProps<unknown>;

/** The options that RJSF's `SchemaField` will find for a field. */
export function optionsOf({ schema, uiSchema, registry }: Props): UiOptions {
  const { globalUiOptions, uiSchemaDefinitions: definitions = {} } = registry;
  const defined =
    Object.keys(definitions).length > 0 && isObject(schema) ? own(definitions, String(refOf(schema))) : undefined;
  return { ...globalUiOptions, ...uiOptionsOf(uiSchema, defined) };
}

/** Sets both spellings, since RJSF takes whichever comes later. */
export function withUiOption(uiSchema: unknown, name: string, value: unknown): UiSchema<unknown> {
  const ui = (isObject(uiSchema) ? uiSchema : {}) as UiSchema<unknown>;
  return { ...ui, [`ui:${name}`]: value, 'ui:options': { ...ui['ui:options'], [name]: value as object } };
}

/** A field's props, changed so that the theme draws what the rules say about it. */
export function guide(field: Props, options: UiOptions, notes: Notes): Props {
  const { registry, formData } = field;
  const props = { ...field };
  const resolve = (): Props['schema'] => registry.schemaUtils.retrieveSchema(field.schema, formData);

  if (notes.computed) props.readonly = true;
  // A browser refuses a required checkbox that is not ticked, and the rule takes `false`.
  if (
    notes.required &&
    (options.widget === 'radio' || options.widget === 'select' || getSchemaType(resolve()) !== 'boolean')
  )
    props.required = true;
  if (notes.options) Object.assign(props, asSelect(field, notes.options, registry.schemaUtils, options.widget));

  if (options.bounds) {
    const schema = resolve();
    const bounds = tightest(schema, options, notes.bounds);
    if (['number', 'integer', 'string'].includes(String(getSchemaType(schema))) && !notes.options) {
      props.schema = withBounds(schema, options, bounds);
      props.uiSchema = withUiOption(props.uiSchema, 'bounds', bounds);
      props.registry = withAntdBounds(registry);
    }
  }

  // So that the theme leaves no gap.
  for (const name of notes.hiddenInside)
    props.uiSchema = { ...props.uiSchema, [name]: withUiOption(own(props.uiSchema ?? {}, name), 'widget', 'hidden') };

  if (options.FieldTemplate) {
    const Template = getTemplate('FieldTemplate', registry, options);
    if (typeof Template !== 'string')
      props.uiSchema = withUiOption(props.uiSchema, 'FieldTemplate', withNotes(Template));
  }
  return props;
}
