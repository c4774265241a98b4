import type { FormProps } from '@rjsf/core';
import { deepEquals, type FieldProps, type RJSFValidationError, type ValidatorType } from '@rjsf/utils';
import { valueAt, worthAsking, type Question } from '../../core/host.js';
import { errorsIn, withErrors } from '../../rjsf/errorSchema.js';
import { toRuleErrors, type RuleError } from '../../rjsf/ruleErrors.js';
import { uiOptionsOf } from '../../rjsf/uiSchema.js';
import { validateWithRules, type Validation } from '../../rjsf/validateWithRules.js';
import { omitExtraData, type FormInstance } from '../compat/rjsf.js';
import { isSameData } from '../verdict/data.js';
import { errorsOfStep } from '../verdict/step.js';
import { isAbout, type Rules, type Verdict } from '../verdict/verdict.js';
import { looksOf, notedIn, present, type View } from '../verdict/view.js';
import { AsyncChecks } from './AsyncChecks.js';
import { Echoes } from './Echoes.js';
import { mark } from './marks.js';
import { MouseButton } from './MouseButton.js';
import { Screen } from './Screen.js';
import { Signal } from './Signal.js';
import { Verdicts } from './Verdicts.js';
import { Visits } from './Visits.js';

/** What the wrapper is rendered with. */
export interface Settings {
  rules: Rules;
  /** The validator for JSON Schema itself. */
  base: ValidatorType<unknown>;
  /** JSON Schema's errors by `rootSchema`. */
  errorsOfWhole: (data: unknown) => RJSFValidationError[];
  debounce: number;
  props: Omit<FormProps<unknown>, 'validator'>;
}

const stacksOf = (errors: RuleError[]): unknown[] => errors.map(({ error }) => error.stack);

/** A call that has failed is made again for a submit, so the errors of calls alone must let that get as far as `onSubmit`. */
export const refusesAtOnce = ({ errors, ruleErrors }: Validation): boolean =>
  errors.length > ruleErrors.filter(({ report }) => report.finding.rule?.isAsync).length;

/** The state of one wrapped form. Events and commits change it; a render only reads it. */
export class Session {
  /** Sounds when the fields must be drawn again, when a view has been drawn, and at the end of each `sync`. */
  readonly redraws = new Signal();
  readonly views = new Signal();
  readonly syncs = new Signal();
  readonly mouse = new MouseButton();
  readonly echoes = new Echoes();
  readonly screen = new Screen();
  readonly visits = new Visits(this.screen);
  readonly checks = new AsyncChecks(
    (questions) => this.worthAsking(questions),
    () => this.settings.rules.engine.concurrency,
    () => this.sync(),
  );
  readonly verdicts: Verdicts = new Verdicts(this.screen, this.checks, ({ omitsExtraData }) => {
    const { registry } = this.root ?? {};
    return {
      formContext: this.settings.props.formContext,
      isOnlyShown: this.isOnlyShown,
      isInView: this.visits.isInsisted,
      omit: (data) => (omitsExtraData && registry ? omitExtraData(registry, this.form, data) : data),
      withDefaults: (data) => registry?.schemaUtils.getDefaultFormState(registry.rootSchema, data, false, true),
    };
  });
  /** What `Form`'s ref holds, if it has one. */
  form: FormInstance | undefined;
  /** What `Form` gave the root field that is on screen, and what that shows. */
  root: FieldProps<unknown> | undefined;
  view: View | undefined;
  isMounted = false;
  /** Whether `Form` has found errors since the start, and so whether the error list is due. */
  hasValidated = false;
  /** Whether `Form` draws that list, or has been seen to have errors and draw none. */
  list: 'drawn' | 'off' | undefined;
  /** The errors of a refused submit, for as long as none of them is seen. */
  unseen: RJSFValidationError[] | undefined;
  /** What `Form` has validated last, and whether the screen has yet to show it. */
  validation: (Validation & { verdict: Verdict; isNews: boolean }) | undefined;
  /** Whether the data is a stored record that the person can only look at. */
  isOnlyShown: boolean;
  /** The errors that `transformErrors` has last made of a verdict's. */
  private worded: { verdict: Verdict; stacks: unknown[]; errors: RuleError[] } | undefined;

  constructor(public settings: Settings) {
    this.isOnlyShown = this.isLocked;
  }

  get isLive(): boolean {
    const { liveValidate } = this.settings.props;
    return liveValidate === true || liveValidate === 'onChange';
  }

  get isLocked(): boolean {
    const { readonly, disabled, uiSchema } = this.settings.props;
    const options = uiOptionsOf(uiSchema);
    return Boolean((options.readonly ?? readonly) || (options.disabled ?? disabled));
  }

  /** The verdict on the data that is on screen. */
  get verdict(): Verdict {
    return this.verdicts.on(this.settings.rules, this.root?.formData);
  }

  /** Takes the settings of a render that React has kept. */
  configure(settings: Settings): void {
    const { settings: before, verdicts, echoes } = this;
    const { rules, props } = (this.settings = settings);
    // Answers hold for the rules and the context that they were asked with.
    if (rules.engine !== before.rules.engine || rules.context !== before.rules.context) this.checks.clear();
    if (props.schema !== before.props.schema) {
      this.hasValidated = false;
      verdicts.each((records) => records.release());
    } else if (props.formData !== before.props.formData && echoes.isAfterSubmit(props.formData)) {
      // Blank data for the next person may look just like what was submitted.
      verdicts.memory.kept.forget();
      verdicts.outdate();
    }
    const isReplaced = !deepEquals(props.formData, before.props.formData) && !echoes.receive(props.formData);
    if (isReplaced) this.startClean();
    if (this.isOnlyShown && !this.isLocked) verdicts.outdate();
    this.isOnlyShown = this.isLocked && (this.isOnlyShown || isReplaced);
  }

  /** The ref comes after the first commit, or later still. */
  takeForm(form: FormInstance): void {
    this.form = form;
    if (!this.settings.rules.omitsExtraData) return;
    this.verdicts.outdate();
    this.screen.changes.emit();
  }

  /** Gives the function that lets go of the form. */
  attach(): () => void {
    this.isMounted = true;
    const stopWatching = this.mouse.watch();
    return () => {
      stopWatching();
      this.checks.clear();
      this.isMounted = false;
    };
  }

  /** Forgets where the person has been. */
  restart(): void {
    this.hasValidated = false;
    this.unseen = undefined;
    if (this.visits.insisted.size > 0) this.verdicts.outdate();
    this.visits.clear();
  }

  /** For data that has been reset or replaced. */
  startClean(): void {
    this.restart();
    this.verdicts.each((records) => records.forget());
    this.verdicts.before = undefined;
    this.verdicts.outdate();
  }

  /** Runs JSON Schema and the app's hooks beside a verdict. The app's code may set state, so no render of ours calls this. */
  validate(verdict: Verdict, data = verdict.submitted, schema = this.settings.props.schema): Validation {
    const { base, errorsOfWhole, props } = this.settings;
    const { across } = verdict;
    const found = toRuleErrors(verdict.reports, verdict.optionsAt);
    const stacks = stacksOf(found);
    const { customValidate, transformErrors, uiSchema } = props;
    const validation = validateWithRules(
      base,
      found,
      [data, schema, customValidate, transformErrors, uiSchema],
      (own) => (across ? errorsOfStep(own, across, () => errorsOfWhole(data)) : own),
    );
    mark(validation.ruleErrors);
    if (transformErrors) this.worded = { verdict, stacks, errors: validation.ruleErrors };
    return validation;
  }

  /** Puts a verdict's errors through `transformErrors`, once one of them is due. */
  word(verdict: Verdict): void {
    const { worded, settings } = this;
    if (!settings.props.transformErrors || settings.props.noValidate || worded?.verdict === verdict) return;
    const found = toRuleErrors(verdict.reports, verdict.optionsAt);
    if (worded && isSameData([worded.stacks, worded.verdict.submitted], [stacksOf(found), verdict.submitted])) return;
    this.worded = undefined;
    if (found.some(this.hasValidated ? Boolean : this.visits.dueTest(verdict))) this.validate(verdict);
  }

  viewOf(rules: Rules, verdict: Verdict, errorSchema: FieldProps<unknown>['errorSchema'] = {}): View {
    const { noValidate, transformErrors, extraErrors } = this.settings.props;
    // New errors wait for `word`, which comes before the browser paints.
    const found = transformErrors ? (this.worded?.errors ?? []) : toRuleErrors(verdict.reports, verdict.optionsAt);
    return present(verdict, noValidate || rules.engine.rules.length === 0 ? undefined : found, {
      isDue: this.hasValidated && this.isLive ? (): boolean => true : this.visits.dueTest(verdict),
      isListed: this.hasValidated,
      isInsisted: this.visits.isInsisted,
      isUnveiled: this.visits.isUnveiled,
      showerOf: this.screen.showerOf,
      isRunning: this.checks.isRunning,
      errorSchema,
      extraErrors,
      unseen: this.unseen,
    });
  }

  /** Called once a view is on screen. */
  commit(view: View, root: FieldProps<unknown>): void {
    const { verdicts, screen, validation, view: before = view } = this;
    const isOtherSchema = root.registry.schemaUtils !== this.root?.registry.schemaUtils;
    if (isOtherSchema && this.settings.rules.omitsExtraData) verdicts.outdate();
    this.root = root;
    this.view = view;
    if (screen.hasChanged) {
      verdicts.each((records) => records.anchor());
      // The rows of a hidden list are drawn after its errors were found, and fields go by their rows.
      if (this.hasValidated && validation && isAbout(validation.verdict, root.formData)) this.pointOut(validation);
    }
    screen.hasChanged = false;
    if (view !== before) this.views.emit(notedIn(before).concat(notedIn(view)));
    this.sync();
  }

  /** Brings the screen and the running checks in line with the verdict on `Form`'s data. */
  sync(): void {
    const { root, view, validation, settings } = this;
    if (!root || !view || !this.isMounted) return;
    // One that is about other data may be of a render that React has thrown away.
    if (validation?.isNews && isAbout(validation.verdict, root.formData)) this.reveal();
    const verdict = this.verdicts.onDrawn(settings.rules, root.formData);
    this.word(verdict);
    const due = this.viewOf(settings.rules, verdict, root.errorSchema);
    this.visits.keepUnveiled(due.unveiled);
    if (due.hasReason) this.unseen = undefined;
    if (verdict !== view.verdict || !isSameData(looksOf(due), looksOf(view))) this.mouse.after(this.redraws.emit);
    if (!settings.props.noValidate) this.checks.follow(verdict.answers, settings.debounce);
    this.syncs.emit();
  }

  /** Makes the errors of the last validation due. */
  reveal(): void {
    const { validation } = this;
    if (!validation?.isNews) return;
    validation.isNews = false;
    this.hasValidated ||= validation.errors.length > 0;
    if (refusesAtOnce(validation)) this.list ??= 'off';
    this.pointOut(validation);
  }

  private pointOut({ verdict, errorSchema, ruleErrors }: Validation & { verdict: Verdict }): void {
    const { visits } = this;
    for (const { path } of ruleErrors) visits.reveal(path);
    // The value was out of the data, so JSON Schema wants one that the rules forbid.
    for (const { path } of verdict.hidden) if (errorsIn(valueAt(errorSchema, path)).length > 0) visits.insist(path);
  }

  /** The questions of the fields that have no error yet. */
  worthAsking(questions: Iterable<[string, Question]>, validation = this.validate(this.verdict)): [string, Question][] {
    const faults = errorsIn(withErrors(validation.errorSchema, validation.ruleErrors));
    return worthAsking(
      questions,
      faults.map(({ path }) => path),
    );
  }
}
