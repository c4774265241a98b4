import type { Evaluate } from '../../run/Run.js';
import { equalityKinds } from '../../values/equality.js';
import type { Type } from '../../values/kinds.js';
import { flatMap } from '../../values/lists.js';
import type { Maybe } from '../../values/read.js';
import { allPaths, isCheckbox, isConstant, usesItem, type Expression } from '../tree.js';
import type { Compiler } from './Compiler.js';

/* Takes a condition on items apart, into what each item tells once and what each row asks for. */

/** One part of a condition. An item passes if what is read of it equals what is read of the row. */
export interface Sieve {
  /** A `mixed` part cannot be taken apart. It lets every item pass, and is read only to find what is unreadable. */
  kind: 'key' | 'guard' | 'mixed';
  ofItem: Evaluate<Maybe>;
  ofRow: Evaluate<Maybe>;
  types: Type[];
  /** Whether the item's value, and the row's, is unknown against a blank. A field's differs from one. */
  areComputed: boolean[];
}

/** A condition, and the truth that is looked for. */
type Demand = [condition: Expression, wanted: boolean];

/** What must all be so for a condition to have the truth that is `wanted`, in the order in which it is judged. */
export function demandsOf(condition: Expression, wanted: boolean): Demand[] {
  if (condition.kind === 'unary') return demandsOf(condition.operand, !wanted);
  const needsAll = condition.kind === 'logic' && (condition.operator === '&&') === wanted;
  return needsAll ? flatMap(condition.operands, (operand) => demandsOf(operand, wanted)) : [[condition, wanted]];
}

/** Whether it is the same for an item whichever row asks. */
const isOfItem = (part: Expression): boolean =>
  usesItem(part) && allPaths(part).every(({ anchor }) => typeof anchor !== 'number');

/** The item's side and the row's, of an `==` or `!=` that has one of each. */
export function sidesOf(part: Expression): Expression[] | undefined {
  if (part.kind !== 'comparison' || (part.operator !== '==' && part.operator !== '!=')) return undefined;
  const sides = usesItem(part.left) ? [part.left, part.right] : [part.right, part.left];
  return isOfItem(sides[0]) && !usesItem(sides[1]) && !isConstant(sides[1]) ? sides : undefined;
}

/** Whether a part keeps the items that equal something, and not those that differ from it. */
export const seeksEqual = ([part, wanted]: Demand): boolean =>
  part.kind === 'comparison' && part.operator === (wanted ? '==' : '!=');

/** Reads a side as `==` does. */
export function compileSide(side: Expression, other: Expression, compiler: Compiler): Evaluate<Maybe> {
  const read = compiler.value(side, equalityKinds(side.type, [other.type]));
  if (!isCheckbox(side)) return read;
  return (place, run) => {
    const value = read(place, run);
    return value === null ? false : value;
  };
}

function compileSieve([part, wanted]: Demand, compiler: Compiler): Sieve {
  const sides = seeksEqual([part, wanted]) ? sidesOf(part) : undefined;
  if (sides) {
    const [ofItem, ofRow] = sides.map((side, at) => compileSide(side, sides[1 - at], compiler));
    const areComputed = sides.map(({ kind }) => kind !== 'path');
    return { kind: 'key', ofItem, ofRow, types: sides.map(({ type }) => type), areComputed };
  }
  const test = compiler.condition(part);
  const guard = {
    kind: 'guard',
    ofItem: () => wanted,
    ofRow: () => wanted,
    types: [],
    areComputed: [],
  } satisfies Sieve;
  if (isOfItem(part)) return { ...guard, ofItem: test };
  if (!usesItem(part)) return { ...guard, ofRow: test };
  const probe: Evaluate<boolean> = (place, run) => (test(place, run), true);
  return { ...guard, kind: 'mixed', ofItem: probe, ofRow: probe };
}

/** The sieves of a condition, if one of them is a key. */
export function compileSieves(condition: Expression, wanted: boolean, compiler: Compiler): Sieve[] | undefined {
  const parts = demandsOf(condition, wanted);
  const hasKey = parts.some((part) => seeksEqual(part) && sidesOf(part[0]));
  return hasKey ? parts.map((part) => compileSieve(part, compiler)) : undefined;
}
