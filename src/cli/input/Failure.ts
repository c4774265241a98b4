import type { Position } from './SourceText.js';

/** Something that keeps a command from doing its job: exit code 2. */
export class Failure extends Error {
  /** @param plainMessage What to say where the input may hold a secret, if `message` repeats a value. */
  constructor(
    message: string,
    readonly where?: Partial<Position>,
    private readonly plainMessage = message,
  ) {
    super(message);
  }

  /** The same failure, without the line around it. */
  withoutExcerpt(message = this.message): Failure {
    return new Failure(message, { ...this.where, excerpt: undefined });
  }

  /** The same failure, without any of the input's values. */
  withoutData(): Failure {
    return this.withoutExcerpt(this.plainMessage);
  }
}

const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission to read it is denied.',
};

/** Anything thrown while working on `file`, as a failure. */
export function toFailure(error: unknown, file?: string): Failure {
  if (error instanceof Failure) return error.where ? error : new Failure(error.message, { file });
  const { code = '', message = String(error) } = error as { code?: string; message?: string };
  return new Failure(SYSTEM_ERRORS[code] ?? message, { file });
}
