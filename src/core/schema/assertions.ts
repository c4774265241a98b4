import type { Budget } from '../values/Budget.js';
import { isList, isObject, own, presentKeys, type JsonObject } from '../values/json.js';
import type { Match } from './AskHost.js';
import { formatNamed } from './formats.js';
import type { SchemaNode } from './node.js';
import { toRegExp } from './patterns.js';

/** Makes the test for a keyword's value. That may come from `$data`, so it can be anything. */
type Assertion<Expected = unknown> = (expected: Expected, node: SchemaNode) => Match | undefined;

/** A value as JSON would carry it to the server, which must take the same branch. */
export function asJson(value: unknown): unknown {
  if (typeof value === 'object') return value instanceof Date ? value.toJSON() : value;
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : null;
}

/** Text that is the same for two values exactly when JSON Schema calls them equal. */
function keyOf(raw: unknown, budget: Budget, depth: number): string {
  const value = asJson(raw);
  if (typeof value !== 'object' || value === null)
    return typeof value === 'string' ? JSON.stringify(value) : String(value);
  const names = isList(value) ? undefined : presentKeys(value as JsonObject).sort();
  budget.enter(depth, 20 + 4 * (names ?? (value as unknown[])).length);
  const inner = (entry: unknown): string => keyOf(entry, budget, depth + 1);
  if (!names) return `[${Array.from(value as unknown[], inner).join()}]`;
  return `{${names.map((name) => inner(name) + inner(own(value, name))).join()}}`;
}

export function isAmong(values: unknown[]): Match {
  const containers = values.filter((value) => typeof value === 'object' && value !== null);
  const [first] = values;
  if (values.length === 1 && containers.length === 0) return (value) => value === first;
  if (values.length < 9 && containers.length === 0) return (value) => values.includes(value);
  const scalars = new Set(values);
  let keys: Set<string> | undefined;
  return (value, budget, depth) => {
    if (containers.length === 0 || typeof value !== 'object' || value === null) return scalars.has(value);
    return (keys ??= new Set(containers.map((each) => keyOf(each, budget, 0)))).has(keyOf(value, budget, depth));
  };
}

const TYPES: Record<string, (value: unknown) => boolean> = {
  null: (value) => value === null,
  boolean: (value) => typeof value === 'boolean',
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  integer: (value) => typeof value === 'number' && !(value % 1) && !Number.isNaN(value),
  array: isList,
  object: isObject,
};

const lengthOf = (text: string): number => text.length - (text.match(/[^\0-\uffff]/gu)?.length ?? 0);

/** The keywords that take a number. Each fails for `NaN`. */
export const BOUNDS: Record<string, Assertion<number>> = {
  minimum: (limit, node) =>
    node.keywords.exclusiveMinimum === true
      ? BOUNDS.exclusiveMinimum(limit, node)
      : (value) => typeof value !== 'number' || value >= limit,
  maximum: (limit, node) =>
    node.keywords.exclusiveMaximum === true
      ? BOUNDS.exclusiveMaximum(limit, node)
      : (value) => typeof value !== 'number' || value <= limit,
  exclusiveMinimum: (limit) => (value) => typeof value !== 'number' || typeof limit === 'boolean' || value > limit,
  exclusiveMaximum: (limit) => (value) => typeof value !== 'number' || typeof limit === 'boolean' || value < limit,
  // RJSF allows this much of a rounding error.
  multipleOf: (step) => (value) =>
    typeof value !== 'number' || Math.abs(Math.round(value / step) - value / step) <= 1e-8,
  minLength: (limit) => (value) => typeof value !== 'string' || value.length >= 2 * limit || lengthOf(value) >= limit,
  maxLength: (limit) => (value) => typeof value !== 'string' || value.length <= limit || lengthOf(value) <= limit,
  minItems: (limit) => (value) => !isList(value) || value.length >= limit,
  maxItems: (limit) => (value) => !isList(value) || value.length <= limit,
  minProperties: (limit) => (value, budget) => !isObject(value) || namesOf(value, budget).length >= limit,
  maxProperties: (limit) => (value, budget) => !isObject(value) || namesOf(value, budget).length <= limit,
};

export function namesOf(object: JsonObject, budget: Budget, depth = 0): string[] {
  const names = presentKeys(object);
  budget.enter(depth, names.length);
  return names;
}

function formatBound(fails: (order: number) => boolean): Assertion {
  return (limit, { keywords, draft }) => {
    const compare = formatNamed(keywords.format, draft)?.compare ?? (() => NaN);
    return (value) => typeof value !== 'string' || (typeof limit === 'string' && !fails(compare(value, limit) ?? NaN));
  };
}

/** The keywords that hold no schema, as the Ajv of RJSF reads them. */
export const ASSERTIONS: Record<string, Assertion> = {
  type(type, { keywords }) {
    const names = [type, keywords.nullable === true ? 'null' : []].flat();
    const tests = Object.keys(TYPES).flatMap((name) => (names.includes(name) ? TYPES[name] : []));
    return tests.length === 1 ? tests[0] : (value) => tests.some((test) => test(value));
  },
  const: (constant) => isAmong([constant]),
  enum: (values) => isAmong(isList(values) ? values : []),
  ...(BOUNDS as Record<string, Assertion>),
  required: (names) => (value) =>
    !isObject(value) || (isList(names) && names.every((name) => own(value, name as string) !== undefined)),
  uniqueItems: (wanted) => (value, budget, depth) => {
    if (!isList(value) || wanted === false) return true;
    budget.enter(depth, 4 * value.length);
    const keys = new Set(Array.from(value, (item) => keyOf(item, budget, depth + 1)));
    return wanted === true && keys.size === value.length;
  },
  pattern(source) {
    const pattern = typeof source === 'string' && toRegExp(source);
    return (value) => typeof value !== 'string' || (pattern && pattern.test(value));
  },
  format(name, { draft }) {
    const { type = 'string', validate } = formatNamed(name, draft) ?? {};
    if (validate instanceof RegExp) return (value) => typeof value !== 'string' || validate.test(value);
    return validate && ((value) => typeof value !== type || validate(value as never));
  },
  formatMinimum: formatBound((order) => order < 0),
  formatMaximum: formatBound((order) => order > 0),
  formatExclusiveMinimum: formatBound((order) => order <= 0),
  formatExclusiveMaximum: formatBound((order) => order >= 0),
};
