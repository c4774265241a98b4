import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { getLocation, parse, type JSONPath } from 'jsonc-parser';
import { RULE_KEYWORDS, isObject, valueAt } from '../../src/core/host.js';
import { COMMON_OPTIONS } from '../../src/core/definition/registry.js';
import { BUILT_IN_RULES } from '../../src/core/rules/builtIn.js';
import { completeReference, scopeAt } from './completeReference.js';

const WORD = /[\p{L}\p{M}\p{N}_]*$/u;
const WHOLE_WORD = /^[\p{L}\p{M}\p{N}_]*$/u;

const RULES = new Map(BUILT_IN_RULES.map((rule) => [rule.type, rule]));

const mainOptionOf = (type: string): string | undefined =>
  RULES.get(type)?.main ?? Object.keys(RULES.get(type)?.options ?? {}).at(0);

/** The long names come last. */
const RULE_NAMES: Completion[] = [...RULES.keys()].map((label) => ({
  label,
  type: 'class',
  detail: mainOptionOf(label),
  boost: /^value|To$/.test(label) ? -50 : 0,
}));

function optionsOf(types: unknown[]): Completion[] {
  const own = types.flatMap((type) => Object.keys(RULES.get(String(type))?.options ?? {}));
  return [...new Set([...own, ...COMMON_OPTIONS])].map((label) => ({ label, type: 'property', detail: 'option' }));
}

/** What else a rule may say, given the keys that it has. `outer` is the rule's type, if it stands around its options. */
function completeKey(rule: unknown, outer: string | undefined): Completion[] {
  const written = isObject(rule) ? rule : {};
  const type = outer ?? written.type;
  const types = Object.keys(written).filter((key) => RULES.has(key));
  // The short form has given its main option already.
  const given = [...Object.keys(written), ...(type === undefined ? types.map(mainOptionOf) : [])];
  const further = types.length > 0 ? optionsOf(types) : [{ label: 'type', type: 'property' }];
  const options = type === undefined ? [...RULE_NAMES, ...further] : optionsOf([type]);
  return options.filter(({ label }) => !given.includes(label));
}

/** The text that a JSON string has so far, unless it stops within an escape. */
function decode(written: string): string | undefined {
  try {
    return JSON.parse(`"${written}"`) as string;
  } catch {
    return undefined;
  }
}

function completeValue(schema: unknown, keyword: JSONPath, name: string, before: string): Completion[] {
  if (name === 'type') return RULE_NAMES;
  if (name === 'severity') return ['error', 'warning'].map((label) => ({ label, type: 'enum' }));
  const option = mainOptionOf(name) ?? name;
  const holdsReferences = ['when', 'at', 'target', 'fields', 'keys', 'expression', 'min', 'max'].includes(option);
  const scope = holdsReferences && scopeAt(schema, keyword);
  return scope ? completeReference(before, option, scope) : [];
}

/** Completes the names of rules and options, and the functions and fields in references. */
export function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const text = state.doc.toString();
  const { path, isAtPropertyKey, previousNode } = getLocation(text, pos);
  const end = path.findLastIndex(
    (key, at) => RULE_KEYWORDS.some((keyword) => keyword === key) && path[at - 1] !== 'properties',
  );
  const names = path.slice(end + 1).filter((key) => typeof key === 'string');
  if (end < 0 || names.length === 0) return null;

  const start = previousNode?.offset ?? pos;
  const before = text[start] === '"' && start < pos ? decode(text.slice(start + 1, pos)) : undefined;
  const word = WORD.exec(text.slice(state.doc.lineAt(pos).from, pos))?.[0] ?? '';
  const schema: unknown = parse(text);
  let options: Completion[] = [];
  if (isAtPropertyKey) {
    const outer = names.at(-2);
    if (outer === undefined || RULES.has(outer)) options = completeKey(valueAt(schema, path.slice(0, -1)), outer);
    if (before === undefined) {
      const isWanted = (explicit || word !== '') && /[{,]\s*$/.test(text.slice(0, pos - word.length));
      options = isWanted ? options.map((option) => ({ ...option, apply: `"${option.label}": ` })) : [];
    }
  } else if (before !== undefined && (explicit || word !== '' || /(^|[./])$/.test(before))) {
    const stem = before.slice(0, before.length - word.length);
    // Digits begin a number or a date.
    if (!/^\d/.test(word)) options = completeValue(schema, path.slice(0, end + 1), names[names.length - 1], stem);
  }
  return options.length > 0 ? { from: pos - word.length, options, validFor: WHOLE_WORD } : null;
}
