import { Engine, type JudgeOptions } from './Engine.js';
import { guideOf, type Guide } from './guidance/guide.js';
import type { Report } from './messages/report.js';
import type { Computer, EngineOptions, Options, Validator } from './options.js';
import { ConstraintSchemaError } from './problems/ConstraintSchemaError.js';
import type { Problem } from './problems/Problem.js';
import { Problems } from './problems/Problems.js';
import { quote } from './problems/spelling.js';
import type { Answers } from './run/Answers.js';
import { judgeWithAnswers, type AskOptions } from './run/asking.js';
import type { Issue, Result } from './run/Issue.js';
import type { AskHost } from './schema/AskHost.js';
import type { Schema } from './schema/Schema.js';
import { LimitReached } from './values/Budget.js';

export function resultOf(issues: Issue[]): Result {
  return { valid: issues.every(({ severity }) => severity !== 'error'), issues };
}

function toResult(reports: Report[]): Result {
  return reports.length === 0 ? { valid: true, issues: [] } : resultOf(reports.map(({ issue }) => issue));
}

/** An engine for a host that has nowhere to show problems, and so throws them. */
export function soundEngine(schema: unknown, options?: EngineOptions, askHost?: AskHost): Engine {
  const engine = new Engine(schema, options, askHost);
  if (engine.problems.length > 0) throw new ConstraintSchemaError(engine.problems);
  return engine;
}

/** The error for a host that cannot wait, if there are rules to wait for. */
export function asyncErrorOf({ rules }: Engine, advice: string): ConstraintSchemaError | undefined {
  const problems = new Problems();
  for (const { type, schemaPath } of rules.filter(({ isAsync }) => isAsync))
    problems.at(schemaPath)('async-rule', `${quote(type)} is asynchronous, and cannot be waited for here; ${advice}.`);
  return problems.complaints > 0 ? new ConstraintSchemaError(problems.list()) : undefined;
}

/** Judges data, and waits for the answers of asynchronous rules. */
export async function judgeAsync(engine: Engine, data: unknown, options: JudgeOptions & AskOptions): Promise<Report[]> {
  const clock = {};
  const judge = (answers: Answers): Report[] => engine.judge(data, { ...options, answers, clock });
  const reports = await judgeWithAnswers(judge, { ...options, concurrency: engine.concurrency });
  return reports ?? engine.explainFailure(new LimitReached('tooLarge'));
}

/**
 * Compiles the rules in a schema. The result judges those alone, not JSON Schema's own keywords.
 * @throws {ConstraintSchemaError} With every mistake in the rules.
 */
export function compile(schema: Schema, options?: Options): Validator & Computer & Guide {
  const engine = soundEngine(schema, options);
  const asyncError = asyncErrorOf(engine, 'call `validateAsync`');
  return {
    validate(data, settings) {
      if (asyncError) throw asyncError;
      return toResult(engine.judge(data, settings && { context: settings.context }));
    },
    validateAsync: async (data, { context, signal } = {}) =>
      toResult(await judgeAsync(engine, data, { context, signal })),
    compute: (data, { context } = {}) => engine.compute(data, { context }) as typeof data,
    guide: (data, { context } = {}) => guideOf(engine, data, context),
  };
}

/** Lists every mistake in a schema's rules, without any data. */
export function lint(schema: Schema, options?: Options): Problem[] {
  return new Engine(schema, options).problems;
}
