import { equalityKey, type Comparer } from './equality.js';
import type { Type } from './kinds.js';
import { Moment } from './moment.js';
import type { Value } from './read.js';

/** A date equals every date-time on that day, and a time with an offset equals the same clock reading without one. */
type Spelling = 'date' | 'date-time' | 'local time' | 'offset time';

const COUNTERPART: Record<Spelling, Spelling> = {
  date: 'date-time',
  'date-time': 'date',
  'local time': 'offset time',
  'offset time': 'local time',
};

function spellingOf({ form, offset }: Moment): Spelling {
  if (form !== 'time') return form;
  return offset === undefined ? 'local time' : 'offset time';
}

/** The moments of one spelling. They are indexed by day or clock only once the other spelling asks. */
interface Moments<Entry> {
  waiting: [Moment, Entry][];
  indexed: Map<number, Entry>;
}

/** A map whose keys are values under the language's equality. */
export class ValueIndex<Entry> {
  private readonly scalars = new Map<Value, Entry>();
  private readonly others = new Map<string, Entry>();
  private readonly moments: Partial<Record<Spelling, Moments<Entry>>> = {};

  constructor(
    private readonly types: readonly Type[],
    private readonly comparer: Comparer,
  ) {}

  get(value: Value): Entry | undefined {
    if (typeof value !== 'object') return this.scalars.get(value);
    return this.others.get(this.keyOf(value)) ?? (value instanceof Moment ? this.getCounterpart(value) : undefined);
  }

  set(value: Value, entry: Entry): void {
    if (typeof value !== 'object') {
      this.scalars.set(value, entry);
      return;
    }
    this.others.set(this.keyOf(value), entry);
    if (value instanceof Moment) {
      const moments: Moments<Entry> = (this.moments[spellingOf(value)] ??= { waiting: [], indexed: new Map() });
      moments.waiting.push([value, entry]);
    }
  }

  private keyOf(value: Value): string {
    return (value instanceof Moment ? spellingOf(value) : '') + equalityKey(value, this.types, this.comparer);
  }

  private getCounterpart(moment: Moment): Entry | undefined {
    const moments = this.moments[COUNTERPART[spellingOf(moment)]];
    if (!moments) return undefined;
    const positionOf = (each: Moment): number => (each.form === 'time' ? each.wall : this.comparer.zone.dayOf(each));
    for (const [each, entry] of moments.waiting.splice(0)) moments.indexed.set(positionOf(each), entry);
    return moments.indexed.get(positionOf(moment));
  }
}
