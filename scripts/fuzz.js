// Mutates the schemas, expressions and data of the test cases, and prints each input that breaks the engine.
// Usage: npm run fuzz -- [MINUTES] [SEED]
import { readdirSync, readFileSync } from 'node:fs';
import { checkExpression, compile, lint } from 'rjsf-constraints/core';

const [minutes = 10, firstSeed = 1] = process.argv.slice(2).map(Number);
const SLOW_MILLISECONDS = 2000;

let state = firstSeed;
const below = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
const pick = (items) => items[below(items.length)];

const folder = new URL('../test/cases/', import.meta.url);
const cases = readdirSync(folder).flatMap((file) => JSON.parse(readFileSync(new URL(file, folder), 'utf8')));

const isContainer = (value) => typeof value === 'object' && value !== null;
const slotsIn = (holder) =>
  Object.keys(holder).flatMap((key) => [[holder, key], ...(isContainer(holder[key]) ? slotsIn(holder[key]) : [])]);
const corpus = slotsIn(cases.flatMap(({ schema, tests = [] }) => [schema, ...tests.map(({ data }) => data)]));
const VALUES = [...corpus.map(([holder, key]) => holder[key]), null, -1, 1e308, 0.1, [], {}, [[]], [null]];
const TEXTS = [...new Set(VALUES.filter((value) => typeof value === 'string'))];
const KEYS = [...new Set(corpus.map(([, key]) => key)), '__proto__', 'constructor', '', '$id', '$dynamicRef'];
const TOKENS = [
  ...`$ @ ^ $context . .* [ ] [? [*] [-1] ( ) , ? : || && == != < >= in + - * / % ! " ' \\ \\u { } {{`.split(' '),
  ...'# #/ / ~ ~0 ~1 %2 %25 0/ 1/ 9e999 1e-320 0 null "" [] "P999999999Y" "-PT1S" "9999-12-31" "23:59Z" "days"'.split(
    ' ',
  ),
  ...'len( sum( min( round( keys( filled( date( plus( diff( today() now() __proto__ \0 \ud800 😀'.split(' '),
];

function mutateText(text) {
  const start = below(text.length + 1);
  const end = start + below(4);
  const insert = pick([pick(TOKENS), pick(TOKENS), '', pick(TEXTS), text.slice(start, end).repeat(below(200))]);
  const wrapped = `${pick(TOKENS)}${text}${pick([')', ']', `, ${pick(TOKENS)})`, ` ${pick(TOKENS)} ${pick(TEXTS)}`])}`;
  return below(4) === 0 ? wrapped : text.slice(0, start) + insert + text.slice(end);
}

function mutate(original) {
  const box = structuredClone([original]);
  for (let count = 1 + below(3); count > 0; count--) {
    const [holder, key] = pick(slotsIn(box));
    const value =
      typeof holder[key] === 'string' && below(4) > 0 ? mutateText(holder[key]) : structuredClone(pick(VALUES));
    const name = Array.isArray(holder) || below(3) > 0 ? key : pick(KEYS);
    Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
  }
  return box[0];
}

const counts = { inputs: 0, sound: 0 };

function examine({ schema, expression, data, context }) {
  const start = performance.now();
  const found = lint(schema);
  const problems = [...found, ...checkExpression(expression, schema).problems];
  const malformed = problems.find(({ message, start = 0, end = 0 }) => !message || start < 0 || end < start);
  if (malformed) throw new Error(`Malformed problem: ${JSON.stringify(malformed)}`);
  if (found.length === 0) {
    counts.sound++;
    // An exception inside the engine comes back as an issue with a cause.
    const crash = compile(schema)
      .validate(data, { context })
      .issues.find(({ params }) => params.cause);
    if (crash) throw crash.params.cause;
  }
  if (performance.now() - start > SLOW_MILLISECONDS) throw new Error('Too slow');
}

const findings = new Set();
for (const end = Date.now() + minutes * 60_000; Date.now() < end; counts.inputs++) {
  const { schema, tests = [{}] } = pick(cases);
  const { data, context } = pick(tests);
  const input = {
    schema: below(8) > 0 ? mutate(schema) : schema,
    expression: mutateText(pick(TEXTS)),
    data: below(2) > 0 ? mutate(data) : data,
    context,
  };
  try {
    examine(input);
  } catch (error) {
    const origin = error.stack.split('\n').find((line) => line.includes('/dist/')) ?? error.message;
    if (!findings.has(origin)) console.log(`${error.message}\n${origin}\n${JSON.stringify(input)}\n`);
    findings.add(origin);
  }
}
console.log(`${counts.inputs} inputs, ${counts.sound} of them sound schemas; ${findings.size} findings`);
process.exitCode = findings.size > 0 ? 1 : 0;
