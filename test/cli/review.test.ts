import { expect, test } from 'vitest';
import { asJson, command, sample, saved } from './command.js';

const MISSPELT = `properties:
  kind: { enum: [person, firm] }
  vat:
    constraints:
      required: ^.kind == 'Firm'
`;

test('lint prints a finding as a warning with its line, and still passes', async () => {
  const { code, stdout } = await command(['lint', saved('firm.yaml', MISSPELT)]);
  expect(code).toBe(0);
  expect(stdout.split('\n')).toEqual([
    "firm.yaml:5:27: warning: `$.kind` is never `'Firm'`; did you mean `'firm'`? (never-equal)",
    "  5 |       required: ^.kind == 'Firm'",
    '    |                           ^^^^^^',
    '0 problems and 1 warning in 1 schema.',
    '',
  ]);
});

test('with --strict a warning fails, and nothing else does', async () => {
  const file = saved('firm.yaml', MISSPELT);
  expect((await command(['lint', '--strict', file])).code).toBe(1);
  expect((await asJson('lint', '--strict', file)).valid).toBe(false);
  expect((await command(['lint', '--strict', sample('booking.schema.json')])).code).toBe(0);
});

test('JSON has the findings under warnings, each once', async () => {
  const file = saved('firm.yaml', MISSPELT);
  expect(await asJson('lint', file, file)).toEqual({
    problems: [],
    warnings: [
      expect.objectContaining({
        file: 'firm.yaml',
        line: 5,
        column: 27,
        code: 'never-equal',
        message: "`$.kind` is never `'Firm'`; did you mean `'firm'`?",
        schemaPath: '#/properties/vat/constraints/required',
      }),
    ],
    failures: [],
    valid: true,
  });
  expect((await asJson('lint', sample('booking.schema.json'))).warnings).toEqual([]);
});

test('warnings stand beside problems', async () => {
  const { code, stdout } = await command(['lint', saved('both.yaml', `${MISSPELT}constraints: { sequense: [a] }\n`)]);
  expect([code, stdout.split('\n').at(-2)]).toEqual([1, '1 problem and 1 warning in 1 schema.']);
});

test('in an API document, a rule that one schema needs is not idle for being idle in another', async () => {
  const Party = {
    properties: { kind: { enum: ['person', 'firm'] }, vat: { constraints: { required: "^.kind == 'firm'" } } },
  };
  const Person = { allOf: [{ $ref: '#/components/schemas/Party' }, { properties: { kind: { enum: ['person'] } } }] };
  const Odd = { type: 'number', maximum: 5, constraints: { minimum: 10 } };
  const file = saved('parties.json', { openapi: '3.1.0', components: { schemas: { Person, Party, Odd } } });
  expect((await asJson('lint', file)).warnings).toMatchObject([
    { code: 'contradiction', schemaPath: '#/components/schemas/Odd/constraints/minimum' },
  ]);
});
