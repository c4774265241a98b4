import type { FormProps } from '@rjsf/core';
import type Form from '@rjsf/core';
import type { ForwardedRef, ReactElement } from 'react';
import type { ConstraintOptions } from '../precompiled.js';
import type { Edits } from './Edits.js';
import { Handover } from './Handover.js';
import { useHandle } from './useHandle.js';
import { useRuledForm, type AnyForm } from './useRuledForm.js';

/** These are needed before the catalogue is there. */
const TEXTS = {
  rulesLoading: 'This form is still loading. Try again in a moment.',
  rulesNotLoaded: 'This form cannot be submitted, because its rules could not be loaded. Reload the page.',
};

type Props = Omit<FormProps<unknown>, 'ref'>;

/** The props that make a plain form refuse every submit, and say why. */
function refusing(message: string, { transformErrors, onError }: Props): Partial<Props> {
  const refusal = { name: 'constraints', property: '', message, stack: message };
  return {
    transformErrors: (errors, uiSchema) => [...(transformErrors?.(errors, uiSchema) ?? errors), refusal],
    // Only `noValidate` gets this far.
    onSubmit: () => onError?.([refusal]),
  };
}

interface AwaitedFormProps {
  Themed: AnyForm;
  props: Props;
  options?: ConstraintOptions;
  formRef: ForwardedRef<Form>;
  edits: Edits;
  /** False once the schema has given way to one without rules. */
  needsRules: boolean;
}

/** The plain form until the rules are there, and from then on the form with them. */
export function AwaitedForm({ Themed, props, options, formRef, edits, needsRules }: AwaitedFormProps): ReactElement {
  const { Ruled, hasFailed } = useRuledForm(Themed);
  const ref = useHandle(formRef, edits);
  const key = hasFailed ? 'rulesNotLoaded' : 'rulesLoading';
  const message = (options?.messages as Partial<typeof TEXTS> | undefined)?.[key] ?? TEXTS[key];

  function draw(isHandedOver: boolean): ReactElement {
    const carried = { ...props, ref, ...(edits.exist && { formData: edits.over(props.formData) }) };
    if (isHandedOver && Ruled) {
      const onChange = edits.following(props);
      return <Ruled {...carried} onChange={onChange} {...{ constraintOptions: options }} />;
    }
    return (
      <>
        {hasFailed && needsRules && (
          <p
            role="alert"
            className="rjsf-constraints-problems"
            style={{ color: '#7a1212', background: '#fdf0f0', padding: '12px 16px' }}
          >
            {message}
          </p>
        )}
        <Themed
          {...carried}
          {...(needsRules && refusing(message, props))}
          // The data of the other steps is not extra.
          {...(options?.rootSchema !== undefined && { omitExtraData: false })}
          onChange={edits.noting(props)}
        />
      </>
    );
  }

  return (
    <Handover isReady={Ruled !== undefined} mustWait={() => edits.choseBranch}>
      {draw}
    </Handover>
  );
}
