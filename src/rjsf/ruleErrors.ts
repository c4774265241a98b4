import type { RJSFValidationError } from '@rjsf/utils';
import { isInOneWidget, unescapeToken, type Path, type Place, type Report } from '../core/host.js';
import { titleIn, type UiOptionsAt } from './uiSchema.js';

/** A rule's error in RJSF's form, with the field that it goes on. Its `property` cannot say that for keys with dots. */
export interface RuleError {
  error: RJSFValidationError;
  path: Path;
  report: Report;
}

/** A list that is drawn as one widget has no fields for its items, so their errors go on the list. */
export function fieldOf(place: Place, optionsAt: UiOptionsAt): Place {
  const { parent, key } = place;
  return parent && typeof key === 'number' && (isInOneWidget(place) || optionsAt(parent).widget) ? parent : place;
}

export function propertyOf(path: Readonly<Path>): string {
  return path.length === 0 ? '' : `.${path.join('.')}`;
}

function toRuleError(report: Report, optionsAt: UiOptionsAt): RuleError {
  const { issue, finding } = report;
  const { type, message, params, schemaPath } = issue;
  const field = fieldOf(finding.place, optionsAt);
  const path = field === finding.place ? issue.path : field.path;
  const property = propertyOf(path);
  const title = titleIn(optionsAt(field)) ?? field.shape.title ?? '';
  const stack = `${title ? `'${title}'` : property} ${message}`.trim();
  return { report, path, error: { name: type, property, message, params, stack, schemaPath, title } };
}

/** The errors among the reports. A field shows one text once, also where several items share it. */
export function toRuleErrors(reports: Report[], optionsAt: UiOptionsAt): RuleError[] {
  const onLists = new Set<string>();
  return reports.flatMap((report) => {
    if (report.issue.severity !== 'error') return [];
    const placed = toRuleError(report, optionsAt);
    if (placed.path === report.issue.path) return placed;
    const { size } = onLists;
    return onLists.add(`${placed.error.property} ${placed.error.message}`).size > size ? placed : [];
  });
}

/** The path of one of Ajv's errors, as far as its `property` tells. */
export function pathOf({ property = '' }: RJSFValidationError): string[] {
  const relative = property.replace(/^\./, '');
  return relative === '' ? [] : relative.split('.').map(unescapeToken);
}

const outlineOf = (name?: string, property?: string, schemaPath = ''): string => `${name} ${property} ${schemaPath}`;

/** Reads the issues, since `transformErrors` may have changed the errors. */
function byOutline(ruleErrors: RuleError[], taken: string[]): Map<string, RuleError> {
  const known = new Map<string, RuleError>();
  for (const each of ruleErrors) {
    const { type, schemaPath } = each.report.issue;
    const property = propertyOf(each.path);
    known.set(outlineOf(type, property), each).set(outlineOf(type, property, schemaPath), each);
  }
  for (const outline of taken) known.delete(outline);
  return known;
}

/**
 * Knows rule errors again after `transformErrors`, by their `params`, which a spread keeps. A deeper copy counts only where
 * it cannot be one of the `others`. Make it before the errors are handed over.
 */
export function recogniser(
  ruleErrors: RuleError[],
  others: RJSFValidationError[],
): (error: RJSFValidationError) => RuleError | undefined {
  const byParams = new Map<unknown, RuleError>(ruleErrors.map((each) => [each.error.params, each]));
  const taken = others.map(({ name, property }) => outlineOf(name, property));
  let copies: Map<string, RuleError> | undefined;
  return (error) => {
    const { name, property, schemaPath } = error;
    const original =
      byParams.get(error.params) ??
      (copies ??= byOutline(ruleErrors, taken)).get(outlineOf(name, property, schemaPath));
    if (!original) return undefined;
    return { ...original, error, path: property === propertyOf(original.path) ? original.path : pathOf(error) };
  };
}
