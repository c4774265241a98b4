import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { join } from 'node:path';

const COMMAND = join(import.meta.dirname, '../../dist/cli.mjs');

/** Runs Node with a program that prints the URL it listens on, and gives a client for it. */
export async function startServer(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (printed[name] += text));
  const exited = once(child, 'close').then(([code, signal]) => ({ code, signal, ...printed }));
  // It must not outlive a test or a benchmark that fails.
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  const failure = await Promise.race([once(child.stdout, 'data').then(() => undefined), exited]);
  if (failure) throw new Error(`The server ended with ${failure.code}: ${failure.stderr}`);
  const [url] = /http:\/\/[^\s"]+/.exec(printed.stdout);
  const agent = new Agent({ keepAlive: true });

  /** Sends an object as JSON, and text or bytes as they are. */
  function send(path, body, { method = 'POST', headers } = {}) {
    const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    return new Promise((resolve, reject) => {
      const options = { agent, method, headers: { 'content-type': 'application/json', ...headers } };
      const sent = request(url + path, options, (response) => {
        let text = '';
        response.setEncoding('utf8').on('data', (part) => (text += part));
        response.on('end', () =>
          resolve({ status: response.statusCode, headers: response.headers, text, json: text && JSON.parse(text) }),
        );
      });
      sent.on('error', reject).end(isRaw ? body : JSON.stringify(body));
    });
  }

  /** Gives how it ended, with all that it printed. */
  async function stop(signal = 'SIGTERM') {
    child.kill(signal);
    const outcome = await exited;
    agent.destroy();
    return outcome;
  }

  return { url, pid: child.pid, printed, send, stop };
}

/** Starts the built command's service on a free port of the loopback address. */
export const startService = (args = [], options = {}) =>
  startServer([COMMAND, 'serve', '--port', '0', ...args], options);
