import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { backwards, booking } from '../support/schemas.js';
import { startService } from '../support/service.js';
import { sample, scratch } from './command.js';

const SOUND = { schema: booking, data: backwards };
const ENDLESS = { schema: { pattern: '^(a+)+$' }, data: `${'a'.repeat(60)}!` };
const HEAD = 'POST /validate HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: 99\r\n';

async function started(...args) {
  const service = await startService(args);
  onTestFinished(() => service.stop('SIGKILL'));
  const statusOf = async (body) => (await service.send('/validate', body)).status;
  const open = () => connect(Number(new URL(service.url).port), '127.0.0.1');
  return { ...service, statusOf, open };
}

const withTroubles = () => started('--rules', sample('troubles.mjs'));

test('a pattern that does not end costs that request alone', async () => {
  const { send, statusOf, stop } = await started();
  let isOver = false;
  const endless = send('/validate', ENDLESS).finally(() => (isOver = true));
  for (let count = 0; count < 20; count++) expect(await statusOf(SOUND)).toBe(200);
  expect(isOver).toBe(false);
  expect(await endless).toMatchObject({ status: 503, json: { error: expect.stringContaining('five seconds') } });
  expect(await statusOf(SOUND)).toBe(200);
  expect(await stop()).toMatchObject({ code: 0, stderr: '' });
});

test('so does a worker that runs out of memory, quits or throws outside a rule', async () => {
  const { send, statusOf, stop } = await withTroubles();
  for (const [type, status] of Object.entries({ greedy: 503, quits: 500, strays: 500 })) {
    const [broken, sound] = await Promise.all([
      send('/validate', { schema: { constraints: { [type]: true } }, data: 'hunter2' }),
      statusOf(SOUND),
    ]);
    expect([broken.status, sound, await statusOf(SOUND)]).toEqual([status, 200, 200]);
    expect(broken.text).not.toContain('hunter2');
  }
  expect(await stop()).toMatchObject({ code: 0, stderr: '' });
});

test('a full queue is refused at once, and bodies that never come do not keep it full', async () => {
  const { send, statusOf, open } = await started();
  const stalled = [];
  while (stalled.length < 1024) {
    const sockets = Array.from({ length: 256 }, open);
    for (const socket of sockets) socket.write(`${HEAD}Expect: 100-continue\r\n\r\n`);
    await Promise.all(sockets.map((socket) => once(socket, 'readable')));
    stalled.push(...sockets);
  }
  expect(await send('/validate', SOUND)).toMatchObject({
    status: 503,
    json: { error: expect.stringContaining('queue') },
  });
  expect((await send('/health', undefined, { method: 'GET' })).status).toBe(200);
  const answers = await Promise.all(stalled.map(async (socket) => (await socket.toArray()).join('')));
  expect(answers.filter((answer) => !answer.includes('503'))).toEqual([]);
  expect(await statusOf(SOUND)).toBe(200);
});

test('a client that hangs up costs nothing', async () => {
  const { statusOf, open, stop } = await started();
  const socket = open();
  socket.write(`${HEAD}Expect: 100-continue\r\n\r\n{"sch`);
  await once(socket, 'data');
  socket.destroy();
  expect(await statusOf(SOUND)).toBe(200);
  expect(await stop()).toMatchObject({ code: 0, stderr: '' });
});

test.each(['SIGTERM', 'SIGINT'])(
  '%s lets a running request finish, and waits for no idle connection',
  async (signal) => {
    const { send, open, stop } = await withTroubles();
    const idle = open().resume();
    await once(idle, 'connect');
    const mark = join(scratch, signal);
    const running = send('/validate', { schema: { constraints: { slow: mark } }, data: 1000 });
    await expect.poll(() => existsSync(mark), { timeout: 4000 }).toBe(true);
    const [answer, outcome] = await Promise.all([running, stop(signal)]);
    expect(answer).toMatchObject({
      status: 200,
      headers: { connection: 'close' },
      json: { issues: [{ message: 'is late' }] },
    });
    expect(outcome).toMatchObject({ code: 0, stderr: '' });
  },
);
