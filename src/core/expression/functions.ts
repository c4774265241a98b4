import { Phrase, Quoted } from '../report/labels.js';
import { suggest } from '../report/phrases.js';
import type { Place } from '../report/Place.js';
import type { Run } from '../report/Run.js';
import { firstDayOf, lengthOfMonth } from '../values/calendar.js';
import { decimalText, parseDecimal, power, round, sumOf } from '../values/decimal.js';
import { CALENDAR_UNITS, UNITS, difference, parseDuration, plus, Duration } from '../values/duration.js';
import { isFilled, isList, presentKeys, type JsonObject } from '../values/json.js';
import {
  DATE,
  LIST,
  MOMENT,
  NUMBER,
  OBJECT,
  ORDERED,
  TEXT,
  TIME,
  listOf,
  typeOf,
  type Kinds,
  type Type,
} from '../values/kinds.js';
import { entryOf } from '../values/lists.js';
import { DAY, Moment } from '../values/moment.js';
import { compareOrdered, type Ordered, type Value } from '../values/read.js';
import { Misfit, declare, sharedKinds, type FunctionType, type Signature } from './FunctionType.js';
import { textOf, type Expression, type PathExpression } from './tree.js';

type Declaration = ReturnType<typeof declare>;

function length([value]: [string | unknown[] | JsonObject | null]): number {
  if (value === null) return 0;
  if (typeof value !== 'string') return (isList(value) ? value : presentKeys(value)).length;
  let count = 0;
  for (let at = 0; at < value.length; at += (value.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

/** An index or a name, as the value around the place tells. */
const keyType: Signature['refine'] = ([operand], shapeAbove) => {
  const { read } = operand as PathExpression;
  const holder = read?.shapes.at(-2) ?? (typeof read?.anchor === 'number' ? shapeAbove(read.anchor + 1) : undefined);
  if (!holder) return 'needs a place inside a list or object';
  return typeOf((holder.kinds & LIST ? NUMBER : 0) | (holder.kinds & OBJECT ? TEXT : 0) || NUMBER | TEXT);
};

const itemType = ([{ type }]: Expression[]): Type => type.item();
const texts = (): Type => listOf(typeOf(TEXT));

function extreme(name: string, sign: number): Declaration {
  return declare(
    `${name}(list|number|date|time…) → any`,
    (values: Ordered[], { zone }) => {
      let best = values.at(0);
      for (const value of values) {
        const order = compareOrdered(value, best ?? value, zone);
        if (order === undefined) return new Misfit();
        if (order * sign > 0) best = value;
      }
      return best;
    },
    (operands) => {
      const kinds = sharedKinds(operands, ORDERED);
      return kinds ? typeOf(kinds) : 'needs values of one kind';
    },
  );
}

const OF_LISTS = [
  declare('len(list|object|text|blank) → number', length),
  declare('filled(value: any|blank) → boolean', ([value]: [Value | null], run) => isFilled(value, run)),
  declare('keys(object|blank) → list', ([object]: [JsonObject | null]) => presentKeys(object ?? {}), texts),
  declare('key(path: place) → any', ([{ parent, key }]: [Place]) => (parent ? key : null), keyType),
  declare('first(list|blank) → any', ([list]: [Value[] | null]) => list?.at(0) ?? null, itemType),
  declare('last(list|blank) → any', ([list]: [Value[] | null]) => list?.at(-1) ?? null, itemType),
  declare('sum(list|number…) → number', sumOf),
  extreme('min', -1),
  extreme('max', 1),
];

const isWithin = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

const MOST_DIGITS = 100;
const isDigitCount = (count: unknown): boolean => isWithin(count, 0, MOST_DIGITS);

/** Whether an argument is written out, and is not what it must be. */
const isWrittenWrong = (operand: Expression | undefined, fits: (value: unknown) => boolean): boolean =>
  operand?.kind === 'literal' && !fits(operand.value);

const OF_NUMBERS = [
  ...(['abs', 'floor', 'ceil'] as const).map((name) =>
    declare(`${name}(number) → number`, ([value]: [number]) => Math[name](value) || 0),
  ),
  declare(
    'round(number, digits?: number) → number',
    ([value, digits = 0]: [number, number?]) => (Number.isInteger(digits) ? round(value, digits) : new Misfit()),
    ([, digits]) => (isWrittenWrong(digits, Number.isInteger) ? 'needs a whole number of digits' : undefined),
  ),
  declare('sqrt(number) → number', ([value]: [number]) => power(value, 0.5)),
  declare('pow(base: number, exponent: number) → number', ([base, exponent]: number[]) => power(base, exponent)),
  declare('number(text|number|blank) → number', ([text]: [string | number | null]) =>
    typeof text === 'string' ? (parseDecimal(text) ?? new Misfit(0, 'notNumber')) : text,
  ),
  declare(
    'fixed(number, digits: number) → text',
    ([value, digits]: [number, number]) =>
      isDigitCount(digits) ? decimalText(round(value, digits), digits) : new Misfit(),
    ([, digits]) =>
      isWrittenWrong(digits, isDigitCount)
        ? `needs a whole number of digits from 0 to ${MOST_DIGITS}`
        : { ...typeOf(TEXT | NUMBER), decimal: 'surely' },
  ),
];

const textChange = (name: string, change: (text: string) => string): Declaration =>
  declare(`${name}(text|blank) → text`, ([text]: [string | null]) => text && change(text));

const OF_TEXT = [
  declare('concat(text|number|empty…) → text', (parts: unknown[]) => parts.join('')),
  declare('slice(text, from: number, to?: number) → text', ([text, ...ends]: [string, number, number?]) =>
    ends.every(Number.isInteger)
      ? Array.from(text)
          .slice(...ends)
          .join('')
      : new Misfit(),
  ),
  declare(
    'split(text|blank, separator: text) → list',
    ([text, separator]: [string | null, string]) =>
      (separator ? (text ?? '').split(separator) : [...(text ?? '')]).filter(Boolean),
    texts,
  ),
  declare('matches(text, "pattern": pattern) → boolean', ([text, pattern]: [string, RegExp]) => pattern.test(text)),
  textChange('upper', (text) => text.toUpperCase()),
  textChange('lower', (text) => text.toLowerCase()),
  textChange('trim', (text) => text.trim()),
  declare('contains(text, part: text) → boolean', ([text, part]: string[]) => text.includes(part)),
  declare('startsWith(text, part: text) → boolean', ([text, part]: string[]) => text.startsWith(part)),
  declare('endsWith(text, part: text) → boolean', ([text, part]: string[]) => text.endsWith(part)),
];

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

const OF_DATES = [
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

const functions = new Map<string, FunctionType>();
for (const [name, signature] of [...OF_LISTS, ...OF_NUMBERS, ...OF_TEXT, ...OF_DATES])
  entryOf(functions, name, (): FunctionType => ({ signatures: [] })).signatures.push(signature);

/** The functions that every expression may call, by name. */
export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, FunctionType> = functions;
