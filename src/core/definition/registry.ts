import { isObject } from '../values/json.js';
import { NAMED_KINDS, PLAIN } from '../values/kinds.js';
import { customPreparation } from './custom.js';
import type { Rule, RuleDefinition } from './defineRule.js';
import type { Preparation } from './preparation.js';

/** The options of every rule. */
export const COMMON_OPTIONS = ['when', 'message', 'severity', 'at'];

export type RuleType = Preparation & Pick<RuleDefinition, 'async' | 'message'> & { isCustom?: boolean };
export type Registry = ReadonlyMap<string, RuleType>;

const RESERVED = ['type', ...COMMON_OPTIONS];
const OPTION_SPEC = /^(number|boolean|text|json|reference|(number|text|list)Reference|fields)\??$/;

/** What is wrong with a custom rule's definition, for callers without TypeScript. */
function faultOf({ type, check, options = {}, value = 'any' }: RuleDefinition, registry: Registry): string | undefined {
  if (typeof type !== 'string' || typeof check !== 'function') return 'needs a `type` and a `check` function';
  if ((registry.has(type) && !registry.get(type)?.yields) || [...RESERVED, 'unreadable', 'limit'].includes(type))
    return 'has a name that is taken';
  if (!Object.hasOwn(NAMED_KINDS, value) || !(NAMED_KINDS[value] & PLAIN))
    return `has the unknown \`value\` ${JSON.stringify(value)}`;
  const bad = Object.entries(options).find(([name, spec]) => RESERVED.includes(name) || !OPTION_SPEC.test(spec));
  return bad && `cannot have an option ${JSON.stringify(bad[0])} of kind ${JSON.stringify(bad[1])}`;
}

export function createRegistry(builtIn: readonly Preparation[], custom: readonly Rule[] = []): Registry {
  const registry = new Map<string, RuleType>(builtIn.map((rule) => [rule.type, rule]));
  for (const [index, rule] of custom.entries()) {
    const definition = (isObject(rule) ? rule : {}) as unknown as RuleDefinition;
    const { type, async, message } = definition;
    const fault = faultOf(definition, registry);
    if (fault) throw new TypeError(`The custom rule ${type ? JSON.stringify(type) : `at ${index}`} ${fault}.`);
    registry.set(type, { ...customPreparation(definition), async, message, isCustom: true });
  }
  return registry;
}

/** Tells whether there is a rule of a name and, if an option is named, whether the rule takes it. */
export function isRuleOf(registry: Registry): (name: string, option?: string) => boolean {
  return (name, option) => {
    const { options, isNewer } = registry.get(name) ?? {};
    return (
      options !== undefined &&
      !isNewer &&
      (option === undefined || COMMON_OPTIONS.includes(option) || Object.hasOwn(options, option))
    );
  };
}
