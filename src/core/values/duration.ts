import { DAY, HOUR, MINUTE, Moment, SECOND } from './moment.js';
import type { TimeZone } from './TimeZone.js';

/** In the order of ISO 8601. */
export const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes', 'seconds'];
export const CALENDAR_UNITS = UNITS.slice(0, 4);

/** An ISO 8601 duration, split into what follows the calendar and what follows the clock. */
export class Duration {
  readonly months: number;
  readonly days: number;
  readonly milliseconds: number;

  constructor(
    private readonly text: string,
    /** The amount of each unit that is written. */
    readonly units: Readonly<Record<string, number>>,
  ) {
    const { years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = units;
    this.months = years * 12 + months;
    this.days = weeks * 7 + days;
    this.milliseconds = Math.round(hours * HOUR + minutes * MINUTE + seconds * SECOND);
  }

  toString(): string {
    return this.text;
  }
}

export const DURATION_EXAMPLE = 'an ISO 8601 duration such as "P2D" or "PT30M"';

/** Refuses a bare `P`, and fractions of calendar units, which have no one length. */
const ISO_DURATION =
  /^(-?)P(?!$)(\d{1,9}Y)?(\d{1,9}M)?(\d{1,9}W)?(\d{1,9}D)?(?:T(?!$)(\d{1,12}(?:\.\d{1,9})?H)?(\d{1,12}(?:\.\d{1,9})?M)?(\d{1,12}(?:\.\d{1,9})?S)?)?$/;

export function parseDuration(text: string): Duration | undefined {
  const match = ISO_DURATION.exec(text);
  if (!match) return undefined;
  const [, sign, ...amounts] = match;
  const units = UNITS.flatMap((unit, at) => (amounts[at] ? [[unit, parseFloat(sign + amounts[at])] as const] : []));
  return new Duration(text, Object.fromEntries(units));
}

const LAST_INSTANT = 8.6e15;
const MAX_MONTHS = 12 * 100_000;
const isOnCalendar = (wall: number): boolean => Math.abs(wall) < LAST_INSTANT;

/** A day that the month lacks becomes its last. */
function addMonths(wall: number, months: number): number {
  if (months === 0) return wall;
  if (Math.abs(months) > MAX_MONTHS || !isOnCalendar(wall)) return NaN;
  const midnight = Math.floor(wall / DAY) * DAY;
  const date = new Date(midnight);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate())) + (wall - midnight);
}

function wholeMonths(start: number, end: number): number {
  if (end < start) return -wholeMonths(end, start);
  const [from, to] = [start, end].map((wall) => new Date(Math.floor(wall)));
  const months = (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
  return addMonths(start, months) > end ? months - 1 : months;
}

/** The moment a duration later, or `undefined` beyond the calendar. Times run on past midnight, so they keep their order. */
export function plus(moment: Moment, { months, days, milliseconds }: Duration, zone: TimeZone): Moment | undefined {
  let result = moment;
  if (moment.form === 'time') {
    result = new Moment('time', addMonths(moment.wall, months) + days * DAY + milliseconds, moment.offset);
  } else {
    if (months !== 0 || days !== 0)
      result = new Moment(moment.form, addMonths(zone.wallOf(moment), months) + days * DAY);
    if (milliseconds !== 0 && isOnCalendar(result.wall)) {
      result = new Moment('date-time', zone.instantOf(result) + milliseconds, 0);
    }
  }
  return isOnCalendar(result.wall) ? result : undefined;
}

/** Compares the time from `earlier` to `later` with `gap`: negative if it is shorter. */
export function compareGap(earlier: Moment, later: Moment, gap: Duration, zone: TimeZone): number {
  if (earlier.form === 'date' && later.form === 'date') {
    // Between plain dates there is no clock to change, so "PT48H" is two days.
    const due = addMonths(earlier.wall, gap.months) + gap.days * DAY + gap.milliseconds;
    return Number.isNaN(due) ? -1 : later.wall - due;
  }
  const due = plus(earlier, gap, zone);
  return due ? zone.compare(later, due) : -1;
}

const UNIT_LENGTHS: Record<string, number> = {
  weeks: 7 * DAY,
  days: DAY,
  hours: HOUR,
  minutes: MINUTE,
  seconds: SECOND,
};

/** Whole units from one moment to another, toward zero. Both are times, or neither is. */
export function difference(from: Moment, to: Moment, unit: string, zone: TimeZone): number {
  const whole = (amount: number): number => Math.trunc(amount) || 0;
  if (!CALENDAR_UNITS.includes(unit)) {
    const elapsed = from.form === to.form ? zone.compare(to, from) : zone.instantOf(to) - zone.instantOf(from);
    return whole(elapsed / UNIT_LENGTHS[unit]);
  }
  const [start, end] = [from, to].map((moment) =>
    from.form === to.form ? zone.wallOf(moment) : zone.dayOf(moment) * DAY,
  );
  if (unit !== 'years' && unit !== 'months') return whole((end - start) / UNIT_LENGTHS[unit]);
  return whole(wholeMonths(start, end) / (unit === 'years' ? 12 : 1));
}
