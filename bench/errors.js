import { strictEqual } from 'node:assert';
import { createValidator } from 'rjsf-constraints';
import { compile } from 'rjsf-constraints/core';
import { median, printRaces, printRatio, race } from './measure.js';
import { namedRules, tableData } from './table.js';

const { validate } = compile(namedRules);
const validator = createValidator(namedRules);
const hosts = {
  compile: (data) => validate(data),
  createValidator: (data) => validator.validateFormData(data, namedRules),
};

function heapInUse() {
  // What hangs on a weak reference takes a second collection.
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function bytesHeldByResult(run, data) {
  const before = heapInUse();
  const result = run(data);
  const bytes = heapInUse() - before;
  strictEqual((result.issues ?? result.errors).length, data.rows.length);
  return bytes;
}

const [few, many] = [tableData(10_000, -1), tableData(100_000, -1)];
const raceOn = (data) =>
  race({ compile: () => hosts.compile(data), createValidator: () => hosts.createValidator(data) });
const races = { '10,000': raceOn(few), '100,000': raceOn(many) };
printRaces('An error in every row', races);
for (const [name, run] of Object.entries(hosts)) {
  const [small, large] = [few, many].map((data) => median([1, 2, 3].map(() => bytesHeldByResult(run, data))));
  printRatio(`${name}, time for ten times the rows`, races['100,000'][name] / races['10,000'][name], 'about 10');
  printRatio(`${name}, memory (${Math.round(large / 1e6)} MB) for ten times the rows`, large / small, 'about 10');
}
