import type { FormContextType, RJSFSchema, StrictRJSFSchema, ValidatorType } from '@rjsf/utils';
import { checkHostOptions } from '../ajv/options.js';
import {
  asyncErrorOf,
  soundEngine,
  warnInDevelopment,
  type Engine,
  type Options,
  type Schema,
  type ValidateOptions,
} from '../core/host.js';
import { askHostOf, guarded, isValidator, overriding } from './baseValidator.js';
import { withErrors } from './errorSchema.js';
import { toRuleErrors } from './ruleErrors.js';
import { labelsFrom, readUiSchema } from './uiSchema.js';
import { validateWithRules } from './validateWithRules.js';

/** The options of the RJSF layers: those of `compile`, and the `context` of every validation. */
export interface FormOptions extends Options, ValidateOptions {}

/* eslint-disable @typescript-eslint/no-explicit-any -- RJSF's own defaults, so that the results fit a plain `Form`. */
export type AnyData = any;
export type AnyContext = any;
/* eslint-enable @typescript-eslint/no-explicit-any */

/** Compiles rules for a host that cannot wait for any. */
export function compileForForm(schema: Schema, options: FormOptions, base?: ValidatorType<unknown>): Engine {
  checkHostOptions({ context: options.context });
  const engine = soundEngine(schema, options, base && askHostOf(base, schema));
  const error = asyncErrorOf(engine, 'use `withConstraints`');
  if (error) throw error;
  return engine;
}

export function addRules(base: ValidatorType<unknown>, schema: Schema, options: FormOptions): ValidatorType<unknown> {
  const { context, schemas } = options;
  const engine = compileForForm(schema, options, base);
  warnInDevelopment(engine);
  const safe = guarded(base, schema, schemas);
  return overriding(base, (...args) => {
    const [formData, , , , uiSchema] = args;
    const optionsAt = readUiSchema(uiSchema);
    const reports = engine.judge(formData, { context, measuresAll: true, ...labelsFrom(optionsAt) });
    const { errors, errorSchema, ruleErrors } = validateWithRules(safe, toRuleErrors(reports, optionsAt), args);
    return { errors, errorSchema: withErrors(errorSchema, ruleErrors) };
  });
}

/**
 * Adds the rules in a schema to any RJSF validator, a precompiled one included.
 * @throws {ConstraintSchemaError} With every mistake in the rules, or if one is asynchronous.
 */
export function extendValidator<
  T = AnyData,
  S extends StrictRJSFSchema = RJSFSchema,
  F extends FormContextType = AnyContext,
>(base: ValidatorType<T, S, F>, schema: Schema, options: FormOptions = {}): ValidatorType<T, S, F> {
  if (!isValidator(base)) throw new TypeError('`extendValidator` takes an RJSF validator first, and then the schema.');
  const extended = addRules(base as unknown as ValidatorType<unknown>, schema, options);
  return extended as unknown as ValidatorType<T, S, F>;
}
