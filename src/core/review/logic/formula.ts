/** A term is one of `values`, or with `isIn` false is none of them. `null` stands for blank and unknown. */
export interface Among {
  kind: 'among';
  term: string;
  values: unknown[];
  isIn: boolean;
}

/** On one scale, `from` exceeds `to` by at most `most`, or if it is strict by less. */
export interface Gap {
  kind: 'gap';
  scale: string;
  from: string;
  to: string;
  most: number;
  isStrict: boolean;
}

export type Atom = Among | Gap | { kind: 'whole'; term: string };

/**
 * What follows about the values of terms, which are known by their keys. It may say less than is so, and never more.
 * So a formula that cannot hold is a proof, and one that can hold shows nothing.
 */
export type Formula = Atom | { kind: 'all' | 'any'; parts: Formula[] };

/** A formula, with the words for it. */
export interface Fact {
  formula: Formula;
  text: string;
}

/** The scale of numbers, and the term that is 0 on every scale. */
export const NUMBERS = 'number';
export const ZERO = '';

export const all = (parts: Formula[]): Formula => ({ kind: 'all', parts });
export const any = (parts: Formula[]): Formula => (parts.length === 1 ? parts[0] : { kind: 'any', parts });

export const ALWAYS = all([]);
export const NEVER = any([]);

export const among = (term: string, values: unknown[], isIn = true): Formula => ({ kind: 'among', term, values, isIn });
export const blank = (term: string, isBlank = true): Formula => among(term, [null], isBlank);
