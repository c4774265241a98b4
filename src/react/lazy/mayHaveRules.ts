import { closest } from '../../core/host.js';

/** A slip of the keyword counts, since the form must then say that its rules are never read. */
function mayHoldRules(key: string, value: unknown): boolean {
  const word = key.replace(/^x?[\W_]*/i, '');
  return word === 'constraints' || (typeof value === 'object' && closest(word, ['constraints']) !== undefined);
}

/** Whether there may be a rule anywhere in these documents. It errs only toward yes. */
export function mayHaveRules(...documents: unknown[]): boolean {
  // The loop also visits what is added on the way, and each object once.
  const values = new Set(documents);
  for (const value of values) {
    for (const [key, inner] of Object.entries(value ?? {})) {
      if (mayHoldRules(key, inner)) return true;
      if (typeof inner === 'object') values.add(inner);
    }
  }
  return false;
}
