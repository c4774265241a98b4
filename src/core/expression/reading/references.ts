import type { Complain } from '../../problems/Problems.js';
import { closest, quote, suggest } from '../../problems/spelling.js';
import { MOMENT, TEXT } from '../../values/kinds.js';
import { MAX_EXPRESSION_LENGTH } from '../../values/limits.js';
import { parseMoment } from '../../values/moment.js';
import { percentDecode, unescapeToken } from '../../values/pointer.js';
import type { Scope, Site } from '../Scope.js';
import { nodeAt, pathOf, type Anchor, type Expression, type Step } from '../tree.js';
import { isName } from './lexer.js';
import { KEYWORDS, parse } from './parser.js';

const POINTER = /^(#(?=\/|$)|\d+(?=\/)|(?=\/))/;
const LONE_WORD = /^[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u;
const DATE_LIKE = /^(\d{4}-\d\d?-\d\d?([Tt ].*)?$|\d\d?:\d\d)/;
/** Would otherwise be a relative pointer with two indexes, and be complained about as that. */
const LOCAL_DATE = /^\d\d?\/\d\d?\/\d{4}$/;

export function spellStep(name: string): string {
  return isName(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

/** The path to a field of this name in the rule's value, or else nearest above it. */
export function findNearby(name: string, { root, site, item }: Scope): string | undefined {
  for (let above: Site | undefined = site, level = 0; above?.parent; above = above.parent, level++) {
    if (above.shape.declares(name) && (level > 0 || !item)) return ('^'.repeat(level) || '@') + spellStep(name);
  }
  return root.declares(name) ? `$${spellStep(name)}` : undefined;
}

const asCall = (word: string, { functions }: Scope): string | undefined =>
  functions.get(word)?.signatures[0].parameters.length === 0 ? `${word}()` : undefined;

/** Parses an expression, with advice on bare words drawn from the fields in scope. */
export function parseExpression(source: string, scope: Scope, complain: Complain): Expression {
  return parse(
    source,
    complain,
    (word) => findNearby(word, scope) ?? asCall(word, scope) ?? closest(word, KEYWORDS.keys()) ?? JSON.stringify(word),
    scope.functions,
  );
}

function parsePointer(source: string, prefix: string, complain: Complain): Expression {
  const anchor: Anchor = prefix === '#' || prefix === '' ? 'root' : Number(prefix);
  const steps: Step[] = [];
  let end = prefix.length;
  for (const written of source.slice(end).split('/').slice(1)) {
    const span = { start: end + 1, end: (end += written.length + 1) };
    const token = prefix === '#' ? percentDecode(written) : written;
    if (token === undefined || /~(?![01])/.test(token)) {
      complain('syntax', 'Bad escape in a pointer; write `~` as `~0`, `/` as `~1` and, after `#`, `%` as `%25`.', span);
      return { kind: 'invalid', ...nodeAt(span) };
    }
    const key = /^(0|[1-9]\d{0,14})$/.test(token) ? Number(token) : unescapeToken(token);
    steps.push(written === '*' ? { kind: 'wildcard', ...span } : { kind: 'key', key, mayBeName: true, ...span });
  }
  return pathOf(anchor, steps, { start: 0, end });
}

/**
 * Parses any spelling of a reference into an expression.
 * @param levels Where a plain name is looked for, in order: 0 is the rule's value, 1 its parent.
 */
export function parseReference(source: string, levels: number[], scope: Scope, complain: Complain): Expression {
  const whole = { start: 0, end: source.length };
  const invalid: Expression = { kind: 'invalid', ...nodeAt(whole) };
  const level = levels.find((up) => scope.climb(up)?.shape.declares(source));
  if (level !== undefined) return pathOf(level, [{ kind: 'key', key: source, ...whole }], whole);
  if (source.length > MAX_EXPRESSION_LENGTH) return parse(source, complain);

  // Where no date can stand, `2030-10` is a difference.
  const moment = parseMoment(source);
  if (moment && (moment.form !== 'month' || scope.site.shape.kinds & (TEXT | MOMENT))) {
    return {
      kind: 'call',
      name: 'date',
      operands: [{ kind: 'literal', value: source, ...nodeAt(whole) }],
      ...nodeAt(whole),
    };
  }
  if (DATE_LIKE.test(source) || LOCAL_DATE.test(source)) {
    complain('bad-option', `${quote(source)} is not a date or time; expected one like 2027-03-01 or 09:30.`);
    return invalid;
  }
  const prefix = POINTER.exec(source)?.[0];
  if (prefix !== undefined) return parsePointer(source, prefix, complain);
  if (!LONE_WORD.test(source) || KEYWORDS.has(source)) return parseExpression(source, scope, complain);

  const names = levels.flatMap((up) => scope.climb(up)?.shape.names ?? []);
  let advice = suggest(source, names);
  const elsewhere = findNearby(source, scope) ?? asCall(source, scope);
  if (elsewhere) advice = `; did you mean ${quote(elsewhere)}?`;
  else if (names.length === 0)
    advice = `; to read it all the same, write ${quote('@^'[levels[0]] + spellStep(source))}.`;
  complain('unknown-path', `No field ${quote(source)} is declared here${advice}`);
  return invalid;
}
