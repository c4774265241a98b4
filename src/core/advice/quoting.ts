import { phrase } from '../definition/preparation.js';
import type { Compiler } from '../expression/evaluating/Compiler.js';
import { allPaths, isConstant, isField, type Expression } from '../expression/tree.js';
import { Either, Quoted, Verbatim, type Phrase } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import type { Run } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { round } from '../values/decimal.js';
import { isBlank, isList, isObject } from '../values/json.js';
import { DAY, Moment } from '../values/moment.js';
import type { Maybe } from '../values/read.js';

/* Turns the values that a rule goes by into parameters of its messages. */

const MOST_CHOICES = 10;
const LONGEST_TEXT = 80;
const MOST_DECIMALS = 6;

/** The name of the built-in function that a part calls. */
export const calledIn = (part: Expression, { scope }: Compiler): string | undefined =>
  part.kind === 'call' && !scope.functions.get(part.name)?.isCustom ? part.name : undefined;

/** A time that has run past midnight reads as an early one, which would not do. */
export const isOffTheClock = (limit: unknown): boolean =>
  limit instanceof Moment && limit.form === 'time' && (limit.wall < 0 || limit.wall >= DAY);

/** Rounds a long number to two decimals, or four digits of a small one: to the nearest if that `isFair`, or the other way. */
export function shorten(value: number, isFair: (short: number) => boolean): number {
  if (round(value, 4) === value) return value;
  const places = Math.max(2, 3 - Math.floor(Math.log10(Math.abs(value))));
  const near = round(value, places);
  return isFair(near) ? near : round(near + Math.sign(value - near) / 10 ** places, places);
}

/**
 * Gives a value of `source` as a message names it: today as that, and a field's value with that field. A limit that was
 * worked out is rounded toward what passes its `relation`, so that to enter it mends the rule.
 */
export function compileQuoting(
  source: Expression,
  compiler: Compiler,
): (value: unknown, place: Place, run: Run, relation?: string) => Quoted | Phrase {
  if (source.kind === 'call' && (source.name === 'today' || source.name === 'now')) {
    const word = phrase(source.name);
    return () => word;
  }
  const isStated = allPaths(source).length === 0;
  const path = source.kind === 'fallback' ? source.operands[0] : source;
  const locate = isField(path) ? compiler.locate(path) : undefined;
  const isWorkedOut = source.kind !== 'literal' && source.kind !== 'path';
  return (value, place, run, relation) => {
    const field = locate?.(place, run);
    if (field && !isBlank(field.value)) return new Quoted(value, field);
    const isLimit = isWorkedOut && relation && typeof value === 'number';
    const shown = isLimit ? shorten(value, (short) => short < value === relation.startsWith('<')) : value;
    return new Quoted(value, undefined, isStated, shown);
  };
}

/** A value as the person sees it in a field of this shape, or nothing if it is too much for a message. */
export function asSeen(value: unknown, shape?: Shape): unknown {
  const options = shape?.keyword('oneOf') ?? shape?.keyword('anyOf');
  const option = isList(options) ? options.find((each) => isObject(each) && each.const === value) : undefined;
  if (isObject(option) && typeof option.title === 'string') return option.title;
  // A wanted number cannot be rounded, and nobody would type a long one.
  if (typeof value === 'number') return round(value, MOST_DECIMALS) === value ? value : undefined;
  if (typeof value !== 'string') return typeof value === 'object' && !(value instanceof Moment) ? undefined : value;
  if (value.length > LONGEST_TEXT) return undefined;
  // Spaces and punctuation would get lost in the sentence.
  return /^[\s,.]|[\s,.]$|^[^\p{L}\p{N}]+$/u.test(value) ? new Verbatim(value) : value;
}

/** The distinct items of a list as the person sees them, if there are few enough to name. */
export function asChoices(items: Maybe[] = [], shape?: Shape): Either | undefined {
  if (items.length > 10 * MOST_CHOICES) return undefined;
  const seen = [...new Set(items)].filter((item) => item !== null).map((item) => asSeen(item, shape));
  return seen.length > 0 && seen.length <= MOST_CHOICES && !seen.includes(undefined) ? new Either(seen) : undefined;
}

/** The field in what only tidies, converts or stands in for it, such as `lower(trim(@))` or `@ ?? 0`. */
export function unwrap(part: Expression, tidiers = ['trim', 'lower', 'upper', 'number', 'date']): Expression {
  const isTidying = part.kind === 'call' && tidiers.includes(part.name) && !isConstant(part);
  const isWrapped = part.kind === 'fallback' || (isTidying && (part.name !== 'date' || part.operands.length === 1));
  return isWrapped ? unwrap(part.operands[0], tidiers) : part;
}
