import { describe, expect, test } from 'vitest';
import { compile, ConstraintSchemaError, lint } from '../../src/core/index.js';
import { cases, dataCases, spell } from '../support/cases.js';

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

describe.each(dataCases)('$name', ({ schema, options, tests }) => {
  test.each(tests.map((each) => [JSON.stringify(each.data), each]))('%s', (_, { data, context, issues }) => {
    const result = compile(deepFreeze(schema), options).validate(deepFreeze(data), { context });
    expect(result.issues.map(spell).sort()).toEqual(issues.toSorted());
    expect(result.valid).toBe(issues.every((issue) => issue.startsWith('warning:')));
  });
});

test.each(cases.filter(({ problems }) => problems))('$name', ({ schema, options, problems }) => {
  expect(
    lint(schema, options)
      .map(({ code }) => code)
      .sort(),
  ).toEqual(problems.toSorted());
  if (problems.length > 0) expect(() => compile(schema, options)).toThrow(ConstraintSchemaError);
});
