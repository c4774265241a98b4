import type { Diagnostic } from '@codemirror/lint';
import type { RJSFSchema } from '@rjsf/utils';
import { ConstraintSchemaError, review, type Problem, type Validator } from 'rjsf-constraints';
import { compileSchema, type ServerOptions } from 'rjsf-constraints/server';
import { Failure } from '../../src/cli/input/Failure.js';
import { parseJson } from '../../src/cli/input/json.js';
import { SourceText, type Document } from '../../src/cli/input/SourceText.js';
import { locateProblem } from '../../src/cli/schema/locateProblem.js';

export interface Reading {
  diagnostics: Diagnostic[];
  /** Absent when the text is not a JSON Schema that a form could be drawn from. */
  schema?: RJSFSchema;
  /** Absent when there is any problem. */
  validator?: Validator;
}

function diagnoseJson(text: string, { message, where = {} }: Failure): Diagnostic {
  const { line = 1, column = 1, excerpt } = where;
  const from = text.split('\n', line - 1).reduce((offset, { length }) => offset + length + 1, column - 1);
  return { severity: 'error', message, from, to: from + (excerpt?.length ?? 0) };
}

function compileDocument(document: Document, options: ServerOptions): Reading {
  const schema = document.value as RJSFSchema;
  const diagnose = (severity: Diagnostic['severity'], found: Omit<Problem, 'code'>): Diagnostic => {
    const { start, end } = locateProblem(document, found);
    return { severity, message: found.message.split('\n')[0], from: start, to: end };
  };
  const warnings = review(schema, options).map((finding) => diagnose('warning', finding));
  try {
    return { diagnostics: warnings, schema, validator: compileSchema(schema, options) };
  } catch (error) {
    if (!(error instanceof ConstraintSchemaError)) throw error;
    const diagnostics = error.problems.map((problem) => diagnose('error', problem)).concat(warnings);
    return error.problems.some(({ code }) => code === 'invalid-schema') ? { diagnostics } : { diagnostics, schema };
  }
}

/** Reads the editor's text as the command line reads a file. */
export function readSchema(text: string, options: ServerOptions): Reading {
  try {
    return compileDocument(parseJson(new SourceText('schema', text)), options);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { diagnostics: [diagnoseJson(text, error)] };
  }
}
