import { isList, isObject, type JsonObject } from '../values/json.js';
import { closure, flatMap } from '../values/lists.js';
import type { Draft } from './draft.js';

export const RULE_KEYWORDS = ['constraints', 'x-constraints'] as const;

/** Keywords whose schemas only test the data, and so have no field for a rule to speak of. */
export const TESTING_KEYWORDS = [
  'not',
  'if',
  'contains',
  'propertyNames',
  'unevaluatedProperties',
  'unevaluatedItems',
] as const;
export const SINGLE_KEYWORDS = [
  ...TESTING_KEYWORDS,
  'then',
  'else',
  'items',
  'additionalItems',
  'additionalProperties',
] as const;
export const LIST_KEYWORDS = ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'items'] as const;
export const NAMED_KEYWORDS = ['properties', 'patternProperties', 'dependencies', 'dependentSchemas'] as const;

/** Every keyword that holds schemas. */
export const SCHEMA_KEYWORDS = new Set<string>([
  ...SINGLE_KEYWORDS,
  ...LIST_KEYWORDS,
  ...NAMED_KEYWORDS,
  '$defs',
  'definitions',
]);

/** One schema at one place of a document, linked to the schemas in it and to what it refers to. */
export interface SchemaNode {
  readonly id: number;
  /** The schema as written; `true` and `false` are spelled as objects. */
  readonly keywords: JsonObject;
  readonly path: string;
  /** The URI that its references are relative to. */
  readonly base: string;
  readonly draft: Draft;
  /** Why rules here could never run, if so. */
  readonly barren: string | undefined;
  readonly single: Partial<Record<(typeof SINGLE_KEYWORDS)[number], SchemaNode>>;
  readonly lists: Partial<Record<(typeof LIST_KEYWORDS)[number], SchemaNode[]>>;
  readonly named: Partial<Record<(typeof NAMED_KEYWORDS)[number], Map<string, SchemaNode>>>;
  /** The schemas in it that JSON Schema applies, so not its definitions. */
  readonly children: SchemaNode[];
  readonly patterns: [RegExp, SchemaNode][];
  readonly refs: SchemaNode[];
  /** The one branch of a `oneOf` or `anyOf` beside `null`, which is how generators write an optional value. */
  optional: SchemaNode[] | undefined;
  /** For a branch, the property of a `discriminator` with the values that name it. */
  discriminated: Map<string, unknown[]> | undefined;
  /** Whether a rule sits on it or on anything that it applies. */
  leadsToRules: boolean;
  /** The same for all schemas that lead to each other. */
  cycle: SchemaNode | undefined;
  /** What `declaredKinds` has found. */
  kinds: number | undefined;
}

export function hasRules({ keywords }: SchemaNode): boolean {
  return RULE_KEYWORDS.some((keyword) => keywords[keyword] !== undefined);
}

/** Whether a keyword's value is Ajv's way to take it from the data. */
export const isDataReference = (value: unknown): value is { $data: string } =>
  isObject(value) && typeof value.$data === 'string';

/** Whether it is `nullable` beside `allOf`, `$ref` or the like, which is how generators write "that, or `null`" in OpenAPI 3.0. */
export const isNullableAlone = ({ nullable, type }: JsonObject): boolean => nullable === true && type === undefined;

/** The values that a schema's `const` or `enum` allows. */
export function valuesOf({ keywords }: SchemaNode): unknown[] | undefined {
  if (keywords.const !== undefined && !isDataReference(keywords.const)) return [keywords.const];
  return isList(keywords.enum) ? keywords.enum : undefined;
}

/** `starts` and all the schemas that they lead to. */
export function reachableFrom(starts: SchemaNode[]): SchemaNode[] {
  return closure(starts, (node) => node.children.concat(node.refs));
}

/** The schemas whose rules and declarations apply to the same value whenever those of `node` do. */
export function partsOf({ refs, lists, optional }: SchemaNode): SchemaNode[] {
  return lists.allOf || optional ? refs.concat(lists.allOf ?? [], optional ?? []) : refs;
}

/** The lists of branches that a value chooses among. */
export function alternativesOf({
  lists,
  optional,
}: SchemaNode): [keyword: 'oneOf' | 'anyOf', branches: SchemaNode[]][] {
  return flatMap(['oneOf', 'anyOf'] as const, (keyword) =>
    lists[keyword] ? [[keyword, lists[keyword].filter((branch) => !optional?.includes(branch))]] : [],
  );
}

/** The schemas that apply to the same value, depending on what it holds. */
export function branchesOf({ single, lists, named }: SchemaNode): SchemaNode[] {
  return [
    ...(lists.oneOf ?? []),
    ...(lists.anyOf ?? []),
    ...(single.then ? [single.then] : []),
    ...(single.else ? [single.else] : []),
    ...(named.dependencies?.values() ?? []),
    ...(named.dependentSchemas?.values() ?? []),
  ];
}

/** `nodes` and all the schemas that may apply to the same value. */
export function inPlace(nodes: SchemaNode[]): SchemaNode[] {
  return closure(nodes, (node) => [...partsOf(node), ...branchesOf(node)]);
}

/** The properties that any of `nodes` declares. */
export function namesIn(nodes: SchemaNode[]): string[] {
  return [...new Set(flatMap(nodes, ({ named }) => named.properties?.keys() ?? []))];
}

/** The schemas that `node` applies to its property `name`. */
export function propertySchemas({ named, patterns, single }: SchemaNode, name: string): SchemaNode[] {
  const declared = named.properties?.get(name);
  const found = declared ? [declared] : [];
  for (const [pattern, node] of patterns) if (pattern.test(name)) found.push(node);
  return found.length === 0 && single.additionalProperties ? [single.additionalProperties] : found;
}

/** The schemas of the items at fixed positions. */
export function tupleOf({ lists }: SchemaNode): SchemaNode[] {
  return lists.prefixItems ?? lists.items ?? [];
}

/** The schema, if any, that `node` applies to its item at `index`. */
export function itemSchemas(node: SchemaNode, index: number): SchemaNode[] {
  const rest = node.lists.items ? node.single.additionalItems : node.single.items;
  const found = index < tupleOf(node).length ? tupleOf(node)[index] : rest;
  return found ? [found] : [];
}
