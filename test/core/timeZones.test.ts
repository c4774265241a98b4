import { compile } from 'rjsf-constraints/core';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { dataCases, spell } from '../support/cases.js';
import { faults } from '../support/judge.js';
import { date, object, text } from '../support/schemas.js';

const datedCases = dataCases.filter(({ tests }) => /\d\d:\d\d|\d{4}-\d\d/.test(JSON.stringify(tests)));

describe.each([
  ['UTC', '2027-03-01T10:30'],
  ['America/Los_Angeles', '2027-03-01T02:30'],
  ['Asia/Kathmandu', '2027-03-01T16:15'],
  ['Pacific/Kiritimati', '2027-03-02T00:30'],
  ['Pacific/Pago_Pago', '2027-02-28T23:30'],
])('with TZ=%s', (zone, wallTime) => {
  const instant = '2027-03-01T10:30:00Z';
  beforeEach(() => vi.stubEnv('TZ', zone));
  afterEach(() => vi.unstubAllEnvs());

  test('wall times and today() are those of the system', () => {
    const schema = object({
      at: text('At', { format: 'date-time', constraints: { valueEqualTo: instant } }),
      day: date('Day', { constraints: { valueEqualTo: 'today()' } }),
    });
    const validator = compile(schema, { now: () => new Date(instant) });
    expect(faults(validator, { at: wallTime, day: wallTime.slice(0, 10) })).toEqual([]);
    expect(faults(validator, { at: '2027-03-01T10:31', day: '2027-03-03' })).toEqual(['/at', '/day']);
  });

  test.each(datedCases)('$name', ({ schema, options, tests }) => {
    const { validate } = compile(schema, options);
    const found = tests.map(({ data, context }) => validate(data, { context }).issues.map(spell).sort());
    expect(found).toEqual(tests.map(({ issues }) => issues.toSorted()));
  });
});
