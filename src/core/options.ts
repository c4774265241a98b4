import type { Rule } from './definition/defineRule.js';
import type { CustomFunction } from './expression/functions/defineFunction.js';
import type { Messages } from './messages/en.js';
import type { Problems } from './problems/Problems.js';
import type { Result } from './run/Issue.js';
import type { OtherSchemas } from './schema/Schema.js';
import { isList, isObject } from './values/json.js';
import { TimeZone } from './values/TimeZone.js';

/** Settings that hold for every validation with one schema. */
export interface Options {
  /** The IANA zone of wall times and of `today()`. Default: the schema's `x-constraints-zone`, or else the system's; on the server, UTC. */
  timeZone?: string;
  /** The clock behind `today()` and `now()`. */
  now?: () => Date;
  /** The language tag that dates and numbers in messages follow, and that picks a rule's own `message`. Default: `en`. */
  locale?: string;
  /** Texts that replace the English defaults: a catalogue, or some entries. A custom rule's key is its type. */
  messages?: Partial<Messages> | Readonly<Record<string, string>>;
  /** Custom rules, made with `defineRule`. */
  rules?: readonly Rule[];
  /** Custom functions for expressions, made with `defineFunction`. */
  functions?: readonly CustomFunction[];
  /** Other documents that `$ref` may name: by URI, or a list of schemas that each have an `$id`. */
  schemas?: OtherSchemas;
  /** How many calls of asynchronous rules a validation, or a form, has under way at once. Default: 32. */
  concurrency?: number;
}

/** The options as a host passes them on. */
export interface EngineOptions extends Options {
  /** The zone where neither `timeZone` nor the schema names one. */
  defaultTimeZone?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string';

const EXPECTED: Record<keyof Options, [description: string, fits: (value: unknown) => boolean]> = {
  timeZone: ['an IANA name such as "Europe/Berlin"', isText],
  now: ['a function that gives a Date, such as `() => new Date()`', (value) => typeof value === 'function'],
  locale: [
    'a language tag such as "de"',
    (value) => [value].flat().every((tag) => isText(tag) || tag instanceof Intl.Locale),
  ],
  messages: [
    'an object of texts',
    (value) => isObject(value) && Object.values(value).every((text) => isText(text ?? '')),
  ],
  rules: ['a list of what `defineRule` gives', isList],
  functions: ['a list of what `defineFunction` gives', isList],
  schemas: ['a list of schemas, or schemas by URI', (value) => isObject(value) || isList(value)],
  concurrency: [
    'a whole number of at least 1, or Infinity',
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  ],
};

/** Refuses an option of the wrong kind by its name, for callers without TypeScript. */
export function checkOptions(options: Options): void {
  if (!isObject(options)) throw new TypeError('The options must be an object.');
  for (const [name, [description, fits]] of Object.entries(EXPECTED)) {
    const value = options[name];
    const isAbsent = value === undefined || (value === null && (name === 'now' || name === 'schemas'));
    if (!isAbsent && !fits(value)) throw new TypeError(`The option \`${name}\` must be ${description}.`);
  }
}

const ZONE_KEYWORD = 'x-constraints-zone';

/** The zone of the option, or else of the schema, or else of the host. */
export function chooseZone(
  schema: unknown,
  { timeZone, defaultTimeZone }: EngineOptions,
  problems: Problems,
): TimeZone {
  const written = isObject(schema) ? schema[ZONE_KEYWORD] : undefined;
  let zone: TimeZone | undefined;
  try {
    if (written !== undefined) zone = new TimeZone(typeof written === 'string' ? written : JSON.stringify(written));
  } catch (error) {
    problems.at(`#/${ZONE_KEYWORD}`)('bad-option', (error as Error).message);
  }
  return zone && timeZone === undefined ? zone : new TimeZone(timeZone ?? defaultTimeZone);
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

/** Fills in the values of `computed` and `default` rules. */
export interface Computer {
  /** The data with every computed value in place. It copies only what changes, and gives the same object if nothing does. */
  compute: <Data>(data: Data, options?: ValidateOptions) => Data;
}
