import type { Place } from '../run/Place.js';
import { Budget } from '../values/Budget.js';
import { isFilled } from '../values/json.js';
import { toPointer, valueAt, type Path } from '../values/pointer.js';
import { isSame, withEntries, withoutEntries, type Entry } from './entries.js';

/** Each round follows one more link in a chain of fields that hide each other. */
const MAX_ROUNDS = 100;

const hasValue = ({ value }: Entry): boolean => value !== undefined;

/** A `null` or `false` satisfies both `forbidden` and the `required` of its parent, where an absent value would not. */
function isNeeded({ parent, key }: Place, value: unknown): boolean {
  return parent?.shape.requires(String(key)) === true && !isFilled(value, new Budget());
}

/**
 * Finds the fields to hide. Taking a value out may change what is forbidden, so it goes on until nothing moves. Fields that
 * would come and go for ever, as two that forbid each other, stay: their errors let the person decide.
 * @param kept The fields that were hidden before, with their values.
 * @param attempt Judges data, and says which fields ask to be hidden.
 */
export function settleHiding<Outcome extends { toHide: Place[] }>(
  data: unknown,
  kept: Entry[],
  attempt: (data: unknown) => Outcome,
): Outcome & { hidden: Entry[] } {
  const whole = withEntries(data, kept.filter(hasValue));
  const entryAt = (path: Path): Entry => ({ path, value: valueAt(whole, path) });
  const pointersOf = (entries: Entry[]): string[] => entries.map(({ path }) => toPointer(path)).sort();

  const rounds: string[][] = [];
  let taken = kept.map(({ path }) => entryAt(path)).filter(hasValue);
  for (let isLast = false; ;) {
    const outcome = attempt(withoutEntries(whole, taken));
    const wanted = outcome.toHide.map((place) => {
      const entry = entryAt(place.path);
      return isNeeded(place, entry.value) ? { ...entry, value: undefined } : entry;
    });
    const next = wanted.filter(hasValue);
    rounds.push(pointersOf(taken));
    const again = rounds.map(String).indexOf(String(pointersOf(next)));
    if (isLast || again === rounds.length - 1)
      return { ...outcome, hidden: taken.concat(wanted.filter((entry) => !hasValue(entry))) };
    isLast = again >= 0 || rounds.length === MAX_ROUNDS;
    const circle = isLast ? rounds.slice(Math.max(again, 0)).map((round) => new Set(round)) : [];
    taken = next.filter(({ path }) => circle.every((round) => round.has(toPointer(path))));
  }
}

/** The kept values whose field comes back with a newer one, as from a lookup that fills in a section. A default is none. */
export function writtenOver(
  data: unknown,
  kept: Entry[],
  hidden: Entry[],
  withDefaults: (data: unknown) => unknown,
): Set<Entry> {
  const taken = kept.filter((entry) => hasValue(entry) && valueAt(data, entry.path) !== undefined);
  const staying = new Set(taken.length > 0 ? hidden.map(({ path }) => toPointer(path)) : []);
  const back = taken.filter(({ path }) => !staying.has(toPointer(path)));
  const defaults = back.length > 0 && withDefaults(withoutEntries(data, back));
  return new Set(back.filter(({ path }) => !isSame(valueAt(data, path), valueAt(defaults, path))));
}
