import type { Reference } from '../../definition/preparation.js';
import type { Problem } from '../../problems/Problem.js';
import { excerpt, type Span } from '../../problems/Problems.js';
import { printable } from '../../problems/spelling.js';

/** The kinds of mistake that `review` finds. */
export type ReviewCode = 'never-equal' | 'contradiction' | 'no-effect' | 'needs-message';

/** A rule that compiles, and yet is surely a mistake. It has the shape of a problem, but nothing throws it. */
export interface ReviewFinding extends Omit<Problem, 'code'> {
  code: ReviewCode;
}

export function findingAt(code: ReviewCode, text: string, schemaPath: string): ReviewFinding {
  return { code, message: printable(text), schemaPath };
}

/** A finding that points into the text of an option. */
export function findingIn(code: ReviewCode, text: string, source: Reference, { start, end }: Span): ReviewFinding {
  const message = printable(text) + excerpt(source.text, { start, end });
  return { code, message, schemaPath: source.schemaPath, start, end };
}

const MOST_LISTED = 6;

/** "a, b and c" */
export function listed(texts: string[]): string {
  const shown =
    texts.length > MOST_LISTED + 1 ? [...texts.slice(0, MOST_LISTED), `${texts.length - MOST_LISTED} more`] : texts;
  return shown.length < 2 ? shown.join() : `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}`;
}
