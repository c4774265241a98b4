import { isStackOverflow } from '../values/Budget.js';
import { DataDraft } from '../values/DataDraft.js';
import { isList, isObject, own, type JsonObject } from '../values/json.js';
import type { Path } from '../values/pointer.js';

/** A value at a path. `undefined` stands for none. */
export interface Entry {
  path: Path;
  value: unknown;
}

/** The data with these values in it. It shares all that has not changed. */
export function withEntries(data: unknown, entries: readonly Entry[]): unknown {
  const draft = new DataDraft(data);
  for (const { path, value } of entries) draft.set(path, value);
  return draft.root;
}

/** The data with nothing at the paths of these entries. */
export function withoutEntries(data: unknown, entries: readonly Entry[]): unknown {
  return withEntries(
    data,
    entries.map(({ path }) => ({ path, value: undefined })),
  );
}

/** Instances of a class, as a widget may store them, are neither copied nor looked into. */
export const isPlain = (value: unknown): value is JsonObject =>
  isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;

/** Data may go round in a circle. The engine will say so, and until then nothing may crash. */
export function unlessEndless<Result>(walk: () => Result, otherwise: Result): Result {
  try {
    return walk();
  } catch (error) {
    if (isStackOverflow(error)) return otherwise;
    throw error;
  }
}

type Comparison = (a: unknown, b: unknown) => boolean;

function compare(a: unknown, b: unknown, areAlike: Comparison): boolean {
  if (a === b) return true;
  if (isList(a) && isList(b))
    return a.length === b.length && a.every((item, at) => compare(item ?? null, b[at] ?? null, areAlike));
  if (!isPlain(a) || !isPlain(b)) return areAlike(a, b);
  for (const key in a) if (!compare(a[key], own(b, key), areAlike)) return false;
  for (const key in b) if (b[key] !== undefined && own(a, key) === undefined) return false;
  return true;
}

/**
 * Whether two are the same data. It is copied at every turn, and JSON leaves `undefined` out, or in a list makes it `null`.
 * @param areAlike Compares what is neither a list nor a plain object.
 */
export const isSame = (a: unknown, b: unknown, areAlike: Comparison = Object.is): boolean =>
  unlessEndless(() => compare(a, b, areAlike), false);
