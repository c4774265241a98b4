import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';

// Elsewhere a browser is also looked for outside the PATH.
describe.runIf(process.platform === 'linux')('npm test, on a machine without a browser', { timeout: 120_000 }, () => {
  let folder, downloads, mirror;

  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), 'rjsf-constraints-start-'));
    downloads = [];
    mirror = createServer(({ url }, response) => {
      downloads.push(url);
      response.writeHead(404).end();
    });
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
  });

  afterEach(() => {
    mirror.close();
    rmSync(folder, { recursive: true });
  });

  const install = (name, script) => writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });

  /** Runs one quick test, with only `folder` on the PATH, and with a mirror of Playwright's that has nothing. */
  function start(more = {}) {
    const host = `http://127.0.0.1:${mirror.address().port}`;
    const env = {
      PATH: folder,
      NO_COLOR: '1',
      PLAYWRIGHT_BROWSERS_PATH: folder,
      PLAYWRIGHT_DOWNLOAD_HOST: host,
      ...more,
    };
    const args = ['scripts/test.js', '--project=node', 'test/package/exports', '--testNamePattern=locales'];
    return new Promise((resolve) => {
      execFile(process.execPath, args, { env }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, stdout, lastLine: stderr.trim().split('\n').at(-1) }),
      );
    });
  }

  test.runIf(process.getuid() === 0)('as root, it asks apt-get for one, and says so', async () => {
    install('apt-get', `echo "$*" >> "$PATH/asked"; [ "$1" != install ] || /bin/cp /bin/true "$PATH/chromium"`);
    const { code, stdout } = await start();
    expect(readFileSync(join(folder, 'asked'), 'utf8')).toMatch(/^update.*\ninstall .* chromium/m);
    expect(stdout).toMatch(/Installing with apt-get: chromium.*1 passed/s);
    expect([code, downloads]).toEqual([0, []]);
  });

  test("if Playwright's cannot be had either, it runs the other tests, and fails with what to do", async () => {
    install('chromium-browser', 'exit 1');
    const { code, stdout, lastLine } = await start();
    expect(downloads).not.toEqual([]);
    expect(stdout).toMatch(/Installing Playwright's Chromium.*1 passed/s);
    expect([code, lastLine]).toEqual([1, expect.stringContaining('No Chrome or Chromium was found. Install one')]);
  });

  test('it installs nothing in place of a CHROMIUM_PATH that is wrong', async () => {
    install('apt-get', 'echo > "$PATH/asked"');
    const { code, lastLine } = await start({ CHROMIUM_PATH: '/nowhere' });
    expect([code, lastLine]).toEqual([1, expect.stringContaining('CHROMIUM_PATH names /nowhere')]);
    expect([existsSync(join(folder, 'asked')), downloads]).toEqual([false, []]);
  });
});
