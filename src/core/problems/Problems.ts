import type { Problem, ProblemCode } from './Problem.js';
import { printable } from './spelling.js';

/** A stretch of an expression's text. */
export interface Span {
  start: number;
  end: number;
}

/** Records a problem at a place that the function already knows. */
export type Complain = (code: ProblemCode, message: string, span?: Span) => void;

const EXCERPT_MARGIN = 50;

/** Two lines that show a stretch of an expression's text, and mark it. */
export function excerpt(source: string, { start, end }: Span): string {
  const flat = (from: number, to: number): string => printable(source.slice(from, to).replace(/\s/g, ' '));
  const markEnd = Math.min(end, start + 2 * EXCERPT_MARGIN);
  const before = (start > EXCERPT_MARGIN ? '…' : '') + flat(Math.max(0, start - EXCERPT_MARGIN), start);
  const marked = flat(start, markEnd);
  const after = flat(markEnd, markEnd + EXCERPT_MARGIN) + (markEnd + EXCERPT_MARGIN < source.length ? '…' : '');
  const carets = ' '.repeat(Array.from(before).length) + '^'.repeat(Math.max(1, Array.from(marked).length));
  return `\n  ${before}${marked}${after}\n  ${carets}`;
}

/** Collects problems. One that is found in several uses of a definition is kept once. */
export class Problems {
  /** Counts repeats too, so that a caller can tell whether its own step found anything. */
  complaints = 0;
  private readonly found = new Map<string, Problem>();

  /** Where to complain about `schemaPath`. With `source`, complaints point into that text. */
  at(schemaPath: string, source?: string): Complain {
    return (code, text, span) => {
      const problem: Problem = { code, message: printable(text), schemaPath };
      if (source !== undefined) {
        const { start, end } = span ?? { start: 0, end: source.length };
        Object.assign(problem, { message: problem.message + excerpt(source, { start, end }), start, end });
      }
      this.complaints++;
      this.found.set(`${schemaPath}\n${problem.start}\n${problem.message}`, problem);
    };
  }

  list(): Problem[] {
    return [...this.found.values()];
  }
}
