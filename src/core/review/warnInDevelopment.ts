import { printable } from '../problems/spelling.js';
import { Reviewer, type Compiled } from './Reviewer.js';

const printed = new Set<string>();

/** Prints each finding of `review` once. Outside a development build it does nothing, and bundlers drop `review`. */
export function warnInDevelopment(engine: Compiled): void {
  try {
    // Bundlers replace just these words, and a page has no `process` to test for even then.
    if (process.env.NODE_ENV !== 'production') {
      for (const { code, schemaPath, message } of new Reviewer().add(engine).findings) {
        const text = `rjsf-constraints: ${printable(schemaPath)} (${code})\n${message}`;
        if (!printed.has(text)) console.warn(text);
        printed.add(text);
      }
    }
  } catch {
    // No bundler has said which build this is.
  }
}
