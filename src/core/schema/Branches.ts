import type { Problems } from '../problems/Problems.js';
import type { Budget } from '../values/Budget.js';
import { isFilled, isObject, own } from '../values/json.js';
import { OBJECT } from '../values/kinds.js';
import { closure, flatMap } from '../values/lists.js';
import type { AskHost, ClosedHost, Match, OpenHost, Spot } from './AskHost.js';
import { asJson, isAmong } from './assertions.js';
import { declaredKinds } from './declaredKinds.js';
import { findMalformedKeywords } from './malformed.js';
import { Matcher } from './Matcher.js';
import { inPlace, namesIn, partsOf, reachableFrom, valuesOf, type SchemaNode } from './node.js';

export type { AskHost };

/** Whether a value fits an `if`. */
export type TestCondition = (place: Spot, budget: Budget) => boolean;

/** The positions of the branches of a `oneOf` or `anyOf` whose rules apply to a value. */
export type ChooseBranches = (place: Spot, budget: Budget) => readonly number[];

/** The properties that a branch fixes to certain values. */
type Tags = Map<string, unknown[]>;

function tagsOf(branch: SchemaNode): Tags {
  const tags: Tags = new Map();
  for (const [name, node] of flatMap(closure([branch], partsOf), ({ named }) => named.properties ?? [])) {
    const values = closure([node], partsOf).map(valuesOf).find(Boolean);
    if (values && values.length < (tags.get(name)?.length ?? Infinity)) tags.set(name, values);
  }
  return tags;
}

/** Goes straight to the one branch that allows the value of the tag `name`, whether the rest of it matches or not. */
function jumping(name: string, tags: [number, Tags][], otherwise: ChooseBranches): ChooseBranches {
  const table = new Map<unknown, number[] | undefined>();
  for (const [at, each] of tags)
    for (const tag of each.get(name) ?? []) table.set(tag, table.has(tag) ? undefined : [at]);
  // An optional tag allows a null that its values do not list.
  table.delete(null);
  return (place, budget) => (isObject(place.value) && table.get(own(place.value, name))) || otherwise(place, budget);
}

/** Gives the positions of the tests that hold. It makes a list only for several. */
function matching(tests: TestCondition[]): ChooseBranches {
  const [none, alone] = [[], tests.map((_, at) => [at])];
  return (place, budget) => {
    budget.spend(tests.length);
    let found: number[] = none;
    for (let at = 0; at < tests.length; at++)
      if (tests[at](place, budget)) found = found === none ? alone[at] : [...found, at];
    return found;
  };
}

/** Validators differ from the specification, and from each other, in what these keywords count as evaluated. */
const looksAtEvaluated = ({ single }: SchemaNode): boolean =>
  !!(single.unevaluatedItems ?? single.unevaluatedProperties);

/** Decides which of a schema's branches apply to a value. Rules have no say in it. */
export class Branches {
  private readonly exact: Matcher;
  private readonly formatsAside: Matcher;
  private readonly openHost?: OpenHost;
  private readonly closedHost?: ClosedHost;
  private readonly inspected = new Set<SchemaNode>();

  constructor(
    private readonly problems: Problems,
    host?: AskHost,
  ) {
    const ajv = (this.openHost = host && 'compile' in host ? host : undefined);
    if (host && 'fits' in host) this.closedHost = host;
    this.exact = new Matcher(ajv);
    this.formatsAside = new Matcher(ajv, true);
  }

  tester(condition: SchemaNode): TestCondition {
    this.inspect([condition]);
    return this.fitting(condition, this.exact, true);
  }

  chooser(branches: SchemaNode[]): ChooseBranches {
    const tags = branches.map(tagsOf);
    let choose = this.searcher(branches, tags);
    const discriminated = branches.map((branch): Tags => branch.discriminated ?? new Map<string, unknown[]>());
    for (const name of discriminated[0]?.keys() ?? []) choose = jumping(name, [...discriminated.entries()], choose);
    const ofObjects = [...tags.entries()].filter(([at]) => declaredKinds(branches[at]) & OBJECT);
    for (const name of [...(ofObjects[0]?.[1].keys() ?? [])].reverse())
      if (ofObjects.every(([, each]) => each.has(name))) choose = jumping(name, ofObjects, choose);
    return choose;
  }

  private searcher(branches: SchemaNode[], tags: Tags[]): ChooseBranches {
    const hasFormats = this.inspect(branches).some(({ keywords }) => 'format' in keywords);
    const [exactly, loosely] = [this.exact, this.formatsAside].map((matcher) =>
      matching(branches.map((branch) => this.fitting(branch, matcher))),
    );
    const names = branches.map((branch) => namesIn(inPlace([branch])));

    return (place, budget) => {
      const { value } = place;
      let found = exactly(place, budget);
      if (found.length === 0 && hasFormats) found = loosely(place, budget);
      if (found.length === 1 || !isObject(value)) return found;
      if (found.length === 0) {
        const picked = [...tags.keys()].filter((at) => {
          const given = [...tags[at]].filter(([name, values]) => values.length === 1 && own(value, name) !== undefined);
          return given.length > 0 && given.every(([name, values]) => isAmong(values)(asJson(value[name]), budget, 0));
        });
        return picked.length === 1 ? picked : found;
      }
      const scores = found.map((at) => names[at].filter((name) => isFilled(own(value, name), budget)).length);
      const best = scores.reduce((a, b) => Math.max(a, b));
      return found.filter((_, index) => scores[index] === best);
    };
  }

  /** Compiles on first use, since a tag or the data may never lead here. */
  private fitting(node: SchemaNode, matcher: Matcher, isCondition = false): TestCondition {
    let match: Match | undefined;
    let needsSpot = false;
    const prepare = (): Match => {
      const [reachable, ours] = [reachableFrom([node]), matcher.compile(node)];
      needsSpot = reachable.some((each) => matcher.looksAround(each));
      const whole =
        matcher === this.exact && reachable.some(looksAtEvaluated) && this.openHost?.compileWhole(node, isCondition);
      if (whole) return whole;
      // A host that is given the value alone would not find what lies around it.
      const host = matcher === this.exact && !needsSpot && this.closedHost;
      if (!host || !reachable.some((each) => matcher.isForHost(each) || looksAtEvaluated(each))) return ours;
      return (value, budget, depth) => host.fits(node, value) ?? ours(value, budget, depth);
    };
    return (place, budget) => (match ??= prepare())(asJson(place.value), budget, 0, needsSpot ? place : undefined);
  }

  /** Checks all the schemas that matching these may look at, and gives them. */
  private inspect(starts: SchemaNode[]): SchemaNode[] {
    const reachable = reachableFrom(starts);
    for (const node of reachable) {
      if (!this.inspected.has(node)) findMalformedKeywords(node, this.problems);
      this.inspected.add(node);
    }
    return reachable;
  }
}
