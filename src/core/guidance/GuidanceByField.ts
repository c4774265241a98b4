import type { Guidance } from '../run/Guidance.js';
import type { Place } from '../run/Place.js';
import type { Told } from '../run/Run.js';
import { toPointer, type Path } from '../values/pointer.js';

/** Adds to the list that a map has for the JSON Pointer of a path. */
export function append<Item>(map: Map<string, Item[]>, path: Path, item: Item): void {
  const pointer = toPointer(path);
  if (!map.get(pointer)?.push(item)) map.set(pointer, [item]);
}

/** What the rules in force say about each field, by its JSON Pointer. */
export class GuidanceByField {
  readonly told: Told[] = [];
  /** What holds for a field whether or not it asks. */
  readonly states = new Map<string, Guidance[]>();
  /** Every comparison offers bounds and few fields want them, so offers are sorted by field only once one asks. */
  private offers: Map<string, Guidance[]> | undefined;

  constructor(told: Told[] = []) {
    for (const each of told) this.add(each);
  }

  /** The fields of which a rule says this. */
  placesWith(state: keyof Guidance): Place[] {
    return this.told.filter(({ guidance }) => guidance[state]).map(({ place }) => place);
  }

  offersAt(pointer: string): Guidance[] | undefined {
    if (!this.offers) {
      this.offers = new Map();
      for (const { place, guidance } of this.told)
        if (guidance.bounds ?? guidance.choices) append(this.offers, place.path, guidance);
    }
    return this.offers.get(pointer);
  }

  add(told: Told): void {
    const { required, computed, hidden, readOnly } = told.guidance;
    this.told.push(told);
    if (required ?? computed ?? hidden ?? readOnly) append(this.states, told.place.path, told.guidance);
  }
}
