import { lazily, type Judge, type RuleSite } from '../definition/preparation.js';
import { NOWHERE, type Comparison, type Expression, type Relation } from '../expression/tree.js';
import type { Place } from '../run/Place.js';
import type { Evaluate } from '../run/Run.js';
import { BOOLEAN, typeOf, type Kinds } from '../values/kinds.js';
import { compileBlaming } from './blame.js';
import { compileBounds } from './bounds.js';

/** The comparison of the rule's own value, or of something made from it, with its target. */
export function comparisonOf(left: Expression, operator: Relation, right: Expression, kinds?: Kinds): Comparison {
  return { kind: 'comparison', operator, left, right, kinds, ...NOWHERE, type: typeOf(BOOLEAN) };
}

/**
 * A rule that is a condition, which holds unless it is false.
 * @param findSubject Finds the field to report on.
 */
export function assertion(
  condition: Expression,
  site: RuleSite,
  findSubject: Evaluate<Place> = (place) => place,
): Judge {
  return {
    check: site.compiler.condition(condition),
    blame: lazily(() => compileBlaming(condition, findSubject, site)),
    guide: compileBounds(condition, findSubject, site),
  };
}
