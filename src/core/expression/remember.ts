import type { Evaluate, Finding } from '../run/Run.js';
import { compileAnchor } from './paths.js';
import { siteAbove, type Scope } from './Scope.js';
import { allPaths, outerPaths, type Expression } from './tree.js';

interface Memory<Result> {
  result: Result;
  /** Every rule that uses the result has to know that it cannot be judged. */
  unreadable: Finding | undefined;
}

/** The nearest value that an expression depends on, if many evaluations share that value. */
function sharedAnchor(expression: Expression, { site, item }: Scope): number | 'root' | undefined {
  if (outerPaths(expression).some(({ anchor }) => anchor === 'item')) return undefined;
  const nearest = allPaths(expression).reduce(
    (level, { anchor }) => (typeof anchor === 'number' ? Math.min(level, anchor) : level),
    Infinity,
  );
  if (nearest === Infinity) return item || site.inRows ? 'root' : undefined;
  if (item) return nearest;
  for (let level = 0; level < nearest; level++) if (siteAbove(site, level)?.repeats) return nearest;
  return undefined;
}

/** Makes what does not depend on the row, or on a filter's item, be computed once for them all. */
export function remember<Result>(expression: Expression, scope: Scope, evaluate: Evaluate<Result>): Evaluate<Result> {
  const anchor = sharedAnchor(expression, scope);
  if (anchor === undefined) return evaluate;
  const holderOf = compileAnchor(anchor);
  return (place, run) => {
    const memories = (holderOf(place, run).memory ??= new Map());
    const memory = memories.get(evaluate) as Memory<Result> | undefined;
    if (memory) {
      if (memory.unreadable) run.add({ ...memory.unreadable });
      return memory.result;
    }
    const { length } = run.findings;
    const result = evaluate(place, run);
    const unreadable = run.findings.at(length);
    memories.set(evaluate, { result, unreadable: unreadable && { ...unreadable } } satisfies Memory<Result>);
    return result;
  };
}
