import fc from 'fast-check';
import { createValidator, defineRule } from 'rjsf-constraints';
import { compileSchema } from 'rjsf-constraints/server';
import { describe, expect, test, vi } from 'vitest';
import { fieldValue, holds } from '../support/arbitraries.js';
import { dataCases } from '../support/cases.js';
import { backwards, booking, date, list, number, object, range, text } from '../support/schemas.js';

const issuesOf = (schema, data, options?) =>
  compileSchema(schema, options)
    .validate(data)
    .issues.map(({ path, type }) => [path, type]);

test('gives the issues of JSON Schema and of the rules in one list', () => {
  const schema = list({ ...booking, required: ['a/b'] });
  expect(compileSchema(schema).validate([backwards])).toEqual({
    valid: false,
    issues: [
      {
        path: [0, 'a/b'],
        type: 'required',
        severity: 'error',
        message: "must have required property 'a/b'",
        params: { missingProperty: 'a/b' },
        schemaPath: '#/items/required',
      },
      expect.objectContaining({ path: [0, 'checkout'], message: 'must be after Mar 5, 2027 (Check-in)' }),
    ],
  });
});

test('leaves an unreadable value to the issue that JSON Schema has on it', () => {
  expect(issuesOf(booking, { ...backwards, checkin: '2027-02-30' })).toEqual([[['checkin'], 'format']]);
});

test.each([
  ['http://json-schema.org/draft-04/schema#', { minimum: 1, exclusiveMinimum: true }, 1],
  ['http://json-schema.org/draft-06/schema#', { exclusiveMinimum: 1 }, 1],
  ['https://json-schema.org/draft-07/schema', { if: true, then: false }, 1],
  ['https://json-schema.org/draft/2019-09/schema', { dependentRequired: { a: ['b'] } }, { a: 1 }],
  ['https://json-schema.org/draft/2020-12/schema', { prefixItems: [text()] }, [1]],
])('checks the keywords of %s', ($schema, keywords, data) => {
  expect(compileSchema({ $schema, ...keywords }).validate(data).valid).toBe(false);
});

test("reads wall times as UTC, whatever the machine's zone", ({ onTestFinished }) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => vi.unstubAllEnvs());
  const schema = object({ day: date('Day', { constraints: { valueEqualTo: 'today()' } }) });
  expect(issuesOf(schema, { day: '2027-03-01' }, { now: () => new Date('2027-03-01T23:00Z') })).toEqual([]);
});

test('follows references into other documents', () => {
  const schemas = { 'https://example.com/range': { ...range, required: ['low'] } };
  const schema = list({ $ref: 'https://example.com/range' });
  expect(issuesOf(schema, [{}, { low: 2, high: 1 }], { schemas })).toEqual([
    [[0, 'low'], 'required'],
    [[1, 'high'], 'valueGreaterThan'],
  ]);
});

test.each([
  [object({ a: { type: 'numbr' } }), {}, '#/properties/a/type (invalid-schema)'],
  [{ $async: true, type: 'object' }, {}, '`$async` is not supported'],
  [range, { ajv: { coerceTypes: true } }, 'would change the data'],
])('refuses what it could not enforce %#', (schema, options, message) => {
  expect(() => compileSchema(schema, options)).toThrow(message);
});

describe('as a Standard Schema', () => {
  const standard = (schema, options?) => compileSchema(schema, options)['~standard'];

  test('gives the value or the errors, and no warnings', () => {
    const schema = number('', { minimum: 0, constraints: { valueGreaterThan: 9, severity: 'warning' } });
    expect(standard(schema)).toMatchObject({ version: 1, vendor: 'rjsf-constraints' });
    expect(standard(schema).validate(1)).toEqual({ value: 1 });
    expect(standard(schema).validate(-1)).toMatchObject({ issues: [{ path: [], message: 'must be >= 0' }] });
  });

  test('takes the context from libraryOptions', () => {
    const { validate } = standard(number('', { constraints: { valueLesserThan: '$context.most' } }));
    expect(validate(1, { libraryOptions: { context: { most: 2 } } })).toEqual({ value: 1 });
  });

  test('waits for an asynchronous rule', async () => {
    const rules = [defineRule({ type: 'free', async: true, check: async () => 'is taken' })];
    const { validate } = standard(text('', { constraints: { free: true } }), { rules });
    await expect(validate('ada')).resolves.toMatchObject({ issues: [{ message: 'is taken' }] });
  });
});

describe('agrees with createValidator', () => {
  const jsonValue = fieldValue.filter((value) => value !== undefined);
  const varied = (value) => {
    if (typeof value !== 'object' || value === null) return fc.oneof(fc.constant(value), jsonValue);
    const inner = Array.isArray(value)
      ? fc.tuple(...value.map(varied))
      : fc.record(Object.fromEntries(Object.entries(value).map(([key, each]) => [key, varied(each)])), {
          requiredKeys: [],
        });
    return fc.oneof({ weight: 8, arbitrary: inner }, fc.constant(value), jsonValue);
  };

  function expectAgreement(schema, options, arbitrary) {
    const [server, form] = [compileSchema(schema, options), createValidator(schema, options)];
    holds(
      fc.property(arbitrary, (value) => {
        const data = JSON.parse(JSON.stringify(value));
        expect(server.validate(data).valid).toBe(form.validateFormData(data, schema).errors.length === 0);
      }),
      150,
    );
  }

  test.each(dataCases)('on $name', ({ schema, options, tests }) => {
    const { context } = tests.find((each) => each.context) ?? {};
    expectAgreement(
      schema,
      { timeZone: 'UTC', ...options, context },
      fc.oneof(...tests.map(({ data }) => varied(data ?? {}))),
    );
  });

  test.each([
    ['color', ['#', 'f', '0a1', 'red', 'rgb(', ')', ',', ' ', '255', '256', '50%', 'rgb(1,2,']],
    ['data-url', ['data:', 'image/png', ';', 'name=a', 'base64,', 'data:;', 'x', '\n']],
  ])('on the format %s', (format, pieces) => {
    const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((all) => all.join(''));
    expectAgreement(text('', { format }), {}, texts);
  });
});

test("guides, with the call's context or else the option's", () => {
  const { guide } = compileSchema(object({ n: number('', { constraints: { maximum: '$context.most' } }) }), {
    context: { most: 4 },
  });
  expect([guide({}), guide({}, { context: { most: 9 } })]).toEqual([
    [{ path: ['n'], max: 4 }],
    [{ path: ['n'], max: 9 }],
  ]);
});

test.each([
  [undefined, undefined, '2027-03-01'],
  ['Asia/Tokyo', undefined, '2027-03-02'],
  ['Asia/Tokyo', 'Europe/Berlin', '2027-03-01'],
])("with the schema's zone %s and the option %s, today is %s", (zone, timeZone, today) => {
  const schema = object(
    { day: { type: 'string', format: 'date', constraints: { computed: 'today()' } } },
    { 'x-constraints-zone': zone },
  );
  expect(compileSchema(schema, { timeZone, now: () => new Date('2027-03-01T20:00Z') }).compute({})).toEqual({
    day: today,
  });
});

test('takes a decimal as it is, with no warning from a strict Ajv', () => {
  const { validate } = compileSchema({ type: 'string', format: 'decimal' }, { ajv: { strict: true } });
  expect(validate('1,5').valid).toBe(true);
});
