import { namesToFill, type Plan } from '../plan/Plan.js';
import { blankFor } from '../rules/computed.js';
import type { Run } from '../run/Run.js';
import { copyOf, put } from '../values/DataDraft.js';
import { isBlank, isList, isRecord, own, presentKeys, type JsonObject } from '../values/json.js';
import { valueAt, type Path } from '../values/pointer.js';
import { Task, type Agenda } from './Agenda.js';
import { applying, attempt, hasForks, stopAt, withBranchesTaken, type Applying, type Stop } from './Stop.js';

/** What the cells of one go over the data share. */
export interface Sheet {
  readonly plan: Plan;
  readonly run: Run;
  readonly agenda: Agenda;
  /** The cells that have turned out to be in a circle. */
  readonly circular: Cell[];
  /** The data in which a value is looked up that is under way. */
  readonly guesses: unknown;
}

/** A cell costs about as much as this many plain visits. */
const WORK_PER_CELL = 10;

/** The key under which a view gives its cell. */
const CELL = Symbol();

const NONE: never[] = [];

/** A list that is pushed to reserves room for many items, and most of these have one. */
const appended = <Item>(items: Item[], item: Item): Item[] => (items.length === 0 ? [item] : [...items, item]);

const planOf = ({ plan }: Stop): Plan => plan;
const decidingOn = (key: string | number) => (plan: Plan) => plan.at(key).some(({ decides }) => decides);

/**
 * A value that a rule may fill in, or that holds such a one. Rules see its holder through a proxy, the view. So it is worked
 * out when it is first read, be that by an expression or by the choice of a branch.
 */
export class Cell extends Task implements ProxyHandler<object> {
  /** The rule that has filled it in. */
  filler: Applying | undefined = undefined;
  private stops: Stop[] = NONE;
  /** Its own value, before anything inside that is filled in. */
  private filled: unknown = undefined;
  /** What rules see. */
  private seen: unknown = undefined;
  private inner: Cell[] = NONE;
  /** Where the cell of each property is among those. */
  private positions: ReadonlyMap<string, number> | undefined = undefined;
  private isForbidden: boolean | undefined = undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly holder: Cell | undefined,
    private readonly key: string | number,
    private readonly stored: unknown,
  ) {
    super();
  }

  get path(): Path {
    return this.holder ? [...this.holder.path, this.key] : [];
  }

  /** The view's one trap. */
  get(copy: object, key: string | symbol): unknown {
    if (typeof key === 'symbol') return key === CELL ? this : Reflect.get(copy, key);
    const cell = this.inner[this.positions ? (this.positions.get(key) ?? this.inner.length) : Number(key || NaN)];
    return cell ? cell.read() : ((this.inner === NONE ? this.seen : copy) as JsonObject)[key];
  }

  read(): unknown {
    return this.workOut() ? this.seen : valueAt(this.sheet.guesses, this.path);
  }

  /** The value with all that is inside it worked out. It is the stored one itself if nothing has changed. */
  finish(depth = 0): unknown {
    const { run, guesses, agenda } = this.sheet;
    if (!this.workOut()) return valueAt(guesses, this.path);
    if (this.inner.length === 0) return this.filled;
    let changed: object | undefined;
    run.enter(depth, 0);
    for (const cell of this.inner) {
      const value = cell.finish(depth + 1);
      if (!Object.is(value, cell.stored)) put((changed ??= copyOf(this.filled || {})), cell.key, value);
    }
    // With nothing under way it is final, and what led to it can go.
    if (agenda.isIdle && (changed ?? this.filled)) {
      this.seen = this.filled = changed ?? this.filled;
      this.stops = this.inner = NONE;
    }
    return changed ?? this.filled;
  }

  perform(): void {
    const { holder, key, stored, sheet } = this;
    let outer = holder?.stops ?? NONE;
    if (hasForks(outer)) outer = withBranchesTaken(outer, sheet.run, decidingOn(key));
    this.stops = holder ? NONE : [stopAt(sheet.plan, stored, undefined, key)];
    let isMade = false;
    for (const { plan, place } of outer) {
      for (const inner of plan.at(key)) this.stops = appended(this.stops, stopAt(inner, stored, place, key));
      isMade ||= isBlank(stored) && plan.property(String(key))?.isMade === true;
    }
    const filled = this.fill();
    // A list has no gaps.
    this.seen = this.filled = typeof key === 'number' ? (filled ?? null) : filled;
    const value = isMade && isBlank(filled) ? {} : filled;
    if (isList(value) || isRecord(value)) this.open(value);
    if (this.isInCircle) sheet.circular.push(this);
  }

  /** Says whether it is done, which it is not in a circle. The rule that asks goes on as if nothing had happened. */
  private workOut(): boolean {
    if (this.isDone) return true;
    const { run, agenda } = this.sheet;
    const { findings, item, ruleStart } = run;
    const { length } = findings;
    const isDone = agenda.demand(this);
    if (findings.length > length) findings.length = length;
    run.item = item;
    run.ruleStart = ruleStart;
    return isDone;
  }

  private liesInForbidden(): boolean {
    return (this.isForbidden ??=
      this.holder?.liesInForbidden() || applying('forbids', this.stops, this.sheet.run) !== undefined);
  }

  private fill(): unknown {
    const { stored, stops } = this;
    const { run } = this.sheet;
    const computed = applying('computes', stops, run);
    this.filler = computed ?? (stored === undefined ? applying('suggests', stops, run) : undefined);
    if (!this.filler) return stored;
    const { rule, origin } = this.filler;
    if (!rule.compute || (!computed && run.options.skipsDefault?.(this.filler))) return stored;
    if (this.liesInForbidden()) return computed && blankFor(origin);
    const value = attempt(rule, rule.compute, origin, run, stored);
    return value === stored ? value : withoutViews(value, run);
  }

  /** Makes a cell for each entry that may be filled in, and the view that reads them. */
  private open(value: unknown[] | JsonObject): void {
    const { sheet, stops } = this;
    const copy = copyOf(value);
    let inner: Cell[];
    if (isList(value)) {
      if (!stops.some(({ plan }) => plan.fills)) return;
      sheet.run.spend(value.length * WORK_PER_CELL);
      inner = Array.from(value, (item, at) => new Cell(sheet, this, at, item ?? null));
    } else {
      this.positions =
        (stops.length === 1 && stops[0].plan.namesToFill) || namesToFill(stops.map(planOf), presentKeys(value));
      sheet.run.spend(this.positions.size * WORK_PER_CELL);
      inner = new Array<Cell>(this.positions.size);
      for (const [name, at] of this.positions) {
        const stored = own(value, name);
        // Only own properties are read.
        if (stored === undefined) put(copy, name, null);
        inner[at] = new Cell(sheet, this, name, stored);
      }
    }
    if (inner.length === 0) return;
    this.inner = inner;
    this.seen = new Proxy(copy, this);
    for (const stop of stops) {
      stop.place.value = this.seen;
      stop.place.isPlain = Object.getPrototypeOf(copy) === sheet.run.plainPrototype;
      stop.taken = undefined;
    }
  }
}

/** A value as plain data, where a rule has copied what it saw or hands that to the application. */
export function withoutViews(value: unknown, run: Run, depth = 0): unknown {
  const cell = (value as { [CELL]?: Cell } | undefined)?.[CELL];
  if (cell instanceof Cell) return cell.finish(depth) ?? {};
  // Expressions make lists, but no objects.
  if (!isList(value)) return value;
  run.enter(depth, 0);
  const items = value.map((item) => withoutViews(item, run, depth + 1));
  return items.every((item, at) => Object.is(item, value[at])) ? value : items;
}
