import { Checker } from '../expression/checking/Checker.js';
import { Evaluator } from '../expression/evaluating/Evaluator.js';
import { parseExpression } from '../expression/reading/references.js';
import type { Scope } from '../expression/Scope.js';
import type { Complain } from '../problems/Problems.js';
import { quote, suggest } from '../problems/spelling.js';
import { aside } from '../run/aside.js';
import type { Template } from '../run/Run.js';
import { equalityKinds } from '../values/equality.js';

/** A doubled brace, a placeholder (whose text literals may hold braces, as a table does), or a brace left open. */
const PIECE = /\{\{|\}\}|\{((?:[^{}"']|\{[^{}]*\}|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')*)\}|\{/g;

function compilePlaceholder(
  source: string,
  names: readonly string[] | undefined,
  scope: Scope,
  complain: Complain,
): Template[0] {
  const name = source.trim();
  if (/^[a-z]\w*$/i.test(name)) {
    if (names && !names.includes(name)) {
      const advice = scope.root.declares(name)
        ? `; did you mean ${quote(`{$.${name}}`)}?`
        : suggest(name, names, (known) => `{${known}}`);
      complain('bad-option', `This rule has no parameter ${quote(name)}${advice}`, { start: 0, end: source.length });
    }
    return (params) => (Object.hasOwn(params, name) ? params[name] : names ? '…' : `{${name}}`);
  }
  let isSound = true;
  const note: Complain = (...complaint) => {
    isSound = false;
    complain(...complaint);
  };
  const expression = parseExpression(source, scope, note);
  const type = new Checker(scope, { text: source, complain: note }).check(expression);
  if (!(isSound as boolean)) return '';
  const evaluate = new Evaluator(scope).value(expression, equalityKinds(type, []));
  const show = aside((_, origin, run) => evaluate(origin, run));
  return (_, origin, run) => show(origin, origin, run);
}

/** @param names The parameters that the rule's issues have, if that is known. */
export function compileTemplate(
  text: string,
  names: readonly string[] | undefined,
  scope: Scope,
  complain: Complain,
): Template {
  const template: Template = [];
  let position = 0;
  for (const match of text.matchAll(PIECE)) {
    const source = match.at(1);
    template.push(text.slice(position, match.index));
    position = match.index + match[0].length;
    if (source !== undefined) {
      const shift = match.index + 1;
      const complainInside: Complain = (code, message, span = { start: 0, end: source.length }) => {
        complain(code, message, { start: span.start + shift, end: span.end + shift });
      };
      template.push(compilePlaceholder(source, names, scope, complainInside));
    } else if (match[0] === '{') {
      complain('syntax', 'This brace is never closed; write `{{` for a plain one.', {
        start: match.index,
        end: position,
      });
      break;
    } else {
      template.push(match[0][0]);
    }
  }
  return [...template, text.slice(position)];
}
