import { placeAbove, type Place } from '../../run/Place.js';
import type { Evaluate, Finding, Run } from '../../run/Run.js';
import { siteAbove, type Scope } from '../Scope.js';
import { allPaths, usesItem, type Expression } from '../tree.js';

interface Memory<Result> {
  result: Result;
  /** Every rule that uses the result has to know that it cannot be judged. */
  obstacle: Finding | undefined;
  /** Whether that was found on the value that the rule sits on, which is another for each row. */
  isOnOwnValue: boolean;
}

export const memoryOf = (holder: Place): Map<unknown, unknown> => (holder.memory ??= new Map());

/** What is kept under `key`, computed first if nothing is. */
export function recall<Result>(
  memories: Map<unknown, unknown>,
  key: unknown,
  evaluate: Evaluate<Result>,
  place: Place,
  run: Run,
): Result {
  const memory = memories.get(key) as Memory<Result> | undefined;
  if (memory) {
    if (memory.obstacle) run.add(memory.obstacle.at(memory.isOnOwnValue ? place : memory.obstacle.place));
    return memory.result;
  }
  const { length } = run.findings;
  const result = evaluate(place, run);
  const obstacle = run.findings.at(length);
  const isOnOwnValue = obstacle?.place === place && (obstacle.message === 'notComputable' || !obstacle.unreadable);
  memories.set(key, { result, obstacle, isOnOwnValue } satisfies Memory<Result>);
  return result;
}

/** The nearest value that an expression depends on, if many evaluations share that value. */
function sharedAnchor(expression: Expression, { site, item }: Scope, apart: Expression[]): number | 'root' | undefined {
  if (usesItem(expression) || !(item ?? site.inRows)) return undefined;
  let nearest = Infinity;
  for (const path of allPaths(expression))
    if (typeof path.anchor === 'number' && !apart.includes(path)) nearest = Math.min(nearest, path.anchor);
  if (nearest === Infinity) return 'root';
  if (item) return nearest;
  for (let level = 0; level < nearest; level++) if (siteAbove(site, level)?.repeats) return nearest;
  return undefined;
}

/**
 * Finds where the value of an expression is kept, if many evaluations share it.
 * @param apart Paths in it that do not count.
 */
export function compileMemory(
  expression: Expression,
  scope: Scope,
  apart: Expression[] = [],
): Evaluate<Map<unknown, unknown>> | undefined {
  const anchor = sharedAnchor(expression, scope, apart);
  if (anchor === undefined) return undefined;
  return (place, run) => memoryOf(anchor === 'root' ? run.root : placeAbove(place, anchor));
}

/** Makes what does not depend on the row, or on a filter's item, be computed once for them all. */
export function remember<Result>(expression: Expression, scope: Scope, evaluate: Evaluate<Result>): Evaluate<Result> {
  const findMemory = compileMemory(expression, scope);
  return findMemory ? (place, run) => recall(findMemory(place, run), evaluate, evaluate, place, run) : evaluate;
}
