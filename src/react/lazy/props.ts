import type { FormProps } from '@rjsf/core';
import { deepEquals } from '@rjsf/utils';
import type { ComponentType } from 'react';

export type AnyForm = ComponentType<FormProps<unknown>>;
export type PlainProps = Omit<FormProps<unknown>, 'ref'>;

/** What the person has done in the plain form. Only `Form` holds that, and it would go when `Form` is replaced. */
export interface Entered {
  /** The newest data, the `formData` prop that it was entered over, and the id of its field. */
  edit?: { data: unknown; over: unknown; id?: string };
  /** Where the last key was pressed. */
  typedIn?: EventTarget;
}

/** The props that give a new `Form` what was entered, unless the app has since given other data. */
export function carrying({ edit }: Entered, { formData }: PlainProps): Partial<PlainProps> | undefined {
  return edit && deepEquals(edit.over, formData) ? { formData: edit.data } : undefined;
}

/** The props that make a plain form refuse every submit, and say why. */
export function refusing(message: string, { transformErrors, onError }: PlainProps): Partial<PlainProps> {
  const refusal = { name: 'constraints', property: '', message, stack: message };
  return {
    transformErrors: (errors, uiSchema) => [...(transformErrors?.(errors, uiSchema) ?? errors), refusal],
    // Only `noValidate` gets this far.
    onSubmit: () => onError?.([refusal]),
  };
}
