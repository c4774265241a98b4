import type { RJSFValidationError } from '@rjsf/utils';
import type { Path } from '../../core/host.js';

/* The errors of rules never enter `Form`'s `errorSchema`. They do stand in its list of `errors`, which is what refuses a
   submit, and there they are known by identity. Each is marked with the path of its field. */

export const marks = new WeakMap<RJSFValidationError, Path>();

export const isRuleError = (error: RJSFValidationError): boolean => marks.has(error);

export function mark(errors: { error: RJSFValidationError; path: Path }[]): RJSFValidationError[] {
  return errors.map(({ error, path }) => (marks.set(error, path), error));
}

/** `Form`'s errors, with these in the places of the rule errors that it remembers. */
export function withRuleErrors(errors: RJSFValidationError[], ours: RJSFValidationError[]): RJSFValidationError[] {
  let taken = 0;
  return errors.flatMap((error) => (isRuleError(error) ? (ours.at(taken++) ?? []) : error)).concat(ours.slice(taken));
}
