import type {} from 'json-schema';
import type { Severity } from './run/Issue.js';

/** A declared name, a JSON Pointer, a relative pointer, an ISO date or time, or an expression. */
type Reference = string;

/** References to fields. One string is a list of one; a wildcard stands for a place in every item. */
type Fields = Reference | readonly Reference[];

/** The options of every rule. */
export interface CommonRuleOptions {
  /** An expression. The rule applies only when it is true. */
  when?: string | boolean;
  /** Text, or texts by language. `{name}` is a parameter of the issue, `{$.max}` an expression, `{{` a brace. */
  message?: string | Readonly<Record<string, string>>;
  /** A warning is shown, but the data stays valid. Default: `error`. */
  severity?: Severity;
  /** Report once on each of these fields, in place of the rule's own choice. */
  at?: Fields;
}

interface Target<Literal> {
  /** What to compare with: a reference, or a value. */
  target: Reference | Literal;
}

interface Group {
  /** The places to judge. */
  fields: Fields;
}

interface List {
  /** What to judge the items by. `@` is the item. */
  keys: Fields;
}

interface Caseless {
  /** Takes upper and lower case as the same. */
  ignoreCase?: boolean;
}

/**
 * The options of each rule type. Add your own by declaration merging:
 *
 * @example
 * declare module 'rjsf-constraints' {
 *   interface RuleTypes { multipleOfField: { target: string | number } }
 * }
 */
export interface RuleTypes {
  /** The long name of `sameAs`. */
  valueEqualTo: Target<number | boolean | readonly unknown[]>;
  /** The long name of `differentFrom`. */
  valueNotEqualTo: Target<number | boolean | readonly unknown[]>;
  /** The long name of `exclusiveMinimum`. */
  valueGreaterThan: Target<number>;
  /** The long name of `minimum`. */
  valueGreaterThanOrEqualTo: Target<number>;
  /** The long name of `exclusiveMaximum`. */
  valueLesserThan: Target<number>;
  /** The long name of `maximum`. */
  valueLesserThanOrEqualTo: Target<number>;
  /** The long name of `before`. */
  priorTo: Target<never>;
  /** The long name of `after`. */
  subsequentTo: Target<never>;
  /** Is in the target list. On a list field, each of its items is. */
  inArray: Target<readonly unknown[]>;
  /** Is not in the target list. On a list field, none of its items is. */
  notInArray: Target<readonly unknown[]>;
  /** Is not blank or an empty list. The main option is `when`. */
  required: Pick<CommonRuleOptions, 'when'>;
  /** Is not filled. The main option is `when`. */
  forbidden: Pick<CommonRuleOptions, 'when'>;
  /** Numbers, dates or times in order. Blanks are stepped over. */
  sequence: Group & {
    /** Allows no tie. */
    strict?: boolean;
    /** Each is at most the one before it. */
    descending?: boolean;
    /** The least distance between neighbours: a number, or an ISO 8601 duration such as `P2D`. */
    minGap?: number | string;
    /** The greatest distance between neighbours: a number, or an ISO 8601 duration such as `P14D`. */
    maxGap?: number | string;
  };
  /** All equal the first. */
  equals: Group;
  /** No two non-blank values are equal. */
  distinct: Group & Caseless;
  /** One or more are filled. */
  atLeastOne: Group;
  /** One is filled, and no more. */
  exactlyOne: Group;
  /** One is filled, or none. */
  atMostOne: Group;
  /** All are filled, or none. */
  allOrNone: Group;
  /** The total meets the bounds. Blanks count as 0. */
  sum: Group & {
    /** What the total must be. */
    equals?: Reference | number;
    /** The least total. */
    min?: Reference | number;
    /** The greatest total. */
    max?: Reference | number;
  };
  /** The non-blank values are part of one allowed row. */
  association: Group & {
    /** Rows with a value for each field. Default: the fields' `enum`s, paired by position. */
    allowed?: readonly (readonly unknown[])[];
  };
  /** No two items of a list or map agree in all keys. */
  uniqueBy: List &
    Caseless & {
      /** A blank key equals a blank key. Only an item whose keys are all blank is left out. */
      compareBlanks?: boolean;
    };
  /** No two `[from, to]` ranges overlap. */
  noOverlap: List & {
    /** Ranges that touch overlap too. */
    closed?: boolean;
    /** One blank end is unbounded. */
    openEnded?: boolean;
  };
  /** A condition is not false. */
  expression: {
    /** The condition, such as `@.end > @.start`. */
    expression: string;
  };
}

/** The rules that give way to a custom rule of the same name, and so cannot be declared in `RuleTypes`. */
export interface YieldingRuleTypes {
  /** Equals the target. An empty confirmation fails. */
  sameAs: Target<number | boolean | readonly unknown[]>;
  /** Differs from the target. */
  differentFrom: Target<number | boolean | readonly unknown[]>;
  /** A number, date or time above the target. */
  exclusiveMinimum: Target<number>;
  /** A number, date or time that is not below the target. */
  minimum: Target<number>;
  /** A number, date or time below the target. */
  exclusiveMaximum: Target<number>;
  /** A number, date or time that is not above the target. */
  maximum: Target<number>;
  /** Strictly earlier than the target. */
  before: Target<never>;
  /** Strictly later than the target. */
  after: Target<never>;
  /** A list has at least as many items as the target says. An absent list is empty. */
  minItems: Target<number>;
  /** A list has at most as many items as the target says. */
  maxItems: Target<number>;
  /** The value is what the target gives. Forms fill it in. */
  computed: Target<number | boolean | readonly unknown[]>;
  /** Fills an absent field with what the target gives. In a form it follows its inputs until it is typed over. */
  default: Target<number | boolean | readonly unknown[]>;
  /** A form does not draw the field. Its value stays, and is judged. The main option is `when`. */
  hidden: Pick<CommonRuleOptions, 'when'>;
  /** A form draws the field read-only. The main option is `when`. */
  readOnly: Pick<CommonRuleOptions, 'when'>;
}

type Rules = RuleTypes & Omit<YieldingRuleTypes, keyof RuleTypes>;

/** One rule with its `type`. */
export type Constraint = {
  [Type in keyof Rules]: { type: Type } & Rules[Type] & CommonRuleOptions;
}[keyof Rules];

type RequiredKeys<Options> = {
  [Name in keyof Options]-?: undefined extends Options[Name] ? never : Name;
}[keyof Options];

/** What the short form takes in place of the options: the value of the required one, or else a condition or `true`. */
type MainValue<Options> = [RequiredKeys<Options>] extends [never] ? string | boolean : Options[RequiredKeys<Options>];

/** Rules in the short form: each type with its main option, or with all its options. */
type ShortConstraint = {
  [Type in keyof Rules]?:
    | MainValue<Rules[Type]>
    | (Rules[Type] & CommonRuleOptions)
    // `equals` is also a bound of `sum`.
    | (Type extends 'equals' ? number : never);
} & CommonRuleOptions & { type?: never };

/** The value of the `constraints` keyword. */
export type Constraints = Constraint | ShortConstraint | readonly (Constraint | ShortConstraint)[];

declare module 'json-schema' {
  interface JSONSchema7 {
    /** Rules that compare fields with each other. */
    constraints?: Constraints;
    /** The same as `constraints`, for OpenAPI. */
    'x-constraints'?: Constraints;
    /** At the root: the IANA zone of wall times and of `today()`. The `timeZone` option wins. */
    'x-constraints-zone'?: string;
  }
}
