import type { Place } from '../run/Place.js';
import type { PathPattern } from '../run/Read.js';
import type { Run } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { ANY, CONTAINER, type Kinds } from '../values/kinds.js';
import { closure, entryOf, flatMap } from '../values/lists.js';
import type { BoundRule } from './BoundRule.js';

/** Further plans for the same value, of which the data chooses: `if`, `dependencies`, `oneOf` or `anyOf`. */
export interface Fork {
  /** A branch without rules has no plan. */
  readonly plans: readonly (Plan | undefined)[];
  /** The positions of the branches that apply. Of several, the one that a form draws comes first. */
  readonly choose: (place: Place, run: Run) => readonly number[];
}

/** A declared property that has rules on or beneath it. */
export interface PlannedProperty {
  readonly name: string;
  readonly isBuiltIn: boolean;
  readonly plan: Plan;
  /** Whether it is a section of totals that counts as `{}` while it is absent. */
  isMade: boolean;
}

/** What to do at one place in the data. It leads only to places that have rules on or beneath them. */
export class Plan {
  /** Those that forbid come first, as they put the others to rest. */
  readonly rules: BoundRule[] = [];
  readonly properties: PlannedProperty[] = [];
  /** For the properties that are known only from the data, by their name. */
  readonly entries: ((name: string) => Plan[])[] = [];
  /** For the items at fixed positions. */
  tuple: (Plan | undefined)[] = [];
  /** For the items after those. */
  rest: Plan | undefined = undefined;
  readonly forks: Fork[] = [];
  /** The plans for what is inside the value, by whichever way, each with its key if that is fixed. */
  readonly inner: { key: PathPattern[0]; plan: Plan }[] = [];
  /** The kinds of value that they look into. */
  holders: Kinds = 0;
  /** The plans of the branches on the same value. */
  readonly branches: Plan[] = [];
  /** The plan for when the value is absent: it follows no `$ref` cycle. */
  absent: Plan = this;
  /** Whether a null here is a section left out. */
  readonly isSection: boolean;
  /** Whether there is nothing to do but its own rules, for any value that is there. Set once the plan is whole. */
  isLeaf = false;
  /** Whether a rule on or beneath it fills in a value; and whether one does that or forbids. Set once all plans are whole. */
  fills = false;
  decides = false;
  /** The properties in which something may be filled in, unless the data has a say in that. Set with those. */
  namesToFill: ReadonlyMap<string, number> | undefined = undefined;
  private guarded: boolean | undefined = undefined;
  private gravest: BoundRule | undefined = undefined;
  private allBranches: Plan[] | undefined = undefined;
  private byName: Map<string, PlannedProperty> | undefined = undefined;

  constructor(readonly shape: Shape) {
    this.isSection = shape.kinds !== ANY && (shape.kinds & CONTAINER) !== 0;
  }

  /** Whether a rule on or beneath it has a `when`, and so may run in a section that is left out. */
  get hasConditions(): boolean {
    return (this.guarded ??= closure<Plan>([this], ({ properties }) => properties.map(({ plan }) => plan.absent)).some(
      ({ rules }) => rules.some(({ when }) => when),
    ));
  }

  /** The rule that speaks for all beneath it when the value is of a kind that they cannot be found in. */
  get innerRule(): BoundRule | undefined {
    if (this.gravest) return this.gravest;
    const rules = flatMap(closure(plansIn(this), plansAfter), (plan) => plan.rules).filter(({ check }) => check);
    return (this.gravest = rules.find(({ severity }) => severity === 'error') ?? rules.at(0));
  }

  /** This plan, and all that may apply to the same value because of it. */
  get withBranches(): Plan[] {
    return (this.allBranches ??= closure<Plan>([this], ({ branches }) => branches));
  }

  property(name: string): PlannedProperty | undefined {
    return (this.byName ??= new Map(this.properties.map((property) => [property.name, property]))).get(name);
  }

  /** The plans for an item or a property. */
  at(key: string | number): Plan[] {
    const plan =
      typeof key === 'string' ? this.property(key)?.plan : key < this.tuple.length ? this.tuple[key] : this.rest;
    return plan ? [plan] : typeof key === 'string' ? flatMap(this.entries, (find) => find(key)) : [];
  }
}

export const plansIn = ({ inner }: Plan): Plan[] => inner.map(({ plan }) => plan);

/** The plans that one leads to. */
export const plansAfter = (plan: Plan): Plan[] => plansIn(plan).concat(plan.branches);

/** The properties, declared or `present`, in which one of the plans may fill something in; each with its position. */
export function namesToFill(plans: Plan[], present: string[] = []): ReadonlyMap<string, number> {
  const all = flatMap(plans, ({ withBranches }) => withBranches);
  const names = new Set(flatMap(all, ({ properties }) => properties.map(({ name }) => name)).concat(present));
  const filled = [...names].filter((name) => all.some((plan) => plan.at(name).some(({ fills }) => fills)));
  return new Map(filled.map((name, at) => [name, at]));
}

/** Turns a relation among plans round. */
export function inverse(plans: Plan[], next: (plan: Plan) => Plan[]): (plan: Plan) => Plan[] {
  const before = new Map<Plan, Plan[]>();
  for (const plan of plans) for (const other of next(plan)) entryOf(before, other, (): Plan[] => []).push(plan);
  return (plan) => before.get(plan) ?? [];
}
