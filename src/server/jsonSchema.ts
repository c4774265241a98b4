import type { Ajv, ErrorObject, Format, Options as AjvOptions, ValidateFunction } from 'ajv';
import addFormats from 'ajv-formats';
import { checkFormats, checkHostOptions, refuseOption, type Localizer } from '../ajv/options.js';
import { concealer } from '../ajv/secrets.js';
import { ajvClassFor, introduce, metaSchemaOf } from '../ajv/setUp.js';
import {
  ConstraintSchemaError,
  Problems,
  RJSF_FORMATS,
  documentsOf,
  draftNamed,
  draftOf,
  entryOf,
  formatsFor,
  isList,
  isObject,
  isStackOverflow,
  own,
  splitPointer,
  valueAt,
  type Draft,
  type Issue,
  type Options,
  type Path,
  type Schema,
} from '../core/host.js';

/** The options of `compileSchema` that are about JSON Schema's own keywords. */
export interface JsonSchemaOptions extends Pick<Options, 'schemas'> {
  /** More formats, as `customFormats` gives them to the form's validator. */
  formats?: Readonly<Record<string, Format>>;
  /** Overrides of Ajv's options. Those that change the data are refused. */
  ajv?: AjvOptions;
  /** Translates Ajv's own messages: a language of `ajv-i18n`, such as `localize.de`. */
  localizer?: Localizer;
}

/** As RJSF sets Ajv up, so that both come to the same verdicts. */
const LIKE_RJSF = { allErrors: true, strict: false, multipleOfPrecision: 8, logger: false } as const;
const CHANGING_OPTIONS = ['coerceTypes', 'useDefaults', 'removeAdditional'] as const;
/** These are for the form's `ajv` option, and Ajv would ignore them. */
const FORM_OPTIONS = [
  'customFormats',
  'ajvOptionsOverrides',
  'ajvFormatOptions',
  'additionalMetaSchemas',
  'AjvClass',
  'extenderFn',
];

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

/** Holds each document to its meta-schema. Ajv would too, but it names no place that can be pointed at. */
function checkDocuments(ajv: Ajv, documents: [string, Schema][], draft: Draft, problems: Problems): void {
  for (const [uri, document] of documents) {
    if (ajv.validate(metaSchemaOf(draft), document)) continue;
    const errors = ajv.errors ?? [];
    // The rest say that the same value, or one around it, fits no alternative.
    const first = errors.filter(({ instancePath }, at) => !errors[at - 1]?.instancePath.startsWith(instancePath));
    for (const { instancePath, message, params } of first) {
      const allowed: unknown = params.allowedValues;
      const text = isList(allowed) ? `must be one of ${allowed.join(', ')}` : message;
      problems.at(`${uri}#${instancePath}`)('invalid-schema', `This is not valid JSON Schema: it ${text}.`);
    }
  }
}

const metaValidators = new Map<Draft, ValidateFunction>();

/** Compiling the meta-schema is most of what a new Ajv costs, so all those with the stock options share it. */
function shareMetaSchema(ajv: Ajv, draft: Draft): void {
  const fits = entryOf(
    metaValidators,
    draft,
    () => new (ajvClassFor(draft))(LIKE_RJSF).getSchema(metaSchemaOf(draft)) as ValidateFunction,
  );
  const validateAlone = ajv.validateSchema.bind(ajv);
  ajv.validateSchema = (document, throws) => {
    const uri = valueAt(document, ['$schema']);
    return ((uri === undefined || draftNamed(uri) !== undefined) && fits(document)) || validateAlone(document, throws);
  };
}

/** An Ajv for the schema's draft, set up as RJSF's is. */
export function createAjv(schema: Schema, options: JsonSchemaOptions): Ajv {
  checkHostOptions(options);
  checkFormats('formats', options.formats);
  checkFormats('ajv.formats', options.ajv?.formats);
  const changing = CHANGING_OPTIONS.find((name) => options.ajv?.[name]);
  if (changing) throw new TypeError(`Ajv's \`${changing}\` would change the data after the rules have judged it.`);
  const foreign = FORM_OPTIONS.find((name) => own(options.ajv ?? {}, name) !== undefined);
  if (foreign)
    refuseOption(`ajv.${foreign}`, "is for forms; here `ajv` takes Ajv's own options, and `formats` stands beside it");
  const draft = draftOf(schema);
  const ajv = new (ajvClassFor(draft))({ ...LIKE_RJSF, ...options.ajv });
  if (!options.ajv) shareMetaSchema(ajv, draft);
  addFormats(ajv);
  for (const [name, format] of Object.entries({ ...RJSF_FORMATS, ...formatsFor(draft), ...options.formats }))
    ajv.addFormat(name, format);
  return ajv;
}

/** Compiles the JSON Schema keywords. The result throws what a format or keyword throws. */
export function compileJsonSchema(ajv: Ajv, schema: Schema, options: JsonSchemaOptions): (data: unknown) => Issue[] {
  const problems = new Problems();
  let validate: ValidateFunction;
  try {
    introduce(ajv, schema, options.schemas);
    validate = ajv.compile(schema);
    // Ajv would answer with a promise, which looks like success.
    if ('$async' in validate) throw new Error('`$async` is not supported; use an asynchronous rule.');
  } catch (error) {
    const complain = problems.at('#');
    if (isStackOverflow(error)) complain('limit', 'The schema is nested too deeply for Ajv.');
    else checkDocuments(ajv, [['', schema], ...documentsOf(options.schemas)], draftOf(schema), problems);
    if (problems.complaints === 0) complain('invalid-schema', `Ajv cannot compile it: ${(error as Error).message}`);
    throw new ConstraintSchemaError(problems.list());
  }

  const concealerFor = concealer(schema, options.schemas);
  return (data) => {
    if (validate(data)) return [];
    const errors = validate.errors ?? [];
    validate.errors = null;
    options.localizer?.(errors);
    const conceal = concealerFor(data);
    return errors.map((error) => toIssue(conceal(error.keyword, error), data));
  };
}
