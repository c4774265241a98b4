import type { Shape } from '../schema/Shape.js';

/** A path in which `undefined` stands for any key. */
export type PathPattern = (string | number | undefined)[];

/** The places that a path may lead to, as far as the schema tells. */
export interface Read {
  /** A number counts levels up from the rule's value. */
  anchor: number | 'root' | 'context';
  keys: PathPattern;
  /** The shape at the anchor, then after each key. */
  shapes: Shape[];
  /** The position of the first wildcard or filter among the keys. */
  firstPlural?: number;
  /** Whether the data picks among these places, as with a computed index. */
  isLookup?: boolean;
  /** Whether only the outside of the value counts, as with its length. */
  isShallow?: boolean;
}

/** The places of a read from the root, for a rule that sits at `here`. None if they lie in `$context`. */
export function patternsOf({ anchor, keys }: Read, here: PathPattern): PathPattern[] {
  if (anchor === 'context') return [];
  return [anchor === 'root' ? keys : [...here.slice(0, here.length - anchor), ...keys]];
}
