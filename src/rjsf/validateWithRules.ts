import type { RJSFValidationError, ValidationData, ValidatorType } from '@rjsf/utils';
import { addError, withErrors, type Placed } from './errorSchema.js';
import { pathOf, propertyOf, recogniser, type RuleError } from './ruleErrors.js';

export type ValidateArguments = Parameters<ValidatorType<unknown>['validateFormData']>;

export interface Validation extends ValidationData<unknown> {
  /** The errors that came from rules. They are among `errors`, and not in `errorSchema`. */
  ruleErrors: RuleError[];
}

/** RJSF would write the errors of such keys into `Object` or its prototype, or trip over them. */
const isUnsafeKey = (key: string): boolean => key === '__errors' || key in Object.prototype;
const hasUnsafeKey = ({ property = '' }: RJSFValidationError): boolean => property.split(/[.[\]"']/).some(isUnsafeKey);

/** Where JSON Schema has an error on a field already, saying that the value is unreadable adds nothing. */
function withoutEchoes(found: RuleError[], schemaErrors: RJSFValidationError[]): RuleError[] {
  if (schemaErrors.length === 0) return found;
  const faulty = new Set(schemaErrors.map((error) => propertyOf(pathOf(error))));
  return found.filter(({ error }) => error.name !== 'unreadable' || !faulty.has(error.property ?? ''));
}

/**
 * Runs a validator and adds the errors of rules. They join through `transformErrors`, the one hook that sees the
 * validator's own errors; `customValidate` would take time quadratic in the number of rows.
 * @param select Gives JSON Schema's errors that count.
 */
export function validateWithRules(
  base: ValidatorType<unknown>,
  found: RuleError[],
  args: ValidateArguments,
  select = (errors: RJSFValidationError[]): RJSFValidationError[] => errors,
): Validation {
  const [formData, schema, customValidate, transformErrors, uiSchema] = args;
  // Data past the limits is kept from the validator, which has none.
  const isOverLimit = found.at(0)?.error.name === 'limit';
  const ruleErrors: RuleError[] = [];
  const unsafe: Placed[] = [];
  let joined: RJSFValidationError[] | undefined;

  /** Gives the errors that are left for the validator to place. */
  function join(own: RJSFValidationError[]): RJSFValidationError[] {
    const schemaErrors = isOverLimit ? own : select(own);
    const added = withoutEchoes(found, schemaErrors);
    const all = schemaErrors.concat(added.map(({ error }) => error));
    const recognise = recogniser(added, schemaErrors);
    joined = transformErrors ? transformErrors(all, uiSchema) : all;
    return joined.filter((error) => {
      const ruleError = recognise(error);
      if (ruleError) ruleErrors.push(ruleError);
      else if (hasUnsafeKey(error)) unsafe.push({ error, path: pathOf(error) });
      else return true;
      return false;
    });
  }

  const seeingRules: typeof customValidate =
    customValidate &&
    ((data, errors, ui, errorSchema) =>
      customValidate(data, errors, ui, errorSchema && withErrors(errorSchema, unsafe.concat(ruleErrors))));
  const result = isOverLimit
    ? { errors: [], errorSchema: {} }
    : base.validateFormData(formData, schema, seeingRules, join, uiSchema);
  if (!joined) join([]);
  const known = new Set(joined);
  const errors = [...(joined ?? []), ...result.errors.filter((error) => !known.has(error))];
  for (const { error, path } of unsafe) if (error.message) addError(result.errorSchema, path, error.message);
  return { errors, errorSchema: result.errorSchema, ruleErrors };
}
