import { byValue, equalityKey, type Comparer } from './equality.js';
import { isDecimal, type Type } from './kinds.js';
import { entryOf } from './lists.js';
import { Moment } from './moment.js';
import type { Value } from './read.js';

const MOST_INDEXED = 1_000_000;

/** Moments of different spellings are equal more loosely: a date equals every date-time on that day. */
const spellingOf = ({ form, offset }: Moment): string => (form === 'time' && offset !== undefined ? 'offset' : form);

/** A map whose keys are values under the language's equality. */
export class ValueIndex<Entry> {
  /** Ids are often counted up from the start, and for those an array takes a fraction of a `Map`'s time. */
  private readonly byIndex: (Entry | undefined)[];
  private readonly scalars = new Map<Value, Entry>();
  private readonly others = new Map<string, Entry>();
  /** Decimal texts, by the numbers that they spell. */
  private readonly spelled: Map<Value, Entry> | undefined;
  /** The moments of each spelling. They are indexed loosely only once another spelling asks. */
  private readonly moments = new Map<string, [Moment, Entry][]>();
  private readonly loose = new Map<string, { count: number; entries: Map<number, Entry> }>();

  /** @param count About how many keys there will be. */
  constructor(
    private readonly types: readonly Type[],
    private readonly comparer: Comparer,
    count = 0,
  ) {
    this.byIndex = new Array<Entry | undefined>(Math.min(count + 1, MOST_INDEXED));
    this.spelled = types.some(isDecimal) ? new Map() : undefined;
  }

  get(value: Value): Entry | undefined {
    if (typeof value !== 'object')
      return this.getScalar(value) ?? (this.spelled && (this.spelled.get(value) ?? this.getScalar(byValue(value))));
    return this.others.get(this.keyOf(value)) ?? (value instanceof Moment ? this.getLoosely(value) : undefined);
  }

  set(value: Value, entry: Entry): void {
    if (this.spelled && typeof value === 'string') this.spelled.set(byValue(value), entry);
    if (this.isIndex(value)) this.byIndex[value] = entry;
    else if (typeof value !== 'object') this.scalars.set(value, entry);
    else {
      this.others.set(this.keyOf(value), entry);
      if (value instanceof Moment) entryOf(this.moments, spellingOf(value), () => []).push([value, entry]);
    }
  }

  private getScalar(value: Value): Entry | undefined {
    return this.isIndex(value) ? this.byIndex[value] : this.scalars.get(value);
  }

  private isIndex(value: Value): value is number {
    return typeof value === 'number' && value >>> 0 === value && value < this.byIndex.length;
  }

  private keyOf(value: Value): string {
    return (value instanceof Moment ? spellingOf(value) : '') + equalityKey(value, this.types, this.comparer);
  }

  private getLoosely(moment: Moment): Entry | undefined {
    const { zone } = this.comparer;
    for (const [spelling, moments] of this.moments) {
      if (spelling === spellingOf(moment) || moments[0][0].kind !== moment.kind) continue;
      const isByMonth = spelling === 'month' || moment.form === 'month';
      const positionOf = (each: Moment): number =>
        each.form === 'time' ? each.wall : isByMonth ? zone.monthOf(each) : zone.dayOf(each);
      const index = entryOf(this.loose, `${spelling} ${isByMonth}`, () => ({
        count: 0,
        entries: new Map<number, Entry>(),
      }));
      for (const [each, entry] of moments.slice(index.count)) index.entries.set(positionOf(each), entry);
      index.count = moments.length;
      const found = index.entries.get(positionOf(moment));
      if (found !== undefined) return found;
    }
    return undefined;
  }
}
