import type { Report } from '../messages/report.js';
import type { Place } from '../run/Place.js';
import { isList } from '../values/json.js';
import { toPointer, valueAt, type Path } from '../values/pointer.js';
import { isSame, type Entry } from './entries.js';
import type { GuidanceByField } from './GuidanceByField.js';

/** Data, with what the rules say about it. */
interface Guided {
  filled: unknown;
  guidance: GuidanceByField;
}

/** The rules that give choices. */
export const OFFERING_RULES = ['inArray', 'association'];

/** A select holds its values as text. */
function offers({ guidance }: Guided, path: Path, chosen: unknown): boolean {
  const lists = guidance.offersAt(toPointer(path)) ?? [];
  return lists.every(({ choices }) => choices?.().some(({ value }) => String(value) === String(chosen)) ?? true);
}

/** Where a field was before an edit, which may have moved its row. */
function pathBefore(path: Path, before: unknown, after: unknown): Path {
  return path.map((key) => {
    const value = (after = valueAt(after, [key]));
    const moved =
      isList(before) && !isSame(valueAt(before, [key]), value) ? before.findIndex((row) => isSame(row, value)) : -1;
    if (moved >= 0) key = moved;
    before = valueAt(before, [key]);
    return key;
  });
}

/**
 * The changes that remove what an edit has ruled out: values that it has left alone, and that were among the choices before.
 * @param data What the edit has made, before anything is filled in.
 */
export function ruledOut(
  data: unknown,
  before: Guided,
  after: Guided & { reports: Report[] },
  wantsClear: (place: Place) => boolean,
): Entry[] {
  // A list that cannot be read offers nothing, and rules nothing out. Only an error does.
  return after.reports.flatMap(({ issue: { type, severity }, finding: { place, origin = place } }) => {
    const field = type === 'inArray' ? origin : place;
    if (severity !== 'error' || !OFFERING_RULES.includes(type) || !wantsClear(field)) return [];
    const { path } = field;
    const [value, earlier] = [valueAt(data, path), pathBefore(path, before.filled, after.filled)];
    if (value === undefined || !isSame(value, valueAt(before.filled, earlier))) return [];
    const chosen = [value].flat();
    const staying = chosen.filter((each) => offers(after, path, each) || !offers(before, earlier, each));
    return staying.length < chosen.length ? { path, value: isList(value) ? staying : undefined } : [];
  });
}
