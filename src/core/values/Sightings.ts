const GOLDEN_RATIO = 0x9e3779b1;
const LARGEST_ID = 2 ** 31 - 2;
/** Data can be made to collide, and must not get quadratic time for it. */
const MOST_PROBES = 50;

/** Tells new scalars from repeats. Most keys are small whole numbers, and a flat table takes a tenth of a `Set`'s time for them. */
export class Sightings {
  /** Each slot holds a number plus one, or zero. At most half are in use. */
  private readonly slots: Int32Array;
  private readonly shift: number;
  private readonly others = new Set<string | number>();

  constructor(most: number) {
    this.shift = Math.clz32(most) - 1;
    this.slots = new Int32Array(2 ** (32 - this.shift));
  }

  /** Notes a value, and says whether it is surely the first of its kind. */
  add(value: string | number): boolean {
    const { slots, others } = this;
    if (typeof value === 'string' || !Number.isInteger(value) || value < 0 || value > LARGEST_ID) {
      return others.size < others.add(value).size;
    }
    const home = Math.imul(value, GOLDEN_RATIO) >>> this.shift;
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const slot = (home + probe) & (slots.length - 1);
      if (slots[slot] === value + 1) return false;
      if (slots[slot] !== 0) continue;
      slots[slot] = value + 1;
      return true;
    }
    return false;
  }
}
