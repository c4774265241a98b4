import { parseDecimal } from './decimal.js';
import { isList, isOpaque, type JsonObject } from './json.js';
import { BOOLEAN, DATE, LIST, MOMENT, NUMBER, OBJECT, OPAQUE, PLAIN, TEXT, type Kinds, type Type } from './kinds.js';
import { Moment, momentOfDate, parseMoment } from './moment.js';
import type { TimeZone } from './TimeZone.js';

/** A value that is neither blank nor unreadable. */
export type Value = number | string | boolean | Moment | unknown[] | JsonObject;

export type Ordered = number | Moment;

/** A result: `null` is blank, `undefined` is unknown. */
export type Maybe<Result = Value> = Result | null | undefined;

/** True, false or unknown. */
export type Truth = boolean | undefined;

/**
 * Takes non-blank data as one of `kinds`, or gives `undefined` if it is unreadable as such.
 * @param type What it is declared as. Decimal text is read as a number if `kinds` take no text.
 */
export function readAs(raw: unknown, kinds: Kinds, type?: Type): Value | undefined {
  if (typeof raw === 'number') return kinds & NUMBER && Number.isFinite(raw) ? raw : undefined;
  if (typeof raw !== 'string') return readOther(raw, kinds);
  const moment = kinds & MOMENT ? parseMoment(raw) : undefined;
  if (moment !== undefined && kinds & moment.kind) return moment;
  if (kinds & TEXT) return raw;
  return kinds & NUMBER && type?.decimal ? parseDecimal(raw) : undefined;
}

function readOther(raw: unknown, kinds: Kinds): Value | undefined {
  if (typeof raw === 'boolean') return kinds & BOOLEAN ? raw : undefined;
  if (typeof raw !== 'object') return undefined;
  if (Array.isArray(raw)) return kinds & LIST ? raw : undefined;
  const takesAny = (kinds & PLAIN) === PLAIN;
  if (raw instanceof Moment) return kinds & raw.kind || takesAny ? raw : undefined;
  if (raw instanceof Date) return kinds & DATE || takesAny ? momentOfDate(raw) : undefined;
  return kinds & OBJECT && (kinds & OPAQUE || !isOpaque(raw as object)) ? (raw as JsonObject) : undefined;
}

/** A value as code outside the library is given it: a moment as ISO text, and a blank as `undefined`. */
export function outward(value: unknown): unknown {
  if (isList(value) && value.some((item) => item instanceof Moment)) return value.map(outward);
  return value instanceof Moment ? value.toString() : (value ?? undefined);
}

export function orderedKind(value: Ordered): Kinds {
  return typeof value === 'number' ? NUMBER : value.kind;
}

/** Negative if `a` comes first, zero if neither does, `undefined` if they are of different kinds. */
export function compareOrdered(a: Ordered, b: Ordered, zone: TimeZone): number | undefined {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : undefined;
  return typeof b !== 'number' && a.kind === b.kind ? zone.compare(a, b) : undefined;
}
