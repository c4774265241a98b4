import type { Problems } from '../problems/Problems.js';
import { closest, quote } from '../problems/spelling.js';
import { isList, isObject } from '../values/json.js';
import { closure } from '../values/lists.js';
import { escapeToken } from '../values/pointer.js';
import { NAMED_KEYWORDS, RULE_KEYWORDS, type SchemaNode } from './node.js';

/** Whether there is a rule of this name and, if an option is named, whether the rule takes it. */
export type IsRule = (name: string, option?: string) => boolean;

const HOLD_NAMES = [...NAMED_KEYWORDS, 'definitions', '$defs'];

/** Whether a name is the keyword or a slip of it, and not another word or another vocabulary's `dbConstraints`. */
function isLikeKeyword(name: string): boolean {
  const word = name.replace(/^x?[\W_]*/i, '');
  return word.length < 13 && !/^constants$/i.test(word) && closest(word, ['constraints']) !== undefined;
}

/** Whether JSON Schema could mean this, as it does `minimum: 0` and does not `minimum: "low"`. */
function isJsonSchema(name: string, value: unknown): boolean {
  const isFromData = isObject(value) && '$data' in value;
  if (name === 'required') return isFromData || isList(value);
  if (/^(m|exclusiveM)(in|ax|ultipleOf)/.test(name)) return isFromData || /^[nb]/.test(typeof value);
  return /^(pattern|format|string|number|integer|boolean|array|object)$/.test(name);
}

/** Whether a value is a known rule or a list with one. Where a schema may stand, it must not also read as that. */
function holdsRule(written: unknown, isRule: IsRule, maybeSchema = false): boolean {
  return (isList(written) ? written : [written]).some((entry) => {
    if (!isObject(entry)) return false;
    const keys = Object.keys(entry).filter((key) => key !== 'type');
    const rules = (entry.type === undefined ? keys : [entry.type]).filter(
      (name): name is string => typeof name === 'string' && isRule(name),
    );
    return (
      rules.some((rule) => !maybeSchema || 'when' in entry || !isJsonSchema(rule, entry[rule])) &&
      keys.every((key) => rules.some((rule) => key === rule || isRule(rule, key)))
    );
  });
}

/** Complains of rules that stand where they could never report. `nodes` are all that the root leads to, nearest first. */
export function findMisplacedRules(nodes: SchemaNode[], problems: Problems, isRule: IsRule): void {
  // A definition that reports somewhere may serve as a mere test elsewhere.
  const reporting = new Set(
    closure([nodes[0]], ({ children, refs }) => children.filter(({ barren }) => !barren).concat(refs)),
  );
  const reasons = new Map<SchemaNode, string | undefined>();

  for (const node of nodes) {
    const { keywords, barren, path } = node;
    const reason = reporting.has(node) ? barren : (barren ?? reasons.get(node));
    if (reason) for (const next of node.children.concat(node.refs)) reasons.set(next, reason);
    const complain = (at: string, message: string): void => problems.at(`${path}/${at}`)('misplaced', message);

    for (const key of Object.keys(keywords)) {
      const value = keywords[key];
      if (RULE_KEYWORDS.some((keyword) => keyword === key)) {
        if (barren ? value !== undefined : reason && holdsRule(value, isRule))
          complain(key, `A rule ${barren ?? `that a \`$ref\` puts ${reason}`}; move it to the field, with a \`when\`.`);
      } else if (HOLD_NAMES.includes(key) && isObject(value)) {
        for (const name of Object.keys(value)) {
          const isListed = key === 'properties' && isList(value[name]) && RULE_KEYWORDS.some((word) => word === name);
          if (isListed || (holdsRule(value[name], isRule, true) && isLikeKeyword(name)))
            complain(
              `${key}/${escapeToken(name)}`,
              `These rules stand among the ${key}; move them up, beside \`${key}\`.`,
            );
        }
      } else if (holdsRule(value, isRule) && isLikeKeyword(key)) {
        const likely = RULE_KEYWORDS[/^x/i.test(key) ? 1 : 0];
        complain(escapeToken(key), `Rules under ${quote(key)} are never read; did you mean ${quote(likely)}?`);
      }
    }
  }
}
