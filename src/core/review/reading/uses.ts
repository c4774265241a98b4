import type { BoundRule } from '../../plan/BoundRule.js';
import { plansAfter, type Plan } from '../../plan/Plan.js';
import type { DeclaredShape } from '../../schema/DeclaredShape.js';
import type { SchemaNode } from '../../schema/node.js';
import type { Shape } from '../../schema/Shape.js';
import { LIST } from '../../values/kinds.js';
import { closure, flatMap } from '../../values/lists.js';
import { OWN_ROW, type Address } from './Address.js';
import type { Source } from './Declarations.js';

/** Definitions can be used at more places than could be listed. */
const MOST_PLACES = 20_000;
const MOST_LEVELS = 100;

/** A branch that is taken on the way to a rule. */
export interface Branch extends Source {
  id: number;
  /** The `if` that leads into it, and whether it does so by holding. */
  test?: { node: SchemaNode; holds: boolean };
}

/** A place of the data, or one in every row, with all that is known there. */
export interface Setting {
  plan: Plan;
  at: Address;
  /** The schemas that apply whichever branch is taken. */
  sources: Source[];
  branches: Branch[];
  outer?: Setting;
}

/** A rule at one place. */
export interface Use extends Setting {
  rule: BoundRule;
}

const certainIn = (shape: Shape): SchemaNode[] => (shape as DeclaredShape).certain;

function branchOf(plan: Plan, { plan: around, at }: Setting, id: number): Branch {
  const before = certainIn(around.shape);
  const nodes = certainIn(plan.shape).filter((node) => !before.includes(node));
  const { single } = before.find(({ single }) => single.then === nodes[0] || single.else === nodes[0]) ?? {};
  const test = single?.if && nodes.length > 0 ? { node: single.if, holds: single.then === nodes[0] } : undefined;
  return { id, at, nodes, test };
}

function settingsIn(outer: Setting, nextId: () => number): Setting[] {
  const { plan: around, sources, branches } = outer;
  const inside = around.inner.map(({ key, plan }): Setting => {
    const at = [
      ...outer.at,
      key ?? (plan === around.rest || around.shape.kinds === LIST ? OWN_ROW : { row: nextId() }),
    ];
    // An address does not tell which of a map's schemas a row has.
    const own = key === undefined && branches.length === 0 ? [{ at, nodes: certainIn(plan.shape) }] : [];
    return { plan, at, sources: sources.concat(own), branches, outer };
  });
  return inside.concat(
    around.branches.map((plan) => ({
      ...outer,
      plan,
      branches: [...branches, branchOf(plan, outer, nextId())],
      outer,
    })),
  );
}

function roundsOf({ plan, outer }: Setting): number {
  let rounds = 0;
  for (let above = outer; above; above = above.outer) if (above.plan === plan) rounds++;
  return rounds;
}

/** Every place with rules on or beneath it, every use of a rule, and the rules that have further uses than those. */
export function usesIn(root: Plan): { settings: Setting[]; uses: Use[]; unlisted: BoundRule[] } {
  let ids = 0;
  const settings: Setting[] = [
    { plan: root, at: [], sources: [{ at: [], nodes: certainIn(root.shape) }], branches: [] },
  ];
  const skipped = new Set<Plan>();
  for (const setting of settings) {
    if (settings.length > MOST_PLACES || setting.at.length >= MOST_LEVELS) skipped.add(setting.plan);
    // Going twice round a recursion shows all that one level can read of another.
    else for (const inner of settingsIn(setting, () => ++ids)) if (roundsOf(inner) < 2) settings.push(inner);
  }
  const beyond = closure(flatMap([...skipped], plansAfter), plansAfter);
  return {
    settings,
    uses: flatMap(settings, (setting) => setting.plan.rules.map((rule) => ({ ...setting, rule }))),
    unlisted: flatMap(beyond, ({ rules }) => rules),
  };
}
