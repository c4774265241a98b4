import type { Compiler } from '../expression/evaluating/Compiler.js';
import {
  allPaths,
  isField,
  isInData,
  outerPaths,
  type Comparison,
  type Expression,
  type PathExpression,
} from '../expression/tree.js';
import { BOOLEAN, CONTAINER, ORDERED } from '../values/kinds.js';
import { calledIn, unwrap } from './quoting.js';
import { idiomsIn, isOrdering, readingsOf, type Reading } from './relations.js';
import { readsContext } from './Scene.js';

/*
 * Knows the parts for which `explain` has no words, whatever the data. Only `review` asks, so no form carries this.
 * The law True advice holds the two together.
 */

const isOwnValue = (part: Expression): boolean => part.kind === 'path' && part.anchor === 0 && part.steps.length === 0;

/** Whether it reads the value that the rule sits on: as `@`, or with all the rows of its column. */
function readsOwnValue(part: Expression, { scope }: Compiler): boolean {
  const { shape, parent } = scope.site;
  // Columns that are declared alike may share a shape.
  const isAlone = parent?.shape.names.filter((name) => parent.shape.property(name) === shape).length === 1;
  const isOwnColumn = ({ anchor, steps, shapes }: PathExpression): boolean =>
    isAlone && anchor === 2 && steps.length === 2 && steps[0].kind === 'wildcard' && shapes[2] === shape;
  return allPaths(part).some((path) => isOwnValue(path) || isOwnColumn(path));
}

/** Whether the rows for which a condition holds can be told, as in "where Main is checked". */
function tellsRows(condition: Expression): boolean {
  switch (condition.kind) {
    case 'unary':
      return tellsRows(condition.operand);
    case 'logic':
      return condition.operands.every(tellsRows);
    case 'comparison':
      return readingsOf(condition)
        .flatMap((reading) => [reading, ...idiomsIn(reading)])
        .some(({ own }) => isInData(unwrap(own)) || own.type.kinds === BOOLEAN);
    case 'call':
      return condition.name === 'filled' || condition.name === 'contains';
    default:
      return condition.kind === 'quantifier' || isField(condition);
  }
}

function isVagueSide({ own: wrapped, gap }: Reading, compiler: Compiler): boolean {
  const own = unwrap(wrapped);
  if (own.kind === 'path') return !isInData(own);
  if (own.type.kinds === BOOLEAN) return isVague(own, compiler) && isVague(own, compiler, false);
  if (own.kind === 'arithmetic' && own.operators.at(-1) === '%') return true;
  const name = calledIn(own, compiler);
  const operand = own.kind === 'call' && own.operands.length > 0 && unwrap(own.operands[0]);
  if (name === 'slice' && own.kind === 'call') {
    // Only how a text starts or ends has words.
    const [, from, ...to] = own.operands;
    return (
      !operand ||
      !isField(operand) ||
      (from.kind === 'literal' && (to.length > 0 ? from.value !== 0 : Number(from.value) >= 0))
    );
  }
  if (name === 'len' && operand && isInData(operand) && !gap)
    return operand.steps.some((step) => step.kind === 'filter' && !tellsRows(step.condition));
  return !(own.type.kinds & ORDERED) || !outerPaths(own).some(isInData) || (!operand && readsContext(own));
}

function isVagueComparison(comparison: Comparison, compiler: Compiler, wanted: boolean): boolean {
  const sides = readingsOf(comparison, wanted);
  const readings = [...sides.flatMap(idiomsIn), ...sides];
  // On a plain field, only a side that reads it is spoken of, and not against a limit that reads it too.
  const isPlain = !(compiler.scope.site.shape.kinds & CONTAINER);
  const isSibling = ({ anchor, steps, shapes }: PathExpression): boolean =>
    anchor === 1 && steps.length === 1 && steps[0].kind === 'key' && shapes[1] !== compiler.scope.site.shape;
  const hasSubject = isPlain && readings.some(({ own }) => allPaths(own).some(isOwnValue));
  const atHand = readings.filter(({ own }) => !hasSubject || !allPaths(own).every(isSibling));
  const isMoving = ({ relation, other }: Reading): boolean =>
    isPlain && isOrdering(relation) && readsOwnValue(other, compiler);
  if (readings.length === 2 && sides.every(isMoving)) return true;
  return atHand.every((reading) => isVagueSide(reading, compiler));
}

/**
 * Whether the default message of a condition could only ever say that the value does not fit, or is not valid.
 * Where that depends on the data, it is not.
 */
export function isVague(condition: Expression, compiler: Compiler, wanted = true): boolean {
  switch (condition.kind) {
    case 'unary':
      return isVague(condition.operand, compiler, !wanted);
    case 'logic': {
      const parts = condition.operands.filter((part) => allPaths(part).some(isInData));
      const vague = parts.filter((part) => isVague(part, compiler, wanted));
      // One alternative without words silences the others, unless it may be passed over.
      const isEither = (condition.operator === '||') === wanted;
      return (
        vague.length === parts.length ||
        (isEither && vague.some(({ kind }) => kind === 'call' || kind === 'comparison'))
      );
    }
    case 'conditional':
      return [condition.whenTrue, condition.whenFalse].every((arm) => isVague(arm, compiler, wanted));
    case 'fallback':
      return isVague(condition.operands[0], compiler, wanted);
    case 'quantifier': {
      const needsAll = (condition.name === 'all') === wanted;
      if (!isInData(condition.list)) return true;
      return !tellsRows(condition.condition) && (!needsAll || isVague(condition.condition, compiler, wanted));
    }
    case 'comparison':
      return isVagueComparison(condition, compiler, wanted);
    case 'call':
      return !calledIn(condition, compiler) || !isField(unwrap(condition.operands[0]));
    default:
      return !isField(condition);
  }
}
