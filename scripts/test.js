// Runs Vitest with these arguments, having first got a browser if the machine has none.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { NO_BROWSER, findBrowser } from './chromium.js';

const tool = (path) => join(import.meta.dirname, '../node_modules', path);

function succeeds(command, args, options) {
  return spawnSync(command, args, { stdio: 'inherit', ...options }).status === 0;
}

function installFromDebian() {
  if (process.getuid?.() !== 0 || !succeeds('apt-get', ['--version'], { stdio: 'ignore' })) return;
  const packages = ['chromium', 'fonts-liberation'];
  console.log(`The tests need a browser. Installing with apt-get: ${packages.join(', ')}.`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  // One source that is down fails this, though the others may do.
  succeeds('apt-get', ['update', '-qq'], options);
  succeeds('apt-get', ['install', '-qq', '--no-install-recommends', ...packages], options);
}

function installFromPlaywright() {
  console.log("The tests need a browser. Installing Playwright's Chromium, into Playwright's cache.");
  succeeds(process.execPath, [tool('playwright/cli.js'), 'install', '--no-shell', 'chromium']);
}

if (!process.env.CHROMIUM_PATH) {
  if (!findBrowser()) installFromDebian();
  if (!findBrowser()) installFromPlaywright();
}

const hasPassed = succeeds(process.execPath, [tool('vitest/vitest.mjs'), 'run', ...process.argv.slice(2)]);
if (!findBrowser()) console.error(`\nThe tests that need a browser could not run. ${NO_BROWSER}`);
process.exitCode = hasPassed && findBrowser() ? 0 : 1;
