import { spellStep } from '../../expression/reading/references.js';
import type { Read } from '../../run/Read.js';

/** Stands for one row, whichever it is. */
export interface Row {
  row: number;
}

/** The row of a list that a rule sits in. The entries of maps are numbered from 1, since a map may have several sorts. */
export const OWN_ROW: Row = { row: 0 };
/** A row that a wildcard, a filter or a lookup finds. */
export const OTHER_ROW: Row = { row: -1 };

/** The way from the root of the data to a place. */
export type Address = (string | number | Row)[];

export const isRow = (key: Address[0]): key is Row => typeof key === 'object';

/** Text that is the same for two spellings of one place. */
export const keyOf = (address: Address): string =>
  JSON.stringify(address.map((key) => (isRow(key) ? key.row : String(key))));

export const liesIn = (inner: Address, outer: Address): boolean => keyOf(inner.slice(0, outer.length)) === keyOf(outer);

export const spell = (address: Address): string =>
  `$${address.map((key) => (typeof key === 'string' ? spellStep(key) : `[${isRow(key) ? '*' : key}]`)).join('')}`;

/** Where a read leads from a rule at `here`, if that is in the data. */
export function addressOf(read: Read | undefined, here: Address): Address | undefined {
  if (!read || read.anchor === 'context') return undefined;
  const start = read.anchor === 'root' ? [] : here.slice(0, here.length - read.anchor);
  return [...start, ...read.keys.map((key) => key ?? OTHER_ROW)];
}
