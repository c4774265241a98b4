import { parse } from '@marcbachmann/cel-js';
import { createHeadlessForm } from '@remoteoss/json-schema-form';
import { compileSchema } from 'rjsf-constraints/server';
import { Model } from 'survey-core';
import { ours, proveAll, runsOn } from './contenders.js';
import { printRaces, race } from './measure.js';

/* The libraries that also keep rules in JSON, on fifty fields that each must be at least the one before. */

const NAMES = Array.from({ length: 51 }, (_, at) => `n${at}`);
const PAIRS = NAMES.slice(1).map((name, at) => [name, NAMES[at]]);
const byName = (make) => Object.fromEntries(PAIRS.map(([name, before]) => [name, make(name, before)]));

function schemaWith(keywordsOf) {
  const bounded = byName((name, before) => ({ type: 'number', ...keywordsOf(name, before) }));
  return { type: 'object', properties: { n0: { type: 'number' }, ...bounded } };
}

const schema = schemaWith((_, before) => ({ constraints: { minimum: before } }));

function remote() {
  const validations = byName((name, before) => ({
    errorMessage: 'is too small',
    rule: { '>=': [{ var: name }, { var: before }] },
  }));
  const withLogic = {
    ...schemaWith((name) => ({ 'x-jsf-logic-validations': [name] })),
    'x-jsf-logic': { validations },
  };
  const { handleValidation } = createHeadlessForm(withLogic, { strictInputType: false });
  return { run: handleValidation, paths: ({ formErrors = {} }) => Object.keys(formErrors) };
}

function surveyJs() {
  const question = (name, validators) => ({ type: 'text', inputType: 'number', name, validators });
  const bounded = byName((name, before) =>
    question(name, [{ type: 'expression', expression: `{${name}} >= {${before}}` }]),
  );
  const survey = new Model({ elements: [question('n0'), ...Object.values(bounded)] });
  return {
    run(data) {
      survey.data = data;
      survey.validate(true, false);
      return survey.getAllQuestions().filter(({ errors }) => errors.length > 0);
    },
    paths: (questions) => questions.map(({ name }) => name),
  };
}

function cel() {
  const checks = Object.entries(byName((name, before) => parse(`${name} >= ${before}`)));
  return { run: (data) => checks.filter(([, holds]) => !holds(data)), paths: (failed) => failed.map(([name]) => name) };
}

const contenders = {
  compile: ours(schema),
  compileSchema: ours(schema, compileSchema),
  'cel-js': cel(),
  "Remote's json-schema-form": remote(),
  SurveyJS: surveyJs(),
};
const valid = JSON.parse(JSON.stringify(Object.fromEntries(NAMES.map((name, at) => [name, 10 + at]))));
const wrong = JSON.parse(JSON.stringify({ ...valid, n7: 1, n20: 1, n50: 1 }));
proveAll(contenders, wrong, ['n7', 'n20', 'n50']);
proveAll(contenders, valid, []);
printRaces('Fifty bounds', { Valid: race(runsOn(contenders, valid)), 'Three errors': race(runsOn(contenders, wrong)) });
