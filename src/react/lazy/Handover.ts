import { Component, type RefObject } from 'react';
import type { Entered } from './props.js';

/** A press that is yet to become a click, and an open dropdown or picker. `:is` forgives a browser that lacks `:open`. */
const IN_USE = ':active, :is(select:open, input:open), :is([aria-haspopup], [role=combobox])[aria-expanded=true]';

const POLL_MILLISECONDS = 50;

interface Props {
  /** The element around the form. */
  frame: RefObject<HTMLElement | null>;
  entered: Entered;
  /** Replaces the form. */
  run: () => void;
  isDone: boolean;
}

type Control = Partial<HTMLInputElement> & HTMLElement;

/**
 * Picks the moment at which the form with the rules replaces the plain one, and keeps the focus. New inputs cannot be given
 * half a date, a `1.` or an open dropdown, so it waits until there is none.
 */
export class Handover extends Component<Props> {
  private timer?: ReturnType<typeof setTimeout>;
  private heldSubmit?: { formIndex: number; submitter: HTMLElement | null };

  override componentDidMount(): void {
    if (this.props.isDone) return;
    this.props.frame.current?.addEventListener('submit', this.holdSubmit, true);
    this.tryToRun();
  }

  override getSnapshotBeforeUpdate(before: Props): Control | null {
    return before.isDone === this.props.isDone ? null : this.focused();
  }

  override componentDidUpdate(before: Props, _: unknown, focused: Control | null): void {
    if (before.isDone === this.props.isDone) return;
    this.stopWaiting();
    if (focused) this.refocus(focused);
    // The new form first fills in its values.
    this.timer = setTimeout(() => this.submitAgain());
  }

  override componentWillUnmount(): void {
    this.stopWaiting();
  }

  override render(): null {
    return null;
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    this.props.frame.current?.removeEventListener('submit', this.holdSubmit, true);
  }

  private all<Found extends Element = Control>(selector: string): Found[] {
    return Array.from(this.props.frame.current?.querySelectorAll<Found>(selector) ?? []);
  }

  private focused(): Control | null {
    const frame = this.props.frame.current;
    const active = (frame?.getRootNode() as Document | undefined)?.activeElement ?? null;
    return frame?.contains(active) ? (active as Control) : null;
  }

  /** What the new form has in the place of an element of the old one. */
  private twinOf(old: Element): Control | undefined {
    const looksOf = ({ id, textContent, title, name, value }: Control): string =>
      id || JSON.stringify([textContent, title, name, value]);
    return this.all(old.localName).find((each) => looksOf(each) === looksOf(old as Control));
  }

  private isInUse(): boolean {
    const { typedIn, edit } = this.props.entered;
    const focused = this.focused();
    return (
      (focused === typedIn && focused.matches(':read-write')) ||
      this.all(IN_USE).length > 0 ||
      this.all('input').some(({ validity }) => validity?.badInput) ||
      // Until the next edit, the data may not show which option of a `oneOf` or `anyOf` was chosen.
      !!edit?.id?.endsWith('of_select')
    );
  }

  private tryToRun(): void {
    if (this.isInUse()) this.timer = setTimeout(() => this.tryToRun(), POLL_MILLISECONDS);
    else this.props.run();
  }

  private refocus(old: Control): void {
    const twin = this.twinOf(old);
    twin?.focus({ preventScroll: true });
    if (typeof twin?.selectionStart === 'number')
      twin.setSelectionRange?.(old.selectionStart ?? null, old.selectionEnd ?? null);
  }

  /** A submit ends the wait, and is left to the form with the rules. */
  private readonly holdSubmit = (event: SubmitEvent): void => {
    // The ref's `submit()` sends one that does not bubble ahead of the real one.
    if (!event.bubbles) return;
    event.preventDefault();
    event.stopPropagation();
    this.heldSubmit = {
      formIndex: this.all<Element>('form').indexOf(event.target as Element),
      submitter: event.submitter,
    };
    this.props.run();
  };

  private submitAgain(): void {
    if (!this.heldSubmit) return;
    const { formIndex, submitter } = this.heldSubmit;
    const button = submitter && !submitter.isConnected ? this.twinOf(submitter) : submitter;
    this.all<HTMLFormElement>('form')[formIndex]?.requestSubmit(button);
  }
}
