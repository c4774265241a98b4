import type { IChangeEvent } from '@rjsf/core';
import type { ErrorSchema } from '@rjsf/utils';
import { withEntries, type Path } from '../../core/host.js';
import { errorsIn, messagesAt, withErrors, withoutAddedErrors } from '../../rjsf/errorSchema.js';
import { IS_RJSF_5, branchingRemoval, handUp, type Change } from '../compat/rjsf.js';
import { mark, withRuleErrors } from '../state/marks.js';
import type { Session, Settings } from '../state/Session.js';
import { isSameData } from '../verdict/data.js';
import { fill } from '../verdict/verdict.js';
import { withoutStaleErrors } from '../verdict/view.js';

/** A value may bring a branch, whose default changes the next value. React ends a longer chain with an error. */
const MAX_WRITES = 12;

const changesValues = ({ type }: { type: string }): boolean => ['computed', 'default', 'forbidden'].includes(type);

/** Hands `Form` the person's edits and then the rules' values, and tells the app of both as one change. */
export class Changes {
  /** The newest settings whose props `Form` has taken its data from, and whether that data is on screen. */
  taken: Settings | undefined;
  seen: Settings | undefined;
  /** The data with the edits that `Form` has yet to draw. */
  newest: { data: unknown } | undefined;
  /** Set from a write until `Form` has validated it. */
  isUnvalidated = false;
  /** `Form` answers each change with its `onChange`. These are the ones that it still owes. */
  private edits = 0;
  private isWriting = false;
  /** The writes in a row so far, and the last of the row before. */
  private writes: unknown[] = [];
  private written: unknown;
  /** The further arguments of an `onChange` that waits for the values. */
  private held: [id?: string] | undefined;
  /** The errors that widgets have raised with the last edit, where a live RJSF 5 would lose them with a write. */
  private raised: ErrorSchema<unknown> | undefined;

  constructor(private readonly session: Session) {
    session.syncs.subscribe(() => this.write());
  }

  /** Passes on a change of the field at `path`. */
  edit(change: Change, path: Path): void {
    const { session } = this;
    const { verdicts, validation, isLive } = session;
    verdicts.before ??= session.view?.verdict;
    // What was typed in one branch has no place in the next.
    verdicts.noteEdit(change.path ?? path, change.id?.endsWith('of_select') ?? false);
    session.visits.edit(path);
    session.hasValidated ||= isLive;
    // `Form` keeps the errors that come with a change, so those of the rules are taken out.
    const errors = withoutAddedErrors(change.errors);
    const stale = IS_RJSF_5 && isLive ? validation?.errorSchema : undefined;
    const unvalidated = errorsIn(stale).map(({ path }) => ({
      path: [...path, '__errors'],
      value: messagesAt(errors, path).filter((message) => !messagesAt(stale, path).includes(message)),
    }));
    this.raised = stale && (withEntries(errors, unvalidated) as typeof errors);
    this.expect(change);
    if (session.root) handUp(session.root, { ...change, errors });
  }

  /** Takes note of a change that `Form` is about to be given. */
  expect({ path = [], value }: Change): void {
    this.newest = {
      data: withEntries(this.newest ? this.newest.data : this.session.root?.formData, [{ path, value }]),
    };
    this.edits++;
    this.writes = [];
    this.written = undefined;
  }

  /** Gives up on the answers of a `Form` that has gone. */
  clear(): void {
    this.edits = 0;
    this.isWriting = false;
    this.newest = this.held = this.written = undefined;
  }

  readonly onChange = (event: IChangeEvent<unknown>, ...rest: [id?: string]): void => {
    const { session, isWriting } = this;
    const { echoes, settings } = session;
    const isEdit = !isWriting && (this.edits > 0 || rest[0] !== undefined);
    if (isEdit) {
      this.held = rest;
      this.edits = Math.max(this.edits - 1, 0);
    }
    // Otherwise `Form` tells of its defaults, perhaps while it renders.
    if (isEdit || isWriting) {
      this.isWriting = this.isUnvalidated = false;
      if (this.edits === 0) this.newest = undefined;
      session.sync();
      session.word(session.verdicts.on(settings.rules, event.formData));
      if (this.isWriting) return;
    }
    const { held } = this;
    const completed = this.complete(event);
    const { formData } = completed;
    this.held = undefined;
    // A parent may drop a value, and `Form` gives a hidden field its default again. Putting that right is no news.
    const isOld = (isWriting || formData !== event.formData) && echoes.last && isSameData(echoes.last.data, formData);
    if (!held && (isOld || (session.isOnlyShown && settings.rules.engine.rules.some(changesValues)))) return;
    echoes.send(formData, true);
    settings.props.onChange?.(completed, ...(held ?? []));
  };

  /** One of `Form`'s events as the app gets it: with the rules' values, and with their errors that are shown. */
  complete<Event extends IChangeEvent<unknown>>(event: Event): Event {
    const { session } = this;
    const { rules, props } = session.settings;
    if (rules.engine.rules.length === 0) return event;
    const verdict = session.verdicts.on(rules, event.formData);
    const view = session.viewOf(rules, verdict, event.errorSchema);
    return {
      ...event,
      uiSchema: props.uiSchema ?? {},
      formData: fill(verdict, event.formData),
      errors: withRuleErrors(withoutStaleErrors(event.errors, view), mark(view.errors)),
      errorSchema: withErrors(view.others, view.errors),
    };
  }

  /** Puts the rules' values into `Form`'s data, at a time when that overwrites nothing which is on its way there. */
  private write(): void {
    const { root, settings, verdicts, echoes, isLocked } = this.session;
    if (!root || this.edits > 0 || this.isWriting || this.seen !== settings || isLocked) return;
    const { verdict } = this.session;
    const { formData } = root;
    const filled = fill(verdict, formData);
    // `Form` may undo a write, by a default or by `liveOmit`.
    const last = this.writes.at(-1) ?? (echoes.last && this.written);
    if (isSameData(filled, formData) || isSameData(last, [formData, filled])) {
      verdicts.before = this.raised = undefined;
      this.written = last;
      this.writes = [];
      return;
    }
    if (this.writes.length >= MAX_WRITES) return;
    const removal = branchingRemoval(root, verdict.changes);
    this.writes.push(removal ?? [formData, filled]);
    this.isWriting = this.isUnvalidated = true;
    handUp(root, removal ?? { value: filled, errors: this.raised });
  }
}
