import type { Problems } from '../problems.js';
import type { Options } from '../types.js';
import { Documents } from './Documents.js';
import { linkSchema } from './link.js';
import type { SchemaNode } from './node.js';
import { Shape } from './Shape.js';

/** A schema's graph and shape, and the shape of a value that no schema describes. One past the limits describes nothing. */
export function describeSchema(
  schema: unknown,
  others: Options['schemas'],
  problems: Problems,
): { node: SchemaNode; root: Shape; unknown: Shape } {
  const empty = new Documents(true, undefined, problems).root;
  const node = linkSchema(schema, others, problems) ?? empty;
  return { node, root: Shape.of(node), unknown: Shape.of(empty) };
}
