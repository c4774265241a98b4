import type Form from '@rjsf/core';
import { deepEquals } from './rjsf.js';
import type { Session } from './Session.js';

type FormInstance = Form<unknown>;

/** Stands before `Form`'s own submit handler. It refuses while the rules are broken, and waits for asynchronous ones. */
export class SubmitGate {
  private waiting: { data: unknown; submit: () => void; release: () => void } | undefined;
  private isPassing = false;
  private form: FormInstance | undefined;
  private unguard: (() => void) | undefined;

  constructor(private readonly session: Session) {}

  get isWaiting(): boolean {
    return this.waiting !== undefined;
  }

  /** Guards a form in place of the one before. */
  guard(form: FormInstance | null): void {
    this.unguard?.();
    this.unguard = form ? this.attach(form) : undefined;
  }

  /** Gives up a submit that is waiting. */
  cancel(): void {
    this.waiting?.release();
    this.waiting = undefined;
  }

  private attach(form: FormInstance): () => void {
    const element = form.formElement.current as HTMLFormElement | null;
    const { reset, validateFormWithFormData } = form;
    const intercept = (event: SubmitEvent): void => {
      if (event.target === element && this.holdsBack(event, event.target as HTMLFormElement)) {
        event.preventDefault();
        event.stopPropagation();
      }
    };
    this.form = form;
    element?.addEventListener('submit', intercept, { capture: true });
    // `Form` has no events for these two, and the app holds the instance itself as its ref.
    form.reset = (): void => {
      this.cancel();
      reset();
      this.session.restart();
    };
    form.validateFormWithFormData = (formData): boolean => {
      this.markDecision();
      return validateFormWithFormData(formData);
    };
    return () => {
      element?.removeEventListener('submit', intercept, { capture: true });
      Object.assign(form, { reset, validateFormWithFormData });
    };
  }

  private holdsBack({ submitter }: SubmitEvent, element: HTMLFormElement): boolean {
    const { session } = this;
    const { engine, props } = session.settings;
    this.markDecision();
    if (engine.problems.length > 0) return props.noValidate === true;
    if (this.waiting) return true;
    if (this.isPassing || props.noValidate || !engine.rules.some(({ isAsync }) => isAsync)) return false;

    session.checks.forgetFailures();
    if (this.isSettled()) return false;
    this.waiting = {
      data: session.verdict?.data,
      submit: () => {
        element.requestSubmit(submitter?.isConnected ? submitter : undefined);
      },
      // Not at once: the news may come in the middle of a React commit.
      release: session.subscribe(() => {
        queueMicrotask(() => {
          this.advance();
        });
      }),
    };
    return true;
  }

  /** Starts every check that the submitted data needs, and says whether none is running. */
  private isSettled(): boolean {
    const { session, form } = this;
    const shown = session.verdict?.data;
    const data = session.settings.props.omitExtraData ? form?.omitExtraData(shown) : shown;
    session.checks.follow(session.judge(data).answers, 0);
    session.checks.startNow();
    return !session.checks.isBusy;
  }

  private advance(): void {
    const { waiting, session } = this;
    if (!waiting) return;
    // What the person has typed since is not what they submitted.
    if (!deepEquals(session.verdict?.data, waiting.data)) {
      this.cancel();
      session.redraw();
    } else if (!session.checks.isBusy && this.isSettled()) {
      this.cancel();
      this.isPassing = true;
      waiting.submit();
      this.isPassing = false;
    }
  }

  /** RJSF 6 validates a submit a little later, inside a state update. */
  private markDecision(): void {
    this.session.isDeciding = true;
    setTimeout(() => (this.session.isDeciding = false));
  }
}
