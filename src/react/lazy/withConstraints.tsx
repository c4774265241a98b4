import type { FormProps } from '@rjsf/core';
import type Form from '@rjsf/core';
import type { FormContextType, RJSFSchema, StrictRJSFSchema } from '@rjsf/utils';
import { forwardRef, useEffect, useMemo, useRef, useState, type ComponentType } from 'react';
import { LOADING_TEXTS } from '../../core/host.js';
import type { AnyContext, AnyData } from '../../rjsf/extendValidator.js';
import type { ConstraintOptions, withConstraints as withRulesAtOnce } from '../precompiled.js';
import { mayHaveRules } from './mayHaveRules.js';
import { carrying, refusing, type AnyForm, type Entered, type PlainProps } from './props.js';
import { useRest } from './useRest.js';

const ALERT = { padding: '12px 16px', color: '#7a1212', background: '#fdf0f0' };

function lazyForm(Themed: AnyForm): unknown {
  return forwardRef<Form, PlainProps & { constraintOptions?: ConstraintOptions }>(function LazyForm(all, ref) {
    const { constraintOptions, ...props } = all;
    const { rootSchema, schemas, messages } = constraintOptions ?? {};
    const needsRules = useMemo(
      () => !!rootSchema || mayHaveRules(props.schema, schemas),
      [props.schema, rootSchema, schemas],
    );
    const [rest, hasFailed] = useRest(needsRules);
    const [beganPlain] = useState(!needsRules);
    // It never goes back, since each step draws the fields anew.
    const [stage, setStage] = useState(beganPlain ? 'plain' : rest ? 'ruled' : 'waiting');
    if (needsRules && stage === 'plain') setStage('waiting');

    const frame = useRef<HTMLDivElement>(null);
    const [entered] = useState<Entered>({});
    useEffect(() => {
      if (!carrying(entered, props)) entered.edit = undefined;
    });

    const text = hasFailed ? 'rulesNotLoaded' : 'rulesLoading';
    const message = messages?.[text] ?? LOADING_TEXTS[text];
    const plain = (
      <Themed
        {...props}
        {...(needsRules && refusing(message, props))}
        {...(beganPlain && stage !== 'plain' && carrying(entered, props))}
        // The data of the other steps is not extra.
        {...(rootSchema && { omitExtraData: false })}
        ref={ref}
        onChange={(event, ...others) => {
          entered.edit = { data: event.formData, over: props.formData, id: others[0] };
          props.onChange?.(event, ...others);
        }}
      />
    );
    if (stage === 'plain') return plain;

    const isRuled = stage === 'ruled';
    return (
      <div ref={frame} style={{ display: 'contents' }} onKeyDownCapture={({ target }) => (entered.typedIn = target)}>
        {hasFailed && needsRules && (
          <p role="alert" className="rjsf-constraints-problems" style={ALERT}>
            {message}
          </p>
        )}
        {rest && isRuled ? <rest.RuledForm Themed={Themed} props={all} formRef={ref} entered={entered} /> : plain}
        {rest && <rest.Handover frame={frame} entered={entered} isDone={isRuled} run={() => setStage('ruled')} />}
      </div>
    );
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
