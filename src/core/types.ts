import type { Messages } from './messages/en.js';
import type { Rule } from './rules/defineRule.js';

/** A JSON Schema of draft 4, 6, 7, 2019-09 or 2020-12. */
export type Schema = object | boolean;

/** Where a value lies in the data: property names and list indexes, from the root down. */
export type Path = (string | number)[];

/** An `error` makes the data invalid. A `warning` is only shown. */
export type Severity = 'error' | 'warning';

/** Something wrong with the data. */
export interface Issue {
  /** The field to show it on. */
  path: Path;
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

/** Settings that hold for every validation with one schema. */
export interface Options {
  /** The IANA zone of wall times and of `today()`. Default: the system's; on the server, UTC. */
  timeZone?: string;
  /** The clock behind `today()` and `now()`. */
  now?: () => Date;
  /** The language tag that dates and numbers in messages follow, and that picks a rule's own `message`. Default: `en`. */
  locale?: string;
  /** Texts that replace the English defaults: a catalogue, or some entries. A custom rule's key is its type. */
  messages?: Partial<Messages> | Readonly<Record<string, string>>;
  /** Custom rules, made with `defineRule`. */
  rules?: readonly Rule[];
  /** Other documents that `$ref` may name: by URI, or a list of schemas that each have an `$id`. */
  schemas?: Readonly<Record<string, Schema>> | readonly Schema[];
}

/** Settings of one validation. */
export interface ValidateOptions {
  /** The values that rules read as `$context`. */
  context?: object;
}

/** Settings of one asynchronous validation. */
export interface ValidateAsyncOptions extends ValidateOptions {
  /** Aborts the asynchronous rules; the validation then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** A compiled schema. */
export interface Validator {
  /** Judges the data. No data makes it throw; a schema with an asynchronous rule does. */
  validate: (data: unknown, options?: ValidateOptions) => Result;
  /** Judges the data and waits for asynchronous rules. */
  validateAsync: (data: unknown, options?: ValidateAsyncOptions) => Promise<Result>;
}
