import type { Severity } from './Issue.js';
import type { Place } from './Place.js';

/** What a custom rule's `check` gave or threw. */
export type Answer = { verdict: unknown } | { thrown: unknown };

/** One call of an asynchronous rule. Places with the same inputs share it. */
export interface Question {
  ask: (signal: AbortSignal) => unknown;
  severity: Severity;
  askers: Place[];
}

export async function answerTo({ ask }: Question, signal: AbortSignal): Promise<Answer> {
  try {
    return { verdict: await ask(signal) };
  } catch (thrown) {
    return { thrown };
  }
}

/**
 * Validation itself never waits. An asynchronous rule looks its answer up here by its inputs, and leaves a question
 * if there is none; the host gets the answers and validates again.
 */
export class Answers {
  readonly open = new Map<string, Question>();
  /** The inputs of every asynchronous rule that ran, answered or not. */
  readonly needed = new Set<string>();

  constructor(private readonly known: ReadonlyMap<string, Answer>) {}

  lookUp(inputs: string, asker: Place, question: Omit<Question, 'askers'>): Answer | undefined {
    this.needed.add(inputs);
    const answer = this.known.get(inputs);
    if (answer) return answer;
    if (!this.open.has(inputs)) this.open.set(inputs, { ...question, askers: [] });
    this.open.get(inputs)?.askers.push(asker);
    return undefined;
  }
}
