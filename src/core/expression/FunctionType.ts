import type { Phrase } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import type { Run } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { EMPTY_TEXT, LIST, MOMENT, NAMED_KINDS, TEXT, type Kinds, type Type } from '../values/kinds.js';
import type { Maybe } from '../values/read.js';
import type { Expression } from './tree.js';

/** Arguments that are not simply read as their kinds. A `place` is a path itself, and a `pattern` is a literal. */
const FORMS = ['duration', 'place', 'pattern', 'iso'] as const;

const WORDS: Partial<Record<string, Kinds>> = { ...NAMED_KINDS, empty: EMPTY_TEXT, duration: TEXT, iso: TEXT | MOMENT };

/** What one argument must be. */
export interface Parameter {
  kinds: Kinds;
  form?: (typeof FORMS)[number];
  /** Is given `null` for a blank. Otherwise the call is unknown then. */
  takesBlank?: boolean;
}

/** What a function gives when it cannot take arguments that were each readable. */
export class Misfit {
  constructor(
    /** The argument at fault, if it is one alone. */
    readonly at?: number,
    /** The key of what is said at its field. */
    readonly message: 'notComputable' | 'notNumber' | 'invalid' = 'notComputable',
    readonly advice?: Phrase,
  ) {}
}

/** One way to call a function. */
export interface Signature {
  /** As a problem shows it. */
  usage: string;
  parameters: Parameter[];
  /** How many arguments it takes. Those past the parameters are like the first. */
  arity: [least: number, most: number];
  gives: Kinds;
  /** A closer type than `gives`, or the end of a sentence on what is wrong. */
  refine?: (operands: Expression[], shapeAbove: (levels: number) => Shape | undefined) => Type | string | undefined;
  /** The arguments have been read as `parameters` says. */
  apply: (values: never, run: Run, place: Place) => Maybe | Misfit;
}

/** A function of the language. */
export interface FunctionType {
  signatures: Signature[];
  /** The application's own. */
  isCustom?: boolean;
}

/** A signature, with the name that it is called by. */
export type Declaration = [name: string, Signature];

const kindsIn = (words: string): Kinds => words.split('|').reduce((kinds, word) => kinds | (WORDS[word] ?? 0), 0);

/**
 * Declares a built-in function by a signature such as `round(number, digits?: number) → number`.
 *
 * A parameter is its kinds, joined by `|`, with a name before them if they do not make one. Beside the kinds of custom
 * functions there are the `FORMS`, `blank`, and `empty` for the literal `""` as text. `?` makes a parameter optional, and `…`
 * repeats it. One that repeats and takes a `list` gathers: `apply` is given all items and values that are not blank.
 */
export function declare(text: string, apply: Signature['apply'], refine?: Signature['refine']): Declaration {
  const [name, list, gives] = text.split(/\(|\) → /);
  const written = list ? list.split(', ') : [];
  const parameters = written.map((parameter): Parameter => {
    const words = parameter.replace(/.*: |…/g, '');
    return { kinds: kindsIn(words), form: FORMS.find((form) => form === words), takesBlank: words.endsWith('blank') };
  });
  const usage = `${name}(${list.replace(/: [\w|]+|\|blank|\|empty/g, '').replaceAll('|', ' or ')})`;
  const least = written.filter((parameter) => !parameter.includes('?')).length;
  const most = list.includes('…') ? Infinity : written.length;
  return [name, { usage, parameters, arity: [least, most], gives: kindsIn(gives), refine, apply }];
}

/** The way to call a function that takes so many arguments. */
export function signatureFor({ signatures }: FunctionType, { length }: unknown[]): Signature | undefined {
  return signatures.find(({ arity: [least, most] }) => length >= least && length <= most);
}

export const parameterAt = ({ parameters }: Signature, at: number): Parameter => parameters.at(at) ?? parameters[0];

/** Whether it is given the items of all its arguments as one list. */
export const gathers = ({ arity, parameters }: Signature): boolean =>
  arity[1] === Infinity && (parameters[0].kinds & LIST) !== 0;

/** The kinds that all the operands, or their items, can be. */
export function sharedKinds(operands: Expression[], within: Kinds): Kinds {
  return operands.reduce((kinds, { type }) => kinds & (type.kinds === LIST ? type.item() : type).kinds, within);
}

/** Whether an argument is written out, and is not what it must be. */
export const isWrittenWrong = (operand: Expression | undefined, fits: (value: unknown) => boolean): boolean =>
  operand?.kind === 'literal' && !fits(operand.value);
