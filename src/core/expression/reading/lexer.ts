import type { ProblemCode } from '../../problems/Problem.js';
import type { Span } from '../../problems/Problems.js';
import { quote } from '../../problems/spelling.js';
import { mend } from '../hints.js';

export interface Token extends Span {
  kind: 'number' | 'text' | 'word' | 'symbol' | 'end';
  /** As written; for text, with its escapes read. */
  text: string;
}

/** A mistake that parsing cannot get past. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly span: Span,
    readonly code: ProblemCode = 'syntax',
  ) {
    super(message);
  }
}

const NAME = /[\p{L}\p{M}\p{N}_]+/uy;
const NUMBER = /\d+(\.\d+)?([eE][+-]?\d+)?/y;
const SYMBOL = /\$[\p{L}\p{N}_]*|\^+|[=!]==?|[<>]=|<>|=[<>]|&&|\|\||\?\?|[-+*/%!<>=?:.,()[\]{}@&|]/uy;
const SPACE = /\s*/y;
const BARE_DATE = /\d{4}-\d\d-\d\d(?!\d)/y;
const ESCAPE = /\\(u[\da-fA-F]{4}|["'\\/bfnrt])/y;

function matchAt(pattern: RegExp, source: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0] ?? '';
}

export function isName(text: string): boolean {
  return text !== '' && matchAt(NAME, text, 0) === text;
}

function readText(source: string, start: number): Token {
  let text = '';
  for (let at = start + 1; at < source.length;) {
    if (source[at] === source[start]) return { kind: 'text', text, start, end: at + 1 };
    if (source[at] !== '\\') {
      text += source[at++];
      continue;
    }
    const escape = matchAt(ESCAPE, source, at);
    const span = { start: at, end: Math.min(at + 2, source.length) };
    if (!escape) throw new ParseError('Unknown escape; write a backslash as `\\\\`.', span);
    text += escape === "\\'" ? "'" : (JSON.parse(`"${escape}"`) as string);
    at += escape.length;
  }
  throw new ParseError(`This text never ends; expected a closing ${quote(source[start])}.`, {
    start,
    end: source.length,
  });
}

function readToken(source: string, start: number, afterDot: boolean): Token {
  const token = (kind: Token['kind'], text: string): Token => ({ kind, text, start, end: start + text.length });
  if (source[start] === '"' || source[start] === "'") return readText(source, start);
  // After a dot, digits are part of a name.
  const number = afterDot ? '' : matchAt(NUMBER, source, start);
  if (number) {
    const date = matchAt(BARE_DATE, source, start);
    const span = token('number', date);
    if (date) throw new ParseError(`A date needs quotes${mend(source, span, `"${date}"`)}`, span);
    if (!Number.isFinite(Number(number))) throw new ParseError('This number is too large.', token('number', number));
    return token('number', number);
  }
  const word = matchAt(NAME, source, start);
  if (word) return token('word', word);
  const symbol = matchAt(SYMBOL, source, start);
  if (symbol) return token('symbol', symbol);
  const [character] = source.slice(start, start + 2);
  throw new ParseError(`Unexpected ${quote(character)}.`, token('symbol', character));
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let at = matchAt(SPACE, source, 0).length;
  while (at < source.length) {
    const previous = tokens.at(-1);
    const token = readToken(source, at, previous?.kind === 'symbol' && previous.text === '.');
    tokens.push(token);
    at = token.end + matchAt(SPACE, source, token.end).length;
  }
  tokens.push({ kind: 'end', text: '', start: source.length, end: source.length });
  return tokens;
}
