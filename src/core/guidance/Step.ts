import type { Report } from '../messages/report.js';
import type { Answers } from '../run/Answers.js';
import { placeAt, startsWith } from '../run/Place.js';
import type { PathPattern } from '../run/Read.js';
import { Finding, readsOf, type Told } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { Budget } from '../values/Budget.js';
import { isEmpty, isList, isObject } from '../values/json.js';
import { toPointer, valueAt, type Path } from '../values/pointer.js';
import { GuidanceByField, append } from './GuidanceByField.js';

/** What the rules say about the whole data. */
interface Judged {
  submitted: unknown;
  reports: Report[];
  guidance: GuidanceByField;
  answers: Answers;
}

/** The fields whose values depend on another step than their own. */
export interface AcrossSteps {
  /** Computed fields of this step whose inputs are still to come. */
  waiting: Path[];
  /** Fields of earlier steps that this step's values fill in or take out. */
  changed: Path[];
}

type Source = Pick<Finding, 'place' | 'rule' | 'origin'>;

/** What a rule may read, as bits: a field of this step, and a blank one of a later step. */
const HERE = 1;
const AWAITED = 2;

const identityOf = ({ issue }: Report): string => `${issue.schemaPath} ${toPointer(issue.path)}`;

/** The part of a schema that one page of a wizard draws. Steps come in the order of their fields in the whole. */
export class Step {
  constructor(
    private readonly whole: Shape,
    private readonly own: Shape,
  ) {}

  /** -1 for a field of an earlier step, 0 for one that this step draws, even in part, and 1 for a later one. */
  sideOf(path: Path): number {
    let { whole, own } = this;
    let isPast = true;
    for (const [depth, key] of path.entries()) {
      if (typeof key === 'number') {
        [whole, own] = [whole.item(key), own.item(key)];
        continue;
      }
      const isOwn = (name: string): boolean => own.declares(name);
      // The fields of branches come last in a schema, wherever they are drawn.
      const order = whole.fixedNames.some(isOwn) ? whole.fixedNames : whole.names;
      isPast &&= !order.slice(whole.names.indexOf(key) + 1).some(isOwn);
      // A property of the whole must be named by the step too, unless the step takes its holder as it comes.
      const isDrawn = isOwn(key) || (whole.declares(key) ? depth > 0 && own.names.length === 0 : own.admits(key));
      if (!isDrawn) return isPast ? 1 : -1;
      [whole, own] = [whole.property(key), own.property(key)];
    }
    return 0;
  }

  /** What the other steps have put in the data. */
  othersIn(value: unknown, path: Path = []): unknown {
    if (this.sideOf(path) !== 0) return value;
    const entries = Object.entries(isList(value) || isObject(value) ? value : {}).map(
      ([key, entry]) => [key, this.othersIn(entry, [...path, isList(value) ? Number(key) : key])] as const,
    );
    if (entries.every(([, entry]) => entry === undefined)) return undefined;
    return isList(value) ? entries.map(([, row]) => row ?? {}) : Object.fromEntries(entries);
  }

  /**
   * Keeps the issues and open questions that hold this step up, and the guidance that cannot trap a person in it.
   * @param judgeOthers Gives the issues that there are without this step's values.
   */
  narrow(judged: Judged, judgeOthers: () => Report[]): Pick<Judged, 'reports' | 'guidance'> & { across?: AcrossSteps } {
    const { submitted: data, reports, guidance, answers } = judged;
    // Data past the limits may have no end.
    if (reports.some(({ finding }) => !finding.rule)) return judged;

    const computing = new Map<string, Told[]>();
    for (const told of guidance.told) if (told.guidance.computed) append(computing, told.place.path, told);
    // The default of a later step is no answer yet: the person has not seen it.
    const defaults = new Set(guidance.placesWith('default').map(({ path }) => toPointer(path)));
    const isOpen = (path: Path): boolean => defaults.has(toPointer(path)) || isEmpty(valueAt(data, path), new Budget());
    const known = new Map<string, number>();
    const reachOf = (source: Source): number => readsOf(source).reduce((all, read) => all | reachOfRead(read), 0);
    // To read a computed field is to read its inputs.
    const reachOfRead = (read: PathPattern): number => {
      const key = JSON.stringify(read);
      if (known.has(key)) return known.get(key) as number;
      known.set(key, 0);
      let reach = 0;
      for (const path of this.fieldsIn(read, data)) {
        const side = this.sideOf(path);
        reach |= side === 0 ? HERE : side > 0 && isOpen(path) ? AWAITED : 0;
        for (const told of computing.get(toPointer(path)) ?? []) reach |= reachOf(told);
      }
      known.set(key, reach);
      return reach;
    };

    const holds = (source: Source, isNew?: () => boolean): boolean => {
      const { path } = source.place;
      const reach = source.rule ? reachOf(source) : 0;
      // An issue on a section that spans steps lands on the last of its fields.
      const inside = readsOf(source, false).filter((read) => startsWith(read, path));
      const sides = inside.flatMap((read) => this.fieldsIn(read, data)).map((field) => this.sideOf(field));
      const side = sides.reduce((last, each) => Math.max(last, each), sides[0] ?? this.sideOf(path));
      return reach < AWAITED && (side === 0 || (side < 0 && (reach === HERE || isNew?.() === true)));
    };

    const checks = guidance.told.filter(({ rule }) => rule?.isAsync);
    for (const [inputs, { askers }] of answers.open) {
      const asking = checks.filter(
        ({ place, rule }) => askers.includes(place) && inputs.startsWith(`${rule?.schemaPath} `),
      );
      const sources = asking.length > 0 ? asking : askers.map((asker) => new Finding(asker, 'stillChecking'));
      if (!sources.some((source) => holds(source))) answers.open.delete(inputs);
    }
    // A step can also cause an issue that reads none of its fields: it may switch a branch, hide a value or move a default.
    let others: Set<string> | undefined;
    const isNew = (report: Report): boolean =>
      !(others ??= new Set(judgeOthers().map(identityOf))).has(identityOf(report));
    // A browser would hold the step up for what a rule that waits asks of an input.
    const demands = ({ required, bounds, choices }: Told['guidance']): unknown =>
      required ?? bounds ?? choices?.().length === 0;
    const across: AcrossSteps = { waiting: [], changed: [] };
    for (const told of guidance.told) {
      const { computed, default: fills, forbidden } = told.guidance;
      if (!(computed ?? fills ?? forbidden)) continue;
      const { path } = told.place;
      if (reachOf(told) === HERE && this.sideOf(path) < 0) across.changed.push(path);
      if (reachOf(told) >= AWAITED && computed) across.waiting.push(path);
    }
    return {
      across,
      reports: reports.filter((report) => holds(report.finding, () => isNew(report))),
      guidance: new GuidanceByField(guidance.told.filter((told) => reachOf(told) < AWAITED || !demands(told.guidance))),
    };
  }

  /** The fields that a read leads to. A section that this step draws is opened, since others may draw parts of it. */
  private fieldsIn(read: PathPattern, data: unknown, path: Path = []): Path[] {
    const value = valueAt(data, path);
    const named = read[path.length];
    let keys: Path = named === undefined ? [] : [named];
    if (named === undefined && (path.length < read.length || this.sideOf(path) === 0)) {
      // A schema may nest itself, so only the outermost of the sections that are left out is opened.
      const names = valueAt(data, path.slice(0, -1)) ? placeAt(this.whole, path).shape.names : [];
      keys = isList(value) ? [...value.keys()] : [...new Set([...names, ...Object.keys(isObject(value) ? value : {})])];
    }
    return keys.length > 0 ? keys.flatMap((key) => this.fieldsIn(read, data, [...path, key])) : [path];
  }
}
