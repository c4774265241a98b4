import type { Problems } from '../problems/Problems.js';
import { DeclaredShape } from './DeclaredShape.js';
import { Documents } from './Documents.js';
import { linkSchema } from './link.js';
import type { IsRule } from './misplaced.js';
import type { SchemaNode } from './node.js';
import type { OtherSchemas } from './Schema.js';

/** A schema's graph and shape, and the shape of a value that no schema describes. One past the limits describes nothing. */
export function describeSchema(
  schema: unknown,
  others: OtherSchemas | undefined,
  problems: Problems,
  isRule: IsRule = () => false,
): { node: SchemaNode; root: DeclaredShape; unknown: DeclaredShape } {
  const empty = new Documents(true, undefined, problems).root;
  const node = linkSchema(schema, others, problems, isRule) ?? empty;
  return { node, root: DeclaredShape.of(node), unknown: DeclaredShape.of(empty) };
}
