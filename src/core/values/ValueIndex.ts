import type { Comparer } from './equality.js';
import { Groups } from './Groups.js';
import { isDecimal, type Type } from './kinds.js';
import type { Value } from './read.js';

const MOST_INDEXED = 1_000_000;

/** A map whose keys are values under the language's equality. */
export class ValueIndex<Entry> {
  /** Ids are often counted up from the start, and for those an array takes a fraction of a `Map`'s time. */
  private readonly byIndex: (Entry | undefined)[];
  private readonly scalars = new Map<Value, Entry>();
  private others: Groups<Entry> | undefined;
  private readonly hasDecimals: boolean;

  /** @param count About how many keys there will be. */
  constructor(
    private readonly types: readonly Type[],
    private readonly comparer: Comparer,
    count = 0,
  ) {
    this.byIndex = new Array<Entry | undefined>(Math.min(count + 1, MOST_INDEXED));
    this.hasDecimals = types.some(isDecimal);
  }

  get(value: Value): Entry | undefined {
    if (typeof value === 'object' || this.hasDecimals) return this.others?.find(value).at(0)?.at(-1);
    return this.isIndex(value) ? this.byIndex[value] : this.scalars.get(value);
  }

  set(value: Value, entry: Entry): void {
    if (typeof value === 'object' || this.hasDecimals)
      (this.others ??= new Groups(this.types, this.comparer)).add(value, entry);
    else if (this.isIndex(value)) this.byIndex[value] = entry;
    else this.scalars.set(value, entry);
  }

  private isIndex(value: Value): value is number {
    return typeof value === 'number' && value >>> 0 === value && value < this.byIndex.length;
  }
}
