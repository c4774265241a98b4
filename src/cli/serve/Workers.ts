import type { EventEmitter } from 'node:events';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { Failure } from '../input/Failure.js';
import { MemoryWatch } from './MemoryWatch.js';
import { Refusal, type Job, type Reply, type Setup } from './protocol.js';

/** One stands by, so that a request that does not end keeps no other waiting. */
const FEWEST_THREADS = 2;
/** More than small machines have cores, since a thread may be stuck or wait for an asynchronous rule. */
const MOST_THREADS = Math.max(8, availableParallelism());
const IDLE_MILLISECONDS = 60_000;
/** Well above what `MemoryWatch` allows, and below the size from which V8 lets garbage pile up fourfold. */
const HEAP = { maxOldGenerationSizeMb: 2000, maxYoungGenerationSizeMb: 24 };

const FIRST_JOB: Job = { action: 'validate', body: '{"schema":{},"data":{}}' };

/** The pool of threads. Each has one job at a time, so that it can be ended with that job alone. */
export class Workers {
  private readonly memory = new MemoryWatch(MOST_THREADS);

  private constructor(private readonly pool: Piscina<Job, Reply>) {}

  /** Gives the pool once it has done a job. */
  static async start(setup: Setup): Promise<Workers> {
    const pool = new Piscina<Job, Reply>({
      filename: new URL('./worker.mjs', import.meta.url).href,
      workerData: setup,
      minThreads: FEWEST_THREADS,
      maxThreads: MOST_THREADS,
      idleTimeout: IDLE_MILLISECONDS,
      resourceLimits: HEAP,
      recordTiming: false,
      stricterFIFO: true,
      // Blocking between jobs would stop the timers and connections of a module of rules.
      atomics: 'disabled',
    });
    // A thread that dies between jobs is replaced, and its error may hold data.
    pool.on('error', () => undefined);
    try {
      await Promise.all(Array.from({ length: FEWEST_THREADS }, () => pool.run(FIRST_JOB)));
    } catch (error) {
      await pool.destroy();
      throw new Failure(`A worker thread cannot start: ${(error as Error).message}`);
    }
    return new Workers(pool);
  }

  /** Never rejects. When `signal` emits `abort`, the job is taken from the queue or its thread is ended. */
  async run(job: Job, signal: EventEmitter): Promise<Reply> {
    let isGreedy = false;
    const stop = (): void => {
      isGreedy = true;
      signal.emit('abort');
    };
    this.memory.add(stop);
    try {
      return await this.pool.run(job, { signal });
    } catch (error) {
      return isGreedy || (error as { code?: string } | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY'
        ? new Refusal(503, 'The request needs more memory than a worker has.')
        : new Refusal(500, 'The worker failed. If there is a module of rules, it may have thrown outside any rule.');
    } finally {
      this.memory.delete(stop);
    }
  }

  stop(): Promise<void> {
    return this.pool.destroy();
  }
}
