import type { Place } from '../../run/Place.js';
import { decimalText, isWithin, parseDecimal, power, round, sumOf } from '../../values/decimal.js';
import { isFilled, isList, presentKeys, type JsonObject } from '../../values/json.js';
import { LIST, NUMBER, OBJECT, ORDERED, TEXT, listOf, typeOf, type Type } from '../../values/kinds.js';
import { entryOf } from '../../values/lists.js';
import { compareOrdered, type Ordered, type Value } from '../../values/read.js';
import {
  Misfit,
  declare,
  isWrittenWrong,
  sharedKinds,
  type Declaration,
  type FunctionType,
  type Signature,
} from '../FunctionType.js';
import type { Expression, PathExpression } from '../tree.js';
import { OF_DATES } from './dates.js';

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

const MOST_DIGITS = 100;
const isDigitCount = (count: unknown): boolean => isWithin(count, 0, MOST_DIGITS);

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

const functions = new Map<string, FunctionType>();
for (const [name, signature] of [...OF_LISTS, ...OF_NUMBERS, ...OF_TEXT, ...OF_DATES])
  entryOf(functions, name, (): FunctionType => ({ signatures: [] })).signatures.push(signature);

/** The functions that every expression may call, by name. */
export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, FunctionType> = functions;
