import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  ...(process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  chromium.executablePath(),
];

const chosen = process.env.CHROMIUM_PATH;

/** The one thing to do if there is no browser. */
export const NO_BROWSER = chosen
  ? `CHROMIUM_PATH names ${chosen}, which does not run. Set it to Chrome or Chromium.`
  : 'No Chrome or Chromium was found. Install one (and set CHROMIUM_PATH to it, if it is not on the PATH).';

/** On Linux the file may be there and not run: Ubuntu's is a stub for a snap, and Playwright's may lack libraries. */
const runs = (path) =>
  existsSync(path) && (process.platform !== 'linux' || spawnSync(path, ['--version']).status === 0);

let found;

/** The path of a browser on this machine, if there is one. */
export const findBrowser = () => (found ??= (chosen ? [chosen] : USUAL_PLACES).find(runs));

/** Playwright's launch options, for a browser that is on the machine and stays off the network. */
export function launchOptions() {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(NO_BROWSER);
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
  return { executablePath, args };
}
