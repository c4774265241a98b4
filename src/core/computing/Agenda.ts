import { LimitReached } from '../values/Budget.js';

/** Work that is done when its result is first asked for. */
export abstract class Task {
  isDone = false;
  /** Its position among the tasks under way, or -1 before it has begun. */
  position = -1;
  /** The earliest position that it has asked for again, itself or through others. */
  reach = Infinity;

  /** Whether it has asked for a result that waits for its own. */
  get isInCircle(): boolean {
    return this.reach <= this.position;
  }

  /** May be begun several times, but ends only once. */
  abstract perform(): void;
}

/** How many tasks may wait for each other on the call stack. */
const MOST_NESTED = 25;
/** The outermost tasks are not interrupted, or a total would read all its rows anew for each long chain among them. */
const OUTERMOST = 8;

const TOO_NESTED = new LimitReached('tooDeep');

/** Performs tasks that ask for each other. A chain of any length needs only a short call stack. */
export class Agenda {
  private readonly underWay: Task[] = [];
  /** Where the tasks begin that are on the call stack now. */
  private bottom = 0;

  get isIdle(): boolean {
    return this.underWay.length === 0;
  }

  /** Performs a task that is not done yet. Gives `false` if it is under way already. */
  demand(task: Task): boolean {
    const { underWay } = this;
    if (task.position >= 0) {
      this.reachBack(task.position);
      return false;
    }
    task.position = underWay.push(task) - 1;
    if (task.position < OUTERMOST) this.workDownTo(task.position);
    else if (task.position - this.bottom < MOST_NESTED) this.performLatest();
    else throw TOO_NESTED;
    return true;
  }

  /** Tasks that were interrupted stay under way, and are begun again once the one that they wait for is done. */
  private workDownTo(position: number): void {
    while (this.underWay.length > position) {
      this.bottom = this.underWay.length - 1;
      try {
        this.performLatest();
      } catch (thrown) {
        if (thrown !== TOO_NESTED) throw thrown;
      }
    }
  }

  private performLatest(): void {
    const task = this.underWay[this.underWay.length - 1];
    task.perform();
    // The host's code may have caught the interruption.
    if (this.underWay.length > task.position + 1) throw TOO_NESTED;
    task.isDone = true;
    this.underWay.pop();
    this.reachBack(task.reach);
  }

  private reachBack(position: number): void {
    const asker = position < this.underWay.length && this.underWay[this.underWay.length - 1];
    if (asker && position < asker.reach) asker.reach = position;
  }
}
