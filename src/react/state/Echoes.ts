import { isSameData } from '../verdict/data.js';

/** How far a parent may lag behind. */
const MAX_UNANSWERED = 100;

/** Tells a parent that hands back what the form gave it from one that replaces the data. */
export class Echoes {
  /** What the app has last been told, if it has. */
  last: { data: unknown; isChange: boolean } | undefined;
  private readonly unanswered: unknown[] = [];
  private awaitsReply = false;

  /** @param isChange What comes back at once from `onChange` is a reply, however the parent has altered it. */
  send(data: unknown, isChange: boolean): void {
    this.last = { data, isChange };
    if (this.unanswered.push(data) > MAX_UNANSWERED) this.unanswered.shift();
    this.awaitsReply = isChange;
    queueMicrotask(() => (this.awaitsReply = false));
  }

  /** Whether data follows a submit, and is not the very object that was submitted. */
  isAfterSubmit(data: unknown): boolean {
    return this.last?.isChange === false && data !== this.last.data;
  }

  /** Takes in a new `formData` prop, and says whether it is an echo. */
  receive(data: unknown): boolean {
    const at = this.unanswered.findIndex((sent) => isSameData(sent, data));
    const isEcho = at >= 0 || this.awaitsReply;
    this.unanswered.splice(0, at >= 0 ? at + 1 : Infinity);
    this.awaitsReply = false;
    if (!isEcho) this.last = undefined;
    return isEcho;
  }
}
