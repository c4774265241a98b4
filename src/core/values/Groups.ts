import { byValue, equalityKey, type Comparer } from './equality.js';
import { isDecimal, type Type } from './kinds.js';
import { Moment } from './moment.js';
import type { Value } from './read.js';

/** The first `count` entries, grouped. Most groups have one entry, which stands for itself. */
interface View<Entry> {
  count: number;
  groups: Map<unknown, Entry | Entry[]>;
}

/** The values of one spelling, and their entries as each spelling that has asked sees them. */
interface Spelled<Entry> {
  spelling: string;
  values: Value[];
  entries: Entry[];
  views: Partial<Record<string, View<Entry>>>;
}

function spellingOf(value: Value): string {
  if (!(value instanceof Moment)) return typeof value;
  return value.form === 'time' && value.offset !== undefined ? 'offset' : value.form;
}

const DATES = ['month', 'date', 'date-time'];

/**
 * Finds all the entries whose value equals a given one. Equality is looser between two spellings than within one: a date
 * equals every date-time on that day, and 7 both "7" and "7.0" of a decimal. So each pair of spellings has its own table.
 */
export class Groups<Entry> {
  private readonly spelled: Spelled<Entry>[] = [];

  constructor(
    private readonly types: readonly Type[],
    private readonly comparer: Comparer,
  ) {}

  add(value: Value, entry: Entry): void {
    const spelling = spellingOf(value);
    let at = 0;
    while (at < this.spelled.length && this.spelled[at].spelling !== spelling) at++;
    const { values, entries } = (this.spelled[at] ??= { spelling, values: [], entries: [], views: {} });
    values.push(value);
    entries.push(entry);
  }

  /** A group for each spelling that has equal values, in the order in which they were added. */
  find(value: Value): Entry[][] {
    const asking = spellingOf(value);
    let found: Entry[][] | undefined;
    for (const spelled of this.spelled) {
      const group = this.groupsOf(spelled, asking).get(this.keyOf(value, spelled.spelling));
      if (group === undefined) continue;
      const entries = Array.isArray(group) ? group : [group];
      found = found ? [...found, entries] : [entries];
    }
    return found ?? [];
  }

  private groupsOf({ values, entries, views }: Spelled<Entry>, asking: string): Map<unknown, Entry | Entry[]> {
    const view = (views[asking] ??= { count: 0, groups: new Map<unknown, Entry | Entry[]>() });
    for (; view.count < values.length; view.count++) {
      const key = this.keyOf(values[view.count], asking);
      const group = view.groups.get(key);
      if (Array.isArray(group)) group.push(entries[view.count]);
      else view.groups.set(key, group === undefined ? entries[view.count] : [group, entries[view.count]]);
    }
    return view.groups;
  }

  /** What a value shares with just those of the `other` spelling that equal it. An object is shared with none. */
  private keyOf(value: Value, other: string): unknown {
    const { types, comparer } = this;
    const { zone } = comparer;
    if (typeof value !== 'object') return typeof value !== other && types.some(isDecimal) ? byValue(value) : value;
    if (!(value instanceof Moment)) return other === 'object' ? equalityKey(value, types, comparer) : value;
    const { form, wall, offset = 0 } = value;
    if (form === 'time') return other === 'offset' ? wall - offset : other === 'time' ? wall : value;
    if (!DATES.includes(other)) return value;
    if (form === 'month' || other === 'month') return zone.monthOf(value);
    return form === 'date' || other === 'date' ? zone.dayOf(value) : zone.instantOf(value);
  }
}
