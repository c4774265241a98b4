import type { Problem } from './Problem.js';
import { printable } from './spelling.js';

/** Thrown when a schema's rules have mistakes. The message lists them all. */
export class ConstraintSchemaError extends Error {
  override readonly name = 'ConstraintSchemaError';

  constructor(readonly problems: Problem[]) {
    const count = problems.length === 1 ? 'a problem' : `${problems.length} problems`;
    const entries = problems.map(({ code, schemaPath, message }) => `${printable(schemaPath)} (${code})\n${message}`);
    super([`The schema has ${count}:`, ...entries].join('\n\n'));
  }
}
