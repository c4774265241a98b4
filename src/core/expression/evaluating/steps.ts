import { Place, placeAbove } from '../../run/Place.js';
import type { Evaluate, Run } from '../../run/Run.js';
import type { Shape } from '../../schema/Shape.js';
import { isBlank, isList, isObject, isRecord, own } from '../../values/json.js';
import { ANY, CONTAINER, LIST, NUMBER, OBJECT, isOfKind, type Kinds, type Type } from '../../values/kinds.js';
import { readAs, type Maybe } from '../../values/read.js';
import type { Anchor } from '../tree.js';
import type { Visit } from './Compiler.js';

/* Moving through the data. */

/** Reads the value at a place as one of `kinds`: `null` if it is blank, `undefined` once reported as unreadable. */
export function readPlace(place: Place, kinds: Kinds, run: Run, type: Type = place.shape): Maybe {
  const { value } = place;
  if (isBlank(value)) return null;
  return readAs(value, kinds, type) ?? run.unreadable(place, type.decimal && kinds & NUMBER ? NUMBER : kinds & ANY);
}

export function compileAnchor(anchor: Exclude<Anchor, 'call'>): Evaluate<Place> {
  if (anchor === 'root') return (_, run) => run.root;
  if (anchor === 'item') return (_, run) => run.item;
  if (anchor === 'context') return (_, run) => run.context;
  return anchor === 0 ? (place) => place : (place) => placeAbove(place, anchor);
}

/** A value that cannot be stepped into holds nothing if the schema says that it may be such, and is unreadable if not. */
export function refuse(holder: Place, needed: Kinds, run: Run): void {
  const { kinds } = holder.shape;
  if (isBlank(holder.value) || (kinds !== ANY && isOfKind(holder.value, kinds))) return;
  run.unreadable(holder, kinds & needed || needed);
}

/** @param mayBeName Whether a number may name a property that is absent from an object of no declared type. */
export function stepInto(holder: Place, key: string | number, shape: Shape, run: Run, mayBeName = true): Place {
  const { value } = holder;
  const { kinds } = holder.shape;
  if ((holder.isPlain || isRecord(value)) && (typeof key === 'string' || kinds & OBJECT)) {
    const entry = own(value as object, key);
    if (typeof key === 'string') return new Place(entry, shape, holder, key);
    if (mayBeName || kinds !== ANY || entry !== undefined) return new Place(entry, shape, holder, String(key));
  }
  if (isList(value) && typeof key === 'number') {
    const index = key < 0 ? key + value.length : key;
    return new Place(index < 0 ? undefined : value[index], shape, holder, Math.max(index, 0));
  }
  refuse(holder, typeof key === 'number' ? LIST : OBJECT, run);
  return new Place(undefined, shape, holder, key);
}

/** The entry under a key that the holder is known to take. */
export function entryAt(holder: Place, key: string | number): Place {
  const { value, shape } = holder;
  if (typeof key === 'number') return new Place((value as unknown[])[key], shape.item(key), holder, key);
  return new Place(isObject(value) ? own(value, key) : undefined, shape.property(key), holder, key);
}

/** The properties of an object, those declared but absent too. */
export const namesOf = ({ value, shape }: Place): string[] => [
  ...new Set([...shape.fixedNames, ...Object.keys(value ?? {})]),
];

/** Visits each item of a list, or each property of an object, those declared but absent too. Says if it was stopped. */
export function eachEntry(holder: Place, run: Run, visit: Visit, backwards = false): boolean {
  const { value, shape } = holder;
  let names: string[] | undefined;
  let count = 0;
  if (isList(value) && shape.kinds & LIST) {
    count = value.length;
  } else if (shape.kinds & OBJECT && (isRecord(value) || isBlank(value))) {
    names = namesOf(holder);
    count = names.length;
  } else {
    refuse(holder, CONTAINER, run);
  }
  run.spend(count);
  for (let done = 0; done < count; done++) {
    const at = backwards ? count - 1 - done : done;
    if (visit(entryAt(holder, names ? names[at] : at)) === true) return true;
  }
  return false;
}

/** Computes something with `@` standing for an item. */
export function withItem<Result>(item: Place, evaluate: Evaluate<Result>, place: Place, run: Run): Result {
  run.spendFilterStep();
  const outer = run.item;
  run.item = item;
  const result = evaluate(place, run);
  run.item = outer;
  return result;
}
