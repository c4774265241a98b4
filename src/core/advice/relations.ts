import { comparedKinds } from '../expression/comparisons.js';
import type { Comparison, Expression, Ordering, Relation } from '../expression/tree.js';
import type { BasicKey } from '../messages/en.js';
import { NUMBER, type Kinds } from '../values/kinds.js';
import { Moment } from '../values/moment.js';

/* How relations turn round, and what they are called. */

/** `a in b` is `b has a`; `out` and `lacks` are their opposites. */
export type AnyRelation = Relation | 'in' | 'out' | 'has' | 'lacks';

function bothWays(pairs: string): Record<AnyRelation, AnyRelation> {
  const entries = pairs.split(', ').flatMap((pair) => [pair.split(' '), pair.split(' ').reverse()]);
  return Object.fromEntries(entries) as Record<AnyRelation, AnyRelation>;
}

const MIRRORED = bothWays('< >, <= >=, == ==, != !=, in has, out lacks');
const NEGATED = bothWays('< >=, > <=, == !=, in out, has lacks');

/** A comparison as said of one of its sides. */
export interface Reading {
  own: Expression;
  relation: AnyRelation;
  other: Expression;
  /** What both sides are ordered as. */
  kinds: Kinds;
  /** How far the sides may be apart, where the relation is `==`. */
  gap?: Expression;
}

/** `abs(a - b) <= gap` says that `a` is nearly `b`, and `b` nearly `a`. */
export function toleranceIn({ own, relation, other: gap }: Reading): Reading[] {
  const inner = own.kind === 'call' && own.name === 'abs' && relation.startsWith('<') && own.operands[0];
  if (!inner || inner.kind !== 'arithmetic' || inner.operators.at(-1) !== '-') return [];
  const [operators, operands] = [inner.operators.slice(0, -1), inner.operands.slice(0, -1)];
  const sides = [
    operands.length > 1 ? { ...inner, operators, operands } : operands[0],
    inner.operands[operands.length],
  ];
  return sides.map((side, at) => ({ own: side, relation: '==', other: sides[1 - at], kinds: NUMBER, gap }));
}

/** A comparison, or its opposite, as said of its left side and of its right. */
export function readingsOf(comparison: Comparison, wanted = true): Reading[] {
  const { operator, left, right } = comparison;
  const kinds = comparedKinds(comparison);
  const relation = wanted ? operator : NEGATED[operator];
  return [
    { own: left, relation, other: right, kinds },
    { own: right, relation: MIRRORED[relation], other: left, kinds },
  ];
}

const ORDER_MESSAGES: Record<Ordering, [number: BasicKey, date: BasicKey, time: BasicKey]> = {
  '>': ['greater', 'after', 'later'],
  '>=': ['atLeast', 'onOrAfter', 'notEarlier'],
  '<': ['less', 'before', 'earlier'],
  '<=': ['atMost', 'onOrBefore', 'notLater'],
};

export const isOrdering = (relation: AnyRelation): relation is Ordering => relation in ORDER_MESSAGES;

/** @param kinds Tells a number from a date where the limit has no value. */
export function orderMessage(operator: Ordering, limit: unknown, kinds = NUMBER): BasicKey {
  const form = limit instanceof Moment ? limit.form : kinds & NUMBER ? undefined : 'date';
  return ORDER_MESSAGES[operator][!form ? 0 : form === 'date' || form === 'month' ? 1 : 2];
}

const OPPOSITES: BasicKey[][] = [
  ...(['>', '>='] as const).flatMap((operator) =>
    ORDER_MESSAGES[operator].map((message, at) => [message, ORDER_MESSAGES[MIRRORED[operator] as Ordering][at]]),
  ),
  ['minAbove', 'minBelow'],
  ['maxAbove', 'maxBelow'],
  ['minAfter', 'minBefore'],
  ['maxAfter', 'maxBefore'],
  ['equal', 'equal'],
  ['notEqual', 'notEqual'],
];

/** The same fact as told on the other field: "after" becomes "before". */
export function oppositeOf(message: unknown): BasicKey | undefined {
  const pair = OPPOSITES.find((messages) => messages.some((each) => each === message));
  return pair?.[pair[0] === message ? 1 : 0];
}
