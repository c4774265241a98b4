import type { Budget } from '../values/Budget.js';
import { isList, isObject, own, type JsonObject } from '../values/json.js';
import { closure } from '../values/lists.js';
import type { Match, Spot } from './AskHost.js';
import { asJson, namesOf } from './assertions.js';
import { propertySchemas, type SchemaNode } from './node.js';

export interface Matching {
  compile: (node: SchemaNode) => Match;
  /** Whether a keyword that came with a later draft counts in this schema. */
  knows: (keyword: string, node: SchemaNode) => boolean;
}

type Applicator = (node: SchemaNode, matching: Matching) => Match | false | undefined;

export function all(candidates: ReturnType<Applicator>[]): Match {
  const matches = candidates.filter((match) => !!match);
  if (matches.length < 2) return matches[0] ?? (() => true);
  // Halves keep the call stack shallow.
  const [a, b] = [all(matches.splice(0, matches.length >> 1)), all(matches)];
  return (value, budget, depth, spot) => a(value, budget, depth, spot) && b(value, budget, depth, spot);
}

/** Matches the `value` that lies under `key`. */
function fitsAt(match: Match, value: unknown, key: Spot['key'], budget: Budget, depth: number, parent?: Spot): boolean {
  return match(asJson(value), budget, depth + 1, parent === undefined ? undefined : { value, parent, key });
}

/** `properties`, with `required` and `type: "object"`, since most conditions are just that. */
const properties: Applicator = ({ keywords, named }, { compile }) => {
  const required = new Set(isList(keywords.required) ? (keywords.required as string[]) : []);
  const fields = [...new Set([...(named.properties?.keys() ?? []), ...required])].map((name) => {
    const node = named.properties?.get(name);
    return { name, mayLack: !required.has(name), match: node && compile(node) };
  });
  const takesOthers = keywords.type !== 'object';
  if (fields.length === 0 && takesOthers) return undefined;
  return (value, budget, depth, spot) => {
    // A `Date` has become text by now, so `isObject` would look for one in vain.
    if (typeof value !== 'object' || value === null || isList(value))
      return takesOthers || (value === null && keywords.nullable === true);
    budget.enter(depth, fields.length);
    for (let at = 0; at < fields.length; at++) {
      const { name, mayLack, match } = fields[at];
      const entry = own(value, name);
      if (!(entry === undefined ? mayLack : match === undefined || fitsAt(match, entry, name, budget, depth, spot)))
        return false;
    }
    return true;
  };
};

/** Holds when the number of `nodes` that the value fits is from `least` to `most`. */
function counted(nodes: SchemaNode[], least: number, most: number, { compile }: Matching): Match {
  const matches = nodes.map(compile);
  return (value, budget, depth, spot) => {
    budget.spend(matches.length);
    let count = 0;
    for (const match of matches) if (match(value, budget, depth, spot) && ++count >= least && most === Infinity) break;
    return count >= least && count <= most;
  };
}

/** Holds each property to the schemas that `select` gives for its name. */
function eachProperty(select: (name: string) => SchemaNode[], { compile }: Matching): Match {
  return (value, budget, depth, spot) =>
    !isObject(value) ||
    namesOf(value, budget, depth).every((name) =>
      select(name).every((node) => fitsAt(compile(node), value[name], name, budget, depth, spot)),
    );
}

/** Holds when `isEnough` takes the number of items that fit what `select` gives for their index. */
function eachItem(
  select: (index: number) => Match | false | undefined,
  isEnough = (fitting: number, length: number): boolean => fitting === length,
): Match {
  return (value, budget, depth, spot) => {
    if (!isList(value)) return true;
    budget.enter(depth, value.length);
    let fitting = 0;
    for (let index = 0; index < value.length; index++) {
      const match = select(index);
      if (!match || fitsAt(match, value[index], index, budget, depth, spot)) fitting++;
    }
    return isEnough(fitting, value.length);
  };
}

function itemsOf(node: SchemaNode, { knows }: Matching): [tuple: SchemaNode[], rest?: SchemaNode] {
  const { lists, single } = node;
  if (lists.items) return [lists.items, single.additionalItems];
  return [(knows('prefixItems', node) && lists.prefixItems) || [], single.items];
}

const items: Applicator = (node, matching) => {
  const [tuple, rest] = itemsOf(node, matching);
  const [first, other] = [tuple.map(matching.compile), rest && matching.compile(rest)];
  return (other ?? first.length > 0) && eachItem((index) => (index < first.length ? first[index] : other));
};

const contains: Applicator = (node, { compile, knows }) => {
  const { minContains = 1, maxContains = Infinity }: JsonObject = knows('minContains', node) ? node.keywords : {};
  const isEnough = (count: number): boolean => count >= Number(minContains) && count <= Number(maxContains);
  const match = node.single.contains && compile(node.single.contains);
  return match && eachItem(() => match, isEnough);
};

/** References may go round, so they are followed only when data comes. */
function deferred(node: SchemaNode, { compile }: Matching): Match {
  let match: Match | undefined;
  return (value, budget, depth, spot) => {
    budget.spend(4);
    return (match ??= compile(node))(value, budget, depth, spot);
  };
}

const ifThenElse: Applicator = ({ single }, { compile }) => {
  const [test, ifTrue, ifFalse] = [single.if, single.then, single.else].map((node) => node && compile(node));
  return test && ((...args) => (test(...args) ? ifTrue : ifFalse)?.(...args) ?? true);
};

function dependent(keyword: 'dependencies' | 'dependentSchemas' | 'dependentRequired'): Applicator {
  return (node, { compile, knows }) => {
    const matches = Object.entries(node.keywords[keyword] ?? {}).map(([name, needed]): Match => {
      const schema = keyword !== 'dependentRequired' && node.named[keyword]?.get(name);
      const has = (value: unknown, other: string): boolean => isObject(value) && own(value, other) !== undefined;
      const match: Match = schema ? compile(schema) : (value) => (needed as string[]).every((key) => has(value, key));
      return (...args) => !has(args[0], name) || match(...args);
    });
    return matches.length > 0 && knows(keyword, node) && all(matches);
  };
}

/** The schemas on the same value that `unevaluated…` takes account of: `node`, and those in it that hold. */
function evaluating(node: SchemaNode, { compile }: Matching, ...args: Parameters<Match>): SchemaNode[] {
  const [value, budget] = args;
  const holds = (branch: SchemaNode): boolean => compile(branch)(...args);
  return closure([node], ({ refs, lists: { allOf = [], anyOf = [], oneOf = [] }, single, named }) => {
    budget.spend(20);
    const found = [...refs, ...allOf, ...[...anyOf, ...oneOf].filter(holds)];
    for (const [name, schema] of [...(named.dependencies ?? []), ...(named.dependentSchemas ?? [])])
      if (isObject(value) && own(value, name) !== undefined) found.push(schema);
    if (!single.if) return found;
    return holds(single.if) ? found.concat(single.if, single.then ?? []) : found.concat(single.else ?? []);
  });
}

function unevaluated(keyword: 'unevaluatedProperties' | 'unevaluatedItems'): Applicator {
  return (node, matching) => {
    const rest = node.single[keyword];
    if (!rest || !matching.knows(keyword, node)) return undefined;
    return (...args) => {
      const [value, budget, depth, spot] = args;
      const nodes = evaluating(node, matching, ...args);
      const isSeen = (key: string | number): boolean =>
        nodes.some((each) => {
          if (each !== node && each.single[keyword]) return true;
          if (typeof key === 'string') return propertySchemas(each, key).length > 0;
          const [tuple, others] = itemsOf(each, matching);
          if (others ?? key < tuple.length) return true;
          const wanted = each.single.contains;
          return wanted && fitsAt(matching.compile(wanted), (value as unknown[])[key], key, budget, depth, spot);
        });
      if (keyword === 'unevaluatedItems') return eachItem((at) => !isSeen(at) && matching.compile(rest))(...args);
      return eachProperty((name) => (isSeen(name) ? [] : [rest]), matching)(...args);
    };
  };
}

const refsAndAllOf: Applicator = ({ refs, lists: { allOf = [] } }, matching) =>
  refs.length + allOf.length > 0 && all(refs.concat(allOf).map((part) => deferred(part, matching)));

const anyOf: Applicator = ({ lists }, matching) => lists.anyOf && counted(lists.anyOf, 1, Infinity, matching);

const oneOf: Applicator = ({ lists }, matching) => lists.oneOf && counted(lists.oneOf, 1, 1, matching);

const not: Applicator = ({ single }, matching) => single.not && counted([single.not], 0, 0, matching);

const patternAndAdditionalProperties: Applicator = (node, matching) =>
  (node.single.additionalProperties ?? node.patterns.length > 0) &&
  eachProperty((name) => propertySchemas(node, name).slice(node.named.properties?.has(name) ? 1 : 0), matching);

const propertyNames: Applicator = ({ single: { propertyNames: schema } }, { compile }) =>
  schema &&
  ((value, budget, depth, spot) =>
    !isObject(value) ||
    namesOf(value, budget, depth).every((name) => fitsAt(compile(schema), name, name, budget, depth, spot)));

/** The keywords that hold schemas. */
export const APPLICATORS: Applicator[] = [
  properties,
  refsAndAllOf,
  anyOf,
  oneOf,
  not,
  ifThenElse,
  dependent('dependencies'),
  dependent('dependentSchemas'),
  dependent('dependentRequired'),
  patternAndAdditionalProperties,
  propertyNames,
  items,
  contains,
  unevaluated('unevaluatedProperties'),
  unevaluated('unevaluatedItems'),
];
