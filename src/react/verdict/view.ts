import type { ErrorSchema, RJSFValidationError } from '@rjsf/utils';
import { append, splitPointer, toPointer, valueAt, withEntries, type Path } from '../../core/host.js';
import { errorsIn, hasErrorAt, messagesAt, withErrors, type Placed } from '../../rjsf/errorSchema.js';
import { fieldOf, pathOf, type RuleError } from '../../rjsf/ruleErrors.js';
import { titleIn } from '../../rjsf/uiSchema.js';
import type { Verdict } from './verdict.js';

/** The field that shows the errors of a path: the one there, or else the nearest above. */
export type Shower = (path: Path) => { path: Path; isCustom: boolean };

/** What decides how much of a verdict is shown, and where. */
export interface Audience {
  isDue: (error: RuleError) => boolean;
  isListed: boolean;
  /** Whether a field is drawn although it is forbidden, or although `hidden` applies to it. */
  isInsisted: (path: Path) => boolean;
  isUnveiled: (path: Path) => boolean;
  showerOf: Shower;
  isRunning: (inputs: string) => boolean;
  /** The errors that `Form` has from elsewhere: JSON Schema, `customValidate`, `extraErrors` and widgets. */
  errorSchema: ErrorSchema<unknown>;
  extraErrors: unknown;
  /** The errors of a refused submit that no list shows. */
  unseen: RJSFValidationError[] | undefined;
}

/** What the form shows of a verdict. */
export interface View {
  verdict: Verdict;
  errors: RuleError[];
  /** Whether the error list is due for them. */
  isListed: boolean;
  /** `Form`'s own errors, but for those of values that have since been taken out. */
  others: ErrorSchema<unknown>;
  /** Whether any error is on a field that shows it. */
  hasReason: boolean;
  /** The fields under `hidden` that are drawn for an error. */
  unveiled: Path[];
  /** All errors, each on a field that shows it. */
  errorSchema: ErrorSchema<unknown>;
  /** These go by the JSON Pointer of a field. */
  warnings: Map<string, string[]>;
  checking: Set<string>;
  hidden: Set<string>;
  /** The names of a field's properties that are hidden. */
  hiddenIn: Map<string, string[]>;
}

/** On another field, a message must say whose it is. That of an item speaks for its list as it is. */
function toldAt(shower: Path, path: Path, message: string, title?: string): string {
  const key = path.at(-1);
  return shower.length === path.length || typeof key === 'number' ? message : `'${title || key}' ${message}`;
}

/** One of `Form`'s errors on the nearest field above its own, in the words of the error list. */
function lifted({ path, error }: Placed, { showerOf, unseen }: Audience): Placed {
  const isItem = /^\d+$/.test(String(path.at(-1)));
  const listed = unseen?.find((each) => each.message === error.message && String(pathOf(each)) === String(path));
  return { path: showerOf(path).path, error: { message: (!isItem && listed?.stack) || error.message } };
}

/** @param found The verdict's errors, or nothing for a form that is not validated. */
export function present(verdict: Verdict, found: RuleError[] | undefined, audience: Audience): View {
  const { isDue, isListed, showerOf, isRunning } = audience;
  const { reports, answers, guidance, optionsAt } = verdict;

  const hidden = verdict.hidden.map(({ path }) => path).filter((path) => !audience.isInsisted(path));
  const stale = hidden.filter((path) => valueAt(audience.errorSchema, path) !== undefined);
  const others = withEntries(
    audience.errorSchema,
    stale.map((path) => ({ path, value: valueAt(audience.extraErrors, path) })),
  ) as ErrorSchema<unknown>;

  const isNews = ({ path, error, report }: RuleError): boolean =>
    report.finding.unreadable ? !hasErrorAt(others, path) : !messagesAt(others, path).includes(error.message);
  const errors = found?.filter((each) => isNews(each) && isDue(each)) ?? [];
  const moved = errors.flatMap(({ path, error: { message = '', title } }): Placed[] => {
    const shower = showerOf(path).path;
    return shower.length < path.length
      ? [{ path: shower, error: { message: toldAt(shower, path, message, title) } }]
      : [];
  });

  const unveiled: Path[] = [];
  let placed: object | undefined;
  for (const [pointer, states] of guidance.states) {
    if (!pointer || !states.some((state) => state.hidden)) continue;
    const path = splitPointer(pointer);
    placed ??= withErrors(others, errors);
    (audience.isUnveiled(path) || errorsIn(valueAt(placed, path)).length > 0 ? unveiled : hidden).push(path);
  }

  // What lies in a custom field is that field's to show.
  const isShown = ({ path }: Placed): boolean => showerOf(path).path.length === path.length || showerOf(path).isCustom;
  const strays = found && audience.unseen ? errorsIn(others) : [];
  const hasReason = errors.length > 0 || strays.some(isShown);
  const errorSchema = withErrors(others, [
    ...errors,
    ...moved,
    ...(hasReason ? [] : strays.map((each) => lifted(each, audience))),
  ]);

  const warnings = new Map<string, string[]>();
  for (const { issue, finding } of found ? reports : []) {
    if (issue.severity !== 'warning') continue;
    const field = fieldOf(finding.place, optionsAt);
    const shower = showerOf(field.path).path;
    const text = toldAt(shower, field.path, issue.message, titleIn(optionsAt(field)) ?? field.shape.title);
    if (!warnings.get(toPointer(shower))?.includes(text)) append(warnings, shower, text);
  }

  const askers = [...answers.open].flatMap(([inputs, question]) => (isRunning(inputs) ? question.askers : []));
  const checking = new Set(askers.map((asker) => toPointer(showerOf(asker.path).path)));
  const hiddenIn = new Map<string, string[]>();
  for (const path of hidden) append(hiddenIn, path.slice(0, -1), String(path.at(-1)));
  const fields = { warnings, checking, hidden: new Set(hidden.map(toPointer)), hiddenIn, unveiled };
  return { verdict, errors, isListed, others, hasReason, errorSchema, ...fields };
}

/** Two views of one verdict look the same if these are. */
export function looksOf({ errors, isListed, errorSchema, warnings, checking, hidden }: View): unknown[] {
  return [errors.map(({ error }) => error.stack), isListed, errorSchema, [...warnings, ...checking, ...hidden]];
}

export function isHiddenIn({ hidden }: View, path: Path): boolean {
  return hidden.size > 0 && path.some((_, at) => hidden.has(toPointer(path.slice(0, at + 1))));
}

/** `Form`'s list of errors, but for those of values that have since been taken out. */
export function withoutStaleErrors(errors: RJSFValidationError[], view: View): RJSFValidationError[] {
  return errors.filter((error) => {
    const path = pathOf(error);
    return !isHiddenIn(view, path) || messagesAt(view.others, path).includes(error.message);
  });
}

/** The fields that a view has something for, besides errors and offers. */
export function notedIn({ verdict, warnings, checking, hidden, hiddenIn }: View): string[] {
  return [verdict.guidance.states, warnings, checking, hidden, hiddenIn].flatMap((fields) => [...fields.keys()]);
}
