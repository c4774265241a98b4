import { isOpaque } from './json.js';

/** A set of kinds of value, as bits. */
export type Kinds = number;

export const NUMBER = 1;
export const TEXT = 2;
export const BOOLEAN = 4;
/** A date, with or without a time of day. */
export const DATE = 8;
export const TIME = 16;
export const LIST = 32;
export const OBJECT = 64;

export const MOMENT = DATE | TIME;
export const ORDERED = NUMBER | MOMENT;
export const CONTAINER = LIST | OBJECT;
/** Every JSON value, with text left as text. */
export const PLAIN = NUMBER | TEXT | BOOLEAN | CONTAINER;
export const ANY = PLAIN | MOMENT;

/** No value is of this kind. A reader adds it to take the literal `""` as text, and not as a blank. */
export const EMPTY_TEXT = 128;
/** A promise, `Map` or `Set`. A reader adds it to hand one to the application's own code. */
export const OPAQUE = 256;

/** The kinds by the names that functions and custom rules are declared with. */
export const NAMED_KINDS = {
  number: NUMBER,
  text: TEXT,
  boolean: BOOLEAN,
  date: DATE,
  time: TIME,
  list: LIST,
  object: OBJECT,
  any: ANY,
};

/** What is known of a value before any data is seen. */
export interface Type {
  readonly kinds: Kinds;
  /** Text written in the rule: it is a date only when it is compared with one. */
  readonly literal?: boolean;
  /** Its text is read as a number where one is needed. Only `perhaps` leaves room for words such as "auto". */
  readonly decimal?: 'surely' | 'perhaps';
  item(): Type;
  property(name: string): Type;
}

export const UNTYPED: Type = { kinds: ANY, item: () => UNTYPED, property: () => UNTYPED };

export function typeOf(kinds: Kinds): Type {
  return { ...UNTYPED, kinds };
}

export function listOf(item: Type): Type {
  return { ...UNTYPED, kinds: LIST, item: () => item };
}

export const isDecimal = ({ decimal }: Type): boolean => decimal !== undefined;

export function unionOf(types: readonly Type[]): Type {
  const known = types.filter((type) => type.kinds !== 0);
  if (known.length <= 1) return known[0] ?? UNTYPED;
  return {
    kinds: known.reduce((kinds, type) => kinds | type.kinds, 0),
    literal: known.every((type) => type.literal),
    decimal: known.some(isDecimal) ? 'perhaps' : undefined,
    item: () => unionOf(known.map((type) => type.item())),
    property: (name) => unionOf(known.map((type) => type.property(name))),
  };
}

/** Whether `kinds` holds some of `allowed` and nothing else. */
export function isOnly(kinds: Kinds, allowed: Kinds): boolean {
  return kinds !== 0 && (kinds & ~allowed) === 0;
}

/** The JSON kind of a value; none for `null` and for what JSON cannot hold. */
export function kindOf(value: unknown): Kinds {
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'number') return NUMBER;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value !== 'object' || value === null) return 0;
  if (value instanceof Date) return DATE;
  return Array.isArray(value) ? LIST : isOpaque(value) ? 0 : OBJECT;
}

/** Whether a value is of one of `kinds` as far as JSON can tell, for which dates are text. */
export function isOfKind(value: unknown, kinds: Kinds): boolean {
  return (kindOf(value) & (kinds & MOMENT ? kinds | TEXT : kinds)) !== 0;
}

const NAMES = ['a number', 'text', 'a boolean', 'a date', 'a time', 'a list', 'an object'];

export function describeKinds(kinds: Kinds): string {
  if (kinds === ANY) return 'a value of any type';
  return NAMES.filter((_, bit) => kinds & (1 << bit)).join(' or ') || 'null';
}

export function describeType({ kinds, literal }: Type): string {
  return describeKinds(literal && kinds & MOMENT ? kinds & ~TEXT : kinds);
}
