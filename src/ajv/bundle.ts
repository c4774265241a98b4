import { isList, type JsonObject, type SchemaNode } from '../core/host.js';

/** These mean something only in the document that they stand in. */
const OF_DOCUMENT = /^(\$|id$|definitions$)/;

/** A schema with all that it refers to as one document, in which `#/$defs/ID` is each reference's target. */
export function bundle(start: SchemaNode, wrap: (schema: unknown) => JsonObject): JsonObject {
  const targets = new Set<SchemaNode>();
  function copy({ keywords, single, lists, named, refs }: SchemaNode): unknown {
    // `false` is spelled so, and Ajv refuses the spelling.
    if (isList(keywords.enum) && keywords.enum.length === 0) return false;
    const schema = Object.fromEntries(Object.entries(keywords).filter(([keyword]) => !OF_DOCUMENT.test(keyword)));
    for (const [keyword, node] of Object.entries(single)) schema[keyword] = copy(node);
    for (const [keyword, nodes] of Object.entries(lists)) schema[keyword] = nodes.map(copy);
    for (const [keyword, nodes] of Object.entries(named)) {
      const copies = Object.fromEntries([...nodes].map(([name, node]) => [name, copy(node)]));
      schema[keyword] = { ...(keywords[keyword] as JsonObject), ...copies };
    }
    for (const target of refs) {
      targets.add(target);
      const reference = { $ref: `#/$defs/${target.id}` };
      Object.assign(schema, schema.$ref ? { allOf: [reference, schema.allOf ?? []].flat() } : reference);
    }
    return schema;
  }
  const document = { ...wrap(copy(start)), $defs: {} as JsonObject };
  for (const target of targets) document.$defs[target.id] = copy(target);
  return document;
}
