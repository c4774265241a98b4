import type { Path, Span } from '../../core/host.js';

export interface Position {
  file: string;
  line: number;
  column: number;
  /** The whole line, and how much of it is meant. */
  excerpt?: { text: string; length: number };
}

/** Where a value is written. */
export interface ValueSpan extends Span {
  /** Its property name, if it has one. */
  key?: Span;
}

/** A number as it is written, and as it is read. */
export interface Numeral {
  value: number;
  written: string;
  source: SourceText;
  span: Span;
}

/** One value read from a file. */
export interface Document {
  source: SourceText;
  value: unknown;
  /** Finds each path or, where it is absent, the nearest value around it. */
  locate: (paths: Path[]) => ValueSpan[];
  /** Whether any number is read as another than the one that is written. */
  hasRounded: boolean;
  numerals: () => Numeral[];
}

/** Turns offsets into lines and columns. */
export class SourceText {
  private lineStarts?: number[];

  constructor(
    readonly file: string,
    readonly text: string,
    private readonly firstLine = 1,
  ) {}

  position({ start, end }: Span): Position {
    const starts = (this.lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ]);
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    const excerpt = { text: this.text.slice(starts[low], starts.at(low + 1)), length: end - start };
    return { file: this.file, line: this.firstLine + low, column: start - starts[low] + 1, excerpt };
  }
}

const ESCAPE_LENGTHS: Record<string, number | undefined> = { x: 4, u: 6, U: 10 };

/** Where a stretch of a string's value is written, past the quotes, escapes and folded lines of JSON or YAML. */
export function spanInString(text: string, written: Span, value: string, inner: Span): Span {
  const opener = text[written.start];
  let at = written.start + ('"\''.includes(opener) ? 1 : 0);
  if ('|>'.includes(opener)) at = text.indexOf('\n', at);
  const found = { start: -1, end: at };
  for (let index = 0; index < Math.min(inner.end, value.length); index++) {
    const isSpace = /\s/.test(value[index]);
    // A file has more white space than the value wherever a line is folded or indented.
    while (!isSpace && at < written.end && /\s/.test(text[at])) at++;
    if (index === inner.start) found.start = at;
    if (opener === '"' && text[at] === '\\') at += ESCAPE_LENGTHS[text[at + 1]] ?? 2;
    else at += opener === "'" && text[at] === "'" ? 2 : 1;
  }
  const end = Math.min(at, written.end);
  return { start: found.start < 0 ? end : Math.min(found.start, end), end };
}
