import { settle, type Settled } from './computing/settle.js';
import { createRegistry, isRuleOf } from './definition/registry.js';
import { createFunctions } from './expression/functions/defineFunction.js';
import { withdrawResting } from './judging/resting.js';
import { visit } from './judging/visit.js';
import { report, type Report } from './messages/report.js';
import { Wording, type TitleOf } from './messages/Wording.js';
import { checkOptions, chooseZone, type EngineOptions } from './options.js';
import type { BoundRule } from './plan/BoundRule.js';
import type { Plan } from './plan/Plan.js';
import { planSchema } from './plan/Planner.js';
import type { Problem } from './problems/Problem.js';
import { Problems } from './problems/Problems.js';
import { BUILT_IN_RULES } from './rules/builtIn.js';
import { CONCURRENCY } from './run/asking.js';
import { Phrase, Quoted } from './run/labels.js';
import { Finding, Run, type Environment, type RunOptions } from './run/Run.js';
import type { AskHost } from './schema/AskHost.js';
import { describeSchema } from './schema/describe.js';
import type { Shape } from './schema/Shape.js';
import { LimitReached, isStackOverflow } from './values/Budget.js';
import { measure } from './values/json.js';
import { OBJECT } from './values/kinds.js';
import { toPointer } from './values/pointer.js';
import type { TimeZone } from './values/TimeZone.js';

export interface JudgeOptions extends RunOptions {
  titleOf?: TitleOf;
  /** Holds all of the data to the limits, not only what rules read, for a host that goes on to walk it all. */
  measuresAll?: boolean;
}

const NO_OPTIONS: JudgeOptions = {};

function findingOf(error: unknown, { root }: Run): Finding {
  if (error instanceof LimitReached) {
    const rule = error.limit === 'tooLarge' ? error.rule?.type : undefined;
    if (!rule) return new Finding(root, error.limit);
    return new Finding(
      root,
      'tooLarge',
      { rule },
      new Phrase('cannot.limit', { rule: new Quoted(rule, undefined, true) }),
    );
  }
  if (isStackOverflow(error)) return new Finding(root, 'tooDeep');
  // A getter or proxy in the data has thrown, or the application's own format.
  return new Finding(root, 'notReadable', { cause: error }, undefined, true);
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
  /** How many calls of asynchronous rules may be under way at once. */
  readonly concurrency: number;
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
    this.concurrency = options.concurrency ?? CONCURRENCY;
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

  /** Judges data. Never throws. */
  judge(data: unknown, options = NO_OPTIONS): Report[] {
    const { plan, environment } = this;
    const run = new Run(environment, this.orEmpty(data), options);
    try {
      if (options.measuresAll) measure(data, run);
      if (plan) visit(plan, run.root, run, 0);
      if (run.forbidden.length > 0) withdrawResting(run);
      if (options.guide) for (const told of run.told) options.guide(told);
      return run.findings.length === 0 ? [] : report(this.withCircles(run), run, this.wording, options.titleOf);
    } catch (error) {
      return this.explainFailure(error);
    }
  }

  /** The data with every computed value and default in place. Never throws: where it gives up, `judge` says why. */
  compute(data: unknown, options: RunOptions = {}): unknown {
    const start = this.orEmpty(data);
    try {
      const settled = this.settle(start, options).data;
      return settled === start ? data : settled;
    } catch {
      return data;
    }
  }

  private settle(data: unknown, { context, clock = {}, drawnBranch, skipsDefault }: RunOptions): Settled {
    const { plan, environment } = this;
    if (!plan?.fills) return { data, circle: [] };
    return settle(plan, data, () => new Run(environment, data, { context, clock, drawnBranch, skipsDefault }));
  }

  /** A computed value may be wrong because `compute` gives up. Then the findings say so, or a limit is thrown. */
  private withCircles({ findings, root, options }: Run): Finding[] {
    const isWrongValue = ({ rule, unreadable }: Finding): boolean => rule?.role === 'computes' && !unreadable;
    const circle = findings.some(isWrongValue) ? this.settle(root.value, options).circle : [];
    if (circle.length === 0) return findings;
    const pointers = new Set(circle.map(({ place }) => toPointer(place.path)));
    return circle.concat(findings.filter((each) => !isWrongValue(each) || !pointers.has(toPointer(each.place.path))));
  }

  /** An untouched form has no data yet. */
  private orEmpty(data: unknown): unknown {
    return data === undefined && this.environment.root.kinds & OBJECT ? {} : data;
  }

  /** The one issue that stands for a validation that could not finish. */
  explainFailure(error: unknown): Report[] {
    const run = new Run(this.environment, undefined, NO_OPTIONS);
    const reports = report([findingOf(error, run)], run, this.wording);
    if (error instanceof LimitReached && error.limit === 'tooLarge')
      reports[0].issue.schemaPath = error.rule?.schemaPath ?? '#';
    return reports;
  }
}
