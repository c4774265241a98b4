import { isList, isObject, type JsonObject } from '../values/json.js';
import { NAMED_KEYWORDS, RULE_KEYWORDS } from './node.js';

const HOLDS_NAMES: string[] = [...NAMED_KEYWORDS, 'definitions', '$defs', 'schemas', 'responses'];
const HOLDS_DATA: string[] = [...RULE_KEYWORDS, 'const', 'enum', 'default', 'examples'];

/** Copies a document, putting every object that may be a schema through `change`. Names and data are left alone. */
export function mapSchemas(document: unknown, change: (schema: JsonObject) => JsonObject): unknown {
  // YAML aliases share objects, even in cycles.
  const copies = new Map<unknown, JsonObject>();
  function copy(value: unknown, areNames: boolean): unknown {
    if (isList(value)) return value.map((item) => copy(item, false));
    if (!isObject(value) || copies.has(value)) return copies.get(value) ?? value;
    const result = { ...(areNames ? value : change(value)) };
    copies.set(value, result);
    for (const [key, inner] of Object.entries(result)) {
      if (areNames || !HOLDS_DATA.includes(key)) result[key] = copy(inner, !areNames && HOLDS_NAMES.includes(key));
    }
    return result;
  }
  return copy(document, false);
}
