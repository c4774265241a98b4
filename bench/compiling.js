import { strictEqual } from 'node:assert';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { compile } from 'rjsf-constraints/core';
import { printRaces, printRatio, race } from './measure.js';

const PAIRS = [
  [{ type: 'string', format: 'date' }, (other) => ({ subsequentTo: other })],
  [{ type: 'number' }, (other) => ({ valueLesserThan: `#/${other}` })],
  [{ type: 'string' }, (other) => ({ valueEqualTo: other })],
  [{ type: 'integer' }, (other) => ({ expression: `@ <= ^.${other} * 2` })],
];

const properties = {};
for (let pair = 0; pair < 100; pair++) {
  const [field, ruleFor] = PAIRS[pair % PAIRS.length];
  properties[`a${pair}`] = { ...field, title: `A ${pair}` };
  properties[`b${pair}`] = { ...field, title: `B ${pair}`, constraints: ruleFor(`a${pair}`) };
}
const schema = { type: 'object', properties };
strictEqual(compile(schema).validate({ a1: 1, b1: 2 }).issues.length, 1);

// One instance serves every run, so that Ajv's own start-up is not counted.
const ajv = addFormats(new Ajv({ allErrors: true, strict: false }));
const times = race({ compile: () => compile(schema), Ajv: () => ajv.removeSchema(schema).compile(schema) });
printRaces('Compiling', { '200 fields, 100 rules': times });
printRatio('compile to Ajv', times.compile / times.Ajv, 'at most 0.1');
