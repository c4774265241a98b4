import { firstDayOf, lengthOfMonth } from './calendar.js';
import { DATE, TIME, type Kinds } from './kinds.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The date, and the time to the millisecond. */
const isoParts = (wall: number): string[] => new Date(Math.floor(wall)).toISOString().split(/[TZ]/);

/** A month, a date, a date with a time, or a time of day, as it was written. */
export class Moment {
  /** What the calendar and clock show, in milliseconds from 1970-01-01 00:00. */
  readonly wall: number;

  constructor(
    readonly form: 'month' | 'date' | 'date-time' | 'time',
    wall: number,
    /** Milliseconds ahead of UTC, if it was written with an offset. */
    readonly offset?: number,
    /** Its ISO text, where that is at hand: making it takes a microsecond. */
    private readonly text?: string,
  ) {
    // Microseconds are fractions, whose last bit would depend on how they were worked out.
    this.wall = Number.isInteger(wall) ? wall : Math.round(wall * 1000) / 1000;
  }

  get kind(): Kinds {
    return this.form === 'time' ? TIME : DATE;
  }

  /** The ISO 8601 text. What has an offset is given in UTC, but for a time that would pass midnight on the way. */
  toString(): string {
    if (this.text) return this.text;
    const { wall, offset = 0 } = this;
    const kept = this.form === 'time' && Math.floor(wall / DAY) !== Math.floor((wall - offset) / DAY) ? offset : 0;
    const shown = wall - offset + kept;
    const [date, clock] = isoParts(shown);
    if (this.form === 'month') return date.slice(0, -3);
    if (this.form === 'date') return date;
    const microseconds = Math.min(Math.round((shown - Math.floor(shown)) * 1000), 999);
    const zone = kept ? (kept < 0 ? '-' : '+') + isoParts(Math.abs(kept))[1].slice(0, 5) : 'Z';
    const time =
      (microseconds ? clock + String(microseconds).padStart(3, '0') : clock.replace('.000', '')) +
      (this.offset === undefined ? '' : zone);
    return this.form === 'time' ? time : `${date}T${time}`;
  }
}

export function momentOfDate(date: Date): Moment | undefined {
  const instant = date.getTime();
  return Number.isNaN(instant) ? undefined : new Moment('date-time', instant, 0);
}

const DASH = 45;
const COLON = 58;
const ZERO = 48;

/** The two digits at `at`, or else a number so far below zero that no other digits make up for it. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

function clockTime(hours: number, minutes: number): number | undefined {
  return hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60 ? hours * HOUR + minutes * MINUTE : undefined;
}

/** The `Z`, `+HH`, `+HHmm` or `+HH:mm` that ends `text`. */
function scanOffset(text: string, at: number): number | undefined {
  const sign = text[at];
  const length = text.length - at;
  if (length === 1) return sign === 'Z' || sign === 'z' ? 0 : undefined;
  if (sign !== '+' && sign !== '-') return undefined;
  if (length !== 3 && length !== (text.charCodeAt(at + 3) === COLON ? 6 : 5)) return undefined;
  const size = clockTime(twoDigits(text, at + 1), length === 3 ? 0 : twoDigits(text, text.length - 2));
  return size && sign === '-' ? -size : size;
}

function scanTime(text: string, from: number, form: Moment['form'], midnight: number): Moment | undefined {
  const minute = clockTime(twoDigits(text, from), twoDigits(text, from + 3));
  if (minute === undefined || text.charCodeAt(from + 2) !== COLON) return undefined;
  let at = from + 5;
  let seconds = 0;
  let microseconds = 0;
  if (text[at] === ':') {
    seconds = twoDigits(text, at + 1);
    at += 3;
    if (text[at] === '.') {
      const first = ++at;
      for (let unit = 100_000; text[at] >= '0' && text[at] <= '9'; at++, unit = Math.floor(unit / 10)) {
        microseconds += (text.charCodeAt(at) - ZERO) * unit;
      }
      if (at === first) return undefined;
    }
  }
  const offset = at < text.length ? scanOffset(text, at) : undefined;
  // A leap second ends a day, for some versions of Ajv in UTC and for others as written. As its minute's last microsecond,
  // it keeps its date and its order.
  const isLeap = seconds === 60 && (minute + MINUTE === DAY || (minute + MINUTE - (offset ?? 0)) % DAY === 0);
  if (isLeap) [seconds, microseconds] = [59, 999_999];
  if (seconds < 0 || seconds > 59 || (offset === undefined && at < text.length)) return undefined;
  return new Moment(form, midnight + minute + seconds * SECOND + microseconds / 1000, offset);
}

/** Reads ISO 8601 text by its digits: a date library takes a hundred times as long, and `Date.parse` accepts 30 February. */
export function parseMoment(text: string): Moment | undefined {
  const { length } = text;
  if (length < 7 || text.charCodeAt(4) !== DASH) return scanTime(text, 0, 'time', 0);
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const inYear = twoDigits(text, 5);
  if (year < 0 || inYear < 1 || inYear > 12) return undefined;
  const month = year * 12 + inYear - 1;
  if (length === 7) return new Moment('month', firstDayOf(month) * DAY, undefined, text);
  const day = length >= 10 && text.charCodeAt(7) === DASH ? twoDigits(text, 8) : 0;
  if (day < 1 || (day > 28 && day > lengthOfMonth(month))) return undefined;
  const midnight = (firstDayOf(month) + day - 1) * DAY;
  if (length === 10) return new Moment('date', midnight, undefined, text);
  return 'Tt '.includes(text[10]) ? scanTime(text, 11, 'date-time', midnight) : undefined;
}
