import { describe, expect, test } from 'vitest';
import { compile, ConstraintSchemaError, lint } from '../../src/core/index.js';
import { cases, dataCases, pointerOf, spell } from '../support/cases.js';

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

const textOf = (found) => found.map(({ message }) => message).join('\n');

describe.each(dataCases)('$name', ({ schema, options, tests }) => {
  test.each(tests.map((each) => [JSON.stringify(each.data), each]))('%s', (_, each) => {
    const { data, context, issues, says = [], never = [] } = each;
    const { validate, compute, guide } = compile(deepFreeze(schema), options);
    const result = validate(deepFreeze(data), { context });
    expect(result.issues.map(spell).sort()).toEqual(issues.toSorted());
    expect(result.valid).toBe(issues.every((issue) => issue.startsWith('warning:')));
    for (const text of says) expect(textOf(result.issues)).toContain(text);
    for (const text of never) expect(JSON.stringify(result.issues)).not.toContain(text);

    const computed = compute(data, { context });
    expect(computed).toStrictEqual(each.computed ?? data);
    expect(compute(computed, { context })).toBe(computed);

    const byPointer = guide(data, { context }).map(({ path, ...said }) => [pointerOf(path), said]);
    if (each.guide) expect(Object.fromEntries(byPointer)).toEqual(each.guide);
  });
});

test.each(cases.filter(({ problems }) => problems))('$name', ({ schema, options, problems, says = [] }) => {
  const found = lint(schema, options);
  expect(found.map(({ code }) => code).sort()).toEqual(problems.toSorted());
  for (const text of says) expect(textOf(found)).toContain(text);
  if (problems.length > 0) expect(() => compile(schema, options)).toThrow(ConstraintSchemaError);
});
