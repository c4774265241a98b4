import { expect, test } from 'vitest';
import { list, object, text } from '../support/schemas.js';
import { command, saved } from './command.js';

const RULES = saved(
  'throwing.mjs',
  `const refuse = (value) => { throw new RangeError('cannot read ' + JSON.stringify(value)); };
  export const read = { name: 'read', takes: ['any'], gives: 'boolean', call: refuse };
  export const throws = { type: 'throws', check: ({ value, context }) => refuse([value, context]) };`,
);
const CONTEXT = saved('context.json', { key: 'swordfish' });

const pin = text('', { format: 'password' });

async function printed(constraints, data = { name: 'ada', rows: [{}, { pin: 'hunter2' }] }, file = 'data.json') {
  const schema = saved('schema.json', object({ name: text('', { constraints }), rows: list(object({ pin })) }));
  const { code, stdout, stderr } = await command([
    'validate',
    schema,
    saved(file, data),
    '--rules',
    RULES,
    '--context',
    CONTEXT,
  ]);
  return `${code} ${stdout}${stderr}`;
}

test.each([
  { expression: 'read(^.rows[1].pin)' },
  { expression: 'read(upper(slice(^.rows[1].pin, 0, 6)))' },
  { expression: 'read(^.rows)' },
  { expression: 'true', when: 'read(^.rows[1].pin)' },
])('of what %j throws, only the name is shown', async (constraints) => {
  const output = await printed(constraints);
  expect(output).toMatch(/^1 .*\[RangeError: \*\*\*\]/);
  expect(output).not.toMatch(/hunter/i);
});

test.each([
  [{ expression: 'read(@)' }, 'cannot read "ada"]'],
  [{ expression: 'read($context.key)' }, 'cannot read "***"]'],
  [{ throws: true }, 'cannot read ["ada",{"key":"***"}]]'],
])('what %j throws is shown, but for the context', async (constraints, shown) => {
  expect(await printed(constraints)).toContain(shown);
});

test.each([
  ['data.json', '{ "rows": [{ "pin": "hunter2" }], }'],
  ['data.json', '{ "rows": [{ "pin": hunter2 }] }'],
  ['data.jsonl', '{ "rows": [{ "pin": "hunter2" }], "id": 9007199254740993 }'],
  ['data.jsonl', '{ "rows": [{ "pin": 9007199254740993 }] }'],
  ['data.yaml', 'rows: [{ pin: *hunter2 }]'],
  ['data.yaml', 'rows: [{ pin: !hunter2 }]'],
  ['data.yaml', 'rows: [{ pin: 09007 }]'],
])('%s with %s is refused at its place, without its text', async (file, data) => {
  const output = await printed([], data, file);
  expect(output).toMatch(new RegExp(`^2 ${file}:1:\\d+: error: `));
  expect(output).not.toMatch(/hunter2|9007/);
});
