import type { FormProps, IChangeEvent } from '@rjsf/core';
import type { RJSFValidationError, ValidationData } from '@rjsf/utils';
import { Finding, withEntries } from '../../core/host.js';
import { pathOf, toRuleErrors } from '../../rjsf/ruleErrors.js';
import type { ValidateArguments, Validation } from '../../rjsf/validateWithRules.js';
import { withOriginals } from '../compat/rjsf.js';
import { isRuleError, mark } from '../state/marks.js';
import { refusesAtOnce, type Session } from '../state/Session.js';
import { fill, isAbout, type Verdict } from '../verdict/verdict.js';
import type { Changes } from './Changes.js';
import { focusFirst } from './focus.js';

type Errors = RJSFValidationError[];
type DomEvent = Parameters<NonNullable<FormProps<unknown>['onSubmit']>>[1];

/** A server's answer in `extraErrors` may say what a rule says. */
function withoutRepeats(errors: Errors): Errors {
  const identity = (error: RJSFValidationError): string => `${pathOf(error).join('.')} ${error.message}`;
  const others = new Set(errors.filter((error) => !isRuleError(error)).map(identity));
  return errors.filter((error) => !isRuleError(error) || !others.has(identity(error)));
}

/** Decides on submits. The validator refuses what is known to be wrong, and `onSubmit` waits for the answers that are missing. */
export class Submits {
  /** Set while the app asks through the ref, which cannot wait. */
  asked: { data: unknown } | undefined;
  private waiting: { verdict: Verdict; event: IChangeEvent<unknown>; domEvent: DomEvent } | undefined;

  constructor(
    private readonly session: Session,
    private readonly changes: Changes,
  ) {
    // Not at once: the news may come in the middle of a React commit.
    session.syncs.subscribe(() => this.waiting && queueMicrotask(() => this.advance()));
  }

  /** The `validateFormData` that `Form` calls. It may do so while it renders, so this leaves the screen as it is. */
  readonly validate = (...[given, schema]: ValidateArguments): ValidationData<unknown> => {
    const { session, changes, asked } = this;
    const { rules, props } = session.settings;
    if (rules.engine.problems.length > 0) return { errors: this.brokenRules(), errorSchema: {} };
    // RJSF 5 validates live from the start, also on a server, where no commit follows.
    if (!session.root) session.hasValidated = true;

    const real = withOriginals(given, asked?.data ?? changes.newest?.data ?? session.root?.formData);
    const verdict = session.verdicts.afresh(rules, real, session.isLive);
    const data = fill(verdict, real) === real ? given : withEntries(given, verdict.changes);
    // `Form` may have resolved its schema for the values that were there before.
    const validation = session.validate(verdict, data, data === given ? schema : props.schema);
    const { errors, errorSchema } = validation;
    // Filling in a value is no reason to show errors.
    const isQuiet = changes.isUnvalidated && session.isLive && !session.hasValidated && !asked;
    changes.isUnvalidated = false;
    if (isQuiet) return { errors: mark(errors.map((error) => ({ error, path: [] }))), errorSchema: {} };

    session.validation = { ...validation, verdict, isNews: true };
    if (asked) return { errors: errors.concat(this.unanswered(verdict, validation)), errorSchema };
    return { errors: refusesAtOnce(validation) ? errors : [], errorSchema };
  };

  readonly onSubmit = (event: IChangeEvent<unknown>, domEvent: DomEvent): void => {
    const { session } = this;
    const { verdicts, settings } = session;
    const { rules, props } = settings;
    if (rules.engine.problems.length > 0) return this.report(this.brokenRules());
    if (this.waiting && isAbout(this.waiting.verdict, event.formData)) return;
    this.cancel();
    // The validator may have been given other data than this, or been replaced on the way to `Form`.
    const isJudged = verdicts.on(rules, event.formData) === session.validation?.verdict;
    if (props.noValidate || (isJudged && !rules.engine.rules.some(({ isAsync }) => isAsync)))
      return this.pass(event, domEvent);

    verdicts.forget(rules);
    this.waiting = { verdict: verdicts.on(rules, event.formData), event, domEvent };
    this.askAgain();
    this.advance();
  };

  readonly onError = (errors: Errors): void => {
    const { session } = this;
    if (!session.settings.props.noValidate) this.askAgain();
    // RJSF leaves the list behind where it adds `extraErrors` to an empty `errorSchema`.
    const ours = errors.some(isRuleError) ? [] : mark(session.validation?.ruleErrors ?? []);
    this.refuse(withoutRepeats(ours.concat(errors)), errors[0]);
  };

  /** Gives up a submit that is waiting, and tells the app which answers it lacked. */
  cancel(): void {
    const { waiting } = this;
    this.waiting = undefined;
    if (waiting) this.session.settings.props.onError?.(this.unanswered(waiting.verdict));
  }

  /** Makes every call that is missing or has failed. Their errors will show as they come. */
  private askAgain(): void {
    const { session } = this;
    session.checks.forgetFailures();
    const { answers } = session.verdict;
    for (const { askers } of answers.open.values()) for (const { path } of askers) session.visits.reveal(path);
    session.checks.startNow(answers);
  }

  /** Decides on a waiting submit, once no answer is to come. */
  private advance(): void {
    const { session, waiting } = this;
    if (!waiting || !session.isMounted) return;
    // What the form holds now is not what was submitted.
    if (!isAbout(waiting.verdict, session.root?.formData)) return this.cancel();
    if (!session.checks.isBusy) session.checks.startNow(session.verdict.answers);
    if (session.checks.isBusy) return;
    this.waiting = undefined;
    const [{ verdict }, { event, domEvent }] = [session, waiting];
    if (verdict.reports.length + verdict.answers.open.size === 0) return this.pass(event, domEvent);
    const validation = session.validate(verdict);
    const errors = mark(validation.ruleErrors).concat(this.unanswered(verdict));
    if (errors.length === 0) return this.pass(event, domEvent);
    session.validation = { ...validation, verdict, isNews: true };
    this.refuse(withoutRepeats(errors.concat(event.errors)));
  }

  private pass(event: IChangeEvent<unknown>, domEvent: DomEvent): void {
    const { session } = this;
    session.reveal();
    session.restart();
    session.sync();
    const completed = this.changes.complete(event);
    session.echoes.send(completed.formData, false);
    session.settings.props.onSubmit?.(completed, domEvent);
  }

  /** @param focused The error that `Form` has given the focus, if it was asked to. */
  private refuse(errors: Errors, focused?: RJSFValidationError): void {
    const { session } = this;
    session.reveal();
    session.hasValidated = true;
    if (session.list === 'off' || session.settings.props.showErrorList === false) session.unseen = errors;
    focusFirst(session, errors, focused);
    session.sync();
    this.report(errors);
  }

  private report(errors: Errors): void {
    const { onError } = this.session.settings.props;
    if (onError) onError(errors);
    else console.error('Form validation failed', errors);
  }

  private brokenRules(): Errors {
    const message = this.session.settings.rules.engine.wording.text('brokenRules');
    return [{ name: 'constraints', property: '', message, stack: message }];
  }

  /** An answer that is missing is no pass. With a validation, fields that have an error already are left out. */
  private unanswered({ answers, optionsAt }: Verdict, validation?: Validation): Errors {
    const open = [...answers.open].filter(([, { severity }]) => severity === 'error');
    const message = this.session.settings.rules.engine.wording.text('stillChecking');
    const reports = (validation ? this.session.worthAsking(open, validation) : open).flatMap(([, { askers }]) =>
      askers.map((place) => ({
        issue: { path: place.path, type: 'checking', severity: 'error' as const, message, params: {}, schemaPath: '#' },
        finding: new Finding(place, 'stillChecking'),
      })),
    );
    return mark(toRuleErrors(reports, optionsAt));
  }
}
