import { closest, quote } from '../../problems/spelling.js';
import { parseDecimal } from '../../values/decimal.js';
import { ANY, MOMENT, type Type } from '../../values/kinds.js';
import { parseMoment } from '../../values/moment.js';

/** Of the words to choose from, and of the literals in one list that are none of them. */
const MOST_SHOWN = 8;

type Word = string | number | boolean;

const isWord = (value: unknown): value is Word =>
  ['string', 'number', 'boolean'].includes(typeof value) && value !== '';

/** A word as an expression would have it. */
const quoteWord = (word: Word): string =>
  quote(typeof word === 'string' && !/['"\\]/.test(word) ? `'${word}'` : JSON.stringify(word));

/** Numbers and dates have several spellings. Dates of different forms, or with other offsets, are given the doubt. */
function mayEqual(literal: Word, word: Word, { kinds, decimal }: Type): boolean {
  const [a, b] = [literal, word].map(String);
  if (decimal && typeof literal !== typeof word) return parseDecimal(a) === parseDecimal(b);
  const [first, second] = kinds !== ANY && kinds & MOMENT ? [a, b].map(parseMoment) : [];
  if (!first || !second) return false;
  return first.form !== second.form || first.offset !== second.offset || first.wall === second.wall;
}

/** All the values that something can have. */
export class Choices {
  private readonly words: Set<Word>;
  private complaints = 0;

  constructor(
    readonly name: string,
    readonly type: Type,
    readonly values: unknown[],
  ) {
    this.words = new Set(values.filter(isWord));
  }

  /** What there is to say of a literal that it never equals. */
  complaintOf(literal: unknown): string | undefined {
    // A blank is a value of every field, and an untouched checkbox equals `false`.
    if (!isWord(literal) || literal === false || this.words.has(literal) || this.complaints >= MOST_SHOWN) return;
    const words = [...this.words];
    if (words.length === 0 || words.some((word) => mayEqual(literal, word, this.type))) return;
    this.complaints++;
    const texts = words.filter((word) => typeof word === 'string');
    const likely = typeof literal === 'string' ? closest(literal, texts) : undefined;
    const shown = words.slice(0, MOST_SHOWN).map(quoteWord).join(', ') + (words.length > MOST_SHOWN ? ', …' : '.');
    const advice = likely === undefined ? `expected one of ${shown}` : `did you mean ${quoteWord(likely)}?`;
    return `${quote(this.name)} is never ${quoteWord(literal)}; ${advice}`;
  }
}
