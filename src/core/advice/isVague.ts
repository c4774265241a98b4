import type { Compiler } from '../expression/Compiler.js';
import { allPaths, isField, isInData, outerPaths, type Expression } from '../expression/tree.js';
import { BOOLEAN, ORDERED } from '../values/kinds.js';
import { calledIn, unwrap } from './quoting.js';
import { isOrdering, readingsOf, type Reading } from './relations.js';

/* Knows which parts `explain` has no words for, whatever the data. Only `review` asks, so no form carries this. */

const isOwnValue = (part: Expression): boolean => part.kind === 'path' && part.anchor === 0 && part.steps.length === 0;

/** Whether a function has no field to speak of in its first argument. */
function lacksField(part: Expression, compiler: Compiler): boolean {
  const operand = part.kind === 'call' && part.operands.at(0);
  if (!operand) return true;
  const inner = unwrap(operand);
  return ['split', 'keys'].includes(calledIn(inner, compiler) ?? '') ? lacksField(inner, compiler) : !isInData(inner);
}

function isVagueSide({ own: wrapped, relation, other }: Reading, compiler: Compiler): boolean {
  const own = unwrap(wrapped);
  const readsOwnValue = (part: Expression): boolean => allPaths(part).some(isOwnValue);
  if (isOrdering(relation) && isOwnValue(own) && readsOwnValue(other)) return true;
  if (own.kind === 'path') return !isInData(own);
  if (own.type.kinds === BOOLEAN) return isVague(own, compiler);
  const name = calledIn(own, compiler);
  if (name === 'len' || name === 'slice') return lacksField(own, compiler);
  if (isOrdering(relation) && name !== 'abs' && readsOwnValue(own) && readsOwnValue(other) && !isInData(other))
    return true;
  return !(own.type.kinds & ORDERED) || !outerPaths(own).some(isInData);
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
      return vague.length === parts.length || (vague.length > 0 && (condition.operator === '||') === wanted);
    }
    case 'conditional':
      return [condition.whenTrue, condition.whenFalse].every((arm) => isVague(arm, compiler, wanted));
    case 'fallback':
      return isVague(condition.operands[0], compiler, wanted);
    case 'quantifier':
      return !isInData(condition.list) || isVague(condition.condition, compiler, wanted);
    case 'comparison':
      return readingsOf(condition, wanted).every((reading) => isVagueSide(reading, compiler));
    case 'call':
      return !calledIn(condition, compiler) || lacksField(condition, compiler);
    default:
      return !isField(condition);
  }
}
