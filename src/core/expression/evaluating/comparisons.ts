import type { Evaluate, Run } from '../../run/Run.js';
import { areEqual, equalityKinds } from '../../values/equality.js';
import { isBlank } from '../../values/json.js';
import { BOOLEAN, MOMENT, ORDERED, TEXT, type Kinds, type Type } from '../../values/kinds.js';
import { compareOrdered, orderedKind, type Maybe, type Ordered, type Truth, type Value } from '../../values/read.js';
import { ValueIndex } from '../../values/ValueIndex.js';
import { isCheckbox, isConstant, type Comparison, type Expression, type Ordering } from '../tree.js';
import type { Compiler } from './Compiler.js';
import { rememberOfList } from './lookup.js';
import { Operand } from './Operand.js';
import { compileBlame } from './paths.js';

/** What a blank means next to a value depends on where that value comes from. */
interface Side {
  origin: 'literal' | 'field' | 'computed';
  type: Type;
}

type Equality = (a: Maybe, b: Maybe, run: Run) => Truth;

function sideOf(expression: Expression, type = expression.type): Side {
  return {
    origin:
      expression.kind === 'path' || isCheckbox(expression) ? 'field' : isConstant(expression) ? 'literal' : 'computed',
    type,
  };
}

const holdsCheckbox = ({ origin, type }: Side): boolean => origin === 'field' && type.kinds === BOOLEAN;

/** The language's one equality, for values that may be blank. */
export function equalityOf(left: Side, right: Side): Equality {
  const types = [left.type, right.type];
  return (a, b, run) => {
    if (a === undefined || b === undefined) return undefined;
    if (a !== null && b !== null) return areEqual(a, b, types, run);
    if (a === null && left.origin === 'literal') return isBlank(b);
    if (b === null && right.origin === 'literal') return isBlank(a);
    if (holdsCheckbox(left)) a ??= false;
    if (holdsCheckbox(right)) b ??= false;
    if (a !== null && b !== null) return a === b;
    return a === b || (a === null ? right : left).origin === 'computed' ? undefined : false;
  };
}

/** @param wanted Whether it is true of equal values, or of different ones. */
function compileEquality(left: Expression, right: Expression, compiler: Compiler, wanted = true): Evaluate<Truth> {
  const first = new Operand(left, equalityKinds(left.type, [right.type]), compiler);
  const second = new Operand(right, equalityKinds(right.type, [left.type]), compiler);
  const equal = equalityOf(sideOf(left), sideOf(right));
  return (place, run) => {
    const a = first.read(place, run);
    const b = second.read(place, run);
    // An engine compares far faster where it always meets one type.
    if (typeof a === 'number' && typeof b === 'number') return (a === b) === wanted;
    if (typeof a === 'string' && typeof b === 'string') return (a === b) === wanted;
    const truth = equal(a, b, run);
    return truth === undefined ? undefined : truth === wanted;
  };
}

/** The kinds that all of `types` can be ordered as. */
export function orderedKinds(types: readonly Type[], textIsDate: boolean): Kinds {
  const kindsOf = ({ kinds, literal }: Type): Kinds =>
    textIsDate && !literal && kinds & TEXT ? kinds | MOMENT : kinds;
  return types.reduce((shared, type) => shared & kindsOf(type), ORDERED);
}

/** For each relation, whether it holds when the left side is less, the same, or greater. */
export const OUTCOMES = {
  '==': [false, true, false],
  '!=': [true, false, true],
  '<': [true, false, false],
  '<=': [true, true, false],
  '>': [false, false, true],
  '>=': [false, true, true],
};

function compileOrdering(
  operator: Ordering,
  left: Expression,
  right: Expression,
  kinds: Kinds,
  compiler: Compiler,
): Evaluate<Truth> {
  const [first, second] = [left, right].map((side) => new Operand(side, kinds, compiler));
  const [ifLess, ifSame, ifGreater] = OUTCOMES[operator];
  const blamesLeft = left.kind === 'path';
  const blame = compileBlame(blamesLeft ? left : right, compiler);
  return (place, run) => {
    const a = first.read(place, run) as Maybe<Ordered>;
    const b = second.read(place, run) as Maybe<Ordered>;
    if (a === null || a === undefined || b === null || b === undefined) return undefined;
    const order = compareOrdered(a, b, run.zone);
    if (order === undefined) return run.unreadable(blame(place, run), orderedKind(blamesLeft ? b : a));
    return order < 0 ? ifLess : order > 0 ? ifGreater : ifSame;
  };
}

/** The items of a list, ready to be asked for any number of values. */
export class Members {
  readonly holdsLists: boolean;
  private readonly index: ValueIndex<true>;
  /** One item of each sort that a blank or missing value may fare differently against. */
  private readonly samples: Maybe[];

  constructor(
    items: Maybe[],
    types: Type[],
    private readonly equal: Equality,
    private readonly run: Run,
  ) {
    this.index = new ValueIndex(types, run, items.length);
    for (const item of items) if (item !== null && item !== undefined) this.index.set(item, true);
    this.holdsLists = items.some(Array.isArray);
    const odd: Maybe[] = [null, undefined, false];
    const ordinary = items.find((item) => !odd.includes(item));
    this.samples = odd.filter((sample) => items.includes(sample)).concat(ordinary === undefined ? [] : [ordinary]);
  }

  has(value: Value | null): Truth {
    if (value !== null && this.index.get(value) !== undefined) return true;
    let result: Truth = false;
    for (const sample of this.samples) {
      if (value !== null && sample !== null && sample !== undefined) continue;
      const truth = this.equal(value, sample, this.run);
      if (truth) return true;
      if (truth === undefined) result = undefined;
    }
    return result;
  }
}

/** Indexes a list, once for all the rows that share it. */
export function compileMembers(member: Side, list: Expression, compiler: Compiler): Evaluate<Members | undefined> {
  const item = sideOf(list, list.type.item());
  const readItems = compiler.items(list, equalityKinds(item.type, [member.type]));
  const equal = equalityOf(member, item);
  const index: Evaluate<Members | undefined> = (place, run) => {
    const items = readItems(place, run);
    return items && new Members(items, [member.type, item.type], equal, run);
  };
  return rememberOfList(list, compiler, index);
}

function compileMembership(left: Expression, right: Expression, compiler: Compiler): Evaluate<Truth> {
  if (right.kind === 'list' && !isConstant(right)) {
    const tests = right.operands.map((item) => compileEquality(left, item, compiler));
    return (place, run) => {
      const truths = tests.map((test) => test(place, run));
      return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
    };
  }
  const readMember = compiler.value(left, equalityKinds(left.type, [right.type.item()]));
  const readMembers = compileMembers(sideOf(left), right, compiler);
  return (place, run) => {
    const member = readMember(place, run);
    const members = readMembers(place, run);
    return member === undefined ? undefined : members?.has(member);
  };
}

export const comparedKinds = ({ left, right, kinds }: Comparison): Kinds =>
  kinds ?? orderedKinds([left.type, right.type], false);

export function compileComparison(comparison: Comparison, compiler: Compiler): Evaluate<Truth> {
  const { operator, left, right } = comparison;
  if (operator === 'in') return compileMembership(left, right, compiler);
  if (operator === '==' || operator === '!=') return compileEquality(left, right, compiler, operator === '==');
  return compileOrdering(operator, left, right, comparedKinds(comparison), compiler);
}
