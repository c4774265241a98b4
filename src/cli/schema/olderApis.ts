import {
  Problems,
  branchesOf,
  closure,
  describeSchema,
  isList,
  partsOf,
  reachableFrom,
  type Options,
  type Schema,
  type SchemaNode,
} from '../../core/host.js';

/* Where Swagger 2 and OpenAPI 3.0 mean something else than draft 4 does. */

/** What marks the properties that do not travel in each direction. */
const LEFT_OUT = { request: 'readOnly', response: 'writeOnly' } as const;

const inPlaceOf = (node: SchemaNode): SchemaNode[] => [...partsOf(node), ...branchesOf(node)];

/** The properties that have the mark, in a schema or in those that always apply with it. */
function markedIn(node: SchemaNode, mark: string): string[] {
  return closure([node], partsOf)
    .flatMap(({ named }) => [...(named.properties ?? [])])
    .filter(([, property]) => closure([property], partsOf).some(({ keywords }) => keywords[mark] === true))
    .map(([name]) => name);
}

/** Takes the marked properties out of each `required`, unless that list is also used where they have no mark. */
function waive(nodes: SchemaNode[], mark: string): void {
  const waived = new Map<SchemaNode, string[]>();
  function visit(node: SchemaNode, around: string[]): void {
    const marked = [...around, ...markedIn(node, mark)];
    waived.set(node, waived.get(node)?.filter((name) => marked.includes(name)) ?? marked);
    for (const inner of inPlaceOf(node)) visit(inner, marked);
  }
  const ofOwnValues = nodes.flatMap((node) => {
    const inPlace = new Set(inPlaceOf(node));
    return node.children.filter((child) => !inPlace.has(child));
  });
  for (const node of [nodes[0], ...ofOwnValues]) visit(node, []);
  for (const [{ keywords }, names] of waived) {
    if (!isList(keywords.required)) continue;
    const kept = keywords.required.filter((name) => !names.includes(name as string));
    // Draft 4 has no empty `required`.
    keywords.required = kept.length > 0 ? kept : undefined;
  }
}

/** Rewrites in place, as JSON Schema, what `schema` leads to. The documents must be copies that are made for it. */
export function adaptOlderApi(
  schema: Schema,
  documents: Options['schemas'],
  direction: keyof typeof LEFT_OUT | undefined,
): void {
  const nodes = reachableFrom([describeSchema(schema, documents, new Problems()).node]);
  for (const { keywords } of nodes) {
    if (keywords['x-nullable'] === true) keywords.nullable ??= true;
    // A parameter of Swagger 2 is its own schema, and says with this whether it must be given.
    if (typeof keywords.required === 'boolean' && keywords.in !== undefined) keywords.required = undefined;
  }
  if (direction) waive(nodes, LEFT_OUT[direction]);
}
