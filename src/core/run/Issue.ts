import type { Path } from '../values/pointer.js';

/** An `error` makes the data invalid. A `warning` is only shown. */
export type Severity = 'error' | 'warning';

/** Something wrong with the data. */
export interface Issue {
  /** The field to show it on. */
  path: Path;
  /** The list to show it on instead, where `path` is an item of a multi-select, which has no field of its own. */
  field?: Path;
  /** The rule's type, or `unreadable` or `limit`. */
  type: string;
  severity: Severity;
  message: string;
  /** What the message was made from. */
  params: Record<string, unknown>;
  /** Where the rule is written, such as `#/properties/checkout/constraints/0`. */
  schemaPath: string;
}

/** The outcome of one validation. */
export interface Result {
  /** Whether no issue has the severity `error`. */
  valid: boolean;
  issues: Issue[];
}
