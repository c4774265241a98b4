import { MAX_DATA_DEPTH, MAX_FILTER_STEPS, MAX_WORK } from './limits.js';

/** Ends a validation that has passed a limit. Never leaves the library: it becomes a `limit` issue. */
export class LimitReached extends Error {
  /** The rule that was at work. */
  rule?: { type: string; schemaPath: string };

  constructor(readonly limit: 'tooDeep' | 'tooLarge') {
    super(limit);
  }
}

/** Engines differ in what they throw when the call stack is full. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

/** The work that one validation may still do. */
export class Budget {
  private work = 0;
  private filterSteps = 0;
  private otherWork = 0;
  private otherFilterSteps = 0;

  /** Goes over to the second allowance, or back. Messages draw on that one, so that wording never costs a verdict. */
  switchAllowance(): void {
    const { work, filterSteps } = this;
    this.work = this.otherWork;
    this.filterSteps = this.otherFilterSteps;
    this.otherWork = work;
    this.otherFilterSteps = filterSteps;
  }

  spend(work: number): void {
    if ((this.work += work) > MAX_WORK) throw new LimitReached('tooLarge');
  }

  spendFilterStep(): void {
    if (++this.filterSteps > MAX_FILTER_STEPS) throw new LimitReached('tooLarge');
  }

  /** Pays for going into a list or object of `size` entries that lies `depth` levels down. */
  enter(depth: number, size: number): void {
    if ((this.work += size) > MAX_WORK || depth > MAX_DATA_DEPTH)
      throw new LimitReached(depth > MAX_DATA_DEPTH ? 'tooDeep' : 'tooLarge');
  }
}
