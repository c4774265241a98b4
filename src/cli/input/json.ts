import { printParseErrorCode, visit } from 'jsonc-parser';
import { quote, type Path, type Span } from '../../core/host.js';
import { Failure } from './Failure.js';
import { isRounded } from './numbers.js';
import { MAX_NESTING, readPlainJson } from './plainJson.js';
import type { Document, Numeral, SourceText, ValueSpan } from './SourceText.js';

const CAUSES: Record<string, string | undefined> = {
  InvalidCommentToken: 'JSON has no comments',
  PropertyNameExpected: 'expected a property name in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected `:`',
  CommaExpected: 'expected `,`',
  CloseBraceExpected: 'expected `}`, but the text ends',
  CloseBracketExpected: 'expected `]`, but the text ends',
  EndOfFileExpected: 'more follows the value; for one value a line, name the file .jsonl',
  UnexpectedEndOfString: 'this text has no closing quote on its line',
  InvalidEscapeCharacter: 'unknown escape; write a backslash as `\\\\`',
  InvalidCharacter: 'this text holds a control character, which must be escaped',
};

function causeOf(code: string, text: string, { start, end }: Span): string | undefined {
  const found = text.slice(start, end);
  if (/^[\]}]/.test(found) && text.slice(0, start).trimEnd().endsWith(','))
    return `there is a comma before ${quote(found)}`;
  if (code === 'InvalidSymbol' && /^['‘’“”„]/.test(found)) return 'text needs straight double quotes';
  if (/^\d/.test(found) && /(^|[^\d])0$/.test(text.slice(Math.max(0, start - 2), start)))
    return 'a number must not start with 0; if it is text, quote it';
  if (/^(NaN|Infinity)$/.test(found)) return 'it has no NaN and no Infinity';
  return CAUSES[code];
}

/** Finds what `JSON.parse` would refuse without saying where, or would silently change. */
function inspect(source: SourceText): Pick<Document, 'hasRounded'> {
  const { text } = source;
  let hasRounded = false;
  const open: (Set<string> | undefined)[] = [];
  const refuse = (message: string, start: number, length: number, plainMessage?: string): never => {
    throw new Failure(message, source.position({ start, end: start + length }), plainMessage);
  };
  const begin = (names: Set<string> | undefined, offset: number): void => {
    if (open.push(names) > MAX_NESTING) refuse(`This is nested more than ${MAX_NESTING} deep.`, offset, 1);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => {
        begin(new Set(), offset);
      },
      onArrayBegin: (offset) => {
        begin(undefined, offset);
      },
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(name, offset, length) {
        if (open.at(-1)?.has(name)) refuse(`The property ${quote(name)} is given twice; keep one.`, offset, length);
        open.at(-1)?.add(name);
      },
      onLiteralValue(value: unknown, offset, length) {
        if (typeof value !== 'number') return;
        if (!Number.isFinite(value)) refuse('This number is too large.', offset, length);
        hasRounded ||= isRounded(value, text.slice(offset, offset + length));
      },
      onError(code, offset, length) {
        const cause = causeOf(printParseErrorCode(code), text, { start: offset, end: offset + length });
        const say = (found: string): string => `This is not JSON: ${cause ?? `unexpected ${found}`}.`;
        refuse(say(quote(text.slice(offset, offset + length))), offset, length, say('characters'));
      },
    },
    { disallowComments: true },
  );
  return { hasRounded };
}

function numeralsIn(source: SourceText): Numeral[] {
  const numerals: Numeral[] = [];
  visit(source.text, {
    onLiteralValue(value: unknown, start, length) {
      const end = start + length;
      if (typeof value === 'number')
        numerals.push({ value, written: source.text.slice(start, end), source, span: { start, end } });
    },
  });
  return numerals;
}

/** The paths that are looked for, merged into a tree. */
interface Wanted {
  inner: Map<string, Wanted>;
  spot?: ValueSpan;
}

/** Finds all the paths in one pass, without building a syntax tree. */
function locate(text: string, paths: Path[]): ValueSpan[] {
  const root: Wanted = { inner: new Map() };
  const trails = paths.map((path) => {
    const trail = [root];
    for (const key of path.map(String)) {
      const { inner } = trail[trail.length - 1];
      const next = inner.get(key) ?? { inner: new Map() };
      inner.set(key, next);
      trail.push(next);
    }
    return trail;
  });

  const open: { wanted?: Wanted; index: number; name?: string; key?: Span }[] = [];
  const meet = (start: number, length: number): Wanted | undefined => {
    const holder = open.at(-1);
    const wanted = holder ? holder.wanted?.inner.get(holder.name ?? String(holder.index++)) : root;
    if (wanted) wanted.spot = { start, end: start + length, key: holder?.key };
    return wanted;
  };
  const begin = (offset: number): void => void open.push({ wanted: meet(offset, 1), index: 0 });
  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: () => open.pop(),
    onArrayEnd: () => open.pop(),
    onObjectProperty: (name, start, length) =>
      Object.assign(open[open.length - 1], { name, key: { start, end: start + length } }),
    onLiteralValue: (_, offset, length) => meet(offset, length),
  });
  return trails.map((trail) => trail.findLast(({ spot }) => spot)?.spot ?? { start: 0, end: 0 });
}

export function parseJson(source: SourceText): Document {
  const plain = readPlainJson(source.text);
  // Finding out what is amiss takes several times as long as seeing that nothing is.
  const { hasRounded } = plain === undefined ? inspect(source) : { hasRounded: false };
  return {
    source,
    value: plain ?? JSON.parse(source.text),
    locate: (paths) => locate(source.text, paths),
    hasRounded,
    numerals: () => numeralsIn(source),
  };
}
