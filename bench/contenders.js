import { deepStrictEqual } from 'node:assert';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import addKeywords from 'ajv-keywords';
import { compile } from 'rjsf-constraints/core';

// A contender is `{ run, paths }`: `run` is timed, and `paths` turns its result into the places that it found wrong.

const dotted = (path) => path.join('.');

export function ours(schema, compiler = compile) {
  const { validate } = compiler(schema);
  return { run: (data) => validate(data), paths: ({ issues }) => issues.map(({ path }) => dotted(path)) };
}

export const handWritten = (run) => ({ run, paths: (errors) => errors.map(({ path }) => dotted(path)) });

export function ajv(schema) {
  const validate = addKeywords(addFormats(new Ajv({ allErrors: true, $data: true, strict: false }))).compile(schema);
  return {
    run: (data) => (validate(data) ? undefined : validate.errors),
    paths: (errors = []) => errors.map(({ instancePath }) => dotted(instancePath.split('/').slice(1))),
  };
}

export const zod = (schema) => ({
  run: (data) => schema.safeParse(data),
  paths: ({ error }) => error?.issues.map(({ path }) => dotted(path)) ?? [],
});

export const joi = (schema) => ({
  run: (data) => schema.validate(data, { abortEarly: false }),
  paths: ({ error }) => error?.details.map(({ path }) => dotted(path)) ?? [],
});

export const yup = (schema) => ({
  run(data) {
    try {
      schema.validateSync(data, { abortEarly: false });
      return [];
    } catch (error) {
      return error.inner;
    }
  },
  paths: (errors) => errors.map(({ path }) => path.replace(/\[(\d+)]/g, '.$1')),
});

/** Throws unless each contender finds just the planted errors. `coarser` lists what some report in place of one. */
export function proveAll(contenders, data, planted, coarser = {}) {
  for (const [name, { run, paths }] of Object.entries(contenders)) {
    const expected = planted.map((path) => coarser[name]?.[path] ?? path);
    deepStrictEqual(paths(run(data)).sort(), expected.sort(), `${name} does not find the planted errors`);
  }
}

export const runsOn = (contenders, data) =>
  Object.fromEntries(Object.entries(contenders).map(([name, { run }]) => [name, () => run(data)]));
