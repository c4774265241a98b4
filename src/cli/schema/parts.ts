import { LIST_KEYWORDS, NAMED_KEYWORDS, SINGLE_KEYWORDS, escapeToken, isList, isObject } from '../../core/host.js';

/** What stands at a place: schemas, or the objects around them in an API document, under some levels of names. */
export interface Role {
  kind: 'schema' | 'api';
  levels: number;
}

export interface Part extends Role {
  pointer: string;
  value: unknown;
}

const byKey = (...rows: [kind: Role['kind'], levels: number, keys: readonly string[]][]): Map<string, Role> =>
  new Map(rows.flatMap(([kind, levels, keys]) => keys.map((key) => [key, { kind, levels }])));

const ROLES = {
  schema: byKey(
    ['schema', 0, [...SINGLE_KEYWORDS, ...LIST_KEYWORDS]],
    ['schema', 1, [...NAMED_KEYWORDS, 'definitions', '$defs']],
  ),
  // From Swagger 2 to OpenAPI 3.2, no key leads to schemas in two ways, so one table serves every object.
  api: byKey(
    ['schema', 0, ['schema', 'itemSchema']],
    ['schema', 1, ['schemas', 'definitions', '$defs']],
    ['api', 0, ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']],
    ['api', 0, ['components', 'requestBody', 'itemEncoding', 'prefixEncoding']],
    ['api', 1, ['paths', 'x-ms-paths', 'webhooks', 'x-webhooks', 'pathItems', 'additionalOperations']],
    ['api', 1, ['parameters', 'requestBodies', 'responses', 'headers', 'content', 'mediaTypes', 'encoding']],
    ['api', 2, ['callbacks']],
  ),
};

export function partOf(value: unknown, pointer: string, { kind, levels }: Role): Part {
  // In Swagger 2, a header or a parameter outside the body is its own schema.
  const isOwnSchema = levels === 0 && isObject(value) && typeof value.type === 'string' && value.schema === undefined;
  return { value, pointer, levels, kind: isOwnSchema ? 'schema' : kind };
}

export const isSchemaPart = ({ kind, levels, value }: Part): boolean =>
  kind === 'schema' && levels === 0 && !isList(value);

/** The parts that stand directly in a part. */
export function partsIn({ value, pointer, kind, levels }: Part): Part[] {
  if (isList(value)) return value.map((item, index) => partOf(item, `${pointer}/${index}`, { kind, levels: 0 }));
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]) => {
    const role = levels > 0 ? { kind, levels: levels - 1 } : ROLES[kind].get(key);
    return role ? partOf(inner, `${pointer}/${escapeToken(key)}`, role) : [];
  });
}

const DIRECTIONS = new Map<string | undefined, 'request' | 'response'>([
  ['parameters', 'request'],
  ['requestBody', 'request'],
  ['requestBodies', 'request'],
  ['responses', 'response'],
]);

/** Whether the part at a pointer describes what is sent to an API or what comes back, if its place tells. */
export function directionAt(outer: Part, pointer: string): 'request' | 'response' | undefined {
  const inner = outer.kind === 'api' && partToward(outer, pointer);
  if (!inner) return undefined;
  return (outer.levels === 0 && DIRECTIONS.get(inner.pointer.split('/').at(-1))) || directionAt(inner, pointer);
}

const partToward = (outer: Part, pointer: string): Part | undefined =>
  partsIn(outer).find((part) => `${pointer}/`.startsWith(`${part.pointer}/`));

/** The part at a pointer, if the layout of `outer` leads there. */
export function partAt(outer: Part, pointer: string): Part | undefined {
  if (outer.pointer === pointer) return outer;
  const inner = partToward(outer, pointer);
  return inner && partAt(inner, pointer);
}
