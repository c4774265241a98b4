import type { ChooseBranches, TestCondition } from '../schema/Branches.js';
import { isObject, own } from '../values/json.js';
import type { Fork, Plan } from './Plan.js';

const [FIRST, SECOND] = [[0], [1]];

/** `if`, `then` and `else`. */
export function conditionFork(holds: TestCondition, ifTrue?: Plan, ifFalse?: Plan): Fork {
  return { plans: [ifTrue, ifFalse], choose: (place, run) => (holds(place, run) ? FIRST : SECOND) };
}

/** `dependencies` and `dependentSchemas`. */
export function dependencyFork(name: string, plan: Plan): Fork {
  return conditionFork(({ value }) => isObject(value) && own(value, name) !== undefined, plan);
}

/** `oneOf` and `anyOf`. */
export function alternativesFork(keyword: 'oneOf' | 'anyOf', choose: ChooseBranches, plans: Fork['plans']): Fork {
  return {
    plans,
    choose(place, run) {
      const positions = choose(place, run);
      if (positions.length === 1) return positions;
      const drawn = run.options.drawnBranch?.(place, keyword) ?? -1;
      return positions.includes(drawn) ? [...new Set([drawn, ...positions])] : positions;
    },
  };
}
