import { createFunctions } from './expression/defineFunction.js';
import { report, type Report } from './messages/report.js';
import { Wording, type TitleOf } from './messages/Wording.js';
import { checkOptions, chooseZone, type EngineOptions, type ValidateAsyncOptions } from './options.js';
import type { BoundRule } from './plan/BoundRule.js';
import { settle } from './plan/compute.js';
import type { Plan } from './plan/Plan.js';
import { planSchema } from './plan/Planner.js';
import { visit } from './plan/visit.js';
import { Answers, answerTo, type Answer } from './report/Answers.js';
import { ConstraintSchemaError } from './report/ConstraintSchemaError.js';
import { quote } from './report/phrases.js';
import { Problems } from './report/problems.js';
import { Finding, Run, type Environment, type RunOptions } from './report/Run.js';
import type { Shape } from './report/Shape.js';
import type { Problem } from './report/types.js';
import { createRegistry, isRuleOf } from './rule/registry.js';
import { BUILT_IN_RULES } from './rules/registry.js';
import type { AskHost } from './schema/AskHost.js';
import { describeSchema } from './schema/describe.js';
import { LimitReached, isStackOverflow } from './values/Budget.js';
import { measure } from './values/json.js';
import { OBJECT } from './values/kinds.js';
import type { TimeZone } from './values/TimeZone.js';

export interface JudgeOptions extends RunOptions {
  titleOf?: TitleOf;
  /** Holds all of the data to the limits, not only what rules read, for a host that goes on to walk it all. */
  measuresAll?: boolean;
}

/** Each round of answers can lead into another branch, with questions of its own. */
const MAX_ROUNDS = 100;

const NO_OPTIONS: JudgeOptions = {};

function findingOf(error: unknown, { root }: Run): Finding {
  if (error instanceof LimitReached) return new Finding(root, error.limit);
  if (isStackOverflow(error)) return new Finding(root, 'tooDeep');
  // A getter or proxy in the data has thrown, or the application's own format.
  return new Finding(root, 'notReadable', { cause: error }, undefined, true);
}

function whenAborted(signal: AbortSignal, done: AbortSignal): Promise<never> {
  return new Promise((_, reject) => {
    signal.addEventListener(
      'abort',
      () => {
        reject(signal.reason as Error);
      },
      { signal: done },
    );
  });
}

/** A schema's rules, compiled. Every entry point is built on this. */
export class Engine {
  readonly problems: Problem[];
  readonly rules: readonly BoundRule[];
  readonly wording: Wording;
  /** Whether others can follow the schema's references without throwing or going on for ever. */
  readonly isSchemaUsable: boolean;
  /** Whether any rule gives warnings or is asynchronous. */
  readonly hasNotes: boolean;
  /** Whether any rule fills in a value. */
  readonly computes: boolean;
  /** Where the rules apply. None if there are no rules. */
  readonly plan: Plan | undefined;
  readonly zone: TimeZone;
  private readonly environment: Environment;

  constructor(schema: unknown, options: EngineOptions = {}, askHost?: AskHost) {
    checkOptions(options);
    const problems = new Problems();
    const zone = (this.zone = chooseZone(schema, options, problems));
    const wording = (this.wording = new Wording(options.locale, options.messages, zone));
    const registry = createRegistry(BUILT_IN_RULES, options.rules);
    const functions = createFunctions(options.functions);
    const { node, root, unknown } = describeSchema(schema, options.schemas, problems, isRuleOf(registry));
    const planned = planSchema(node, { root, unknown, registry, functions, wording, askHost });
    this.plan = planned.plan;
    this.rules = planned.rules;
    this.problems = [...problems.list(), ...planned.problems.list()];
    this.isSchemaUsable = problems.list().every(({ code }) => code === 'misplaced' || code === 'bad-option');
    this.hasNotes = this.rules.some(({ severity, isAsync }) => isAsync || severity === 'warning');
    this.computes = this.rules.some(({ compute }) => compute);
    this.environment = { root, unknown, zone, now: options.now ?? ((): Date => new Date()) };
  }

  /** What the schema says about the data as a whole. */
  get shape(): Shape {
    return this.environment.root;
  }

  /** Throws unless the rules are sound. */
  static sound(schema: unknown, options?: EngineOptions, askHost?: AskHost): Engine {
    const engine = new Engine(schema, options, askHost);
    if (engine.problems.length > 0) throw new ConstraintSchemaError(engine.problems);
    return engine;
  }

  /** The error for a host that cannot wait, if there are rules to wait for. */
  asyncError(advice: string): ConstraintSchemaError | undefined {
    const problems = new Problems();
    for (const { isAsync, type, schemaPath } of this.rules) {
      if (isAsync)
        problems.at(schemaPath)(
          'async-rule',
          `${quote(type)} is asynchronous, and cannot be waited for here; ${advice}.`,
        );
    }
    return problems.complaints > 0 ? new ConstraintSchemaError(problems.list()) : undefined;
  }

  /** Judges data. Never throws. */
  judge(data: unknown, options = NO_OPTIONS): Report[] {
    const { plan, environment } = this;
    const run = new Run(environment, this.orEmpty(data), options);
    try {
      if (options.measuresAll) measure(data, run);
      if (plan) visit(plan, run.root, run, 0);
      return run.findings.length === 0 ? [] : report(run.findings, run, this.wording, options.titleOf);
    } catch (error) {
      return this.explainFailure(error);
    }
  }

  /** The data with every computed value in place. Never throws: what cannot be filled in is left for `judge` to report. */
  compute(data: unknown, { context, clock = {}, drawnBranch }: RunOptions = {}): unknown {
    const { plan, environment } = this;
    if (!plan || !this.computes) return data;
    const start = this.orEmpty(data);
    try {
      const settled = settle(start, (current, options) => {
        const run = new Run(environment, current, { context, clock, drawnBranch, ...options });
        visit(plan, run.root, run, 0);
      });
      return settled === start ? data : settled;
    } catch {
      return data;
    }
  }

  /** An untouched form has no data yet. */
  private orEmpty(data: unknown): unknown {
    return data === undefined && this.environment.root.kinds & OBJECT ? {} : data;
  }

  /** The one issue that stands for a validation that could not finish. */
  explainFailure(error: unknown): Report[] {
    const run = new Run(this.environment, undefined, NO_OPTIONS);
    return report([findingOf(error, run)], run, this.wording);
  }

  async judgeAsync(data: unknown, options: JudgeOptions & ValidateAsyncOptions = {}): Promise<Report[]> {
    const { signal = new AbortController().signal } = options;
    const known = new Map<string, Answer>();
    const clock = {};
    for (let round = 0; round < MAX_ROUNDS; round++) {
      signal.throwIfAborted();
      const answers = new Answers(known);
      const reports = this.judge(data, { ...options, answers, clock });
      if (answers.open.size === 0 || reports.at(0)?.issue.type === 'limit') return reports;
      const done = new AbortController();
      const aborted = whenAborted(signal, done.signal);
      const calls = [...answers.open].map(async ([inputs, question]) =>
        known.set(inputs, await answerTo(question, signal)),
      );
      await Promise.race([Promise.all(calls), aborted]).finally(() => {
        done.abort();
      });
    }
    return this.explainFailure(new LimitReached('tooLarge'));
  }
}
