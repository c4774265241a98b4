import { FixedOffsetZone, IANAZone, SystemZone, type Zone } from 'luxon';
import { monthOfDay } from './calendar.js';
import { DAY, MINUTE, Moment, SECOND } from './moment.js';

const CACHED_DAYS = 20_000;

/** Turns wall times into instants and back, and orders moments. */
export class TimeZone {
  private readonly zone: Zone;
  /** Asking `Intl` for an offset takes microseconds, and offsets seldom change. */
  private readonly offsetsByDay = new Map<number, number>();
  /** For the days on which the offset changes, the first instant with the new one. */
  private readonly changesByDay = new Map<number, number>();

  constructor(name?: string) {
    // These three classes add 2 kB to a bundle, and the rest of luxon 20.
    this.zone =
      name === undefined ? SystemZone.instance : (FixedOffsetZone.parseSpecifier(name) ?? IANAZone.create(name));
    if (!this.zone.isValid) {
      throw new RangeError(`Unknown time zone ${JSON.stringify(name)}; use an IANA name such as "Europe/Berlin".`);
    }
  }

  /** The instant of a date-time, or of the start of a date. */
  instantOf({ wall, offset }: Moment): number {
    if (offset !== undefined) return wall - offset;
    // Around a clock change, a repeated time is the first of the two and a skipped one moves forward.
    const before = this.offsetAt(wall - DAY);
    const after = this.offsetAt(wall + DAY);
    if (before === after || this.offsetAt(wall - before) === before) return wall - before;
    return wall - (this.offsetAt(wall - after) === after ? after : before);
  }

  /** What the calendar and clock of this zone show at a date or date-time. */
  wallOf({ wall, offset }: Moment): number {
    return offset === undefined ? wall : wall - offset + this.offsetAt(wall - offset);
  }

  /** The calendar day of a date or date-time, counted from 1970. */
  dayOf(moment: Moment): number {
    return Math.floor(this.wallOf(moment) / DAY);
  }

  /** The calendar month of a date or date-time, counted from the year 0. */
  monthOf(moment: Moment): number {
    return monthOfDay(this.dayOf(moment));
  }

  /** A moment in the form that a field of this JSON Schema `format` holds. */
  inFormat(moment: Moment, format: unknown): Moment {
    if (moment.form === 'time') return new Moment('time', ((moment.wall % DAY) + DAY) % DAY, moment.offset);
    if (format === 'date') return new Moment('date', this.dayOf(moment) * DAY);
    const isInstant = format === 'date-time' || format === 'iso-date-time';
    return isInstant ? new Moment('date-time', this.instantOf(moment), 0) : moment;
  }

  /** Negative if `a` is earlier, zero if neither is. Both are times, or neither is. */
  compare(a: Moment, b: Moment): number {
    if (a.form !== b.form) {
      const isByMonth = a.form === 'month' || b.form === 'month';
      return isByMonth ? this.monthOf(a) - this.monthOf(b) : this.dayOf(a) - this.dayOf(b);
    }
    if (a.offset !== undefined && b.offset !== undefined) return a.wall - a.offset - (b.wall - b.offset);
    return a.form === 'date-time' ? this.instantOf(a) - this.instantOf(b) : a.wall - b.wall;
  }

  private offsetAt(instant: number): number {
    if (this.zone.type !== 'iana') return this.exactOffset(instant);
    const day = Math.floor(instant / DAY);
    const before = this.offsetOnDay(day);
    const after = this.offsetOnDay(day + 1);
    return before === after || instant < (this.changesByDay.get(day) ?? this.findChange(day, before)) ? before : after;
  }

  /** Halves the day until it has the second at which the clocks change. No zone changes twice in a day. */
  private findChange(day: number, before: number): number {
    let [early, late] = [day * DAY, (day + 1) * DAY];
    while (late - early > SECOND) {
      const middle = Math.floor((early + late) / (2 * SECOND)) * SECOND;
      if (this.exactOffset(middle) === before) early = middle;
      else late = middle;
    }
    if (this.changesByDay.size >= CACHED_DAYS) this.changesByDay.clear();
    this.changesByDay.set(day, late);
    return late;
  }

  private offsetOnDay(day: number): number {
    let offset = this.offsetsByDay.get(day);
    if (offset === undefined) {
      if (this.offsetsByDay.size >= CACHED_DAYS) this.offsetsByDay.clear();
      this.offsetsByDay.set(day, (offset = this.exactOffset(day * DAY)));
    }
    return offset;
  }

  private exactOffset(instant: number): number {
    // At the very ends of what a `Date` holds there is no offset to be had.
    return Math.round(this.zone.offset(Math.floor(instant)) * MINUTE) || 0;
  }
}
