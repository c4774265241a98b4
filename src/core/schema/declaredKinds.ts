import { isList } from '../values/json.js';
import { ANY, BOOLEAN, DATE, LIST, MOMENT, NUMBER, OBJECT, TEXT, TIME, kindOf, type Kinds } from '../values/kinds.js';
import { partsOf, valuesOf, type SchemaNode } from './node.js';

const TYPES = new Map<unknown, Kinds>([
  ['number', NUMBER],
  ['integer', NUMBER],
  ['string', TEXT],
  ['boolean', BOOLEAN],
  ['array', LIST],
  ['object', OBJECT],
  ['null', 0],
]);

const FORMATS = new Map<unknown, Kinds>([
  ['date', DATE],
  ['date-time', DATE],
  ['iso-date-time', DATE],
  ['time', TIME],
  ['iso-time', TIME],
]);

/** A `format` says nothing of these. */
const NOT_STRINGS = ANY & ~TEXT & ~MOMENT;

const kindsNamed = (type: unknown): Kinds => TYPES.get(type) ?? ANY;
const union = (all: Kinds[]): Kinds => all.reduce((kinds, next) => kinds | next, 0);

/** The kinds that fit both. Text meets a date in the date. */
export function intersect(a: Kinds, b: Kinds): Kinds {
  if (a === ANY || b === ANY) return a & b;
  return (a & b) | (a & TEXT ? b & MOMENT : 0) | (b & TEXT ? a & MOMENT : 0);
}

/** Takes a date or time `format` without a `type` at its word. */
export function assumeString(kinds: Kinds): Kinds {
  return !(kinds & TEXT) && kinds & MOMENT && (kinds & NOT_STRINGS) === NOT_STRINGS ? kinds & MOMENT : kinds;
}

/** The kinds of value that a schema lets through. */
export function declaredKinds(node: SchemaNode): Kinds {
  if (node.kinds !== undefined) return node.kinds;
  const { type, format } = node.keywords;
  const values = valuesOf(node);
  const moment = FORMATS.get(format);
  const bounds = partsOf(node).map(declaredKinds);
  if (type !== undefined) bounds.push(isList(type) ? union(type.map(kindsNamed)) : kindsNamed(type));
  if (moment) bounds.push(NOT_STRINGS | moment);
  if (values) bounds.push(union(values.map(kindOf)));
  for (const branches of [node.lists.oneOf, node.lists.anyOf])
    if (branches) bounds.push(union(branches.map(declaredKinds)));
  return (node.kinds = bounds.reduce(intersect, ANY));
}

/** Whether a schema's `type`, `enum` and `const` let `null` through, or OpenAPI's `nullable` does. */
export function allowsNull(node: SchemaNode): boolean {
  const { keywords, refs, lists } = node;
  const fits = [[keywords.type ?? 'null'].flat().includes('null'), valuesOf(node)?.includes(null)];
  const inBranches = [lists.oneOf, lists.anyOf].map((branches) => branches?.some(allowsNull));
  return (
    keywords.nullable === true ||
    ![...fits, ...inBranches, ...refs.concat(lists.allOf ?? []).map(allowsNull)].includes(false)
  );
}
