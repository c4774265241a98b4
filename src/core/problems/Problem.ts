/** The kinds of mistake that are found before any data is seen. */
export type ProblemCode =
  | 'unknown-rule'
  | 'bad-option'
  | 'unknown-path'
  | 'type-mismatch'
  | 'syntax'
  | 'misplaced'
  | 'unresolved-ref'
  | 'limit'
  | 'cycle'
  | 'async-rule'
  | 'invalid-schema';

/** A mistake in a schema's rules. */
export interface Problem {
  code: ProblemCode;
  /** The first line says what is wrong and how to mend it. For an expression, its text and a caret follow. */
  message: string;
  /** The rule or option at fault, such as `#/properties/checkout/constraints/0/target`. */
  schemaPath: string;
  /** For an expression, the offset in its text at which the mistake begins. */
  start?: number;
  /** For an expression, the offset just past the mistake. */
  end?: number;
}
