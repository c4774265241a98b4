import { deepEquals, type FieldProps } from '@rjsf/utils';
import { memo, useContext, type ReactElement } from 'react';
import { identify } from '../compat/rjsf.js';
import { FieldContext, FormContext, isOurs, type FormScope } from './context.js';
import { GuidedField } from './GuidedField.js';
import { RootField } from './RootField.js';

type Props = FieldProps<unknown>;

/** A list draws all its rows again for a keystroke in one. They stop here, by the test that `SchemaField` would apply. */
function isUnchangedRow(before: Props, field: Props): boolean {
  const options = field.registry.globalFormOptions as Props['registry']['globalFormOptions'] | undefined;
  const isDeep = (options?.experimental_componentUpdateStrategy ?? 'customDeep') === 'customDeep';
  // A row's custom field may hand its `index` down.
  const isRow = field.index !== undefined && identify(field).id.endsWith(String(field.index));
  return isRow && isDeep && deepEquals(before, field);
}

/** Takes the place of `SchemaField`. */
export const RuleField = memo(function RuleField(field: Props): ReactElement {
  const { SchemaField } = useContext(FormContext) as FormScope;
  if (!useContext(FieldContext)) return <RootField field={field} />;
  return isOurs(field.registry) ? <GuidedField field={field} /> : <SchemaField {...field} />;
}, isUnchangedRow);
