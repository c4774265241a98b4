import { MAX_ANSWER_ROUNDS } from '../values/limits.js';
import { entryOf } from '../values/lists.js';
import type { Path } from '../values/pointer.js';
import { Answers, answerTo, type Answer, type Question } from './Answers.js';
import type { Issue } from './Issue.js';
import type { Place } from './Place.js';

/** How many calls of asynchronous rules a validation or a form has under way, unless the option says otherwise. */
export const CONCURRENCY = 32;

/** How the questions of one validation are asked. */
export interface AskOptions {
  signal?: AbortSignal;
  concurrency?: number;
  /** The paths of the errors that the host finds itself. It is not called for data past the limits. */
  faults?: () => Path[];
}

/** Paths merged into a tree. */
interface Faults extends Map<string, Faults> {
  isFaulty?: boolean;
}

/** The questions that some place asks which is neither at nor beneath one of the `faults`. */
export function worthAsking(questions: Iterable<[string, Question]>, faults: Path[]): [string, Question][] {
  const root: Faults = new Map();
  for (const path of faults) {
    let at = root;
    for (const key of path) at = entryOf(at, `${key}`, (): Faults => new Map());
    at.isFaulty = true;
  }
  const isSound = ({ path }: Place): boolean => {
    let at: Faults | undefined = root;
    for (const key of path) if (!at?.isFaulty) at = at?.get(`${key}`);
    return !at?.isFaulty;
  };
  return [...questions].filter(([, { askers }]) => askers.some(isSound));
}

/** Waits for `work`, but no longer than until the signal aborts. */
function unlessAborted(work: Promise<unknown>, signal: AbortSignal): Promise<void> {
  return new Promise<void>((resolve) => {
    const finish = (): void => {
      signal.removeEventListener('abort', finish);
      resolve();
    };
    signal.addEventListener('abort', finish);
    if (signal.aborted) finish();
    void work.then(finish);
  });
}

/** Judges and asks by turns, until no question is left that is worth asking. Gives nothing if that never happens. */
export async function judgeWithAnswers<Report extends { issue: Issue }>(
  judge: (answers: Answers) => Report[],
  { signal = new AbortController().signal, concurrency = CONCURRENCY, faults }: AskOptions,
): Promise<Report[] | undefined> {
  const known = new Map<string, Answer>();
  for (let round = 0; round < MAX_ANSWER_ROUNDS; round++) {
    signal.throwIfAborted();
    const answers = new Answers(known);
    const reports = judge(answers);
    if (answers.open.size === 0 || reports.at(0)?.issue.type === 'limit') return reports;
    const errors = reports.flatMap(({ issue }) => (issue.severity === 'error' ? [issue.path] : []));
    const due = worthAsking(answers.open, errors.concat(faults?.() ?? []));
    if (due.length === 0) return reports;
    // All lanes draw from this one iterator.
    const queue = due.values();
    const lanes = due.slice(0, concurrency).map(async () => {
      for (const [inputs, question] of queue) if (!signal.aborted) known.set(inputs, await answerTo(question, signal));
    });
    await unlessAborted(Promise.all(lanes), signal);
  }
  return undefined;
}
