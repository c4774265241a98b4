import { spellStep } from '../expression/reading/references.js';
import type { Problems } from '../problems/Problems.js';
import { quote } from '../problems/spelling.js';
import { patternsOf, type PathPattern } from '../run/Read.js';
import { flatMap } from '../values/lists.js';
import type { BoundRule } from './BoundRule.js';
import type { Plan } from './Plan.js';

/** Definitions can be used at more places than could be listed. A circle beyond these shows as an issue in the data. */
const MOST_PLACES = 5_000;

/** A rule that fills in a value at one place of the data, or at one in every row. */
interface Computation {
  rule: BoundRule;
  at: PathPattern;
}

function computationsIn(root: Plan): Computation[] {
  const places = [{ plan: root, at: [] as PathPattern, above: [] as Plan[] }];
  for (const { plan, at, above } of places) {
    // Going twice round a recursion shows all that one level can read of another.
    if (places.length > MOST_PLACES || above.filter((each) => each === plan).length > 1) continue;
    const next = [
      ...plan.inner.map(({ key, plan }) => ({ plan, at: [...at, key] })),
      ...plan.branches.map((plan) => ({ plan, at })),
    ];
    for (const each of next) if (each.plan.fills) places.push({ ...each, above: [...above, plan] });
  }
  return flatMap(places, ({ plan, at }) => flatMap(plan.rules, (rule) => (rule.compute ? [{ rule, at }] : [])));
}

/** Whether a computation reads another's value whatever the data is. One row may well read the row before it. */
function dependsOn({ rule, at }: Computation, other: Computation): boolean {
  // The first of a field rule's reads is its own value, which it only checks.
  return [...rule.reads.slice(1), ...rule.whenReads].some((read) => {
    const [pattern] = read.isLookup ? [] : patternsOf(read, at);
    if (!pattern || (read.isShallow && pattern.length < other.at.length)) return false;
    return pattern
      .slice(0, other.at.length)
      .every((key, level) => key === undefined || String(key) === String(other.at[level]));
  });
}

const spell = ({ at }: Computation): string =>
  quote(`$${at.map((key) => (typeof key === 'string' ? spellStep(key) : `[${key ?? '*'}]`)).join('')}`);

/** Complains of each circle of computed values, once. */
export function findCycles(root: Plan, problems: Problems): void {
  const all = computationsIn(root);
  const left = new Map(all.map((each) => [each, all.filter((other) => dependsOn(each, other))]));
  const told = new Set<BoundRule>();
  for (const start of all) {
    const trail = left.has(start) ? [start] : [];
    for (let last = trail.at(-1); last; last = trail.at(-1)) {
      const next = left.get(last)?.pop();
      const circle = next && trail.includes(next) ? trail.slice(trail.indexOf(next)) : undefined;
      if (!next) left.delete(trail.pop() as Computation);
      else if (!circle && left.has(next)) trail.push(next);
      else if (circle && !circle.some(({ rule }) => told.has(rule))) {
        for (const { rule } of circle) told.add(rule);
        problems.at(next.rule.schemaPath)(
          'cycle',
          `This value depends on itself: ${[...circle, next].map(spell).join(' reads ')}.`,
        );
      }
    }
  }
}
