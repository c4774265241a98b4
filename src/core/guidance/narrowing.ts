import type { Report } from '../messages/report.js';
import type { Answers } from '../run/Answers.js';
import { startsWith, type Place } from '../run/Place.js';
import type { PathPattern } from '../run/Read.js';
import { Finding, readsOf, type Told } from '../run/Run.js';
import { Budget } from '../values/Budget.js';
import { isEmpty } from '../values/json.js';
import { toPointer, valueAt, type Path } from '../values/pointer.js';
import { isSame } from './entries.js';
import { GuidanceByField, append } from './GuidanceByField.js';
import type { Step } from './Step.js';

/** What the rules say about the whole data. */
interface Judged {
  submitted: unknown;
  reports: Report[];
  guidance: GuidanceByField;
  answers: Answers;
}

/** The fields whose values depend on another step than their own. */
export interface AcrossSteps {
  /** Computed fields whose inputs are still to come. */
  waiting: Path[];
  /** Gives the fields of earlier steps that this step's values fill in or take out. */
  changed: () => Path[];
}

type Source = Pick<Finding, 'place' | 'rule' | 'origin'>;

/** What a rule reads, as bits: a field of this step, and one of a later step that is still to be answered. */
type Reach = (source: Source) => number;
const HERE = 1;
const AWAITED = 2;

function reachIn(step: Step, { submitted: data, guidance }: Pick<Judged, 'submitted' | 'guidance'>): Reach {
  const computing = new Map<string, Told[]>();
  for (const told of guidance.told) if (told.guidance.computed) append(computing, told.place.path, told);
  // The default of a later step is no answer yet: the person has not seen it.
  const defaults = new Set(guidance.placesWith('default').map(({ path }) => toPointer(path)));
  const isOpen = (path: Path): boolean => defaults.has(toPointer(path)) || isEmpty(valueAt(data, path), new Budget());
  const known = new Map<string, number>();

  const reachOf: Reach = (source) => readsOf(source).reduce((all, read) => all | reachOfRead(read), 0);
  function reachOfRead(read: PathPattern): number {
    const key = JSON.stringify(read);
    if (known.has(key)) return known.get(key) as number;
    known.set(key, 0);
    let reach = 0;
    for (const path of step.fieldsIn(read, data)) {
      const side = step.sideOf(path);
      reach |= side === 0 ? HERE : side > 0 && isOpen(path) ? AWAITED : 0;
      // To read a computed field is to read its inputs.
      for (const told of computing.get(toPointer(path)) ?? []) reach |= reachOf(told);
    }
    known.set(key, reach);
    return reach;
  }
  return reachOf;
}

/**
 * The forbidden fields, but for those that a later step may yet allow: hidden now, they would never be asked for.
 * @param isAhead Sees it as the step before did, to which this one was still to come.
 */
export function forbiddenIn(
  step: Step | undefined,
  submitted: unknown,
  guidance: GuidanceByField,
  isAhead?: boolean,
): Place[] {
  const reachOf = step && reachIn(step, { submitted, guidance });
  const [awaited, later] = isAhead ? [HERE, 0] : [AWAITED, 1];
  const isSettled = (told: Told): boolean =>
    !reachOf || reachOf(told) < awaited || step.sideOf(told.place.path) >= later;
  return guidance.told.filter((told) => told.guidance.forbidden && isSettled(told)).map(({ place }) => place);
}

function valuesAcross(step: Step, judged: Judged, reachOf: Reach, others: () => Judged): AcrossSteps {
  const worked = judged.guidance.told.filter(
    ({ guidance: { computed, default: fills, forbidden } }) => computed ?? fills ?? forbidden,
  );
  const pathsOf = (test: (told: Told) => unknown): Path[] => worked.filter(test).map(({ place }) => place.path);
  const isMoved = (path: Path): boolean => !isSame(valueAt(judged.submitted, path), valueAt(others().submitted, path));
  const isChanged = (told: Told): boolean =>
    reachOf(told) === HERE || (reachOf(told) < AWAITED && isMoved(told.place.path));
  return {
    waiting: pathsOf((told) => told.guidance.computed && reachOf(told) >= AWAITED),
    changed: () => pathsOf((told) => step.sideOf(told.place.path) < 0 && isChanged(told)),
  };
}

const identityOf = ({ issue }: Report): string => `${issue.schemaPath} ${toPointer(issue.path)}`;

/** Whether a browser would hold a step up for this. */
const demands = ({ guidance: { required, bounds, choices } }: Told): unknown =>
  required ?? bounds ?? choices?.().length === 0;

/**
 * Keeps the issues and open questions that hold a step up, and the guidance that cannot trap a person in it.
 * @param judgeOthers Judges the data without this step's values.
 */
export function narrowTo(
  step: Step,
  judged: Judged,
  judgeOthers: () => Judged,
): Pick<Judged, 'reports' | 'guidance'> & { across?: AcrossSteps } {
  const { submitted: data, reports, guidance, answers } = judged;
  // Data past the limits may have no end.
  if (reports.some(({ finding }) => !finding.rule)) return judged;
  const reachOf = reachIn(step, judged);

  function holdsUp(source: Source, isNew?: () => boolean): boolean {
    const { path } = source.place;
    const reach = source.rule ? reachOf(source) : 0;
    // An issue on a section that spans steps lands on the last of its fields.
    const inside = readsOf(source, false).filter((read) => startsWith(read, path));
    const sides = inside.flatMap((read) => step.fieldsIn(read, data)).map((field) => step.sideOf(field));
    const side = sides.reduce((last, each) => Math.max(last, each), sides[0] ?? step.sideOf(path));
    return reach < AWAITED && (side === 0 || (side < 0 && (reach === HERE || isNew?.() === true)));
  }

  const checks = guidance.told.filter(({ rule }) => rule?.isAsync);
  for (const [inputs, { askers }] of answers.open) {
    const asking = checks.filter(
      ({ place, rule }) => askers.includes(place) && inputs.startsWith(`${rule?.schemaPath} `),
    );
    const sources = asking.length > 0 ? asking : askers.map((asker) => new Finding(asker, 'stillChecking'));
    if (!sources.some((source) => holdsUp(source))) answers.open.delete(inputs);
  }

  // A step can also cause an issue that reads none of its fields: it may switch a branch, hide a value or move a default.
  let without: Judged | undefined;
  let known: Set<string> | undefined;
  const others = (): Judged => (without ??= judgeOthers());
  const isNew = (report: Report): boolean =>
    !(known ??= new Set(others().reports.map(identityOf))).has(identityOf(report));
  return {
    reports: reports.filter((report) => holdsUp(report.finding, () => isNew(report))),
    guidance: new GuidanceByField(guidance.told.filter((told) => reachOf(told) < AWAITED || !demands(told))),
    across: valuesAcross(step, judged, reachOf, others),
  };
}
