import type { RJSFSchema } from '@rjsf/utils';
import { defineRule, type Constraint, type Messages } from 'rjsf-constraints';
import { de } from 'rjsf-constraints/locales';
import { compileSchema } from 'rjsf-constraints/server';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { expectTypeOf } from 'vitest';

declare module 'rjsf-constraints' {
  interface RuleTypes {
    multipleOfField: { target: string | number };
  }
}

export const sound: RJSFSchema = {
  constraints: [
    { type: 'sequence', fields: ['a', 'b'], minGap: 'P2D', severity: 'warning' },
    { sum: { fields: '@[*].share', equals: 100 }, message: { en: 'is off' } },
    { sequence: ['a', 'b'], equals: ['c', 'd'] },
    { sequence: ['a', 'b'], strict: true },
    { sum: ['a', 'b'], equals: 100 },
    { type: 'multipleOfField', target: 'pack' },
  ],
  properties: { a: { 'x-constraints': { required: '$.b > 1' } }, b: { constraints: { multipleOfField: 6 } } },
};

export const unsound: RJSFSchema[] = [
  // @ts-expect-error -- no such rule
  { constraints: { type: 'valueEqualsTo', target: 'a' } },
  // @ts-expect-error -- no such rule
  { constraints: { valueEqualsTo: 'a' } },
  // @ts-expect-error -- an option is missing
  { constraints: { type: 'subsequentTo' } },
  // @ts-expect-error -- another rule's option
  { constraints: { type: 'equals', fields: ['a', 'b'], strict: true } },
  // @ts-expect-error -- no such option
  { constraints: { sequence: ['a', 'b'], strcit: true } },
  // @ts-expect-error -- an option of the wrong type
  { properties: { a: { constraints: [{ type: 'priorTo', target: 5 }] } } },
  // @ts-expect-error -- a custom rule's option of the wrong type
  { constraints: { type: 'multipleOfField', target: true } },
];

export const gapOf = (rule: Constraint) => (rule.type === 'sequence' ? rule.minGap : undefined);

defineRule({
  type: 'typed',
  value: 'text',
  options: { most: 'numberReference', exact: 'boolean?', list: 'listReference' },
  async: true,
  async check({ value, options, signal }) {
    expectTypeOf(value).toEqualTypeOf<string>();
    expectTypeOf(options.most).toEqualTypeOf<number | undefined>();
    expectTypeOf(options.exact).toEqualTypeOf<boolean | undefined>();
    expectTypeOf(options.list).toEqualTypeOf<unknown[]>();
    expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
    return true;
  },
});

// @ts-expect-error -- a promise needs `async: true`
defineRule({ type: 'hasty', check: async () => true });

export const { after, ...incomplete } = de;
// @ts-expect-error -- a catalogue has every message
export const catalogue: Messages = incomplete;

expectTypeOf(compileSchema<{ a: number }>({})).toExtend<StandardSchemaV1<{ a: number }>>();
