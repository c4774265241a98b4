const TICK_MILLISECONDS = 50;
/** Half as much again as the heap that the limits on data are made for, and at most half of what a container has. */
const MOST_GROWTH = Math.min(768 * 2 ** 20, (process.constrainedMemory() || Infinity) / 2);

/**
 * Stops a job that takes too much memory. A limit on the thread's heap cannot: V8 ends the whole process if one large list or
 * text overshoots it. Node tells only what the process has, so the culprit is the latest job that has seen all of the growth.
 */
export class MemoryWatch {
  /** How to stop each job, oldest first, with the least memory that the process has had while it ran. */
  private readonly jobs = new Map<() => void, number>();
  private timer: NodeJS.Timeout | undefined;

  /** @param threads How many of the jobs run. The others wait their turn. */
  constructor(private readonly threads: number) {}

  add(stop: () => void): void {
    this.jobs.set(stop, Infinity);
    this.timer ??= setInterval(() => this.look(), TICK_MILLISECONDS).unref();
  }

  delete(stop: () => void): void {
    this.jobs.delete(stop);
  }

  private look(): void {
    const { jobs } = this;
    if (jobs.size === 0) this.timer = void clearInterval(this.timer);
    const now = process.memoryUsage.rss();
    const running = [...jobs].slice(0, this.threads);
    const [culprit] = running.findLast(([, least]) => now - least > MOST_GROWTH) ?? [];
    // The others start afresh, since they are not to blame for what they have seen so far.
    for (const [stop, least] of running) jobs.set(stop, culprit ? now : Math.min(least, now));
    culprit?.();
  }
}
