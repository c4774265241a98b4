import {
  Budget,
  FollowedDefaults,
  GuidanceByField,
  forbiddenIn,
  isBlank,
  isEmpty,
  isList,
  isObject,
  narrowTo,
  ruledOut,
  settleHiding,
  toPointer,
  valueAt,
  withEntries,
  writtenOver,
  type AcrossSteps,
  type Answers,
  type Engine,
  type Entry,
  type Path,
  type Place,
  type Report,
  type RunOptions,
  type Step,
} from '../../core/host.js';
import { labelsFrom, readUiSchema, type UiOptionsAt } from '../../rjsf/uiSchema.js';
import { changesBetween, isSameData } from './data.js';

/** What a form judges by. It comes from the props alone. */
export interface Rules {
  engine: Engine;
  context: object | undefined;
  uiSchema: unknown;
  isInStep: Step | undefined;
  omitsExtraData: boolean;
}

/** All else that a verdict depends on. */
export interface Situation extends Required<Pick<RunOptions, 'clock' | 'drawnBranch'>> {
  formContext: unknown;
  answers: () => Answers;
  /** The fields that are hidden, with what was typed in them. */
  kept: Entry[];
  /** Gives data as the form would submit it. */
  omit: (data: unknown) => unknown;
  withDefaults: (data: unknown) => unknown;
  /** The form shows a stored record, so nothing is filled in or taken out. */
  isOnlyShown?: boolean;
  /** The last verdict's `followed`. */
  followed?: Entry[];
  /** Whether the person has edited a field, or one beneath it. */
  isEdited?: (path: Path) => boolean;
  /** Whether a forbidden field is drawn all the same, for an error of JSON Schema's. What is typed there stays. */
  isInView?: (path: Path) => boolean;
  /** The verdict before the person's edit, if one has made this data. */
  before?: Verdict;
  /** The step counts as still to come, since even leaving it blank may hide a value. */
  isAhead?: boolean;
}

/** All that the rules say about one state of the form. */
export interface Verdict {
  given: unknown;
  /** What the rules change in `given`: values are computed, hidden, cleared, or back in view. */
  changes: Entry[];
  filled: unknown;
  /** The data as it would be submitted, which is what has been judged. */
  submitted: unknown;
  /** The forbidden fields that are not drawn, with the values taken out of them. */
  hidden: Entry[];
  /** The fields whose defaults follow their inputs, each with what must be remembered for that. */
  followed: Entry[];
  reports: Report[];
  guidance: GuidanceByField;
  answers: Answers;
  optionsAt: UiOptionsAt;
  across?: AcrossSteps;
}

type Outcome = Omit<Verdict, 'given' | 'changes' | 'optionsAt'>;

/** Those that are properties of an object, each once. */
function propertiesAmong(places: Place[]): Place[] {
  const chosen = places.filter((place) => place.parent && typeof place.key === 'string');
  return [...new Map(chosen.map((place) => [toPointer(place.path), place])).values()];
}

/** Fills in and takes out values, and judges the whole of what is left. */
function settle(rules: Rules, given: unknown, situation: Situation, optionsAt: UiOptionsAt): Outcome {
  const { engine, context, isInStep: step } = rules;
  const { clock, drawnBranch, omit, isOnlyShown, isEdited, isInView, before, followed = [] } = situation;
  const isSound = engine.problems.length === 0;
  const stays = (path: Path): unknown => isInView?.(path) && valueAt(given, path) !== undefined;
  const kept = situation.kept.filter(({ path }) => !stays(path));
  const wasHidden = new Set(step && kept.map(({ path }) => toPointer(path)));
  // The form may have no `uiSchema` for the fields of other steps.
  const hides = (place: Place): unknown =>
    optionsAt(place).hideForbidden || (wasHidden.has(toPointer(place.path)) && step?.sideOf(place.path));

  const defaults = new FollowedDefaults(given, isOnlyShown ? [] : followed.filter(({ path }) => !isEdited?.(path)));
  const skipsDefault: Required<RunOptions>['skipsDefault'] = (filler) => {
    const { path } = filler.origin;
    return isEdited?.(path) || (step?.leavesDefault(filler) === true && !defaults.has(path));
  };
  const compute = (data: unknown, at = clock): unknown => {
    const options = { context, clock: at, drawnBranch, skipsDefault };
    return isSound && !isOnlyShown ? engine.compute(data, options) : data;
  };

  function attempt(data: unknown): Omit<Outcome, 'hidden'> & { toHide: Place[] } {
    // Computed values may decide what is omitted, and what is omitted must be out of every sum.
    const { computed, follow } = defaults.fill(data, clock, compute);
    const remaining = omit(computed);
    const submitted = remaining === computed ? computed : compute(remaining);
    const answers = situation.answers();
    const guidance = new GuidanceByField();
    const options = { context, clock, drawnBranch, answers, measuresAll: true, ...labelsFrom(optionsAt) };
    const reports = engine.judge(submitted, { ...options, guide: (told) => guidance.add(told) });
    const isAbsent = ({ path }: Place): boolean => valueAt(data, path) === undefined;
    const filling = guidance.told
      .filter((told) => told.guidance.default && isAbsent(told.place) && !skipsDefault(told))
      .map(({ place }) => place);
    const isToHide = (place: Place): unknown => isSound && hides(place) && !stays(place.path);
    return {
      filled: withEntries(computed, changesBetween(remaining, submitted)),
      submitted,
      reports,
      guidance,
      answers,
      followed: propertiesAmong(filling).map(({ path }) => follow(path)),
      toHide: propertiesAmong(forbiddenIn(step, submitted, guidance, situation.isAhead).filter(isToHide)),
    };
  }

  if (isOnlyShown) {
    const outcome = attempt(given);
    const empty = outcome.toHide.filter(({ path }) => isEmpty(valueAt(given, path), new Budget()));
    return { ...outcome, hidden: empty.map(({ path }) => ({ path, value: undefined })) };
  }

  const outcome = settleHiding(defaults.data, kept, attempt);
  const written = writtenOver(given, kept, outcome.hidden, situation.withDefaults);
  if (written.size > 0)
    return settle(rules, given, { ...situation, kept: kept.filter((entry) => !written.has(entry)) }, optionsAt);

  const wantsClear = (place: Place): boolean => {
    const { choices } = optionsAt(place);
    return isObject(choices) && choices.clear === true;
  };
  const cleared = before ? ruledOut(defaults.data, before, outcome, wantsClear) : [];
  // RJSF fills a list up to its `minItems` with blanks, which a multi-select cannot show and JSON Schema would refuse as items.
  for (const place of outcome.guidance.placesWith('choices')) {
    const items = isList(place.value) && valueAt(defaults.data, place.path);
    if (isList(items) && items.length > 0 && items.every(isBlank) && optionsAt(place).choices)
      cleared.push({ path: place.path, value: [] });
  }
  return cleared.length > 0 ? settle(rules, withEntries(given, cleared), situation, optionsAt) : outcome;
}

export function judge(rules: Rules, given: unknown, situation: Situation): Verdict {
  const optionsAt = readUiSchema(rules.uiSchema, situation.formContext);
  const outcome = settle(rules, given, situation, optionsAt);
  const step = rules.isInStep;
  const isEdited = (path: Path): boolean => step?.sideOf(path) !== 0 && situation.isEdited?.(path) === true;
  const judgeOthers = (): Outcome =>
    settle(rules, step?.othersIn(given) ?? {}, { ...situation, isEdited, before: undefined, isAhead: true }, optionsAt);
  const changes = changesBetween(given, outcome.filled);
  return { ...outcome, ...(step && narrowTo(step, outcome, judgeOthers)), given, changes, optionsAt };
}

/** Whether a verdict holds for this data: it is what was given, or what the rules and the form made of that. */
export function isAbout({ given, filled, submitted }: Verdict, data: unknown): boolean {
  return [...new Set([given, filled, submitted])].some((each) => isSameData(each, data));
}

/** Data that a verdict is about, with the rules' changes in it. */
export function fill({ given, changes }: Verdict, data: unknown): unknown {
  return changes.length > 0 && isSameData(given, data) ? withEntries(data, changes) : data;
}
