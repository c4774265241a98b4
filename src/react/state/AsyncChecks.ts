import { Answers, answerTo, type Answer, type Question } from '../../core/host.js';

/** How often the answers are shown while more calls wait their turn, in milliseconds. */
const BATCH = 100;

/** Makes the calls of asynchronous rules: after a pause in typing, a few at a time, once for the same inputs, and only while needed. */
export class AsyncChecks {
  private readonly known = new Map<string, Answer>();
  private readonly running = new Map<string, AbortController>();
  private readonly queued = new Map<string, Question>();
  private toldAt = 0;
  private open: ReadonlyMap<string, Question> = new Map();
  private followed: Answers | undefined;
  /** Goes up when a verdict would come out differently. */
  version = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /**
   * @param worthAsking Drops the questions whose fields have an error already.
   * @param onChange Called when a call starts or ends.
   */
  constructor(
    private readonly worthAsking: (questions: [string, Question][]) => [string, Question][],
    private readonly concurrency: () => number,
    private readonly onChange: () => void,
  ) {}

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  /** What a validation looks its answers up in. */
  readonly answers = (): Answers => new Answers(this.known);

  readonly isRunning = (inputs: string): boolean => this.running.has(inputs) || this.queued.has(inputs);

  /** Follows the latest validation: what it no longer needs is aborted or forgotten, and what it lacks is scheduled. */
  follow(answers: Answers, delay: number): void {
    if (answers === this.followed) return;
    const { open, needed } = (this.followed = answers);
    for (const record of [this.known, this.queued])
      for (const inputs of record.keys()) if (!needed.has(inputs)) record.delete(inputs);
    for (const inputs of this.running.keys()) if (!needed.has(inputs)) this.abort(inputs);
    this.startQueued();
    const hasNewQuestion = [...open.keys()].some((inputs) => !this.open.has(inputs));
    this.open = open;
    if (this.idle().length === 0 || (this.timer !== undefined && !hasNewQuestion)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.startNow();
    }, delay);
  }

  /** @param answers The validation to follow, if it is a newer one. */
  startNow(answers?: Answers): void {
    if (answers) this.follow(answers, 0);
    clearTimeout(this.timer);
    this.timer = undefined;
    const idle = this.idle();
    const due = idle.length > 0 ? this.worthAsking(idle) : idle;
    for (const [inputs, question] of due) this.queued.set(inputs, question);
    this.startQueued();
    if (due.length > 0) this.onChange();
  }

  /** Forgets the calls that threw or rejected, so that they are made again. */
  forgetFailures(): void {
    for (const [inputs, answer] of this.known) if ('thrown' in answer && this.known.delete(inputs)) this.version++;
  }

  /** Aborts every call and forgets every answer. */
  clear(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.open = new Map();
    this.followed = undefined;
    if (this.known.size > 0) this.version++;
    this.known.clear();
    this.queued.clear();
    for (const inputs of this.running.keys()) this.abort(inputs);
  }

  private idle(): [string, Question][] {
    return [...this.open].filter(([inputs]) => !this.isRunning(inputs) && !this.known.has(inputs));
  }

  private abort(inputs: string): void {
    this.running.get(inputs)?.abort();
    this.running.delete(inputs);
  }

  private startQueued(): void {
    for (const [inputs, question] of this.queued) {
      if (this.running.size >= this.concurrency()) return;
      this.queued.delete(inputs);
      void this.start(inputs, question);
    }
  }

  private async start(inputs: string, question: Question): Promise<void> {
    const controller = new AbortController();
    this.running.set(inputs, controller);
    const answer = await answerTo(question, controller.signal);
    if (controller.signal.aborted) return;
    this.running.delete(inputs);
    this.known.set(inputs, answer);
    this.version++;
    const isMoreToCome = this.queued.size > 0;
    this.startQueued();
    if (isMoreToCome && Date.now() - this.toldAt < BATCH) return;
    this.onChange();
    this.toldAt = Date.now();
  }
}
