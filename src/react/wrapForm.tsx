import type { FormProps } from '@rjsf/core';
import type { Field, FormContextType, RJSFSchema, StrictRJSFSchema, ValidatorType } from '@rjsf/utils';
import {
  forwardRef,
  useContext,
  useMemo,
  useState,
  type ComponentType,
  type ForwardedRef,
  type ReactElement,
} from 'react';
import { overriding } from '../rjsf/baseValidator.js';
import type { AnyContext, AnyData } from '../rjsf/extendValidator.js';
import { BeforeCommit, useCommitEffect } from './compat/react.js';
import { STOCK, mergeAllOfWithoutRules, type FormInstance } from './compat/rjsf.js';
import { FieldContext, FormContext, RulesContext, type Parts } from './fields/context.js';
import type { FieldNotesProps } from './fields/FieldNotes.js';
import { withUiOption } from './fields/guide.js';
import { ProblemList } from './fields/ProblemList.js';
import { RuleErrorList } from './fields/RuleErrorList.js';
import { RuleField } from './fields/RuleField.js';
import { refFor } from './refHandle.js';
import { Session, type Settings } from './state/Session.js';
import { Changes } from './submit/Changes.js';
import { Submits } from './submit/Submits.js';
import { useRules, type ConstraintOptions, type MakeValidator } from './useRules.js';

/** The props of a wrapped form: those of `Form`, with `validator` optional. */
export interface ConstrainedFormProps<
  T = AnyData,
  S extends StrictRJSFSchema = RJSFSchema,
  F extends FormContextType = AnyContext,
> extends Omit<FormProps<T, S, F>, 'validator' | 'templates'> {
  /** The validator for JSON Schema itself. Default: the stock one, set up for the schema's draft. */
  validator?: ValidatorType<T, S, F>;
  constraintOptions?: ConstraintOptions;
  templates?: FormProps<T, S, F>['templates'] & { FieldNotesTemplate?: ComponentType<FieldNotesProps> };
}

type Props = Omit<ConstrainedFormProps<unknown>, 'ref'>;

function partsFor(settings: Settings): Parts {
  const session = new Session(settings);
  const changes = new Changes(session);
  return { session, changes, submits: new Submits(session, changes) };
}

const leaveToOnError = (): void => {};

function useWrapper(
  Themed: ComponentType<FormProps<unknown>>,
  makeValidator: MakeValidator,
  allProps: Props,
  ref: ForwardedRef<FormInstance>,
): ReactElement {
  const { constraintOptions, validator: _, ...props } = allProps;
  const { schema, takeOptions, ...compiled } = useRules(allProps, makeValidator);
  const { rules, base } = compiled;
  const { engine } = rules;
  const settings: Settings = { ...compiled, debounce: constraintOptions?.debounce ?? 300, props: { ...props, schema } };
  const [parts] = useState(() => partsFor(settings));
  const { session, changes, submits } = parts;
  useCommitEffect(() => {
    // By now `Form` has asked for the render in which it takes its data from these props.
    changes.taken = session.settings;
    session.screen.changes.emit();
  });
  // React 18 warns of a ref that a component does not take.
  const { omitsExtraData } = rules;
  const formRef = useMemo(() => (ref || omitsExtraData ? refFor(ref, parts) : undefined), [ref, omitsExtraData, parts]);

  // A change in any prop makes `Form` take its data from its props again, so none of ours changes without need.
  const validator = useMemo(() => overriding(base, submits.validate), [base, submits]);
  const mergeAllOf = useMemo(() => mergeAllOfWithoutRules(validator, schema), [validator, schema]);
  // A form inside a field may have been given the fields of the form around it.
  const outer = useContext(FormContext)?.SchemaField;
  const given = props.fields?.SchemaField;
  const SchemaField = ((given === RuleField ? outer : given) ?? STOCK.fields.SchemaField) as Field<unknown>;
  const scope = useMemo(() => ({ ...parts, engine, SchemaField }), [parts, engine, SchemaField]);
  const withRules = engine.rules.length > 0 && {
    uiSchema: withUiOption(props.uiSchema, 'ErrorListTemplate', RuleErrorList),
    experimental_customMergeAllOf: props.experimental_customMergeAllOf ?? mergeAllOf,
  };

  return (
    <FormContext.Provider value={scope}>
      <BeforeCommit
        run={() => {
          takeOptions();
          session.configure(settings);
        }}
      />
      <RulesContext.Provider value={rules}>
        <FieldContext.Provider value={undefined}>
          {engine.isSchemaUsable ? (
            <Themed
              {...props}
              {...withRules}
              // The data of the other steps is not extra.
              {...(rules.isInStep && { omitExtraData: false })}
              {...(formRef && { ref: formRef })}
              {...(typeof props.focusOnFirstError === 'function' && { focusOnFirstError: leaveToOnError })}
              onChange={changes.onChange}
              onSubmit={submits.onSubmit}
              onError={submits.onError}
              schema={schema}
              validator={validator}
              fields={{ ...props.fields, SchemaField: RuleField }}
            />
          ) : (
            <ProblemList engine={engine} />
          )}
        </FieldContext.Provider>
      </RulesContext.Provider>
    </FormContext.Provider>
  );
}

export function wrapForm(ThemedForm: unknown, makeValidator: MakeValidator): unknown {
  const Themed = ThemedForm as ComponentType<FormProps<unknown>>;
  return forwardRef<FormInstance, Props>(function ConstrainedForm(props, ref) {
    return useWrapper(Themed, makeValidator, props, ref);
  });
}
