import type { FieldProps } from '@rjsf/utils';
import { useContext, useMemo, useReducer, useRef, useState, type ReactElement } from 'react';
import { useCommitEffect, useSyncExternalStore } from '../compat/react.js';
import { changeOf } from '../compat/rjsf.js';
import type { Screen } from '../state/Screen.js';
import { sharing } from '../verdict/data.js';
import { fill, type Rules } from '../verdict/verdict.js';
import type { View } from '../verdict/view.js';
import { FormContext, RulesContext, type FormScope } from './context.js';
import { GuidedField, withOurParts } from './GuidedField.js';
import { ProblemList } from './ProblemList.js';
import { ErrorList } from './RuleErrorList.js';

type Props = FieldProps<unknown>;

/** Finds the element that the fields are in, by one of its own that is gone before the browser paints. */
function Locator({ screen }: { screen: Screen }): ReactElement | null {
  const [step, setStep] = useState(0);
  useCommitEffect(() => setStep(Math.min(step + 1, 2)), [step]);
  return step === 1 ? <template ref={(own) => void (screen.element = own?.parentElement ?? screen.element)} /> : null;
}

/** Comes after the fields, so that its effects run when all have said where they are. */
function AfterFields({ view, root }: { view: View; root: Props }): null {
  const { session, changes } = useContext(FormContext) as FormScope;
  const [, again] = useReducer((count: number) => count + 1, 0);
  const isNew = useRef(true);
  const { taken } = changes;
  useCommitEffect(() => {
    // Another `Form` has taken the place of the first.
    if (isNew.current && session.root) {
      session.startClean();
      changes.clear();
    }
    isNew.current = false;
    const undo = [session.attach(), session.screen.changes.subscribe(again)];
    return () => undo.forEach((step) => step());
  }, [session, changes]);
  useCommitEffect(() => {
    changes.seen = taken;
    session.commit(view, root);
  });
  return null;
}

/** Judges the data as it is drawn, so that errors and computed values change in the render of the keystroke. */
export function RootField({ field }: { field: Props }): ReactElement {
  const { session, changes } = useContext(FormContext) as FormScope;
  const rules = useContext(RulesContext) as Rules;
  useSyncExternalStore(session.redraws.subscribe, session.redraws.read, session.redraws.read);
  const verdict = session.verdicts.on(rules, field.formData);
  const view = session.viewOf(rules, verdict, field.errorSchema);
  // Before the first commit the session belongs to this render, and on a server no commit comes.
  if (!session.root) session.view = view;

  const registry = useMemo(() => withOurParts(field.registry), [field.registry]);
  const { onFocus, onBlur } = field;
  const handlers = useMemo(() => {
    const { screen, visits } = session;
    return {
      onChange(...values: unknown[]) {
        const change = changeOf(values);
        changes.edit(change, screen.sourceOf(change.id));
      },
      onFocus(id: string, value: unknown) {
        visits.enter(screen.sourceOf(id));
        session.sync();
        onFocus(id, value);
      },
      onBlur(id: string, value: unknown) {
        visits.leave(screen.sourceOf(id));
        session.sync();
        onBlur(id, value);
      },
    };
  }, [session, changes, onFocus, onBlur]);
  // `Form` copies all its data for each keystroke. What has not changed is quicker to skip if it is the same object.
  const drawn = useRef<unknown>(undefined);
  const formData = sharing(drawn.current, fill(verdict, field.formData));
  useCommitEffect(() => {
    drawn.current = formData;
  });

  const hasRules = rules.engine.rules.length > 0;
  const { showErrorList = 'top' } = session.settings.props;
  const formContext: unknown = session.settings.props.formContext;
  const spare = { errors: [], errorSchema: {}, schema: field.schema, registry: field.registry, formContext };
  const list = hasRules && <ErrorList {...spare} isSpare />;
  return (
    <>
      <ProblemList engine={rules.engine} />
      {showErrorList === 'top' && list}
      <GuidedField field={{ ...field, ...handlers, formData, errorSchema: view.errorSchema, registry }} />
      {showErrorList === 'bottom' && list}
      {hasRules && <Locator screen={session.screen} />}
      <AfterFields view={view} root={field} />
    </>
  );
}
