import type { IncomingMessage } from 'node:http';
import { isIPv4 } from 'node:net';
import { Refusal, type Job } from './protocol.js';

/* What can be told of a request from its head alone. */

export const MOST_BODY_BYTES = 10 * 2 ** 20;

const ROUTES = new Map<string, { action: Job['action'] | 'health'; methods: string[] }>([
  ['/validate', { action: 'validate', methods: ['POST'] }],
  ['/compute', { action: 'compute', methods: ['POST'] }],
  ['/health', { action: 'health', methods: ['GET', 'HEAD'] }],
]);

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

export const tooLarge = (): Refusal => new Refusal(413, 'The body is larger than 10 MiB.');

/** Whether an address, or the name in a `Host`, is this machine's own. */
export function isLoopback(name: string): boolean {
  const address = name.replace(/^::ffff:/i, '');
  return /^(localhost|::1)$/i.test(name) || (isIPv4(address) && address.startsWith('127.'));
}

/** A web page can point a name of its own at this machine, and would then count as the service's origin. */
export function checkHost({ headers: { host = '' } }: IncomingMessage): void {
  const [, bracketed, plain] = /^(?:\[(.*)\]|([^:]*))(?::\d*)?$/.exec(host) ?? ([] as (string | undefined)[]);
  if (!isLoopback(bracketed ?? plain ?? ''))
    throw new Refusal(403, 'The `Host` must be localhost or a loopback address, since the service listens on one.');
}

const routeOf = ({ url = '' }: IncomingMessage): ReturnType<typeof ROUTES.get> => ROUTES.get(url.split('?')[0]);

/** The `Allow` header for a request's path. */
export const methodsFor = (request: IncomingMessage): string => routeOf(request)?.methods.join(', ') ?? '';

/**
 * What a request asks for.
 * @throws {Refusal} If no body could make it a sound one.
 */
export function actionOf(request: IncomingMessage): Job['action'] | 'health' {
  const { method = '', headers } = request;
  const route = routeOf(request);
  if (!route) throw new Refusal(404, 'The routes are POST /validate, POST /compute and GET /health.');
  if (!route.methods.includes(method)) throw new Refusal(405, `This route takes ${route.methods[0]}.`);
  if (route.action === 'health') return route.action;
  if (!JSON_TYPE.test(headers['content-type'] ?? ''))
    throw new Refusal(415, 'The `Content-Type` must be application/json.');
  if ((headers['content-encoding'] ?? 'identity') !== 'identity')
    throw new Refusal(415, 'The body must not be compressed.');
  if (Number(headers['content-length']) > MOST_BODY_BYTES) throw tooLarge();
  return route.action;
}
