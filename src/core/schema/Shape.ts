import type { Kinds, Type } from '../values/kinds.js';

/** All that the schemas say about the value at one place. */
export interface Shape extends Type {
  readonly id: number;
  /** The kinds that JSON Schema lets through in every branch. `kinds` are those that the author evidently means. */
  readonly allowed: Kinds;
  /** Whether it is, or lies in, a password or write-only field. */
  readonly secret: boolean;
  readonly title: string | undefined;
  /** The values of its `enum`, or of a `oneOf` of constants. */
  readonly choices: unknown[] | undefined;
  /** The properties that any branch declares. */
  readonly names: string[];
  /** The properties that are declared whichever branch is taken. */
  readonly fixedNames: string[];
  /** The nearest value of a keyword. */
  keyword(name: string): unknown;
  /** The `$ref`s that surely lead here, or also those of branches that may apply. */
  refs(inBranches?: boolean): string[];
  /** The position of the branch that is known to apply, or -1. */
  branchOf(keyword: 'oneOf' | 'anyOf'): number;
  declares(name: string): boolean;
  /** Whether `required` lists the property whichever branch is taken. */
  requires(name: string): boolean;
  /** Whether JSON Schema lets `null` through. */
  readonly isNullable: boolean;
  /** Whether a rule may name this property: it is declared, the object is open on purpose, or nothing is declared. */
  admits(name: string): boolean;
  property(name: string): Shape;
  /** The item at `index`, or any item. */
  item(index?: number): Shape;
  /** What a wildcard finds: any item, or the value of any property. */
  entry(): Shape;
}
