import { suggest } from '../report/phrases.js';
import type { Place } from '../report/Place.js';
import type { Run } from '../report/Run.js';
import type { Shape } from '../report/Shape.js';
import { firstDayOf } from '../values/calendar.js';
import { decimalText, parseDecimal, round, sumOf } from '../values/decimal.js';
import { CALENDAR_UNITS, UNITS, difference, parseDuration, plus, type Duration } from '../values/duration.js';
import { isFilled, isList, presentKeys, type JsonObject } from '../values/json.js';
import {
  ANY,
  BOOLEAN,
  CONTAINER,
  DATE,
  EMPTY_TEXT,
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
import type { Moment } from '../values/moment.js';
import { compareOrdered, type Maybe, type Ordered, type Value } from '../values/read.js';
import { MISFIT, NOT_A_NUMBER, type FunctionType } from './FunctionType.js';
import { textOf, type Expression, type PathExpression } from './tree.js';

const always = (kinds: Kinds) => (): Type => typeOf(kinds);

/** The kinds that all the operands, or their items, can be. */
function sharedKinds(operands: Expression[], within: Kinds): Kinds {
  return operands.reduce((kinds, { type }) => kinds & (type.kinds === LIST ? type.item() : type).kinds, within);
}

function length([value]: [string | unknown[] | JsonObject | null]): number {
  if (value === null) return 0;
  if (typeof value !== 'string') return (isList(value) ? value : presentKeys(value)).length;
  let count = 0;
  for (let at = 0; at < value.length; at += (value.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++;
  return count;
}

function extreme(sign: number): FunctionType {
  return {
    usage: 'list or values…',
    parameters: [ORDERED],
    gathers: true,
    reads: (operands) => sharedKinds(operands, ORDERED),
    result: (operands) =>
      sharedKinds(operands, ORDERED) ? typeOf(sharedKinds(operands, ORDERED)) : 'needs values of one kind',
    apply: (values: Ordered[], { zone }) => {
      let best = values.at(0);
      for (const value of values) {
        const order = compareOrdered(value, best ?? value, zone);
        if (order === undefined) return MISFIT;
        if (order * sign > 0) best = value;
      }
      return best;
    },
  };
}

function textChange(change: (text: string) => string): FunctionType {
  const apply = ([text]: [string | null]): Maybe => text && change(text);
  return { usage: 'text', parameters: [TEXT], takesBlank: true, result: always(TEXT), apply };
}

function numberChange(change: (value: number) => number): FunctionType {
  return {
    usage: 'number',
    parameters: [NUMBER],
    result: always(NUMBER),
    apply: ([value]: [number]) => change(value) || 0,
  };
}

function pick(picks: 'first' | 'last'): FunctionType {
  return {
    usage: 'list',
    parameters: [LIST],
    takesBlank: true,
    isShallow: true,
    picks,
    result: ([{ type }]) => type.item(),
    apply: ([list]: [Value[] | null]) => list?.at(picks === 'first' ? 0 : -1) ?? null,
  };
}

/** @param partOf Is given the day from 1970, and the month from the year 0. */
function datePart(partOf: (day: number, month: number) => number): FunctionType {
  const apply = ([date]: [Moment], { zone }: Run): number => partOf(zone.dayOf(date), zone.monthOf(date));
  return { usage: 'date', parameters: [DATE], result: always(NUMBER), apply };
}

const modulo = (value: number, divisor: number): number => ((value % divisor) + divisor) % divisor;

/** An index or a name, as the value around the place tells. */
function keyType([operand]: Expression[], shapeAbove: (levels: number) => Shape | undefined): Type | string {
  const { read } = operand as PathExpression;
  const holder = read?.shapes.at(-2) ?? (typeof read?.anchor === 'number' ? shapeAbove(read.anchor + 1) : undefined);
  if (!holder) return 'needs a place inside a list or object';
  return typeOf((holder.kinds & LIST ? NUMBER : 0) | (holder.kinds & OBJECT ? TEXT : 0) || NUMBER | TEXT);
}

function textTest(test: (text: string, part: string) => boolean): FunctionType {
  const apply = ([text, part]: [string, string]): boolean => test(text, part);
  return { usage: 'text, part', parameters: [TEXT, TEXT], result: always(BOOLEAN), apply };
}

const MOST_DIGITS = 100;
const isDigitCount = (count: unknown): boolean =>
  Number.isInteger(count) && (count as number) >= 0 && (count as number) <= MOST_DIGITS;

const DEFINITIONS: Record<string, FunctionType> = {
  len: {
    usage: 'list, object or text',
    parameters: [CONTAINER | TEXT],
    takesBlank: true,
    isShallow: true,
    result: always(NUMBER),
    apply: length,
  },
  filled: {
    usage: 'value',
    parameters: [ANY],
    takesBlank: true,
    result: always(BOOLEAN),
    apply: ([value]: [Value | null], run) => isFilled(value, run),
  },
  keys: {
    usage: 'object',
    parameters: [OBJECT],
    takesBlank: true,
    isShallow: true,
    result: () => listOf(typeOf(TEXT)),
    apply: ([object]: [JsonObject | null]) => (object ? presentKeys(object) : []),
  },
  key: {
    usage: 'path',
    parameters: ['place'],
    isShallow: true,
    result: keyType,
    apply: ([{ parent, key }]: [Place]) => (parent ? key : null),
  },
  first: pick('first'),
  last: pick('last'),
  sum: { usage: 'list or numbers…', parameters: [NUMBER], gathers: true, result: always(NUMBER), apply: sumOf },
  min: extreme(-1),
  max: extreme(1),
  abs: numberChange(Math.abs),
  floor: numberChange(Math.floor),
  ceil: numberChange(Math.ceil),
  round: {
    usage: 'number, digits?',
    parameters: [NUMBER, NUMBER],
    required: 1,
    result: (operands) => {
      const digits = operands.at(1);
      return digits?.kind === 'literal' && !Number.isInteger(digits.value)
        ? 'needs a whole number of digits'
        : typeOf(NUMBER);
    },
    apply: ([value, digits = 0]: [number, number?]) => (Number.isInteger(digits) ? round(value, digits) : MISFIT),
  },
  number: {
    usage: 'text',
    parameters: [TEXT | NUMBER],
    takesBlank: true,
    result: always(NUMBER),
    apply: ([text]: [string | number | null]) =>
      typeof text === 'string' ? (parseDecimal(text) ?? NOT_A_NUMBER) : text,
  },
  fixed: {
    usage: 'number, digits',
    parameters: [NUMBER, NUMBER],
    result: ([, digits]) =>
      digits.kind === 'literal' && !isDigitCount(digits.value)
        ? `needs a whole number of digits from 0 to ${MOST_DIGITS}`
        : { ...typeOf(TEXT | NUMBER), decimal: 'surely' },
    apply: ([value, digits]: [number, number]) =>
      isDigitCount(digits) ? decimalText(round(value, digits), digits) : MISFIT,
  },
  concat: {
    usage: 'text or numbers…',
    parameters: [TEXT | NUMBER | EMPTY_TEXT],
    repeats: true,
    result: always(TEXT),
    apply: (parts: unknown[]) => parts.join(''),
  },
  slice: {
    usage: 'text, from, to?',
    parameters: [TEXT, NUMBER, NUMBER],
    required: 2,
    result: always(TEXT),
    apply: ([text, ...ends]: [string, number, number?]) =>
      ends.every(Number.isInteger)
        ? Array.from(text)
            .slice(...ends)
            .join('')
        : MISFIT,
  },
  matches: {
    usage: 'text, "pattern"',
    parameters: [TEXT, 'pattern'],
    result: always(BOOLEAN),
    apply: ([text, pattern]: [string, RegExp]) => pattern.test(text),
  },
  upper: textChange((text) => text.toUpperCase()),
  lower: textChange((text) => text.toLowerCase()),
  trim: textChange((text) => text.trim()),
  contains: textTest((text, part) => text.includes(part)),
  startsWith: textTest((text, part) => text.startsWith(part)),
  endsWith: textTest((text, part) => text.endsWith(part)),
  today: {
    usage: '',
    parameters: [],
    result: always(DATE),
    apply(_, run) {
      const now = run.now();
      return now && run.zone.inFormat(now, 'date');
    },
  },
  now: { usage: '', parameters: [], result: always(DATE), apply: (_, run) => run.now() },
  year: datePart((_, month) => Math.floor(month / 12)),
  month: datePart((_, month) => modulo(month, 12) + 1),
  day: datePart((day, month) => day - firstDayOf(month) + 1),
  // 1970 began on a Thursday.
  weekday: datePart((day) => modulo(day + 3, 7) + 1),
  date: {
    usage: 'text',
    parameters: [TEXT | MOMENT],
    reads: () => MOMENT,
    result: ([{ type }]) =>
      type.literal && !(type.kinds & MOMENT)
        ? 'needs a date or time like "2027-03-01"'
        : typeOf(type.kinds & MOMENT || MOMENT),
    apply: ([moment]: [Moment]) => moment,
  },
  plus: {
    usage: 'date, duration',
    parameters: [MOMENT, 'duration'],
    result: ([{ type }, duration]) => {
      const { months = 0, days = 0 } = parseDuration(textOf(duration) ?? '') ?? {};
      const kinds = type.kinds & (months || days ? DATE : MOMENT);
      return kinds ? typeOf(kinds) : 'cannot add days to a time of day';
    },
    apply: ([moment, duration]: [Moment, Duration], { zone }) => plus(moment, duration, zone) ?? MISFIT,
  },
  diff: {
    usage: 'from, to, unit',
    parameters: [MOMENT, MOMENT, TEXT],
    result: ([from, to, operand]) => {
      const unit = textOf(operand) ?? '';
      const kinds = sharedKinds([from, to], MOMENT);
      if (!UNITS.includes(unit)) return `needs a unit in quotes${suggest(unit, UNITS, (name) => `"${name}"`)}`;
      if (kinds === TIME && CALENDAR_UNITS.includes(unit)) return `cannot count ${unit} between times of day`;
      return kinds ? typeOf(NUMBER) : 'cannot compare a time with a date';
    },
    apply: ([from, to, unit]: [Moment, Moment, string], { zone }) =>
      from.kind === to.kind ? difference(from, to, unit, zone) : MISFIT,
  },
};

export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, FunctionType> = new Map(Object.entries(DEFINITIONS));
