import type { Place } from '../../run/Place.js';
import type { Evaluate, Run } from '../../run/Run.js';
import type { Shape } from '../../schema/Shape.js';
import { equalityKey } from '../../values/equality.js';
import { CONTAINER, kindOf, type Type } from '../../values/kinds.js';
import { entryOf, flatMap } from '../../values/lists.js';
import { Moment } from '../../values/moment.js';
import type { Maybe, Truth } from '../../values/read.js';
import { allPaths, nodesIn, usesItem, type Expression } from '../tree.js';
import type { Compiler, Visit } from './Compiler.js';
import { ListIndex, type Items } from './ListIndex.js';
import { compileMemory, memoryOf, recall, remember } from './remember.js';
import { compileSide, compileSieves, demandsOf, seeksEqual, sidesOf, type Sieve } from './sieves.js';
import { eachEntry, withItem } from './steps.js';

/* Keeps many rows from each going through all of a list, as with `[?@.sku == ^.sku]`. */

/**
 * Goes through the items for which a condition has the truth that is wanted. Gives `true` if it was stopped.
 * Without `visit` it stops at the first, and is unknown if there is none but the condition is unknown for some item.
 */
export type Search = (items: Items, place: Place, run: Run, visit?: Visit) => Truth;

const weakMap = (): WeakMap<object, ListIndex> => new WeakMap();

function indexOf(items: Items, sieves: Sieve[], run: Run): ListIndex | undefined {
  const isHolder = !Array.isArray(items);
  if (isHolder && !(kindOf(items.value) & items.shape.kinds & CONTAINER)) return undefined;
  const indexes = entryOf(memoryOf(run.root), sieves, weakMap) as WeakMap<object, ListIndex>;
  const key = isHolder ? (items.value as object) : items;
  let index = indexes.get(key);
  if (!index) indexes.set(key, (index = new ListIndex(items, sieves, run)));
  index.items = items;
  return index;
}

/** A rule that has met one unreadable value is not judged. It goes on to name the others, until it has named this many. */
const MOST_UNREADABLE = 10_000;

/** Counts an unreadable item, so that many rows do not each report all of them. */
function hasFoundEnough(search: object, run: Run): boolean {
  const counts = entryOf(memoryOf(run.root), hasFoundEnough, () => new Map()) as Map<object, number>;
  const count = (counts.get(search) ?? 0) + 1;
  counts.set(search, count);
  return count > MOST_UNREADABLE;
}

/** @param outer The compiler around the condition. */
export function compileSearch(
  condition: Expression,
  wanted: boolean,
  shape: Shape,
  outer: Compiler,
  backwards = false,
): Search {
  const compiler = outer.about(shape);
  const test = compiler.condition(condition);
  const settled = (): boolean => wanted;
  const sieves = outer.scope.site.inRows || outer.scope.item ? compileSieves(condition, wanted, compiler) : undefined;
  return (items, place, run, visit) => {
    let outcome: Truth = false;
    let decide = test;
    const judge: Visit = (item) => {
      const { length } = run.findings;
      const truth = withItem(item, decide, place, run);
      if (truth === undefined) outcome = undefined;
      const isDone = truth === wanted && (!visit || visit(item));
      return isDone || (run.findings.length > length && hasFoundEnough(test, run));
    };
    const index = sieves && indexOf(items, sieves, run);
    if (!index) return (Array.isArray(items) ? items.some(judge) : eachEntry(items, run, judge, backwards)) || outcome;
    const { open, doubtful, isSettled } = index.find(place, run);
    if (isSettled) decide = settled;
    if (index.each(open, judge, backwards)) return true;
    decide = test;
    if (!visit) index.each(doubtful, (item) => outcome === undefined || judge(item), false);
    return outcome;
  };
}

/** What a row asks of the items: its side of a comparison with the item's, or a condition on the row alone. */
function keysIn(condition: Expression, wanted: boolean, isQuantifier: boolean): Expression[][] {
  return flatMap(demandsOf(condition, wanted), (part) => {
    if (!usesItem(part[0])) return [[part[0]]];
    // All the items but one group's are too many to keep for each group.
    const sides = isQuantifier || seeksEqual(part) ? sidesOf(part[0]) : undefined;
    return sides ? [sides.reverse()] : [];
  });
}

function keysOf(part: Expression): Expression[][] {
  if (part.kind === 'quantifier') return keysIn(part.condition, part.name === 'any', true);
  if (part.kind !== 'path') return [];
  return flatMap(part.steps, (step) => (step.kind === 'filter' ? keysIn(step.condition, true, false) : []));
}

/** Two values have the same text only if every item compares alike with both. */
function spell(value: Maybe, type: Type, run: Run): string {
  if (value instanceof Moment) return `${value.form}${value.wall} ${value.offset}`;
  return value === undefined ? '' : equalityKey(value, [type], run);
}

/** Makes what depends on the row only through the keys of its lookups, such as a group's sum, be computed once for each key. */
function rememberByKeys<Result>(
  expression: Expression,
  compiler: Compiler,
  evaluate: Evaluate<Result>,
): Evaluate<Result> {
  const keys = flatMap(nodesIn(expression), keysOf);
  const asked = flatMap(keys, ([ofRow]) => allPaths(ofRow));
  const findMemory =
    asked.some(({ anchor }) => typeof anchor === 'number') && compileMemory(expression, compiler.scope, asked);
  if (!findMemory) return evaluate;
  const readers = keys.map((key) =>
    key.length > 1 ? compileSide(key[0], key[1], compiler) : compiler.condition(key[0]),
  );
  return (place, run) => {
    const { length } = run.findings;
    const values = readers.map((read) => read(place, run));
    if (run.findings.length > length) {
      // Whether that counts, and where it is told, is up to this row alone.
      run.findings.length = length;
      return evaluate(place, run);
    }
    const isPlain = values.length === 1 && typeof values[0] !== 'object';
    const key = isPlain ? values[0] : values.map((value, at) => spell(value, keys[at][0].type, run)).join();
    const memories = entryOf(findMemory(place, run), isPlain ? readers : keys, () => new Map()) as Map<
      unknown,
      unknown
    >;
    return recall(memories, key, evaluate, place, run);
  };
}

/** Makes what goes through a list be computed once for all the rows that share it, or that share the keys of its lookups. */
export function rememberOfList<Result>(
  expression: Expression,
  compiler: Compiler,
  evaluate: Evaluate<Result>,
): Evaluate<Result> {
  const shared = remember(expression, compiler.scope, evaluate);
  return shared === evaluate ? rememberByKeys(expression, compiler, evaluate) : shared;
}
