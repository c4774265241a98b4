import type { Budget } from './Budget.js';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Whether it is a promise, `Map` or `Set`, of any realm. What these hold is no property, so they would pass for empty. */
export function isOpaque(value: object): boolean {
  if (Object.getPrototypeOf(value) === Object.prototype) return false;
  return typeof (value as JsonObject).then === 'function' || /(Map|Set)]/.test(Object.prototype.toString.call(value));
}

/** Whether it is an object that a rule can read into. */
export const isRecord = (value: unknown): value is JsonObject => isObject(value) && !isOpaque(value);

export const isSchema = (value: unknown): value is JsonObject | boolean =>
  isObject(value) || typeof value === 'boolean';

/** `Array.isArray`, without the `any`. */
export const isList = Array.isArray as (value: unknown) => value is unknown[];

// eslint-disable-next-line @typescript-eslint/unbound-method -- Called with `call`, and faster than `Object.hasOwn`.
const { hasOwnProperty } = Object.prototype;

/** Reads an own property, so that a field named `constructor` is absent until it is filled in. */
export function own(holder: object, key: string | number): unknown {
  const value = (holder as JsonObject)[key];
  return value === undefined || hasOwnProperty.call(holder, key) ? value : undefined;
}

/** The engine's own copy of a text, which it looks up and compares faster than a slice of a longer one. */
export const interned = (text: string): string => Object.keys({ __proto__: null, [text]: true })[0];

/** Whether every object inherits the name. */
export const isBuiltInName = (name: string): boolean => name in Object.prototype;

/** What an object inherits from if it inherits only the built-in names. None does once something has been added to those. */
export function cleanPrototype(): object | undefined {
  for (const _ in Object.prototype) return undefined;
  return Object.prototype;
}

/** An object's keys, but for those that a cleared widget left behind with `undefined`. */
export function presentKeys(object: JsonObject): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined);
}

export function isBlank(value: unknown): value is undefined | null | '' {
  return value === undefined || value === null || (typeof value === 'string' && value.length === 0);
}

function entriesOf(value: unknown): unknown[] | undefined {
  if (isList(value)) return value;
  return isRecord(value) ? Object.values(value) : undefined;
}

export function isFilled(value: unknown, budget: Budget, depth = 0): boolean {
  const entries = entriesOf(value);
  if (!entries) return !isBlank(value) && value !== false;
  budget.enter(depth, entries.length);
  return entries.some((entry) => isFilled(entry, budget, depth + 1));
}

/** Whether it is blank, an empty list, or an object that holds only such values. */
export function isEmpty(value: unknown, budget: Budget, depth = 0): boolean {
  if (!isRecord(value)) return isList(value) ? value.length === 0 : isBlank(value);
  const entries = Object.values(value);
  budget.enter(depth, entries.length);
  return entries.every((entry) => isEmpty(entry, budget, depth + 1));
}

/** Holds all of `value` to the limits on data, for code that has none of its own. */
export function measure(value: unknown, budget: Budget, depth = 0): void {
  const entries = entriesOf(value);
  if (!entries) return;
  budget.enter(depth, entries.length);
  for (const entry of entries) if (typeof entry === 'object') measure(entry, budget, depth + 1);
}
