import type { RJSFValidationError } from '@rjsf/utils';
import { startsWith, toPointer, type Path } from '../../core/host.js';
import { pathOf } from '../../rjsf/ruleErrors.js';
import { isRuleError, marks } from '../state/marks.js';
import type { Screen } from '../state/Screen.js';
import type { Session } from '../state/Session.js';
import { isHiddenIn } from '../verdict/view.js';

/** The error that comes first on the page, with the control to mend it in. For a list or a section that is the first in it. */
function firstError(
  errors: RJSFValidationError[],
  screen: Screen,
): { error: RJSFValidationError; element: HTMLElement | undefined } {
  const controls = screen.controls();
  const firstWithin = new Map<string, number>();
  // Buttons come in only where there is nothing to fill in, as in an empty list.
  for (const wantsButtons of [false, true]) {
    controls.forEach(({ element, field: { path } }, at) => {
      if (element.matches('button:not([role])') !== wantsButtons) return;
      for (let { length } = path; length >= 0; length--) {
        const pointer = toPointer(path.slice(0, length));
        if (!firstWithin.has(pointer)) firstWithin.set(pointer, at);
      }
    });
  }
  const positionOf = (path: Path): number =>
    firstWithin.get(toPointer(path)) ?? (path.length > 0 ? positionOf(path.slice(0, -1)) : Infinity);

  const positions = errors.map((error) => positionOf(screen.showerOf(marks.get(error) ?? pathOf(error)).path));
  const first = positions.reduce((best, position, at) => (position < positions[best] ? at : best), 0);
  return { error: errors[first], element: controls.at(positions[first])?.element };
}

/**
 * Does what `focusOnFirstError` asks. Without an error of a rule's, it is about the error that RJSF takes.
 * @param focused That error, if `Form` has looked for its input.
 */
export function focusFirst(session: Session, errors: RJSFValidationError[], focused?: RJSFValidationError): void {
  const { view, screen, settings } = session;
  const { focusOnFirstError } = settings.props;
  if (!focusOnFirstError) return;
  // A hidden field is drawn for its error once this commit is over.
  const isLate = (path: Path): boolean =>
    view !== undefined && (isHiddenIn(view, path) || view.unveiled.some((field) => startsWith(path, field)));
  const isToBeDrawn = errors.some((error) => isLate(marks.get(error) ?? pathOf(error)));
  function focus(): void {
    const { error, element } = firstError(errors.some(isRuleError) ? errors : errors.slice(0, 1), screen);
    if (typeof focusOnFirstError === 'function') focusOnFirstError(error);
    else if (error !== focused || isRuleError(error) || isToBeDrawn) element?.focus();
  }
  if (isToBeDrawn) queueMicrotask(focus);
  else focus();
}
