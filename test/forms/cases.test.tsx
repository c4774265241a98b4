import { createRef } from 'react';
import { createCustomValidate, createValidator } from 'rjsf-constraints';
import { describe, expect, test } from 'vitest';
import { dataCases, pointerOf } from '../support/cases.js';
import { Form, show, stockValidator } from '../support/form.js';

function pointersIn(errorSchema, pointer = '') {
  return Object.entries(errorSchema).flatMap(([key, node]) => {
    if (key === '__errors') return node.length > 0 ? [pointer] : [];
    return typeof node === 'object' ? pointersIn(node, pointer + pointerOf([key])) : [];
  });
}

const isRuleError = ({ schemaPath }) => schemaPath?.includes('constraints');

describe.each(dataCases)('$name', ({ schema, options, tests }) => {
  describe.each(tests.map((each) => [JSON.stringify(each.data), each]))('%s', (_, { data, context, issues }) => {
    const errors = issues.filter((issue) => !issue.startsWith('warning:'));
    const expected = [...new Set(errors.map((issue) => issue.replace('unreadable:', '')))].sort();

    test('through the validator', () => {
      const validator = createValidator(schema, { ...options, context });
      const ofRules = validator.validateFormData(data, schema, undefined, (all) => all.filter(isRuleError));
      const ofAll = validator.validateFormData(data, schema);
      // An unreadable value may be left to JSON Schema's own error on that field.
      const leftToAjv = errors.filter((issue) => issue.startsWith('unreadable:')).map((issue) => issue.slice(11));
      const found = new Set([...pointersIn(ofRules.errorSchema), ...leftToAjv]);
      expect([...found].sort()).toEqual(expected);
      expect(pointersIn(ofAll.errorSchema)).toEqual(expect.arrayContaining(expected));
    });

    test('through the adapter', () => {
      const ref = createRef();
      const customValidate = createCustomValidate(schema, { ...options, context });
      show(Form, { ref, schema: {}, validator: stockValidator, customValidate });
      expect(pointersIn(ref.current.validate(data).errorSchema).sort()).toEqual(expected);
    });
  });
});
