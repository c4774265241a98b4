import type { Judge, Reference } from '../definition/preparation.js';
import type { Place } from '../run/Place.js';
import type { Evaluate, RuleFacts } from '../run/Run.js';
import type { Truth } from '../values/read.js';

/** A rule compiled for one place in the schema. */
export interface BoundRule extends RuleFacts, Judge {
  readonly isCustom: boolean;
  /** Its own options, as `prepare` was given them. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Its `when`, parsed. */
  readonly condition: Reference | undefined;
  readonly when: Evaluate<Truth> | undefined;
  readonly at: Evaluate<Place[]> | undefined;
  /** Whether it is about what is inside its value, and so rests when that is a section left out. */
  readonly looksInside: boolean;
}
