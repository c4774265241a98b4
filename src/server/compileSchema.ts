import type { StandardSchemaV1 } from '@standard-schema/spec';
import { askAjv } from '../ajv/askAjv.js';
import {
  guideOf,
  asyncErrorOf,
  judgeAsync,
  soundEngine,
  isInOneWidget,
  placeAt,
  resultOf,
  toPointer,
  type Computer,
  type Guide,
  type Issue,
  type Options,
  type Path,
  type Report,
  type Result,
  type Schema,
  type ValidateOptions,
  type Validator,
} from '../core/host.js';
import { compileJsonSchema, createAjv, type JsonSchemaOptions } from './jsonSchema.js';

/** The options of `compileSchema`. */
export interface ServerOptions extends Options, ValidateOptions, JsonSchemaOptions {}

/** A compiled schema that is also a Standard Schema, whose output is the data as it came. */
export type ServerValidator<Data = unknown> = Validator & StandardSchemaV1<Data>;

/**
 * Compiles a schema's JSON Schema keywords and its rules into one validator. The time zone defaults to the schema's, or UTC.
 * @throws {ConstraintSchemaError} With every mistake in the rules, or what Ajv finds wrong with the schema.
 */
export function compileSchema<Data = unknown>(
  schema: Schema,
  options: ServerOptions = {},
): ServerValidator<Data> & Computer & Guide {
  const ajv = createAjv(schema, options);
  const engine = soundEngine(schema, { ...options, defaultTimeZone: 'UTC' }, askAjv(ajv));
  const checkJsonSchema = compileJsonSchema(ajv, schema, options);
  const asyncError = asyncErrorOf(engine, 'call `validateAsync`');

  function complete(data: unknown, reports: Report[], known?: Issue[]): Result {
    const ruleIssues = reports.map(({ issue }) => issue);
    // Data past the limits is kept from Ajv, which has none.
    if (reports.some(({ finding }) => !finding.rule)) return resultOf(ruleIssues);
    try {
      const schemaIssues = known ?? checkJsonSchema(data);
      for (const issue of schemaIssues)
        if (isInOneWidget(placeAt(engine.shape, issue.path))) issue.field = issue.path.slice(0, -1);
      const faulty = new Set(ruleIssues.length > 0 ? schemaIssues.map(({ path }) => toPointer(path)) : []);
      return resultOf(
        schemaIssues.concat(
          ruleIssues.filter(({ type, path }) => type !== 'unreadable' || !faulty.has(toPointer(path))),
        ),
      );
    } catch (error) {
      return resultOf(engine.explainFailure(error).map(({ issue }) => issue));
    }
  }

  const validate: Validator['validate'] = (data, { context = options.context } = {}) => {
    if (asyncError) throw asyncError;
    return complete(data, engine.judge(data, { context, measuresAll: true }));
  };
  const validateAsync: Validator['validateAsync'] = async (data, { context = options.context, signal } = {}) => {
    let schemaIssues: Issue[] | undefined;
    const faults = (): Path[] => {
      try {
        return (schemaIssues ??= checkJsonSchema(data)).map(({ path }) => path);
      } catch {
        // `complete` meets this again, and refuses the data as a whole.
        return [[]];
      }
    };
    const reports = await judgeAsync(engine, data, { context, signal, faults, measuresAll: true });
    return complete(data, reports, schemaIssues);
  };
  const toStandard = (data: unknown, { valid, issues }: Result): StandardSchemaV1.Result<Data> =>
    valid ? { value: data as Data } : { issues: issues.filter(({ severity }) => severity === 'error') };

  return {
    validate,
    validateAsync,
    compute: (data, { context = options.context } = {}) => engine.compute(data, { context }) as typeof data,
    guide: (data, { context = options.context } = {}) => guideOf(engine, data, context),
    '~standard': {
      version: 1,
      vendor: 'rjsf-constraints',
      validate: (data, settings) => {
        const context = settings?.libraryOptions?.context as object | undefined;
        if (asyncError) return validateAsync(data, { context }).then((result) => toStandard(data, result));
        return toStandard(data, validate(data, { context }));
      },
    },
  };
}
