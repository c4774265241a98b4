import type { RJSFSchema, RJSFValidationError, ValidatorType } from '@rjsf/utils';
import type { Ajv } from 'ajv';
import { askAjv } from '../ajv/askAjv.js';
import { concealer } from '../ajv/secrets.js';
import {
  documentsOf,
  isObject,
  own,
  type AskHost,
  type JsonObject,
  type Options,
  type Schema,
  type SchemaNode,
} from '../core/host.js';
import { labelsFrom, readUiSchema } from './uiSchema.js';

const ajvOf = (validator: object): Ajv | undefined => (validator as { ajv?: Ajv }).ajv;

export const isValidator = (value: unknown): boolean => isObject(value) && typeof value.validateFormData === 'function';

let validatorsMade = 0;

/** A validator that is `base` in all but `validateFormData`. Rules must not change `isValid`, which picks what is drawn. */
export function overriding(
  base: ValidatorType<unknown>,
  validateFormData: ValidatorType<unknown>['validateFormData'],
): ValidatorType<unknown> {
  const forward = (name: string): object => {
    const method: unknown = Reflect.get(base, name);
    return typeof method === 'function' ? { [name]: method.bind(base) as unknown } : {};
  };
  const validator = Object.assign(
    // `Form` compares validators deeply and takes all functions as equal, so each needs something of its own.
    { validatorId: ++validatorsMade, validateFormData },
    ...['isValid', 'rawValidation', 'reset', 'toErrorList'].map(forward),
  ) as ValidatorType<unknown>;
  return Object.defineProperty(validator, 'ajv', { value: ajvOf(base) });
}

/** A validator that is whichever `holder` has at the time. */
export function following(holder: { validator: ValidatorType<unknown> }): ValidatorType<unknown> {
  return new Proxy(holder.validator, {
    get(first, name): unknown {
      const method = (): unknown => Reflect.get(holder.validator, name);
      if (typeof Reflect.get(first, name) !== 'function') return method();
      return (...values: unknown[]): unknown => Reflect.apply(method() as () => unknown, holder.validator, values);
    },
  });
}

/** The documents that were added to a validator's Ajv, with those of the `schemas` option. */
export function schemasKnownTo(base: ValidatorType<unknown>, others: Options['schemas']): Record<string, Schema> {
  const { schemas, refs } = ajvOf(base) ?? {};
  const added = Object.entries({ ...schemas, ...refs }).flatMap(([uri, entry]): [string, Schema][] =>
    typeof entry === 'object' && !entry.meta ? [[uri, entry.schema]] : [],
  );
  return Object.fromEntries([...documentsOf(others), ...added.filter(([uri]) => !own(others ?? {}, uri))]);
}

/** The way to ask a validator which branch applies: its Ajv if it has one, and otherwise `isValid`. */
export function askHostOf(base: ValidatorType<unknown>, schema: Schema): AskHost {
  const ajv = ajvOf(base);
  if (ajv?.getKeyword) return askAjv(ajv);
  const refused = new Set<SchemaNode>();
  return {
    fits(node, value) {
      try {
        return refused.has(node) ? undefined : base.isValid(node.keywords, value, schema as RJSFSchema);
      } catch (error) {
        // A precompiled validator knows only the parts of its schema that RJSF asks about.
        if (!(error instanceof Error) || !error.message.includes('precompiled')) throw error;
        refused.add(node);
        return undefined;
      }
    },
  };
}

/** `base`, with no secret in its errors, and with an error in place of what a format or keyword throws. */
export function guarded(
  base: ValidatorType<unknown>,
  schema: Schema,
  others?: Options['schemas'],
): ValidatorType<unknown> {
  const concealerFor = concealer(schema, others);
  return overriding(base, (formData, given, customValidate, transformErrors, uiSchema) => {
    const conceal = concealerFor(formData, labelsFrom(readUiSchema(uiSchema)).isSecret);
    let isJudged = false;
    const transform = (errors: RJSFValidationError[]): RJSFValidationError[] => {
      isJudged = true;
      const safe = errors.map((error) => conceal(error.name, error));
      return transformErrors ? transformErrors(safe, uiSchema) : safe;
    };
    let result;
    try {
      result = base.validateFormData(formData, given, customValidate, transform, uiSchema);
    } catch (error) {
      // The stock validator catches this itself, and says it in this way. A precompiled one does not.
      const stack = error instanceof Error ? error.message : String(error);
      if (isJudged || stack.includes('precompiled')) throw error;
      result = { errors: transform([{ stack }]), errorSchema: { $schema: { __errors: [stack] } } };
    }
    const thrown = (result.errorSchema as Partial<Record<string, JsonObject>>).$schema;
    if (thrown?.__errors)
      thrown.__errors = (thrown.__errors as string[]).map((stack) => conceal(undefined, { stack }).stack);
    return result as ReturnType<typeof base.validateFormData>;
  });
}
