import { comparedKinds } from '../expression/evaluating/comparisons.js';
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
  relation: AnyRelation | 'near' | 'multiple';
  other: Expression;
  /** What both sides are ordered as. */
  kinds: Kinds;
  /** How far apart the sides may be that are `near`. */
  gap?: Expression;
}

/** What a reading says in plainer words: `abs(a - b) <= gap` that each is near the other, `a % b == 0` that `a` is a multiple. */
export function idiomsIn({ own, relation, other }: Reading): Reading[] {
  const isDistance = own.kind === 'call' && own.name === 'abs' && relation.startsWith('<');
  const isNone = relation === '==' && other.kind === 'literal' && other.value === 0;
  const whole = isDistance ? own.operands[0] : own;
  if (whole.kind !== 'arithmetic' || whole.operators.at(-1) !== (isDistance ? '-' : isNone && '%')) return [];
  const [operators, operands] = [whole.operators.slice(0, -1), whole.operands.slice(0, -1)];
  const [a, b] = [
    operands.length > 1 ? { ...whole, operators, operands } : operands[0],
    whole.operands[operands.length],
  ];
  const reading: Reading = { own: a, relation: isDistance ? 'near' : 'multiple', other: b, kinds: NUMBER, gap: other };
  return isDistance ? [reading, { ...reading, own: b, other: a }] : [reading];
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

export const isOrdering = (relation: string): relation is Ordering => relation in ORDER_MESSAGES;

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
