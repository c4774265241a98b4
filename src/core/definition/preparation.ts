import type { Checker } from '../expression/checking/Checker.js';
import type { Compiler } from '../expression/evaluating/Compiler.js';
import type { Expression, PathExpression } from '../expression/tree.js';
import type { BasicKey, MessageKey } from '../messages/en.js';
import type { Complain } from '../problems/Problems.js';
import type { Guidance } from '../run/Guidance.js';
import type { Severity } from '../run/Issue.js';
import { Phrase, type Params } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import { Finding, type Evaluate, type RuleFacts, type Run } from '../run/Run.js';
import type { Truth } from '../values/read.js';

/** A reference in a rule's options, parsed and checked. */
export interface Reference<Tree extends Expression = Expression> {
  expression: Tree;
  text: string;
  schemaPath: string;
  compiler: Compiler;
  checker: Checker;
  complain: Complain;
}

export type Field = Reference<PathExpression>;

/** What `prepare` is given for each kind of option. */
export interface BoundOptions {
  number: number;
  boolean: boolean;
  text: string;
  json: unknown;
  reference: Reference;
  numberReference: Reference;
  textReference: Reference;
  listReference: Reference;
  condition: Reference;
  fields: Field[];
  /** Said of each item of the list that the rule sits on. */
  keys: Field[];
  computedKeys: Reference[];
}

/** Option names and their kinds. A `?` after the kind makes the option optional. */
export type BoundSpecs = Record<string, keyof BoundOptions | `${keyof BoundOptions}?`>;

/** An option's kind, without the `?` that makes it optional. */
export const kindIn = (spec: string): keyof BoundOptions =>
  (spec.endsWith('?') ? spec.slice(0, -1) : spec) as keyof BoundOptions;

type BoundValue<Spec> = Spec extends `${infer Kind extends keyof BoundOptions}?`
  ? BoundOptions[Kind] | undefined
  : BoundOptions[Spec & keyof BoundOptions];

/** One use of a rule in a schema. */
export interface RuleSite {
  type: string;
  schemaPath: string;
  severity: Severity;
  compiler: Compiler;
  /** `@` */
  self: PathExpression;
  /** Finds the fields that its `at` option names. */
  landing: Evaluate<Place[]> | undefined;
  /** Where to complain about one option, or about the whole rule. */
  at: (option?: string) => Complain;
}

/** A rule made ready for data. */
export interface Judge {
  /** Tells the run what it finds, or else gives `false` and leaves that to `blame`. A rule that only guides has none. */
  check?: Evaluate<Truth | void>;
  blame?: Evaluate<void>;
  /** Tells a form what the rule says about fields before they are wrong. */
  guide?: (place: Place, run: Run, tell: (field: Place, guidance: Guidance) => void) => void;
  /** The value that the field should have. It is the stored one itself if that is right. */
  compute?: Evaluate<unknown>;
}

export function fail(run: Run, place: Place, message: BasicKey, params?: Params, advice?: Phrase): void {
  run.add(new Finding(place, message, params, advice));
}

export const phrase = (key: MessageKey, params?: Params, subject?: Place): Phrase => new Phrase(key, params, subject);

/** Makes a function only when it is first called. Most rules never fail, so what only a failure needs can wait. */
export function lazily<Input extends unknown[], Result>(
  make: () => (...input: Input) => Result,
): (...input: Input) => Result {
  let made: ((...input: Input) => Result) | undefined;
  return (...input) => (made ??= make())(...input);
}

/** The definition of a built-in rule. */
export interface Preparation<Specs = BoundSpecs> {
  type: string;
  /** Decides what the rule does on a section that is left out. */
  family: RuleFacts['family'];
  role?: RuleFacts['role'];
  options: Specs;
  /** Whether a custom rule, or an option of one, may have its name and then takes its place. */
  yields?: boolean;
  /** Its name alone never makes something a `misplaced` rule, or a stored schema could gain that problem. */
  isNewer?: boolean;
  /** Default: the first option. */
  main?: 'when';
  /** The parameters that a rule's own `message` may name. */
  params: string[] | undefined;
  /** Does all that needs no data. Gives nothing once it has complained. */
  prepare(
    options: { [Name in keyof Specs]: BoundValue<Specs[Name]> },
    site: RuleSite,
  ): Judge | Evaluate<void> | undefined;
}

/** A rule under its short name and under its long one. */
export function named(
  short: string,
  long: string,
  rule: Omit<Preparation<{ target: 'reference' }>, 'type'>,
): Preparation<{ target: 'reference' }>[] {
  return [
    { ...rule, type: short, yields: true },
    { ...rule, type: long },
  ];
}
