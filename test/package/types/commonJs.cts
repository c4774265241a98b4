import type { JSONSchema7 } from 'json-schema';
import { compile } from 'rjsf-constraints/core';

declare module 'rjsf-constraints/core' {
  interface RuleTypes {
    even: { fields: string };
  }
}

const schema: JSONSchema7 = { constraints: { equals: ['a', 'b'], even: '@[*]' } };
export const valid: boolean = compile(schema).validate({}).valid;

// @ts-expect-error -- no such rule
export const unsound: JSONSchema7 = { constraints: { type: 'nope' } };
