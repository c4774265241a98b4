import { assertion } from '../advice/assertion.js';
import { defineRule } from '../definition/defineRule.js';
import { lazily } from '../definition/preparation.js';
import type { Compiler } from '../expression/evaluating/Compiler.js';
import { isField, outerPaths, type Expression } from '../expression/tree.js';
import { surrounds, type Place } from '../run/Place.js';
import type { Evaluate } from '../run/Run.js';
import { isBlank, isObject } from '../values/json.js';
import { OBJECT } from '../values/kinds.js';

/** On an object, finds the first field inside it that the expression names. */
function compileSubject(condition: Expression, compiler: Compiler): Evaluate<Place> {
  const locators = outerPaths(condition)
    .filter(isField)
    .map((path) => compiler.locate(path));
  return (place, run) => {
    if (!isObject(place.value) && !(isBlank(place.value) && place.shape.kinds & OBJECT)) return place;
    const fields = run.quietly(() => locators.map((locate) => locate(place, run)));
    return fields.find((field) => surrounds(place, field.parent)) ?? place;
  };
}

export const expression = defineRule({
  type: 'expression',
  family: 'expression',
  options: { expression: 'condition' },
  params: ['target', 'limit', 'value', 'fields'],
  prepare: ({ expression: { expression: condition, compiler } }, site) =>
    assertion(
      condition,
      site,
      lazily(() => compileSubject(condition, compiler)),
    ),
});
