import { once } from 'node:events';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { backwards, booking, date, invoice, number, object, text } from '../support/schemas.js';
import { startService } from '../support/service.js';
import { command, sample, saved, scratch } from './command.js';

const MEBIBYTE = 2 ** 20;
const LONG = '9007199254740993';
const SMALL = 'api.json#/components/schemas/Small';

let service;
const validate = async (body, options?) => (await service.send('/validate', body, options)).json;
const messagesFor = async (body) => (await validate(body)).issues.map(({ message }) => message);
async function outcomeOf(body, options?, path = '/validate') {
  const { status, json } = await service.send(path, body, options);
  return [status, json.error];
}

/** Writes all of the bytes before it reads, as simple clients do, and gives the whole answer. */
async function exchange(...parts) {
  const socket = connect(Number(new URL(service.url).port), '127.0.0.1');
  for (const part of parts) if (!socket.write(part)) await once(socket, 'drain');
  return Buffer.concat(await socket.toArray()).toString();
}

beforeAll(async () => {
  saved('booking.json', booking);
  saved('limit.json', number('', { constraints: { maximum: '$context.most' } }));
  saved('context.json', { most: 5 });
  saved('long.json', `{ "enum": [${LONG}, 1] }`);
  saved('api.json', { openapi: '3.0.3', components: { schemas: { Small: { $ref: 'small.json' } } } });
  saved('small.json', number('', { maximum: 3, constraints: { maximum: 2 } }));
  const named = ['booking.json', 'limit.json', 'long.json', SMALL];
  service = await startService([...named, '--context', 'context.json'], { cwd: scratch });
});

afterAll(async () => {
  // After all the requests of this file, it has printed its address and nothing else.
  expect(await service.stop()).toEqual({ code: 0, signal: null, stdout: `Listening on ${service.url}\n`, stderr: '' });
});

describe('it answers', () => {
  test('on the loopback address, with its version', async () => {
    expect(service.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(await service.send('/health?probe', undefined, { method: 'GET' })).toMatchObject({
      status: 200,
      json: { version },
    });
  });

  test.each([['booking.json'], [booking]])('with the issues, for the schema %j', async (schema) => {
    expect(await validate({ schema, data: backwards })).toMatchObject({
      valid: false,
      issues: [{ path: ['checkout'], message: 'must be after Mar 5, 2027 (Check-in)' }],
    });
  });

  test('with the computed data', async () => {
    const { json } = await service.send('/compute', {
      schema: invoice,
      data: { lines: [{ quantity: 3, price: 0.1 }] },
    });
    expect(json).toEqual({ data: { lines: [{ quantity: 3, price: 0.1, amount: 0.3 }], total: 0.3 } });
  });

  test("for a part of a file, and names no folder of the server's", async () => {
    const { issues } = await validate({ schema: SMALL, data: 4 });
    expect(issues.map(({ type }) => type)).toEqual(['maximum', 'maximum']);
    expect(issues[1].schemaPath).toBe('small.json#/constraints/maximum');
    expect(JSON.stringify(issues)).not.toContain(scratch);
  });

  test("with the body's context, or else the flag's", async () => {
    expect(await messagesFor({ schema: 'limit.json', data: 9, context: { most: 7 } })).toEqual([
      expect.stringContaining('7'),
    ]);
    for (const context of [undefined, null])
      expect(await messagesFor({ schema: 'limit.json', data: 9, context })).toEqual([expect.stringContaining('5')]);
  });

  test("in the body's language, for that request alone", async () => {
    const body = { schema: 'booking.json', data: backwards };
    expect(await messagesFor({ ...body, locale: 'de-AT' })).toEqual([expect.stringMatching(/^muss nach/)]);
    expect(await messagesFor({ ...body, locale: null })).toEqual([expect.stringMatching(/^must be after/)]);
  });

  test("in the body's zone, or else the schema's, or else UTC", async () => {
    const wall = text('', { format: 'iso-date-time', constraints: { after: 'instant' } });
    const schema = object({ instant: date('', { format: 'date-time' }), wall });
    const data = { instant: '2027-03-01T12:00:00Z', wall: '2027-03-01T12:30:00' };
    const inBerlin = { ...schema, 'x-constraints-zone': 'Europe/Berlin' };
    const bodies = [
      { schema },
      { schema: inBerlin },
      { schema: inBerlin, timeZone: 'UTC' },
      { schema, timeZone: 'Asia/Tokyo' },
    ];
    const verdicts = await Promise.all(bodies.map(async (body) => (await validate({ ...body, data })).valid));
    expect(verdicts).toEqual([true, false, true, false]);
  });

  test('each of two schemas with one $id by itself', async () => {
    const $id = 'https://example.com/one';
    for (const maximum of [1, 9, 1, 9])
      expect((await validate({ schema: { $id, maximum }, data: 5 })).valid).toBe(maximum > 5);
    expect(await validate({ schema: { $ref: $id }, data: 5 })).toMatchObject({
      problems: [{ code: 'unresolved-ref' }],
    });
  });

  test('a body with a byte-order mark, a charset, or just 10 MiB', async () => {
    const body = JSON.stringify({ schema: { const: 'é' }, data: 'é' });
    const headers = { 'content-type': 'Application/JSON; charset=UTF-8' };
    expect(await validate(`\ufeff${body}`, { headers })).toEqual({ valid: true, issues: [] });
    expect(await validate(body.padEnd(10 * MEBIBYTE - 2))).toEqual({ valid: true, issues: [] });
  });

  test('and lets no page of another origin read it', async () => {
    const headers = { origin: 'https://example.com', 'access-control-request-method': 'POST' };
    for (const [method, body] of [['OPTIONS'], ['POST', { schema: true, data: 1 }]]) {
      const answer = await service.send('/validate', body, { method, headers });
      expect(Object.keys(answer.headers).join()).not.toContain('access-control');
    }
  });
});

describe('it refuses', () => {
  test.each([
    ['', 'expected a value'],
    ['{"schema": true, "data": 1,}', 'comma before'],
    ['{"schema": true, "data": {"a": 1, "a": 2}}', 'given twice'],
    ['{"schema": true, "data": NaN}', 'no NaN'],
    ['{"schema": true, "data": 1e999}', 'too large'],
    [`{"schema": true, "data": ${'['.repeat(50_000)}`, 'nested more than'],
    [Buffer.from('{"schema": true, "data": "é"}', 'latin1'), 'not UTF-8'],
    [Buffer.from('{"schema": true, "data": 1}', 'utf16le'), 'not UTF-8'],
    [[], 'must be an object'],
    [{ data: 1 }, '`schema` must be'],
    [{ schema: true }, '`data` must be'],
    [{ schema: true, data: 1, context: [] }, '`context` must be'],
    [{ schema: true, data: 1, timezone: 'UTC' }, 'did you mean `timeZone`'],
    [{ schema: true, data: 1, timeZone: 'Mars/Olympus' }, 'Mars/Olympus'],
    [{ schema: true, data: 1, locale: 'de_DE' }, 'de_DE'],
    [`{"schema": true, "data": [${LONG}]}`, `\`${LONG}\` is beyond`],
    [`{"context": {"id": ${LONG}}, "schema": true, "data": 1}`, `\`${LONG}\` is beyond`],
    [`{"data": 9007199254740992, "schema": {"const": ${LONG}}}`, 'cannot be told apart'],
    [{ schema: 'long.json', data: 9007199254740992 }, 'long.json:1'],
  ])('a body that cannot be read, %#', async (body, cause) => {
    expect(await outcomeOf(body)).toEqual([400, expect.stringContaining(cause)]);
  });

  test('no data for a long number in the schema alone', async () => {
    const body = '{"schema": {"maximum": 9223372036854775807}, "data": 0.10000000000000001}';
    expect(await validate(body)).toEqual({ valid: true, issues: [] });
  });

  test.each([
    '{"schema": {}, "data": {"pin": hunter2}}',
    `{"schema": {"properties": {"pin": {"writeOnly": true}}}, "data": {"pin": ${LONG}}}`,
  ])('%s with its place, and without the secret', async (body) => {
    const { status, text, json } = await service.send('/validate', body);
    expect([status, json.line, json.column]).toEqual([400, 1, body.search(/hunter|9007/) + 1]);
    expect(text).not.toMatch(/hunter|9007/);
  });

  test.each([
    ['boking.json', 'did you mean `booking.json`'],
    ['small.json', 'not started with'],
    ['constructor', 'not started with'],
    ['{"type": "object"}', 'not as text'],
  ])('the name %s', async (schema, cause) => {
    expect(await outcomeOf({ schema, data: 1 })).toEqual([404, expect.stringContaining(cause)]);
  });

  test.each(['small.json', `file://${scratch}/small.json`, 'booking.json'])('to read %s for a body', async ($ref) => {
    const answer = await service.send('/validate', { schema: { $ref }, data: 1 });
    expect(answer).toMatchObject({ status: 422, json: { problems: [{ code: 'unresolved-ref' }] } });
  });

  test('other routes and methods', async () => {
    expect(await outcomeOf({}, {}, '/lint')).toEqual([404, expect.stringContaining('POST /validate')]);
    const answer = await service.send('/validate', undefined, { method: 'GET' });
    expect(answer).toMatchObject({ status: 405, headers: { allow: 'POST' }, json: { error: expect.any(String) } });
  });

  test.each([
    'text/plain',
    'application/x-www-form-urlencoded',
    'application/jsonp',
    'text/plain; application/json',
    '',
  ])('the type %j', async (type) => {
    expect(await outcomeOf({ schema: true, data: 1 }, { headers: { 'content-type': type } })).toEqual([
      415,
      expect.any(String),
    ]);
  });

  test('a compressed body', async () => {
    expect(await outcomeOf(gzipSync('{}'), { headers: { 'content-encoding': 'gzip' } })).toEqual([
      415,
      expect.any(String),
    ]);
  });

  test('more than 10 MiB, so that a client which first sends it all is told', async () => {
    const head =
      'POST /validate HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json\r\n';
    const body = Buffer.alloc(20 * MEBIBYTE, ' ');
    expect(await exchange(`${head}Content-Length: ${body.length}\r\n\r\n`, body)).toMatch(/^HTTP\/1.1 413.*"error"/s);
    const chunked = [`${head}Transfer-Encoding: chunked\r\n\r\n${body.length.toString(16)}\r\n`, body, '\r\n0\r\n\r\n'];
    expect(await exchange(...chunked)).toMatch(/^HTTP\/1.1 413.*"error"/s);
    expect((await outcomeOf(' '.repeat(10 * MEBIBYTE + 1)))[0]).toBe(413);
  });

  test('what is not HTTP', async () => {
    expect(await exchange('hello\r\n\r\n')).toMatch(/^HTTP\/1.1 400.*\{"error"/s);
  });

  test.each([
    ['example.com', 403],
    ['127.0.0.1.example.com:80', 403],
    ['localhost.example.com', 403],
    ['example.com:80@localhost', 403],
    ['192.0.2.1', 403],
    ['LOCALHOST:8080', 200],
    ['127.0.0.2', 200],
    ['[::1]:8080', 200],
  ])('a Host that is no loopback one: %s gets %i', async (host, status) => {
    expect((await service.send('/health', undefined, { method: 'GET', headers: { host } })).status).toBe(status);
    expect((await service.send('/validate', { schema: true, data: 1 }, { headers: { host } })).status).toBe(status);
  });
});

describe('at the start', () => {
  test('it takes the options of `validate`', async () => {
    const flags = ['--rules', 'rules.mjs', '--locale', 'de', '--time-zone', 'Asia/Tokyo', '--format', 'json'];
    const { url, printed, send, stop } = await startService(['even.schema.json', ...flags], { cwd: sample('') });
    try {
      expect(JSON.parse(printed.stdout)).toEqual({ url });
      expect((await send('/validate', { schema: 'even.schema.json', data: { nights: 3 } })).json.issues).toMatchObject([
        { type: 'even' },
      ]);
      expect((await send('/validate', { schema: booking, data: backwards })).text).toContain('muss nach');
      const schema = object({
        at: text('', { format: 'date-time' }),
        day: date('', { constraints: { computed: '^.at' } }),
      });
      expect((await send('/compute', { schema, data: { at: '2027-03-01T20:00:00Z' } })).json.data.day).toBe(
        '2027-03-02',
      );
    } finally {
      await stop();
    }
  });

  test.each([
    [['--port', '65536'], '`--port` must be'],
    [['--port', 'http'], '`--port` must be'],
    [['--host', ''], '`--host` must be'],
    [['--time-zone', 'Mars/Olympus'], 'Mars/Olympus'],
    [['missing.json'], 'There is no such file'],
    [[sample('even.schema.json')], 'There is no rule `even`'],
    [[sample('api.yaml')], 'name one of its schemas'],
  ])('it refuses %j', async (args, cause) => {
    expect(await command(['serve', '--port', '0', ...args])).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test('it says that a port is taken', async () => {
    await expect(startService(['--port', new URL(service.url).port])).rejects.toThrow(
      /ended with 2.*the port is taken/,
    );
  });
});
