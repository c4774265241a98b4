import type { FormProps } from '@rjsf/core';
import type Form from '@rjsf/core';
import type { FormContextType, RJSFSchema, StrictRJSFSchema } from '@rjsf/utils';
import { forwardRef, useEffect, useMemo, useState, type ComponentType } from 'react';
import type { AnyContext, AnyData } from '../../rjsf/extendValidator.js';
import type { ConstraintOptions, withConstraints as withRulesAtOnce } from '../precompiled.js';
import { AwaitedForm } from './AwaitedForm.js';
import { Edits } from './Edits.js';
import { mayHaveRules } from './mayHaveRules.js';
import type { AnyForm } from './useRuledForm.js';

type Props = Omit<FormProps<unknown>, 'ref'> & { constraintOptions?: ConstraintOptions };

function lazyForm(Themed: AnyForm): unknown {
  return forwardRef<Form, Props>(function LazyConstrainedForm({ constraintOptions: options, ...props }, ref) {
    if (!props.validator) throw new TypeError('A form from `rjsf-constraints/react/lazy` needs the `validator` prop.');
    const { rootSchema, schemas } = options ?? {};
    const needsRules = useMemo(
      () => rootSchema !== undefined || mayHaveRules(props.schema, schemas),
      [props.schema, rootSchema, schemas],
    );
    // Going back to the plain form would draw every field anew.
    const [hasNeededRules, setHasNeededRules] = useState(needsRules);
    if (needsRules && !hasNeededRules) setHasNeededRules(true);
    const [edits] = useState(() => new Edits());
    useEffect(() => edits.yieldTo(props.formData));

    if (!hasNeededRules) return <Themed {...props} ref={ref} onChange={edits.noting(props)} />;
    return <AwaitedForm {...{ Themed, props, options, edits, needsRules }} formRef={ref} />;
  });
}

/**
 * `withConstraints` for an app with rules in only some of its schemas. It draws the plain form with the app's `validator`, and
 * fetches the rest for a schema that may have rules. Nothing can be submitted until they are there.
 *
 * @example
 * const Form = withConstraints(MuiForm);
 * <Form schema={schema} validator={validator} />;
 */
export function withConstraints<
  T = AnyData,
  S extends StrictRJSFSchema = RJSFSchema,
  F extends FormContextType = AnyContext,
>(ThemedForm: ComponentType<FormProps<T, S, F>>): ReturnType<typeof withRulesAtOnce<T, S, F>> {
  return lazyForm(ThemedForm as unknown as AnyForm) as ReturnType<typeof withRulesAtOnce<T, S, F>>;
}
