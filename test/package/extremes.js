// Prints how each entry point takes the extreme case that is named on the command line.
import { ConstraintSchemaError, createValidator } from 'rjsf-constraints';
import { compile } from 'rjsf-constraints/core';
import { compileSchema } from 'rjsf-constraints/server';

const repeat = (times, wrap, start) => Array.from({ length: times }).reduce((inner) => wrap(inner), start);
const nested = (depth) => repeat(depth, (next) => ({ next }), {});
const cyclic = () => ((data) => Object.assign(data, { next: data }))({});
const numbers = (length) => Array.from({ length }, (_, at) => at);
const condition = (expression) => ({ constraints: { expression } });
const rule = { properties: { a: {}, b: {} }, constraints: { equals: ['a', 'b'] } };
const linkedList = { ...rule, properties: { ...rule.properties, next: { $ref: '#' } } };

/** Definitions that each refer to the next as `link` says, with a rule on the last. */
function chain(length, link) {
  const links = numbers(length).map((at) => [at, link({ $ref: `#/definitions/${at + 1}` })]);
  return { $ref: '#/definitions/0', definitions: { ...Object.fromEntries(links), [length]: rule } };
}

const CASES = {
  'data 400 deep': () => [linkedList, nested(400)],
  'data 100,000 deep': () => [linkedList, nested(100_000)],
  'cyclic data': () => [linkedList, cyclic()],
  'deep data in equality': () => [rule, { a: nested(100_000), b: nested(100_000) }],
  'cyclic data in equality': () => [rule, { a: cyclic(), b: cyclic() }],
  'cyclic data in a branch': () => [{ anyOf: [{ type: 'string' }, linkedList] }, cyclic()],
  'data that doubles 60 times': () => [rule, { a: repeat(60, (half) => [half, half], 1), b: [] }],
  'a sparse list of four billion': () => [{ items: rule }, Array(2 ** 32 - 1)],
  'filters over 25 million pairs': () => [
    { items: { properties: { a: condition('len($[?@.a > ^.a]) >= 0') } } },
    numbers(5000).map((a) => ({ a })),
  ],
  'errors that each go on every row': () => [
    { items: { constraints: { forbidden: true, at: '$[*]' } } },
    numbers(5000),
  ],
  '300,000 errors': () => [{ items: { constraints: { valueLesserThan: 0 } } }, numbers(300_000)],
  'three million errors': () => [{ items: { constraints: { forbidden: true } } }, numbers(3_000_000)],
  'three million repeats': () => [{ constraints: { distinct: '@[*]' } }, Array(3_000_000).fill(1)],
  'an expression of 10,000 characters': () => [condition(`${'1 + '.repeat(2498)}10 > 1.5`), {}],
  'an expression of a million characters': () => [condition(`${'1 + '.repeat(250_000)}1 > 1`), {}],
  'an expression 4,000 deep': () => [condition(`${'('.repeat(4000)}true${')'.repeat(4000)}`), {}],
  '9,000 negations': () => [condition(`${'!'.repeat(9000)}true`), {}],
  'a schema 100,000 deep': () => [repeat(100_000, (items) => ({ items }), rule), []],
  'references that double 40 times on one value': () => [chain(40, (next) => ({ allOf: [next, next] })), {}],
  'references that double 40 times in branches': () => [chain(40, (next) => ({ oneOf: [next, next] })), {}],
  'references that double 40 times in properties': () => [
    chain(40, (next) => ({ properties: { left: next, right: next } })),
    {},
  ],
  'a reference to itself': () => [{ ...rule, allOf: [{ $ref: '#' }] }, {}],
  'a chain of 20,000 references': () => [chain(20_000, (next) => next), {}],
};

const HOSTS = {
  compile: (schema, data) =>
    compile(schema)
      .validate(data)
      .issues.map(({ type }) => type),
  compileSchema: (schema, data) =>
    compileSchema(schema)
      .validate(data)
      .issues.map(({ type }) => type),
  createValidator: (schema, data) =>
    createValidator(schema)
      .validateFormData(data, schema)
      .errors.map(({ name }) => name),
};

function outcomeOf(host, schema, data) {
  try {
    const types = host(schema, data);
    return types.length > 1 ? `${types.length} issues` : types.map((type) => `${type} issue`).join() || 'valid';
  } catch (error) {
    if (!(error instanceof ConstraintSchemaError)) throw error;
    return error.problems.map(({ code }) => `${code} problem`).join();
  }
}

const [schema, data] = CASES[process.argv[2]]();
console.log(JSON.stringify(Object.values(HOSTS).map((host) => outcomeOf(host, schema, data))));
