import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { version } from '../../../package.json';
import { Failure } from '../input/Failure.js';
import { actionOf, checkHost, isLoopback } from './admission.js';
import { DEADLINE_MILLISECONDS, Exchange } from './Exchange.js';
import { Refusal, type Reply } from './protocol.js';
import type { Workers } from './Workers.js';

/** The queue: the requests that are being read, wait for a worker or have one. */
const MOST_REQUESTS = 1024;
const MOST_BYTES = 256 * 2 ** 20;
/** Longer than proxies and clients keep an idle connection, so that none is closed just as they use it. */
const KEEP_ALIVE_MILLISECONDS = 75_000;

const HEALTHY: Reply = { status: 200, body: JSON.stringify({ version }) };

const CANNOT_LISTEN: Record<string, string | undefined> = {
  EADDRINUSE: 'the port is taken. Choose another with `--port`; 0 takes a free one',
  EACCES: 'permission is denied. Choose another `--port`',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'there is no such host',
};

const queueIsFull = (): Refusal => new Refusal(503, 'The queue is full; try again.');

function refuseGarbled(_error: Error, socket: Duplex): void {
  const { body } = new Refusal(400, 'This is not HTTP/1.1 that can be read.');
  const head = `Connection: close\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
  if (socket.writable) socket.end(`HTTP/1.1 400 Bad Request\r\n${head}\r\n\r\n${body}`, () => socket.destroy());
  else socket.destroy();
}

/** Speaks HTTP, and leaves all that depends on a body to the workers, so that it can always answer. */
export class Service {
  private readonly server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MILLISECONDS, requireHostHeader: false },
    (request, response) => void this.handle(request, response),
  ).on('clientError', refuseGarbled);
  private isLocal = true;
  private readonly queue = { requests: 0, bytes: 0 };
  /** The responses that have not been sent in full. */
  private unfinished = 0;

  constructor(private readonly workers: Pick<Workers, 'run'>) {}

  /** Gives the URL that it listens on. */
  async listen({ port, host }: { port: number; host: string }): Promise<string> {
    try {
      await once(this.server.listen(port, host), 'listening');
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      throw new Failure(`Cannot listen on ${host}:${port}: ${CANNOT_LISTEN[code] ?? message}.`);
    }
    const bound = this.server.address() as AddressInfo;
    this.isLocal = isLoopback(bound.address);
    return `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`;
  }

  /** Takes no more connections, and lets the running requests finish. */
  async close(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.hangUpIfDone();
    // A client may never read its answer.
    const patience = setTimeout(() => this.server.closeAllConnections(), 2 * DEADLINE_MILLISECONDS);
    await closed;
    clearTimeout(patience);
  }

  private hangUpIfDone(): void {
    if (!this.server.listening && this.unfinished === 0) this.server.closeAllConnections();
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    this.unfinished++;
    response.once('close', () => {
      this.unfinished--;
      this.hangUpIfDone();
    });
    const exchange = new Exchange(request, response);
    const reply = await this.replyTo(exchange).catch((error: unknown) =>
      error instanceof Refusal ? error : new Refusal(500, 'The service failed.'),
    );
    if (!this.server.listening) response.shouldKeepAlive = false;
    exchange.answer(reply);
  }

  private async replyTo(exchange: Exchange): Promise<Reply> {
    const { queue } = this;
    if (this.isLocal) checkHost(exchange.request);
    const action = actionOf(exchange.request);
    if (action === 'health') return HEALTHY;
    if (queue.requests >= MOST_REQUESTS) throw queueIsFull();
    queue.requests++;
    try {
      const body = await exchange.readBody((bytes) => {
        if (queue.bytes + bytes > MOST_BYTES) throw queueIsFull();
        queue.bytes += bytes;
      });
      return await this.workers.run({ action, body }, exchange);
    } finally {
      queue.requests--;
      queue.bytes -= exchange.size;
    }
  }
}
