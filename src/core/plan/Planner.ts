import type { Registry } from '../definition/registry.js';
import { siteAbove, type Scope, type Site } from '../expression/Scope.js';
import type { Wording } from '../messages/Wording.js';
import { Problems } from '../problems/Problems.js';
import type { PathPattern } from '../run/Read.js';
import type { AskHost } from '../schema/AskHost.js';
import { Branches } from '../schema/Branches.js';
import type { DeclaredShape } from '../schema/DeclaredShape.js';
import {
  alternativesOf,
  itemSchemas,
  namesIn,
  partsOf,
  propertySchemas,
  tupleOf,
  type SchemaNode,
} from '../schema/node.js';
import { isBuiltInName } from '../values/json.js';
import { LIST, OBJECT, type Kinds } from '../values/kinds.js';
import { MAX_PLANS } from '../values/limits.js';
import { closure, flatMap } from '../values/lists.js';
import { bindRule } from './bindRule.js';
import type { BoundRule } from './BoundRule.js';
import { findCycles } from './cycles.js';
import { alternativesFork, conditionFork, dependencyFork } from './forks.js';
import { Plan, inverse, namesToFill, plansAfter } from './Plan.js';
import { readRules } from './readRules.js';
import { markTotals } from './totals.js';

interface PlannedSite extends Site {
  readonly shape: DeclaredShape;
}

interface Setup {
  root: DeclaredShape;
  unknown: DeclaredShape;
  registry: Registry;
  functions: Scope['functions'];
  wording: Wording;
  askHost: AskHost | undefined;
}

const leadingToRules = (nodes: SchemaNode[]): SchemaNode[] => nodes.filter((node) => node.leadsToRules);
const partsOffCycles = (node: SchemaNode): SchemaNode[] =>
  partsOf(node).filter((part) => !node.refs.includes(part) || part.cycle !== node.cycle);

/**
 * Makes the plans for a schema. Two places share a plan when the same schemas apply to them and they look alike from
 * `reach` levels up. So a definition is checked in each distinct use, and yet recursion comes to an end.
 */
class Planner {
  readonly problems = new Problems();
  readonly rules: BoundRule[] = [];
  /** The most levels that any rule has looked up. */
  highest = 0;
  hasShared = false;
  private readonly plans = new Map<string, Plan>();
  /** Plans are filled in from a queue, as references can chain deeper than the call stack. */
  private readonly queue: (() => void)[] = [];
  private readonly branches: Branches;

  constructor(
    private readonly setup: Setup,
    private readonly reach: number,
  ) {
    this.branches = new Branches(this.problems, setup.askHost);
  }

  planAll(node: SchemaNode): Plan | undefined {
    const plan = this.planFor([node], { shape: this.setup.root, repeats: false, inRows: false });
    for (const fill of this.queue) {
      if (this.plans.size > MAX_PLANS) {
        this.problems.at('#')('limit', `Rules apply at more than ${MAX_PLANS} different places.`);
        break;
      }
      fill();
    }
    return plan;
  }

  private planFor(candidates: SchemaNode[], site: PlannedSite): Plan | undefined {
    const starts = leadingToRules(candidates);
    if (starts.length === 0) return undefined;
    let key = `${starts.map(({ id }) => id).join()} ${site.inRows}`;
    for (let level = 0, above: Site | undefined = site; above && level <= this.reach; level++, above = above.parent) {
      key += `${above.repeats ? '*' : '/'}${above.shape.id}`;
    }
    const known = this.plans.get(key);
    this.hasShared ||= known !== undefined;
    if (known) return known;

    const plan = new Plan(site.shape);
    this.plans.set(key, plan);
    this.queue.push(() => {
      const nodes = leadingToRules(closure(starts, partsOf));
      const whenAbsent = nodes.some(({ refs }) => refs.length > 0)
        ? leadingToRules(closure(starts, partsOffCycles))
        : nodes;
      const isRecursive = whenAbsent.length < nodes.length;
      const here = isRecursive ? { ...site, inRows: true } : site;
      this.addRulesAndProperties(plan, nodes, here);
      this.addItems(plan, nodes, here);
      for (const node of nodes.filter(({ children }) => children.length > 0)) {
        this.addEntries(plan, node, here);
        this.addBranches(plan, node, here);
      }
      plan.isLeaf = plan.holders === 0 && !plan.isSection && plan.forks.length === 0;
      if (isRecursive) this.addRulesAndProperties((plan.absent = new Plan(site.shape)), whenAbsent, here);
    });
    return plan;
  }

  /** @param key Its name or index, unless it stands for many. */
  private planInside(
    outer: Plan,
    holder: Kinds,
    key: PathPattern[0],
    nodes: SchemaNode[],
    shape: DeclaredShape,
    parent: PlannedSite,
  ): Plan | undefined {
    const repeats = key === undefined;
    const plan = this.planFor(nodes, { shape, parent, repeats, inRows: repeats || parent.inRows });
    if (!plan) return undefined;
    outer.inner.push({ key, plan });
    outer.holders |= holder;
    return plan;
  }

  private addRulesAndProperties(plan: Plan, nodes: SchemaNode[], site: PlannedSite): void {
    const { root, unknown, registry, functions, wording } = this.setup;
    const climb = (levels: number): Site | undefined => {
      const above = siteAbove(site, levels);
      if (above) this.highest = Math.max(this.highest, levels);
      return above;
    };
    const scope: Scope = { root, unknown, site, functions, climb };
    for (const written of flatMap(nodes, (node) => readRules(node, registry, this.problems))) {
      const rule = bindRule(written, scope, wording, this.problems);
      if (!rule) continue;
      plan.rules.push(rule);
      this.rules.push(rule);
    }
    plan.rules.sort((a, b) => Number(b.role === 'forbids') - Number(a.role === 'forbids'));

    for (const name of namesIn(nodes)) {
      const schemas = leadingToRules(flatMap(nodes, (node) => propertySchemas(node, name)));
      const inner = schemas.length > 0 && this.planInside(plan, OBJECT, name, schemas, site.shape.property(name), site);
      if (inner) plan.properties.push({ name, isBuiltIn: isBuiltInName(name), plan: inner, isMade: false });
    }
  }

  private addItems(plan: Plan, nodes: SchemaNode[], site: PlannedSite): void {
    if (!nodes.some((node) => node.single.items ?? tupleOf(node).length > 0)) return;
    const length = Math.max(site.shape.tupleLength, ...nodes.map((node) => tupleOf(node).length));
    const planAt = (index: number): Plan | undefined =>
      this.planInside(
        plan,
        LIST,
        index < length ? index : undefined,
        flatMap(nodes, (node) => itemSchemas(node, index)),
        site.shape.item(index),
        site,
      );
    plan.tuple = Array.from({ length }, (_, index) => planAt(index));
    plan.rest = planAt(length);
  }

  /** Plans for the properties that are known only from the data. */
  private addEntries(plan: Plan, node: SchemaNode, site: PlannedSite): void {
    const open = [...node.patterns.map(([, schema]) => schema), node.single.additionalProperties];
    const plans = new Map<SchemaNode, Plan>();
    for (const schema of open) {
      const inner =
        schema?.leadsToRules && this.planInside(plan, OBJECT, undefined, [schema], site.shape.childOf(schema), site);
      if (inner) plans.set(schema, inner);
    }
    if (plans.size > 0)
      plan.entries.push((name) => propertySchemas(node, name).flatMap((schema) => plans.get(schema) ?? []));
  }

  private addBranches(plan: Plan, node: SchemaNode, site: PlannedSite): void {
    const { single, named } = node;
    const planBranch = (branch?: SchemaNode): Plan | undefined => {
      const inner = branch?.leadsToRules
        ? this.planFor([branch], { ...site, shape: site.shape.within(branch) })
        : undefined;
      if (inner) plan.branches.push(inner);
      return inner;
    };
    const [ifTrue, ifFalse] = [planBranch(single.then), planBranch(single.else)];
    if (single.if && (ifTrue ?? ifFalse))
      plan.forks.push(conditionFork(this.branches.tester(single.if), ifTrue, ifFalse));
    for (const [name, branch] of [...(named.dependencies ?? []), ...(named.dependentSchemas ?? [])]) {
      const dependent = planBranch(branch);
      if (dependent) plan.forks.push(dependencyFork(name, dependent));
    }
    for (const [keyword, options] of alternativesOf(node)) {
      const plans = options.map(planBranch);
      if (plans.some(Boolean)) plan.forks.push(alternativesFork(keyword, this.branches.chooser(options), plans));
    }
  }
}

/** Works out what `compute` needs to know beforehand. */
function planFilling(root: Plan, problems: Problems): void {
  const plans = closure([root], plansAfter);
  const plansBefore = inverse(plans, plansAfter);
  const leadingTo = (isWanted: (rule: BoundRule) => unknown): Plan[] =>
    closure(
      plans.filter(({ rules }) => rules.some(isWanted)),
      plansBefore,
    );
  for (const plan of leadingTo(({ compute }) => compute)) plan.fills = plan.decides = true;
  for (const plan of leadingTo(({ role }) => role === 'forbids')) plan.decides = true;
  for (const plan of plans.filter(({ fills }) => fills))
    if (plan.withBranches.every(({ entries }) => entries.length === 0)) plan.namesToFill = namesToFill([plan]);
  markTotals(plans);
  findCycles(root, problems);
}

export function planSchema(
  node: SchemaNode,
  setup: Setup,
): Pick<Planner, 'problems' | 'rules'> & { plan: Plan | undefined } {
  // Few rules look further up than their siblings. If one does, plans that were shared may have to differ after all.
  for (let reach = 1; ;) {
    const planner = new Planner(setup, reach);
    const plan = planner.planAll(node);
    const { problems, rules } = planner;
    if (planner.highest <= reach || !planner.hasShared) {
      if (plan && rules.some(({ compute }) => compute)) planFilling(plan, problems);
      return { plan, problems, rules };
    }
    reach = planner.highest;
  }
}
