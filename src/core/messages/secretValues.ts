import { Place } from '../run/Place.js';
import { isBlank, isList, isObject, type JsonObject } from '../values/json.js';
import { closure, entryOf } from '../values/lists.js';

/* Finds the values of secrets, to take them out of what the application's own code says. */

/** A shorter secret would be found by chance in any sentence. */
const SHORTEST_MASKED = 4;

const isContainer = (value: unknown): value is JsonObject => isList(value) || isObject(value);

/** A value and all that lies in it. */
export const valuesIn = (value: unknown): unknown[] =>
  closure([value], (outer) => (isContainer(outer) ? Object.values(outer) : []));

/** Every secret value at or beneath the places. A list or object is there if it is secret as a whole. */
export function secretValues(places: Place[], isSecret?: (place: Place) => boolean): Set<unknown> {
  const secrets = new Set<unknown>();
  // Data may go round in a circle.
  const seen = new Map<Place['shape'], Set<unknown>>();
  for (const place of places) {
    const { value, shape } = place;
    if (shape.secret || isSecret?.(place)) {
      for (const inner of valuesIn(value)) if (!isBlank(inner)) secrets.add(inner);
    } else if (isContainer(value)) {
      const met = entryOf(seen, shape, () => new Set());
      if (met.has(value)) continue;
      met.add(value);
      for (const [key, inner] of Object.entries(value))
        places.push(
          isList(value)
            ? new Place(inner, shape.item(+key), place, +key)
            : new Place(inner, shape.property(key), place, key),
        );
    }
  }
  return secrets;
}

/** Masks the secrets in a text. One mask runs from the first to the last, since gaps in a known sentence would spell a short one. */
export function masker(secrets: Iterable<unknown>, shortest = SHORTEST_MASKED): (text: string) => string {
  const texts = new Set([...secrets].filter((secret) => /^(string|number)/.test(typeof secret)).map(String));
  const lengths = new Set([...texts].map(({ length }) => length).filter((length) => length >= shortest));
  return (text) => {
    let [start, end] = [text.length, 0];
    for (const length of lengths) {
      for (let at = 0; at + length <= text.length; at++)
        if (texts.has(text.slice(at, at + length))) [start, end] = [Math.min(start, at), Math.max(end, at + length)];
    }
    return end > 0 ? `${text.slice(0, start)}***${text.slice(end)}` : text;
  };
}
