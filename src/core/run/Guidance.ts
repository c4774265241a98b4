import type { Place } from './Place.js';

/** A value that a field may take, with the place that it comes from, if any. */
export interface Choice {
  value: unknown;
  source?: Place;
}

/** What one rule says about a field before it is wrong. */
export interface Guidance {
  required?: boolean;
  forbidden?: boolean;
  computed?: boolean;
  /** A `default` rule applies, whether or not the field has a value. */
  default?: boolean;
  hidden?: boolean;
  readOnly?: boolean;
  /** The values allowed now. Rows that share a list are given the same array. */
  choices?: () => Choice[];
  /** The least and greatest value allowed, as the field would store it: a number or ISO text. */
  bounds?: () => { min?: number | string; max?: number | string };
}
