import type { Budget } from './Budget.js';
import { parseDecimal } from './decimal.js';
import { isBlank, isList, isObject } from './json.js';
import { ANY, BOOLEAN, MOMENT, NUMBER, PLAIN, TEXT, isDecimal, isOnly, type Kinds, type Type } from './kinds.js';
import { Moment } from './moment.js';
import { compareOrdered, readAs, type Value } from './read.js';
import type { TimeZone } from './TimeZone.js';

/** What comparing needs from the validation that it is part of. */
export interface Comparer extends Budget {
  readonly zone: TimeZone;
}

const declaresMoment = ({ kinds, literal }: Type): boolean => !literal && kinds !== ANY && (kinds & MOMENT) !== 0;

/** How to read a value of type `own` that is compared for equality with values of the `others`. */
export function equalityKinds(own: Type, others: readonly Type[]): Kinds {
  if (isOnly(own.kinds, MOMENT)) return own.kinds;
  if (own.decimal === 'surely' && others.length > 0 && others.every(({ kinds }) => kinds === NUMBER)) return NUMBER;
  return declaresMoment(own) || others.some(declaresMoment) ? ANY : PLAIN;
}

/** Whether values of two types could ever be equal. */
export function canEqual(a: Type, b: Type): boolean {
  // A field of plain text may hold a date, but text written in the rule is known to be one or not.
  const widen = ({ kinds, literal }: Type): Kinds => (!literal && kinds & TEXT ? kinds | MOMENT : kinds);
  return a.kinds === 0 || b.kinds === 0 || (widen(a) & widen(b)) !== 0;
}

function momentKey(moment: Moment, zone: TimeZone): string {
  const position = moment.form === 'date-time' ? zone.instantOf(moment) : moment.wall - (moment.offset ?? 0);
  return `${moment.form}@${position}`;
}

/** Keys are long-lived strings, so making one costs far more than a visit does. */
const workFor = ({ length }: unknown[]): number => 20 + 4 * length;

/** Text that is the same for two values exactly when they are equal. `types` say which parts are dates or checkboxes. */
export function equalityKey(raw: unknown, types: readonly Type[], comparer: Comparer, depth = 0): string {
  const value = readAs(raw ?? undefined, types.some(declaresMoment) ? ANY : PLAIN);
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Moment) return momentKey(value, comparer.zone);
  if (isList(value)) {
    comparer.enter(depth, workFor(value));
    const itemTypes = types.map((type) => type.item());
    return `[${Array.from(value, (item) => equalityKey(item, itemTypes, comparer, depth + 1)).join()}]`;
  }
  if (!isObject(value))
    return typeof raw === 'bigint' ? `${raw}n` : String(value ?? (typeof raw === 'number' ? raw : null));
  const names = Object.keys(value).sort();
  comparer.enter(depth, workFor(names));
  let key = '{';
  for (const name of names) {
    const entry = value[name];
    const entryTypes = types.map((type) => type.property(name));
    const unticked = (entry === false || isBlank(entry)) && entryTypes.some((type) => type.kinds === BOOLEAN);
    if (entry === undefined || unticked) continue;
    key += `${JSON.stringify(name)}:${equalityKey(entry, entryTypes, comparer, depth + 1)},`;
  }
  return `${key}}`;
}

/** The number that a text spells, or else the value itself. */
export const byValue = <Raw>(value: Raw): Raw | number =>
  typeof value === 'string' ? (parseDecimal(value) ?? value) : value;

/** Decimal text equals the number that it spells, but other text only letter by letter. */
export function areEqual(a: Value, b: Value, types: readonly Type[], comparer: Comparer): boolean {
  if (typeof a !== typeof b) return types.some(isDecimal) && byValue(a) === byValue(b);
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (a instanceof Moment && b instanceof Moment) return compareOrdered(a, b, comparer.zone) === 0;
  return equalityKey(a, types, comparer) === equalityKey(b, types, comparer);
}

/** Folds case so that `ß` meets `SS` and a final sigma meets a medial one. */
export function foldCase(value: Value): Value {
  return typeof value === 'string' ? value.toUpperCase().toLowerCase() : value;
}
