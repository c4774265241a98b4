import { Engine } from './Engine.js';
import { guideOf, type Guide } from './guidance/guide.js';
import type { Report } from './messages/report.js';
import type { Computer, Options, Validator } from './options.js';
import type { Issue, Problem, Result, Schema } from './report/types.js';

export function resultOf(issues: Issue[]): Result {
  return { valid: issues.every(({ severity }) => severity !== 'error'), issues };
}

function toResult(reports: Report[]): Result {
  return reports.length === 0 ? { valid: true, issues: [] } : resultOf(reports.map(({ issue }) => issue));
}

/**
 * Compiles the rules in a schema. The result judges those alone, not JSON Schema's own keywords.
 * @throws {ConstraintSchemaError} With every mistake in the rules.
 */
export function compile(schema: Schema, options?: Options): Validator & Computer & Guide {
  const engine = Engine.sound(schema, options);
  const asyncError = engine.asyncError('call `validateAsync`');
  return {
    validate(data, settings) {
      if (asyncError) throw asyncError;
      return toResult(engine.judge(data, settings && { context: settings.context }));
    },
    validateAsync: async (data, { context, signal } = {}) =>
      toResult(await engine.judgeAsync(data, { context, signal })),
    compute: (data, { context } = {}) => engine.compute(data, { context }) as typeof data,
    guide: (data, { context } = {}) => guideOf(engine, data, context),
  };
}

/** Lists every mistake in a schema's rules, without any data. */
export function lint(schema: Schema, options?: Options): Problem[] {
  return new Engine(schema, options).problems;
}
