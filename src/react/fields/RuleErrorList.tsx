import { getTemplate, type ErrorListProps, type UiSchema } from '@rjsf/utils';
import { useContext, type ReactElement } from 'react';
import { withErrors } from '../../rjsf/errorSchema.js';
import { uiOptionsOf } from '../../rjsf/uiSchema.js';
import { useCommitEffect, useSyncExternalStore } from '../compat/react.js';
import { isRuleError, mark, withRuleErrors } from '../state/marks.js';
import { withoutStaleErrors } from '../verdict/view.js';
import { FormContext, RulesContext, type FormScope } from './context.js';

type Props = ErrorListProps<unknown>;

/**
 * The theme's error list, with the rule errors that are on screen.
 * @param isSpare It is the root field's, and is drawn only while `Form` has no errors and so no list.
 */
export function ErrorList({ isSpare, ...props }: Props & { isSpare?: boolean }): ReactElement | null {
  const { session } = useContext(FormContext) as FormScope;
  const uiSchema = (useContext(RulesContext)?.uiSchema ?? {}) as UiSchema<unknown>;
  useSyncExternalStore(session.views.subscribe, session.views.read, session.views.read);
  const { view } = session;
  // The first render has no view yet, and there `Form`'s errors are fresh.
  const others = view ? withoutStaleErrors(props.errors, view) : props.errors;
  // The list opens when RJSF would open it.
  const isOpen = view?.isListed || !others.every(isRuleError);
  const ours = view ? (isOpen ? view.errors : []) : (session.validation?.ruleErrors ?? []);
  const errors = withRuleErrors(others, mark(ours));
  if (errors.length === 0 || (isSpare && (session.list || !session.root))) return null;
  const Template = getTemplate('ErrorListTemplate', props.registry, uiOptionsOf(uiSchema));
  const errorSchema = withErrors(view?.others ?? props.errorSchema, ours);
  return <Template {...props} errors={errors} errorSchema={errorSchema} uiSchema={uiSchema} />;
}

/** Takes the place of `ErrorListTemplate`. */
export function RuleErrorList(props: Props): ReactElement {
  const { session } = useContext(FormContext) as FormScope;
  useCommitEffect(() => {
    const tell = (list?: 'drawn'): void => {
      session.list = list;
      session.views.emit();
    };
    tell('drawn');
    return () => tell();
  }, [session]);
  return <ErrorList {...props} />;
}
