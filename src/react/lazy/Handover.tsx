import {
  Component,
  createRef,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';

/** A press that is yet to become a click, and an open dropdown or picker. `:is` forgives a browser that lacks `:open`. */
const IN_USE = ':active, :is(select:open, input:open), :is([aria-haspopup], [role=combobox])[aria-expanded=true]';

const POLL_MILLISECONDS = 50;

interface Props {
  /** Whether the form with the rules can be drawn. */
  isReady: boolean;
  /** Whether there is a reason to wait that the page does not show. */
  mustWait: () => boolean;
  children: (isHandedOver: boolean) => ReactNode;
}

interface State {
  isHandedOver: boolean;
}

type Control = Partial<HTMLInputElement> & HTMLElement;

/**
 * Replaces the plain form once the rules are ready. New inputs cannot be given half a date, a `1.` or an open dropdown, so
 * it waits for a moment at which there is none.
 */
export class Handover extends Component<Props, State> {
  override state = { isHandedOver: this.props.isReady };
  private readonly frame = createRef<HTMLDivElement>();
  private typedIn?: Element;
  private timer?: ReturnType<typeof setTimeout>;

  override componentDidMount(): void {
    this.tryHandover();
  }

  override getSnapshotBeforeUpdate(_: Props, before: State): Control | null {
    return before.isHandedOver === this.state.isHandedOver ? null : this.focused();
  }

  override componentDidUpdate(_props: Props, _state: State, focused: Control | null): void {
    const twin = focused && this.twinOf(focused);
    if (twin) {
      twin.focus({ preventScroll: true });
      if (typeof twin.selectionStart === 'number')
        twin.setSelectionRange?.(focused.selectionStart ?? null, focused.selectionEnd ?? null);
    }
    this.tryHandover();
  }

  override componentWillUnmount(): void {
    clearTimeout(this.timer);
  }

  private all(selector: string): Control[] {
    return Array.from(this.frame.current?.querySelectorAll<Control>(selector) ?? []);
  }

  private focused(): Control | null {
    const { activeElement } = this.frame.current?.getRootNode() as Document;
    return this.frame.current?.contains(activeElement) ? (activeElement as Control) : null;
  }

  /** What the new form has in the place of an element of the old one. */
  private twinOf(old: Element): Control | undefined {
    return this.all(old.localName).find((each) => (old.id ? each.id === old.id : each.isEqualNode(old)));
  }

  private isInUse(): boolean {
    return (
      this.typedIn === this.focused() ||
      this.all(IN_USE).length > 0 ||
      this.all('input').some(({ validity }) => validity?.badInput) ||
      this.props.mustWait()
    );
  }

  private readonly tryHandover = (): void => {
    clearTimeout(this.timer);
    if (!this.props.isReady || this.state.isHandedOver) return;
    if (this.isInUse()) this.timer = setTimeout(this.tryHandover, POLL_MILLISECONDS);
    else this.setState({ isHandedOver: true });
  };

  private readonly noteKey = ({ target }: KeyboardEvent): void => {
    if ((target as Element).matches(':read-write')) this.typedIn = target as Element;
  };

  /** A submit ends the wait, and is made again on the form with the rules. */
  private readonly passSubmitOn = (event: SyntheticEvent): void => {
    const at = this.all('form').indexOf(event.target as Control);
    // The ref's `submit()` sends an event that does not bubble ahead of the real one.
    if (!this.props.isReady || this.state.isHandedOver || at < 0 || !event.bubbles) return;
    event.preventDefault();
    event.stopPropagation();
    const { submitter } = event.nativeEvent as SubmitEvent;
    this.setState({ isHandedOver: true }, () => {
      const button = submitter?.isConnected ? submitter : submitter && this.twinOf(submitter);
      // The new form first fills in its values.
      setTimeout(() => (this.all('form').at(at) as HTMLFormElement | undefined)?.requestSubmit(button));
    });
  };

  override render(): ReactElement {
    return (
      <div
        ref={this.frame}
        style={{ display: 'contents' }}
        onKeyDownCapture={this.noteKey}
        onSubmitCapture={this.passSubmitOn}
      >
        {this.props.children(this.state.isHandedOver)}
      </div>
    );
  }
}
