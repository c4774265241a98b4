import { isList, isObject, own, type JsonObject } from './json.js';
import type { Path } from './pointer.js';

/** With a bare spread, V8 gives each copy a shape of its own as soon as a property is added, and all that reads it is slow. */
export const copyOf = (holder: object): object =>
  isList(holder) ? holder.slice() : { __proto__: Object.prototype, ...holder };

/** Sets an entry. `undefined` removes a property. */
export function put(holder: object, key: string | number, value: unknown): void {
  if (value === undefined && !isList(holder)) delete (holder as JsonObject)[key];
  else if (!(key in Object.prototype)) (holder as JsonObject)[key] = value ?? null;
  // Assigning would take `__proto__` for the prototype.
  else
    Object.defineProperty(holder, key, { value: value ?? null, enumerable: true, writable: true, configurable: true });
}

/** Data that is being changed. The original stays as it is, and shares all that has not changed. */
export class DataDraft {
  private readonly copies = new Set<unknown>();

  constructor(public root: unknown) {}

  /** Puts a value at a path whose holder exists. `undefined` removes a property. */
  set(path: Readonly<Path>, value: unknown): void {
    this.root = this.changed(this.root, path, 0, value);
  }

  private changed(holder: unknown, path: Readonly<Path>, depth: number, value: unknown): unknown {
    if (depth === path.length) return value;
    const key = path[depth];
    if (!isObject(holder) && !isList(holder)) return holder;
    const copy = (this.copies.has(holder) ? holder : copyOf(holder)) as JsonObject;
    this.copies.add(copy);
    put(copy, key, this.changed(own(holder, key), path, depth + 1, value));
    return copy;
  }
}
