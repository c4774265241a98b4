import type { RJSFValidationError } from '@rjsf/utils';
import {
  Problems,
  Step,
  describeSchema,
  startsWith,
  type AcrossSteps,
  type Options,
  type Path,
  type Schema,
  type Shape,
} from '../../core/host.js';
import { pathOf } from '../../rjsf/ruleErrors.js';

/** The step that a schema draws of the whole. */
export function stepTest(whole: Shape, schema: Schema, others: Options['schemas']): Step {
  return new Step(whole, describeSchema(schema, others, new Problems()).root);
}

/**
 * JSON Schema's errors for a step. Those of a value that is worked out hold up the step that has its last input.
 * @param own The errors by the step's schema.
 * @param ofWhole Gives those by the whole schema.
 */
export function errorsOfStep(
  own: RJSFValidationError[],
  { waiting, changed }: AcrossSteps,
  ofWhole: () => RJSFValidationError[],
): RJSFValidationError[] {
  const isIn = (paths: Path[], error: RJSFValidationError): boolean =>
    paths.some((path) => startsWith(pathOf(error), path));
  const earlier = changed();
  const others = earlier.length > 0 ? ofWhole().filter((error) => isIn(earlier, error)) : [];
  return own.filter((error) => !isIn(waiting, error)).concat(others);
}
