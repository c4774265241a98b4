import type { Read } from '../run/Read.js';
import { closure, entryOf, flatMap } from '../values/lists.js';
import { inverse, plansAfter, plansIn, type Plan } from './Plan.js';

/* Nobody types into a section of totals, so nobody would ever make it. Where it is needed, an absent one counts as `{}`. */

/** Whether every declared field is computed, or is such a section. `plans` are all that may apply to one value. */
export function isTotals(plans: Plan[], above: Plan[] = []): boolean {
  const all = flatMap(plans, (plan) => plan.withBranches);
  const names = flatMap(plans, ({ shape }) => shape.names);
  if (names.length === 0 || all.some((plan) => above.includes(plan))) return false;
  return names.every((name) => {
    const inner = flatMap(all, (plan) => plan.at(name));
    const rules = flatMap(inner, (plan) => flatMap(plan.withBranches, (each) => each.rules));
    return rules.some(({ role }) => role === 'computes') || isTotals(inner, above.concat(plans));
  });
}

/** Marks the sections of totals that their parent requires, or that a rule outside them reads from. */
export function markTotals(plans: Plan[]): void {
  const mayBeTotals = ({ fills, shape }: Plan): boolean => fills && shape.names.length > 0;
  const holders = plans.filter(({ properties }) => properties.some(({ plan }) => mayBeTotals(plan)));
  if (holders.length === 0) return;
  const [trunksOf, parentsOf] = [inverse(plans, ({ branches }) => branches), inverse(plans, plansIn)];
  const alikeKnown = new Map<Plan, Plan[]>();
  /** The plans that may apply to the same value as one of these. */
  const alike = (some: Plan[]): Plan[] => [
    ...new Set(
      flatMap(some, (plan) =>
        entryOf(alikeKnown, plan, () => flatMap(closure([plan], trunksOf), (trunk) => trunk.withBranches)),
      ),
    ),
  ];
  const inside = (some: Plan[], key: Read['keys'][0]): Plan[] =>
    flatMap(alike(some), (plan) => (key === undefined ? plansIn(plan) : plan.at(key)));

  /** The plans of the values that a read goes through or ends at. */
  function wayOf({ anchor, keys }: Read, from: Plan): Plan[] {
    if (anchor === 'context') return [];
    let here = [anchor === 'root' ? plans[0] : from];
    for (let level = 0; anchor !== 'root' && level < anchor; level++) here = flatMap(alike(here), parentsOf);
    return flatMap(keys, (key) => (here = inside(here, key)));
  }

  const readers = inverse(plans, (plan) =>
    flatMap(plan.rules, ({ reads, whenReads }) => flatMap(reads.concat(whenReads), (read) => wayOf(read, plan))),
  );
  for (const holder of holders) {
    for (const { name } of holder.properties.filter(({ plan }) => mayBeTotals(plan))) {
      const sections = inside([holder], name);
      if (!isTotals(sections)) continue;
      const within = new Set(closure(sections, plansAfter));
      const isNeeded = (section: Plan): boolean =>
        readers(section).some((reader) => !within.has(reader)) ||
        section.rules.some(({ type, when, severity }) => type === 'required' && !when && severity === 'error');
      if (!holder.shape.requires(name) && !sections.some(isNeeded)) continue;
      for (const plan of alike([holder])) Object.assign(plan.property(name) ?? {}, { isMade: true });
    }
  }
}
