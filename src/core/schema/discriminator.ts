import { isObject } from '../values/json.js';
import { closure } from '../values/lists.js';
import { splitPointer } from '../values/pointer.js';
import type { Documents } from './Documents.js';
import { partsOf, type SchemaNode } from './node.js';

/**
 * Notes on each branch the values by which an OpenAPI `discriminator` names it: those of the `mapping`, and the name of the
 * schema that it refers to. The discriminator stands beside the branches, or in a schema that they build on.
 */
export function markDiscriminated(node: SchemaNode, documents: Documents): void {
  const branches = node.lists.oneOf ?? node.lists.anyOf;
  const holder = branches && closure([node, ...branches], partsOf).find(({ keywords }) => keywords.discriminator);
  const discriminator = holder?.keywords.discriminator;
  if (!branches || !holder || !isObject(discriminator)) return;
  const mapping = { ...(discriminator.mapping as Record<string, unknown> | undefined) };
  for (const branch of branches) {
    const referring = closure([branch], partsOf).find(({ refs }) => refs.length > 0);
    const targets = closure(referring?.refs ?? [], ({ refs }) => refs);
    const names = targets.map(({ path }) => splitPointer(path).at(-1));
    const isMeant = (target: string): boolean =>
      names.includes(target) || targets.includes(documents.resolve(target, holder) as SchemaNode);
    const values = [...Object.keys(mapping), ...names].filter((value = '') =>
      isMeant(String(Object.hasOwn(mapping, value) ? mapping[value] : value)),
    );
    branch.discriminated = new Map([[String(discriminator.propertyName), [...new Set(values)]]]);
  }
}
