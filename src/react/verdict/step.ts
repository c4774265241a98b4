import { Problems, Step, describeSchema, type Options, type Schema, type Shape } from '../../core/host.js';

/** The step that a schema draws of the whole. */
export function stepTest(whole: Shape, schema: Schema, others: Options['schemas']): Step {
  return new Step(whole, describeSchema(schema, others, new Problems()).root);
}
