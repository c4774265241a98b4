import { ConstraintSchemaError, isObject, type Options, type Validator } from '../../core/host.js';
import { compileSchema } from '../../server/index.js';
import { Failure, toFailure } from '../input/Failure.js';
import { findTwin, findUnsafeNumber } from '../input/numbers.js';
import { displayName, readDocument } from '../input/readDocuments.js';
import { optionsFor } from '../input/settings.js';
import type { Numeral } from '../input/SourceText.js';
import { SchemaFiles } from '../schema/SchemaFiles.js';
import type { Invocation } from './Command.js';

/* What `validate` and `serve` do before any data comes. */

export const JUDGING_FLAGS = ['time-zone', 'locale', 'context'];

export function readOptions({ flags: { locale, 'time-zone': timeZone }, custom }: Invocation): Options {
  return optionsFor({ locale, timeZone }, custom);
}

/** The values that `--context` names. `inexact` are the long numbers of the schemas. */
export async function readContext(
  { flags, stdin }: Invocation,
  inexact: Map<number, Numeral>,
): Promise<object | undefined> {
  if (flags.context === undefined) return undefined;
  try {
    const document = await readDocument(flags.context, stdin);
    if (!isObject(document.value)) throw new Failure('The context must be an object.');
    const unsafe = findUnsafeNumber(document, inexact);
    if (unsafe) throw unsafe.withoutExcerpt();
    return document.value;
  } catch (error) {
    // Any of its values may be a secret.
    throw toFailure(error, displayName(flags.context)).withoutData();
  }
}

/** Compiles the schema that an operand names, or reports its problems. */
export async function compileFile(
  operand: string,
  options: Options,
  { stdin, reporter }: Invocation,
): Promise<{ files: SchemaFiles; validator: Validator } | undefined> {
  let files: SchemaFiles | undefined;
  try {
    files = await SchemaFiles.open(operand, stdin);
    return { files, validator: compileSchema(files.one(), { ...files.options, ...options }) };
  } catch (error) {
    if (!files || !(error instanceof ConstraintSchemaError)) throw toFailure(error, operand);
    for (const problem of error.problems) reporter.failure(files.failureOf(problem));
    // Ajv calls two such numbers in an `enum` duplicates.
    const twin = findTwin(files.documents.flatMap(({ numerals }) => numerals()));
    if (twin) reporter.failure(twin);
    return undefined;
  }
}
