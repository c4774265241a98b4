import { DATA_KEY, Place } from '../report/Place.js';
import type { Run } from '../report/Run.js';
import { blankFor } from '../rules/computed.js';
import { copyOf, put } from '../values/DataDraft.js';
import { isBlank, isList, isRecord, own, presentKeys } from '../values/json.js';
import { closure, entryOf, flatMap } from '../values/lists.js';
import { valueAt, type Path } from '../values/pointer.js';
import { Task, type Agenda } from './Agenda.js';
import { naming } from './applyRule.js';
import type { BoundRule } from './BoundRule.js';
import type { Fork, Plan } from './Plan.js';

/** What the cells of one go over the data share. */
export interface Sheet {
  run: Run;
  agenda: Agenda;
  /** The cell behind each object or list that rules see in place of the data's. */
  views: Map<unknown, Cell>;
  /** The cells that have turned out to be in a circle. */
  circular: Cell[];
  /** The data in which a value is looked up that is under way. */
  guesses: unknown;
}

/** A plan at a place, with the branches that it has been found to take. */
interface Stop {
  plan: Plan;
  place: Place;
  taken?: Map<Fork, Stop[]>;
}

/** A cell costs about as much as this many plain visits. */
const WORK_PER_CELL = 10;

const fillsOwn = ({ rules }: Plan): boolean => rules.some(({ compute }) => compute);
const forbidsOwn = ({ rules }: Plan): boolean => rules.at(0)?.role === 'forbids';

/**
 * A value that a rule may fill in, or that holds such a one. Rules see a copy of its holder in which it is a getter. So it is
 * worked out when it is first read, be that by an expression, by the choice of a branch, or by the application's function.
 */
export class Cell extends Task {
  /** The rule that has filled it in, and where. */
  filler: [BoundRule, Place] | undefined = undefined;
  private stops: Stop[] = [];
  private inner: Cell[] = [];
  /** Its own value, before anything inside that is filled in. */
  private filled: unknown;
  private view: object | undefined;
  private forbidden: boolean | undefined;

  /** @param holder For the root of the data, its plan. */
  constructor(
    private readonly sheet: Sheet,
    private readonly holder: Cell | Plan,
    private readonly key: string | number,
    private readonly stored: unknown,
  ) {
    super();
  }

  get path(): Path {
    return this.holder instanceof Cell ? [...this.holder.path, this.key] : [];
  }

  /** What rules see. */
  read(): unknown {
    return this.workOut() ? (this.view ?? this.filled) : valueAt(this.sheet.guesses, this.path);
  }

  /** The value with all that is inside it worked out. It is the stored one itself if nothing has changed. */
  finish(depth = 0): unknown {
    const { run, guesses } = this.sheet;
    if (!this.workOut()) return valueAt(guesses, this.path);
    let result: object | undefined;
    run.enter(depth, this.inner.length * WORK_PER_CELL);
    for (const cell of this.inner) {
      const value = cell.finish(depth + 1);
      if (!Object.is(value, cell.stored)) put((result ??= copyOf(this.filled || {})), cell.key, value);
    }
    return result ?? this.filled;
  }

  perform(): void {
    const { holder, key, sheet } = this;
    const outer = holder instanceof Cell ? holder.inForce((plan) => plan.at(key).some(({ decides }) => decides)) : [];
    const stopsWith = (value: unknown): Stop[] =>
      holder instanceof Cell
        ? flatMap(outer, ({ plan, place }) =>
            plan.at(key).map((inner) => ({ plan: inner, place: new Place(value, inner.shape, place, key) })),
          )
        : [{ plan: holder, place: new Place(value, holder.shape, undefined, DATA_KEY) }];
    this.stops = stopsWith(this.stored);
    const filled = this.fill();
    // A list has no gaps.
    this.filled = typeof key === 'number' ? (filled ?? null) : filled;
    const isMade = isBlank(filled) && outer.some(({ plan }) => plan.property(String(key))?.isMade);
    this.open(isMade ? {} : filled);
    if (this.view) this.stops = stopsWith(this.view);
    if (this.isInCircle) sheet.circular.push(this);
  }

  /** Says whether it is done, which it is not in a circle. The rule that asks goes on as if nothing had happened. */
  private workOut(): boolean {
    if (this.isDone) return true;
    const { run, agenda } = this.sheet;
    const [{ length }, { item, ruleStart }] = [run.findings, run];
    const isDone = agenda.demand(this);
    if (run.findings.length > length) run.findings.length = length;
    run.item = item;
    run.ruleStart = ruleStart;
    return isDone;
  }

  /** The plans that apply to it. A branch is chosen only if that could lead to a plan that `matters`. */
  private inForce(matters: (plan: Plan) => boolean): Stop[] {
    if (this.stops.every(({ plan }) => plan.forks.length === 0)) return this.stops;
    return closure(this.stops, (stop) => {
      const { value, parent, key } = stop.place;
      return flatMap(value === undefined ? [] : stop.plan.forks, (fork) => {
        if (!fork.plans.some((branch) => branch?.withBranches.some(matters))) return [];
        return entryOf((stop.taken ??= new Map<Fork, Stop[]>()), fork, () => {
          const plan = fork.plans[fork.choose(stop.place, this.sheet.run)[0]];
          return plan ? [{ plan, place: new Place(value, plan.shape, parent, key) }] : [];
        });
      });
    });
  }

  /** The first of its rules with this role that applies. */
  private applying(role: BoundRule['role'], stops: Stop[]): [BoundRule, Place] | undefined {
    for (const { plan, place } of stops)
      for (const rule of plan.rules)
        if (rule.role === role && (!rule.when || this.evaluate(rule, rule.when, place, false) === true))
          return [rule, place];
    return undefined;
  }

  /** Gives `otherwise` if the rule has met something unreadable. */
  private evaluate(
    rule: BoundRule,
    evaluate: (place: Place, run: Run) => unknown,
    place: Place,
    otherwise: unknown,
  ): unknown {
    const { run } = this.sheet;
    const start = (run.ruleStart = run.findings.length);
    try {
      const value = evaluate(place, run);
      return run.findings.splice(start).length > 0 ? otherwise : value;
    } catch (error) {
      throw naming(rule, error);
    }
  }

  private isForbidden(): boolean {
    const { holder } = this;
    return (this.forbidden ??=
      (holder instanceof Cell && holder.isForbidden()) ||
      this.applying('forbids', this.inForce(forbidsOwn)) !== undefined);
  }

  private fill(): unknown {
    const { stored } = this;
    const stops = this.inForce(fillsOwn);
    const computed = this.applying('computes', stops);
    this.filler = computed ?? (stored === undefined ? this.applying('suggests', stops) : undefined);
    const [rule, place] = this.filler ?? [];
    if (!rule?.compute || !place || (!computed && this.sheet.run.options.skipsDefault?.(place))) return stored;
    if (this.isForbidden()) return computed && blankFor(place);
    const value = this.evaluate(rule, rule.compute, place, stored);
    return value === stored ? value : this.withoutViews(value);
  }

  /** A rule may have copied what it saw. */
  private withoutViews(value: unknown, depth = 0): unknown {
    if (!isList(value) && !isRecord(value)) return value;
    const { run, views } = this.sheet;
    if (views.has(value)) return views.get(value)?.finish(depth);
    const entries = Object.entries(value);
    let result: object | undefined;
    run.enter(depth, entries.length);
    for (const [key, entry] of entries) {
      const plain = this.withoutViews(entry, depth + 1);
      if (!Object.is(plain, entry)) put((result ??= copyOf(value)), key, plain);
    }
    return result ?? value;
  }

  /** Makes a cell for each entry of an object or list that may be filled in. */
  private open(value: unknown): void {
    if (!isList(value) && !isRecord(value)) return;
    const { sheet } = this;
    const plans = flatMap(this.stops, ({ plan }) => plan.withBranches).filter(({ fills }) => fills);
    if (isList(value)) sheet.run.spend(value.length * WORK_PER_CELL);
    const keys: Path = isList(value)
      ? [...value.keys()]
      : flatMap(plans, ({ properties, entries }) =>
          properties.map(({ name }) => name).concat(entries.length > 0 ? presentKeys(value) : []),
        );
    this.inner = [...new Set(keys)]
      .filter((key) => plans.some((plan) => plan.at(key).some(({ fills }) => fills)))
      .map((key) => new Cell(sheet, this, key, isList(value) ? (own(value, key) ?? null) : own(value, key)));
    if (this.inner.length === 0) return;
    sheet.views.set((this.view = copyOf(value)), this);
    for (const cell of this.inner)
      Object.defineProperty(this.view, cell.key, { get: () => cell.read(), enumerable: true });
  }
}
