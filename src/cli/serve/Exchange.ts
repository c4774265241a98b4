import { isUtf8 } from 'node:buffer';
import { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { MOST_BODY_BYTES, methodsFor, tooLarge } from './admission.js';
import { Refusal, type Reply } from './protocol.js';

export const DEADLINE_MILLISECONDS = 5000;

/** One request and its one answer, which comes by the deadline. It then emits `abort` for any work that is left. */
export class Exchange extends EventEmitter {
  /** How much of the body it holds. */
  size = 0;
  private readonly deadline: NodeJS.Timeout;

  constructor(
    readonly request: IncomingMessage,
    readonly response: ServerResponse,
  ) {
    super();
    this.deadline = setTimeout(() => {
      this.answer(new Refusal(503, 'The request took more than five seconds.'));
      this.emit('abort');
      // The rest of the body has not come either.
      if (!request.complete) response.end(() => request.destroy());
    }, DEADLINE_MILLISECONDS);
  }

  /**
   * The body's text. `reserve` is told of each part, and may throw a refusal.
   * @throws {Refusal} If the body is too large, is not UTF-8 or does not arrive.
   */
  readBody(reserve: (bytes: number) => void): Promise<string> {
    const { request } = this;
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      const giveUp = (reason: Error): void => {
        request.off('data', keep).off('end', finish);
        chunks.length = 0;
        reject(reason);
      };
      const keep = (chunk: Buffer): void => {
        try {
          if (this.size + chunk.length > MOST_BODY_BYTES) throw tooLarge();
          reserve(chunk.length);
          this.size += chunk.length;
          chunks.push(chunk);
        } catch (refusal) {
          giveUp(refusal as Refusal);
        }
      };
      const finish = (): void => {
        const bytes = Buffer.concat(chunks.splice(0));
        // UTF-16 without a byte-order mark is valid UTF-8, with a zero beside each letter.
        if (!isUtf8(bytes) || bytes.subarray(0, 2).includes(0)) reject(new Refusal(400, 'The body is not UTF-8.'));
        else resolve(bytes.toString().replace(/^\ufeff/, ''));
      };
      const cutOff = (): void => giveUp(new Refusal(400, 'The body is cut off.'));
      request.on('data', keep).on('end', finish).on('error', cutOff);
      this.once('abort', cutOff);
    });
  }

  /** Sends the reply, unless one has been sent. */
  answer({ status, body }: Reply): void {
    const { request, response } = this;
    if (response.headersSent) return;
    if (status === 405) response.setHeader('Allow', methodsFor(request));
    response.writeHead(status, {
      'Content-Type': 'application/json; charset=utf-8',
      'Content-Length': Buffer.byteLength(body),
    });
    if (request.complete || request.destroyed) return this.end(body);
    // Many clients read nothing until they have sent all, and would see only a broken connection if it closed now.
    response.write(body);
    request.once('close', () => this.end()).resume();
  }

  private end(body?: string): void {
    clearTimeout(this.deadline);
    this.response.end(body);
  }
}
