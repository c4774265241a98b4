// Is started by `run`, in a folder where the package is installed.
import { deepEqual } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { startServer } from '../support/service.js';

const here = (path) => join(import.meta.dirname, path);

// The first line of each block names its file.
const manual = readFileSync(here('../../docs/serving.md'), 'utf8');
for (const [, code, file] of manual.matchAll(/^```(?:python|java)\n((?:#|\/\/) (\S+)\n.*?)^```/gms))
  writeFileSync(file, code);
for (const file of ['drive.py', 'Drive.java', '../manual/files/booking.schema.json'])
  copyFileSync(here(file), file.split('/').at(-1));
execFileSync('javac', ['Rules.java', 'Drive.java'], { stdio: 'inherit' });

const serve = () => startServer(['node_modules/.bin/rjsf-constraints', 'serve', 'booking.schema.json', '--port', '0']);
const [service, stopped] = await Promise.all([serve(), serve()]);
await stopped.stop();
after(() => service.stop());

function drive([program, ...args], { url }, inputs) {
  const input = inputs.map((each) => JSON.stringify(each)).join('\n');
  const printed = execFileSync(program, [...args, new URL(url).host], { input, encoding: 'utf8', timeout: 60_000 });
  return printed
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const python = (server, ...inputs) => drive([process.env.PYTHON, 'drive.py'], server, inputs);
const java = (server, ...inputs) => drive(['java', 'Drive'], server, inputs);
const said = ({ issues }) => issues.map(({ path, message }) => `${path} ${message}`);

const stay = { checkin: '2027-03-01', checkout: '2027-03-05' };
const backwards = { checkin: '2027-03-05', checkout: '2027-03-01' };
const TOO_EARLY = 'checkout must be after Mar 5, 2027 (Check-in)';
const TOO_LARGE = 'é'.repeat(6_000_000);

test("Python saves what the Pydantic model's rules accept", () => {
  const data = { ...stay, price: '100.50', deposit: '20' };
  deepEqual(python(service, data, { ...data, deposit: null }), [
    [201, { saved: data }],
    [201, { saved: { ...data, deposit: null } }],
  ]);
});

test('Python passes the issues on', () => {
  const answers = python(service, { ...backwards, price: 100, deposit: '100.5' }, stay);
  deepEqual(
    answers.map(([status, body]) => [status, said(body)]),
    [
      [422, [TOO_EARLY, 'deposit must be at most 100 (Price)']],
      [422, ["price must have required property 'price'"]],
    ],
  );
});

test('Python refuses data without a verdict', () => {
  const refusal = [[503, { error: 'Please try again.' }]];
  deepEqual(python(stopped, { ...stay, price: 1 }), refusal);
  deepEqual(python(service, { ...stay, price: 1, note: TOO_LARGE }), refusal);
});

test('Java accepts valid data, and passes the issues on', () => {
  const schema = 'booking.schema.json';
  const bodies = [
    { schema, data: stay },
    { schema: { maxLength: 1 }, data: 'é' },
    { schema, data: backwards },
  ];
  const [named, inline, [outcome, answer]] = java(service, ...bodies);
  deepEqual([named, inline, outcome, said(answer)], [['accepted'], ['accepted'], 'invalid', [TOO_EARLY]]);
});

test('Java refuses data without a verdict', () => {
  deepEqual(java(stopped, { schema: true, data: 1 }), [['unchecked']]);
  deepEqual(java(service, { schema: 'other.json', data: 1 }, { schema: true, data: TOO_LARGE }), [
    ['unchecked'],
    ['unchecked'],
  ]);
});
