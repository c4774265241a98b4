import { suggest } from '../../problems/spelling.js';
import { Phrase, Quoted } from '../../run/labels.js';
import type { Run } from '../../run/Run.js';
import { firstDayOf, lengthOfMonth } from '../../values/calendar.js';
import { isWithin } from '../../values/decimal.js';
import { CALENDAR_UNITS, Duration, UNITS, difference, parseDuration, plus } from '../../values/duration.js';
import { DATE, MOMENT, TIME, typeOf, type Kinds } from '../../values/kinds.js';
import { DAY, Moment } from '../../values/moment.js';
import { Misfit, declare, isWrittenWrong, sharedKinds, type Declaration } from '../FunctionType.js';
import { textOf, type Expression } from '../tree.js';

/** @param partOf Is given the day from 1970, and the month from the year 0. */
const datePart = (name: string, partOf: (day: number, month: number) => number): Declaration =>
  declare(`${name}(date) → number`, ([date]: [Moment], { zone }: Run) => partOf(zone.dayOf(date), zone.monthOf(date)));

const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

const NOT_WHOLE = new Phrase('value.whole');

/** Finds the first of a year, a month and a day that no date has. One that is not known fits. */
function findStrayPart(parts: (number | undefined)[]): Misfit | undefined {
  // A year that is not known may be a leap year.
  const [year = 2000, month = 1] = parts;
  const most = [9999, 12, lengthOfMonth(year * 12 + month - 1)];
  const at = parts.findIndex((part, position) => part !== undefined && !isWithin(part, 1, most[position]));
  if (at < 0) return undefined;
  const isLow = (parts[at] as number) < 1;
  const bound = new Phrase(isLow ? 'atLeast' : 'atMost', { target: new Quoted(isLow ? 1 : most[at], undefined, true) });
  return new Misfit(at, 'invalid', Number.isInteger(parts[at]) ? bound : NOT_WHOLE);
}

function dateOf(parts: [number, number, number?]): Moment | Misfit {
  const [year, month, day] = parts;
  const wall = (firstDayOf(year * 12 + month - 1) + (day ?? 1) - 1) * DAY;
  return findStrayPart(parts) ?? new Moment(day ? 'date' : 'month', wall);
}

/** What is wrong with counting in a unit, between or from moments of these kinds. */
function faultOfUnit(operand: Expression, kinds: Kinds): string | undefined {
  const unit = textOf(operand) ?? '';
  if (!UNITS.includes(unit)) return `needs a unit in quotes${suggest(unit, UNITS, (name) => `"${name}"`)}`;
  return kinds === TIME && CALENDAR_UNITS.includes(unit) ? `cannot count ${unit} with times of day` : undefined;
}

/** The functions of dates and times. */
export const OF_DATES = [
  declare('today() → date', (_, run) => {
    const now = run.now();
    return now && run.zone.inFormat(now, 'date');
  }),
  declare('now() → date', (_, run) => run.now()),
  datePart('year', (_, month) => Math.floor(month / 12)),
  datePart('month', (_, month) => modulo(month, 12) + 1),
  datePart('day', (day, month) => day - firstDayOf(month) + 1),
  // 1970 began on a Thursday.
  datePart('weekday', (day) => modulo(day + 3, 7) + 1),
  declare(
    'date(text: iso) → date|time',
    ([moment]: [Moment]) => moment,
    ([{ type }]) =>
      type.literal && !(type.kinds & MOMENT)
        ? 'needs a date or time like "2027-03-01"'
        : typeOf(type.kinds & MOMENT || MOMENT),
  ),
  declare('date(year: number, month: number, day?: number) → date', dateOf, (operands) => {
    const stray = findStrayPart(operands.map((part) => (part.kind === 'literal' ? (part.value as number) : undefined)));
    return stray && `is given a ${['year', 'month', 'day'][stray.at ?? 0]} that no date has`;
  }),
  declare(
    'plus(date: date|time, duration) → date|time',
    ([moment, duration]: [Moment, Duration], { zone }) => plus(moment, duration, zone) ?? new Misfit(),
    ([{ type }, duration]) => {
      const { months = 0, days = 0 } = parseDuration(textOf(duration) ?? '') ?? {};
      const kinds = type.kinds & (months || days ? DATE : MOMENT);
      return kinds ? typeOf(kinds) : 'cannot add days to a time of day';
    },
  ),
  declare(
    'plus(date: date|time, count: number, unit: text) → date|time',
    ([moment, count, unit]: [Moment, number, string], { zone }) =>
      CALENDAR_UNITS.includes(unit) && !Number.isInteger(count)
        ? new Misfit(1, 'invalid', NOT_WHOLE)
        : (plus(moment, new Duration('', { [unit]: count }), zone) ?? new Misfit(1)),
    ([{ type }, count, unit]) => {
      const isOfCalendar = CALENDAR_UNITS.includes(textOf(unit) ?? '');
      if (isOfCalendar && isWrittenWrong(count, Number.isInteger)) return `needs a whole number of ${textOf(unit)}`;
      return faultOfUnit(unit, type.kinds & MOMENT) ?? typeOf(type.kinds & (isOfCalendar ? DATE : MOMENT));
    },
  ),
  declare(
    'diff(from: date|time, to: date|time, unit: text) → number',
    ([from, to, unit]: [Moment, Moment, string], { zone }) =>
      from.kind === to.kind ? difference(from, to, unit, zone) : new Misfit(),
    ([from, to, unit]) => {
      const kinds = sharedKinds([from, to], MOMENT);
      return faultOfUnit(unit, kinds) ?? (kinds ? undefined : 'cannot compare a time with a date');
    },
  ),
];
