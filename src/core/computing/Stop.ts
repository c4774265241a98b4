import { naming } from '../judging/applyRule.js';
import type { BoundRule } from '../plan/BoundRule.js';
import type { Fork, Plan } from '../plan/Plan.js';
import { Place } from '../run/Place.js';
import type { Evaluate, Run } from '../run/Run.js';
import { closure, entryOf, flatMap } from '../values/lists.js';

/** A plan at a place, with the branches that it has been found to take. */
export interface Stop {
  readonly plan: Plan;
  readonly place: Place;
  taken: Map<Fork, Stop[]> | undefined;
}

export function stopAt(plan: Plan, value: unknown, parent: Place | undefined, key: string | number): Stop {
  return { plan, place: new Place(value, plan.shape, parent, key), taken: undefined };
}

/** Adds the branches that apply. Choosing one reads values, so it is done only if that could lead to a plan that `matters`. */
export function withBranchesTaken(stops: Stop[], run: Run, matters: (plan: Plan) => boolean): Stop[] {
  return closure(stops, (stop) => {
    const { value, parent, key } = stop.place;
    return flatMap(value === undefined ? [] : stop.plan.forks, (fork) => {
      if (!fork.plans.some((branch) => branch?.withBranches.some(matters))) return [];
      return entryOf((stop.taken ??= new Map<Fork, Stop[]>()), fork, () => {
        const plan = fork.plans[fork.choose(stop.place, run)[0]];
        return plan ? [stopAt(plan, value, parent, key)] : [];
      });
    });
  });
}

/** Evaluates a part of a rule, and reports nothing. Gives `otherwise` if that meets something unreadable. */
export function attempt(rule: BoundRule, part: Evaluate<unknown>, place: Place, run: Run, otherwise: unknown): unknown {
  const { findings } = run;
  const start = (run.ruleStart = findings.length);
  try {
    const value = part(place, run);
    if (findings.length === start) return value;
    findings.length = start;
    return otherwise;
  } catch (error) {
    throw naming(rule, error);
  }
}

/** A rule that applies, and where. */
export interface Applying {
  rule: BoundRule;
  origin: Place;
}

/** The first rule with this role that applies to a value. */
export function applying(role: BoundRule['role'], stops: Stop[], run: Run): Applying | undefined {
  for (const { plan, place } of hasForks(stops) ? withBranchesTaken(stops, run, havingRole(role)) : stops)
    for (const rule of plan.rules)
      if (rule.role === role && (!rule.when || attempt(rule, rule.when, place, run, false) === true))
        return { rule, origin: place };
  return undefined;
}

export function hasForks(stops: Stop[]): boolean {
  for (const { plan } of stops) if (plan.forks.length > 0) return true;
  return false;
}

const havingRole = (role: BoundRule['role']) => (plan: Plan) => plan.rules.some((rule) => rule.role === role);
