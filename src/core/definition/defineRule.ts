import type { Path } from '../values/pointer.js';
import type { BoundSpecs, Preparation } from './preparation.js';

/** A place that a `fields` option names. */
export interface RuleField {
  readonly path: Path;
  /** `undefined` when blank. */
  readonly value: unknown;
}

/** The kinds of option that a rule may have, and what `check` is given for each. */
interface OptionValues {
  number: number;
  boolean: boolean;
  text: string;
  json: unknown;
  /** A reference's value is `undefined` when blank. */
  reference: unknown;
  numberReference: number | undefined;
  textReference: string | undefined;
  listReference: unknown[];
  fields: RuleField[];
}

type OptionKind = keyof OptionValues;

/** Option names and their kinds. A `?` after the kind makes the option optional. */
export type OptionSpecs = Record<string, OptionKind | `${OptionKind}?`>;

type ValueOfSpec<Spec> = Spec extends `${infer Kind extends OptionKind}?`
  ? OptionValues[Kind] | undefined
  : OptionValues[Spec & OptionKind];

interface OwnValues {
  number: number;
  text: string;
  boolean: boolean;
  list: unknown[];
  object: Record<string, unknown>;
  any: unknown;
}

export type ValueKind = keyof OwnValues;

/** What a custom rule is asked to judge. */
interface RuleInput<Value, Options> {
  /** The value that the rule sits on. */
  value: Value;
  /** The options, with references replaced by their values. */
  options: Options;
  /** The application's `context`. */
  context: Readonly<Record<string, unknown>>;
}

/** One way in which a custom rule does not hold. */
export interface RuleFailure {
  /** Shown as it is. Default: the rule's `message`. */
  message?: string;
  params?: Record<string, unknown>;
  /** One of the places that a `fields` option gave. Default: the value that the rule sits on. */
  at?: RuleField;
}

/** `true` or nothing: the rule holds. `false`: it fails with its default message. Text: it fails with that message. */
export type Verdict = boolean | undefined | string | RuleFailure | RuleFailure[];

interface CommonDefinition<Specs, Kind, Blank> {
  /** The name that schemas use. */
  type: string;
  /** The first is the main option, which the short form takes. */
  options?: Specs;
  /** What the rule may sit on. Other declared types are a problem, and other data is unreadable. Default: `any`. */
  value?: Kind;
  /** Calls `check` for a blank value too, with `undefined`. */
  checksBlank?: Blank;
  /** The default message. `{name}` is a parameter of the failure. */
  message?: string;
}

type InputOf<Specs, Kind extends ValueKind, Blank> = RuleInput<
  OwnValues[Kind] | (Blank extends true ? undefined : never),
  { [Name in keyof Specs]: ValueOfSpec<Specs[Name]> }
>;

/** A custom rule, as given to `defineRule`. */
export type RuleDefinition<
  Specs extends OptionSpecs = OptionSpecs,
  Kind extends ValueKind = ValueKind,
  Blank extends boolean = boolean,
> = CommonDefinition<Specs, Kind, Blank> &
  (
    | { async?: false; check: (input: InputOf<Specs, Kind, Blank>) => Verdict }
    | { async: true; check: (input: InputOf<Specs, Kind, Blank> & { signal: AbortSignal }) => Promise<Verdict> }
  );

/** A rule type, to be passed in the `rules` option. */
export interface Rule {
  readonly type: string;
  readonly options?: Readonly<Record<string, string>>;
}

/**
 * Defines a rule type. Its options and references are checked against the schema like those of the built-in rules.
 *
 * @example
 * const multipleOfField = defineRule({
 *   type: 'multipleOfField',
 *   value: 'number',
 *   options: { target: 'numberReference' },
 *   message: 'must be a multiple of {step}',
 *   check: ({ value, options: { target } }) => !target || value % target === 0 || { params: { step: target } },
 * });
 */
export function defineRule<
  const Specs extends OptionSpecs = Record<never, OptionKind>,
  Kind extends ValueKind = 'any',
  Blank extends boolean = false,
>(definition: RuleDefinition<Specs, Kind, Blank>): Rule;
/**
 * Built-in rules replace `check` with a step that runs once per schema.
 * @internal
 */
export function defineRule<const Specs extends BoundSpecs>(definition: Preparation<Specs>): Rule;
export function defineRule(definition: Rule): Rule {
  return Object.freeze({ ...definition });
}
