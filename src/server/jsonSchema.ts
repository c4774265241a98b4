import type { AnySchema, ErrorObject, Format, ValidateFunction } from 'ajv';
import addFormats from 'ajv-formats';
import { ajvClassFor, formatsFor, introduce } from '../ajv/setUp.js';
import { ConstraintSchemaError } from '../core/ConstraintSchemaError.js';
import { isStackOverflow } from '../core/limits.js';
import { splitPointer } from '../core/pointer.js';
import { Problems } from '../core/problems.js';
import { draftOf } from '../core/schema/draft.js';
import type { Issue, Path, Schema } from '../core/types.js';
import { isList, isObject, own } from '../core/values/json.js';
import type { ServerOptions } from './compileSchema.js';
import { RJSF_FORMATS } from './formats.js';

export type Formats = Readonly<Record<string, Format>>;

/** As RJSF sets Ajv up, so that both come to the same verdicts. */
const LIKE_RJSF = { allErrors: true, strict: false, multipleOfPrecision: 8, logger: false } as const;
const CHANGING_OPTIONS = ['coerceTypes', 'useDefaults', 'removeAdditional'] as const;

/** Ajv's pointer as a path, with numbers where the data has lists. */
function pathIn(data: unknown, pointer: string): Path {
  let holder = data;
  return splitPointer(pointer).map((token) => {
    const key = isList(holder) ? Number(token) : token;
    holder = isList(holder) || isObject(holder) ? own(holder, key) : undefined;
    return key;
  });
}

function toIssue(
  { instancePath, keyword, message = 'is not valid', params, schemaPath }: ErrorObject,
  data: unknown,
): Issue {
  const path = pathIn(data, instancePath);
  const missing: unknown = params.missingProperty;
  if (typeof missing === 'string') path.push(missing);
  return { path, type: keyword, severity: 'error', message, params, schemaPath };
}

function refuse(error: unknown, schemaErrors: ErrorObject[]): never {
  const problems = new Problems();
  for (const { instancePath, message } of schemaErrors.filter(
    (each, at) => schemaErrors[at - 1]?.instancePath !== each.instancePath,
  )) {
    problems.at(`#${instancePath}`)('invalid-schema', `This is not valid JSON Schema: it ${message}.`);
  }
  if (isStackOverflow(error)) problems.at('#')('limit', 'The schema is nested too deeply for Ajv.');
  else if (problems.complaints === 0)
    problems.at('#')('invalid-schema', `Ajv cannot compile the schema: ${(error as Error).message}`);
  throw new ConstraintSchemaError(problems.list());
}

/** Compiles the JSON Schema keywords with Ajv, by the schema's draft. */
export function compileJsonSchema(schema: Schema, options: ServerOptions): (data: unknown) => Issue[] {
  const changing = CHANGING_OPTIONS.find((name) => options.ajv?.[name]);
  if (changing) throw new TypeError(`Ajv's \`${changing}\` would change the data after the rules have judged it.`);
  const draft = draftOf(schema);
  const ajv = new (ajvClassFor(draft))({ ...LIKE_RJSF, ...options.ajv });
  addFormats(ajv);
  for (const [name, format] of Object.entries({ ...RJSF_FORMATS, ...formatsFor(draft), ...options.formats }))
    ajv.addFormat(name, format);

  let validate: ValidateFunction;
  try {
    introduce(ajv, schema, options.schemas);
    validate = ajv.compile(schema as AnySchema);
  } catch (error) {
    const isOwnFault =
      error instanceof Error && error.message.startsWith('schema is invalid') && ajv.validateSchema(schema) === false;
    refuse(error, isOwnFault ? (ajv.errors ?? []) : []);
  }
  // Ajv would answer with a promise, which looks like success.
  if ('$async' in validate) refuse(new Error('`$async` is not supported; use an asynchronous rule.'), []);

  return (data) => {
    const issues = validate(data) ? [] : (validate.errors ?? []).map((error) => toIssue(error, data));
    validate.errors = null;
    return issues;
  };
}
