import type { Place } from '../../run/Place.js';
import type { Evaluate, Run } from '../../run/Run.js';
import type { Shape } from '../../schema/Shape.js';
import type { Kinds } from '../../values/kinds.js';
import type { Maybe, Truth } from '../../values/read.js';
import type { Scope } from '../Scope.js';
import type { Expression, PathExpression } from '../tree.js';

/** Is given each place in turn, and returns `true` to stop. */
export type Visit = (place: Place) => boolean | void;

/** Visits every place that a path names, blank or not. */
export type Walk = (place: Place, run: Run, visit: Visit) => void;

/** Turns checked expressions into closures. */
export interface Compiler {
  readonly scope: Scope;
  /** The compiler for what a filter says of an item. */
  about(item: Shape): Compiler;
  /** For its value, read as one of `kinds`. */
  value(expression: Expression, kinds: Kinds): Evaluate<Maybe>;
  /** For whether it is true. A blank boolean is false. */
  condition(expression: Expression): Evaluate<Truth>;
  /**
   * For its items, each read as one of `kinds`. A blank list is empty.
   * @param orItself Takes a value that is no list as a list of one.
   */
  items(expression: Expression, kinds: Kinds, orItself?: boolean): Evaluate<Maybe[] | undefined>;
  /** For the one place that a path without wildcards or filters names. */
  locate(path: PathExpression): Evaluate<Place>;
  walk(path: PathExpression): Walk;
}
