import type { Place } from '../report/Place.js';
import type { Run } from '../report/Run.js';
import { byValue, equalityKey, equalityKinds } from '../values/equality.js';
import { BOOLEAN, isDecimal, type Type } from '../values/kinds.js';
import { entryOf, flatMap } from '../values/lists.js';
import { Moment } from '../values/moment.js';
import type { Path } from '../values/pointer.js';
import type { Maybe, Value } from '../values/read.js';
import type { Compiler } from './Compiler.js';
import { memoryOf, recall } from './remember.js';
import { eachEntry, withItem } from './steps.js';
import { allPaths, conjunctsOf, isConstant, outerPaths, type Expression } from './tree.js';

/** Finds the keys of the entries that a filter may keep. Without any list of them, all must be tried. */
export type Lookup = (holder: Place, place: Place, run: Run) => Path | undefined;

const usesItem = (expression: Expression): boolean => outerPaths(expression).some(({ anchor }) => anchor === 'item');

/** Whether it is the same for an item whichever row asks. */
function isOfItemAlone(expression: Expression): boolean {
  return usesItem(expression) && allPaths(expression).every(({ anchor }) => typeof anchor !== 'number');
}

/** The keys of entries, grouped so that equal values are in one group. Dates that differ may be too. */
class Groups {
  private readonly groups = new Map<unknown, Path>();
  private readonly isByMonth: boolean;

  constructor(
    keys: Path,
    values: Value[],
    private readonly types: Type[],
    private readonly run: Run,
  ) {
    this.isByMonth = values.some(isMonth);
    values.forEach((value, at) => {
      // Most groups have one key, and a list that is pushed to reserves room for many.
      const group = this.groupOf(value);
      if (!this.groups.get(group)?.push(keys[at])) this.groups.set(group, [keys[at]]);
    });
  }

  find(value: Maybe): Path | undefined {
    if (value === null || value === undefined || this.groups.size === 0) return [];
    return isMonth(value) && !this.isByMonth ? undefined : (this.groups.get(this.groupOf(value)) ?? []);
  }

  private groupOf(value: Value): unknown {
    if (typeof value !== 'object') return this.types.some(isDecimal) ? byValue(value) : value;
    if (!(value instanceof Moment)) return equalityKey(value, this.types, this.run);
    if (value.form === 'time') return value.form;
    return this.isByMonth ? this.run.zone.monthOf(value) : this.run.zone.dayOf(value);
  }
}

const isMonth = (value: Value): boolean => value instanceof Moment && value.form === 'month';

/** Indexes a list for a filter such as `@.sku == ^.sku`, so that many rows do not each search all of it. */
export function compileLookup(condition: Expression, compiler: Compiler): Lookup | undefined {
  const equalities = flatMap(conjunctsOf(condition), (part) =>
    part.kind === 'comparison' && part.operator === '=='
      ? [
          [part.left, part.right],
          [part.right, part.left],
        ]
      : [],
  );
  // A blank equals a blank literal and an unticked checkbox, which no index of values would find.
  const found = equalities.find(
    ([key, wanted]) =>
      isOfItemAlone(key) &&
      !usesItem(wanted) &&
      !isConstant(wanted) &&
      ![key, wanted].some(({ type }) => type.kinds === BOOLEAN),
  );
  if (!found) return undefined;
  const [key, wanted] = found;
  const readKey = compiler.value(key, equalityKinds(key.type, [wanted.type]));
  const readWanted = compiler.value(wanted, equalityKinds(wanted.type, [key.type]));

  function index(holder: Place, place: Place, run: Run): Groups {
    const [keys, values]: [Path, Value[]] = [[], []];
    eachEntry(holder, run, (entry) => {
      const value = withItem(entry, readKey, place, run) ?? null;
      if (value === null) return;
      keys.push(entry.key);
      values.push(value);
    });
    return new Groups(keys, values, [key.type, wanted.type], run);
  }

  return (holder, place, run) => {
    const byList = entryOf(memoryOf(run.root), index, () => new Map()) as Map<unknown, unknown>;
    return recall(byList, holder.value, () => index(holder, place, run), place, run).find(readWanted(place, run));
  };
}
