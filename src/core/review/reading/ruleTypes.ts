import type { BoundRule } from '../../plan/BoundRule.js';

const SHORT_NAMES = new Map([
  ['valueGreaterThanOrEqualTo', 'minimum'],
  ['valueLesserThanOrEqualTo', 'maximum'],
  ['valueGreaterThan', 'exclusiveMinimum'],
  ['valueLesserThan', 'exclusiveMaximum'],
  ['subsequentTo', 'after'],
  ['priorTo', 'before'],
  ['valueEqualTo', 'sameAs'],
  ['valueNotEqualTo', 'differentFrom'],
]);

/** The short name of a built-in rule. A custom one may have such a name too, and mean something else. */
export const builtInType = ({ type, isCustom }: BoundRule): string | undefined =>
  isCustom ? undefined : (SHORT_NAMES.get(type) ?? type);
