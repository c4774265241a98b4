import { deepEqual, equal } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer, startService } from '../test/support/service.js';
import { median, printRaces, printRatio } from './measure.js';
import { namedRules, tableData } from './table.js';

const ROUNDS = 21;
const REQUESTS = Number(process.env.REQUESTS ?? 100_000);
const SCHEMAS = 5000;
const CONNECTIONS = 4;

const BARE = `
  const server = require('node:http').createServer((request, response) => {
    const chunks = [];
    request.on('data', (chunk) => chunks.push(chunk)).on('end', () => {
      JSON.parse(Buffer.concat(chunks).toString());
      response.setHeader('content-type', 'application/json').end('{"valid":true,"issues":[]}');
    });
  });
  server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

const date = { type: 'string', format: 'date' };
const bookingSchema = (mostBeds = 9) => ({
  $id: 'https://example.com/booking',
  type: 'object',
  properties: {
    checkin: date,
    checkout: { ...date, constraints: { after: 'checkin' } },
    beds: { type: 'integer', maximum: mostBeds },
    guests: { type: 'integer', constraints: { maximum: 'beds' } },
    email: { type: 'string' },
    confirm: { type: 'string', constraints: { sameAs: 'email' } },
  },
});
const email = 'ada@example.com';
const booking = { checkin: '2027-03-01', checkout: '2027-03-05', beds: 2, guests: 2, email, confirm: email };

/** The median milliseconds of a request to each server, one at a time. They take turns. */
async function raceRequests(servers, body, repeats) {
  const text = JSON.stringify(body);
  const lanes = Object.entries(servers).map(([name, server]) => ({ name, server, times: [] }));
  for (let round = -ROUNDS; round < ROUNDS; round++) {
    for (const { server, times } of lanes) {
      deepEqual((await server.send('/validate', text)).json, { valid: true, issues: [] });
      const start = performance.now();
      for (let count = 0; count < repeats; count++) await server.send('/validate', text);
      // The first half warms up.
      if (round >= 0) times.push((performance.now() - start) / repeats);
    }
  }
  return Object.fromEntries(lanes.map(({ name, times }) => [name, median(times)]));
}

async function compareSpeed(serve) {
  const bare = await startServer(['-e', BARE]);
  try {
    const servers = { '`serve`': serve, '`node:http`, only parsing': bare };
    const races = {
      booking: await raceRequests(servers, { schema: 'booking.json', data: booking }, 200),
      'booking with its schema': await raceRequests(servers, { schema: bookingSchema(), data: booking }, 200),
      '1,000 rows': await raceRequests(servers, { schema: 'rows.json', data: tableData(1000) }, 10),
    };
    printRaces('A request', races);
    for (const name of ['booking', 'booking with its schema']) {
      const [ours, theirs] = Object.values(races[name]);
      printRatio(`serve to node:http, ${name}`, ours / theirs, 'at most 3');
    }
  } finally {
    await bare.stop();
  }
}

/** The schemas come in turn, so that none is still in the cache when it comes again. */
async function watchMemory({ send, pid }) {
  const mebibytes = () => Math.round(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`]).toString() / 1024);
  console.log(
    `\n| Requests, with ${SCHEMAS.toLocaleString('en')} schemas | Resident memory | A second |\n| --- | --- | --- |`,
  );
  const step = REQUESTS / 10;
  let sent = 0;
  for (let end = step; end <= REQUESTS; end += step) {
    const start = performance.now();
    const connection = async () => {
      while (sent < end) {
        const mostBeds = sent++ % SCHEMAS;
        const { json } = await send('/validate', { schema: bookingSchema(mostBeds), data: booking });
        equal(json.valid, mostBeds >= booking.beds);
      }
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, connection));
    const rate = Math.round((1000 * step) / (performance.now() - start));
    console.log(`| ${end.toLocaleString('en')} | ${mebibytes()} MiB | ${rate.toLocaleString('en')} |`);
  }
}

const cwd = mkdtempSync(join(tmpdir(), 'rjsf-constraints-bench-'));
writeFileSync(join(cwd, 'booking.json'), JSON.stringify(bookingSchema()));
writeFileSync(join(cwd, 'rows.json'), JSON.stringify(namedRules));
const service = await startService(['booking.json', 'rows.json'], { cwd });
try {
  await compareSpeed(service);
  await watchMemory(service);
} finally {
  await service.stop();
  rmSync(cwd, { recursive: true });
}
