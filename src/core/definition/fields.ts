import type { Compiler } from '../expression/evaluating/Compiler.js';
import { eachEntry } from '../expression/evaluating/steps.js';
import { decimalHint } from '../expression/hints.js';
import {
  isInData,
  isPlural,
  isSingular,
  outerPaths,
  type Expression,
  type PathExpression,
} from '../expression/tree.js';
import { quote } from '../problems/spelling.js';
import { DATA_KEY, isSamePlace, surrounds, type Place } from '../run/Place.js';
import type { Evaluate, Run, Tell } from '../run/Run.js';
import { canEqual, equalityKinds } from '../values/equality.js';
import { isBlank } from '../values/json.js';
import { MOMENT, TEXT, describeKinds, describeType, type Kinds, type Type } from '../values/kinds.js';
import { flatMap } from '../values/lists.js';
import { lazily, type Field, type Reference, type RuleSite } from './preparation.js';

/** Bounds the memory that they take together. */
const WORK_PER_KEPT_PLACE = 25;

/** Finds the places that a list of paths names, in order. */
export function compileFields(fields: Field[]): Evaluate<Place[]> {
  if (!hasWildcard(fields)) {
    const locators = fields.map(({ expression, compiler }) => compiler.locate(expression));
    return (place, run) => locators.map((locate) => locate(place, run));
  }
  const walks = fields.map(({ expression, compiler }) => compiler.walk(expression));
  return (place, run) => {
    const places: Place[] = [];
    const keep = (found: Place): void => {
      run.spend(WORK_PER_KEPT_PLACE);
      places.push(found);
    };
    for (const walk of walks) walk(place, run, keep);
    return places;
  };
}

/** Finds the field that a path names or, past a wildcard, the list that it goes through. */
export function compileField(path: PathExpression, compiler: Compiler): Evaluate<Place> {
  const plural = path.steps.findIndex(isPlural);
  return compiler.locate(plural < 0 ? path : { ...path, steps: path.steps.slice(0, plural) });
}

/** Finds the fields that expressions read, each once. */
export function compileNamedFields(expressions: Expression[], compiler: Compiler): Evaluate<Place[]> {
  const paths = flatMap(expressions, outerPaths).filter((path) => isInData(path) && !path.base);
  const locators = paths.map((path) => compileField(path, compiler));
  return (place, run) => {
    const fields = run.quietly(() => locators.map((locate) => locate(place, run)));
    return fields.filter(
      (field, at) => field.source === DATA_KEY && fields.findIndex((other) => isSamePlace(field, other)) === at,
    );
  };
}

/** Finds the fields that expressions read, other than `subject` and those around it. */
export function compileOtherFields(expressions: Expression[], compiler: Compiler): Tell<Place[]> {
  return lazily(() => {
    const find = compileNamedFields(expressions, compiler);
    return (subject: Place, place: Place, run: Run) => find(place, run).filter((field) => !surrounds(field, subject));
  });
}

/** Visits the items that a list rule judges: all but the blank ones. */
export function eachItem(list: Place, run: Run, visit: (item: Place) => void): void {
  eachEntry(list, run, (item) => {
    if (!isBlank(item.value)) visit(item);
  });
}

export function hasWildcard(fields: Field[]): boolean {
  return fields.some(({ expression }) => !isSingular(expression));
}

/** The type of each place that a path names. */
export function placeType({ expression }: Field): Type {
  return isSingular(expression) ? expression.type : expression.type.item();
}

/** How to read places that are compared with each other for equality. */
export function equalityReader(fields: Field[]): (place: Place) => Kinds {
  const types = fields.map(placeType);
  return ({ shape }) => equalityKinds(shape, types);
}

export function requireOwnKind({ type, self, at }: RuleSite, kinds: Kinds): boolean {
  if (self.type.kinds & kinds || (kinds & TEXT && self.type.kinds & MOMENT)) return true;
  at()('type-mismatch', `${quote(type)} judges ${describeKinds(kinds)}, but it sits on ${describeType(self.type)}.`);
  return false;
}

/** A rule that relates places to each other would always hold for one place. */
export function requireSeveral(fields: Field[], { type, at }: RuleSite): boolean {
  if (fields.length > 1 || hasWildcard(fields)) return true;
  at('fields')('bad-option', `${quote(type)} needs two fields or more, or a wildcard such as \`@[*]\`.`);
  return false;
}

export function requireSingular(fields: Reference[], { type }: RuleSite): boolean {
  const plural = fields.filter(({ expression }) => expression.kind === 'path' && !isSingular(expression));
  for (const { complain } of plural)
    complain('bad-option', `${quote(type)} needs one place here, without a wildcard or filter.`);
  return plural.length === 0;
}

/** Complains of each field that could never equal any of the others. */
export function requireComparable(fields: Field[]): boolean {
  const types = fields.map(placeType);
  const strays = fields.filter(
    (_, at) => at > 0 && !types.some((other, position) => position !== at && canEqual(other, types[at])),
  );
  for (const field of strays) {
    field.complain(
      'type-mismatch',
      `${quote(field.text)} is ${describeType(placeType(field))}, which never equals ${describeType(types[0])}.`,
    );
  }
  return strays.length === 0;
}

/** Narrows `kinds` to what all the fields can be, and complains of each that cannot. Gives none if any could not. */
export function requireKinds(fields: Field[], kinds: Kinds, { type }: RuleSite): Kinds {
  let fits = true;
  for (const field of fields) {
    const declared = placeType(field).kinds;
    // Plain text is read as a date wherever a date would do.
    const shared = kinds & (declared & TEXT ? declared | MOMENT : declared);
    if (shared) {
      kinds = shared;
    } else {
      fits = false;
      field.complain(
        'type-mismatch',
        `${quote(type)} needs ${describeKinds(kinds)} here, but ${quote(field.text)} is ${describeKinds(declared)}.${decimalHint(declared, kinds)}`,
      );
    }
  }
  return fits ? kinds : 0;
}
