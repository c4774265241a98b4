import { join } from 'node:path';
import { bundle } from '../scripts/bundle.js';
import { withPage } from '../scripts/page.js';
import { median, printRaces, printRatio } from './measure.js';

/** These give `performance.now()` its finest steps. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const { code } = await bundle(join(import.meta.dirname, 'keystroke.page.jsx'));
const modes = await withPage(code, ISOLATED, async (page) => [
  ['validation on submit', await page.evaluate(() => globalThis.raceKeystrokes(false))],
  ['liveValidate', await page.evaluate(() => globalThis.raceKeystrokes('onChange'))],
]);

const medians = (lanes) => Object.fromEntries(lanes.map(({ name, times }) => [name, median(times)]));
printRaces('A keystroke, 200 rows', Object.fromEntries(modes.map(([mode, lanes]) => [mode, medians(lanes)])));
for (const [mode, lanes] of modes) {
  const times = medians(lanes);
  printRatio(`withConstraints to Form, ${mode}`, times.withConstraints / times.Form, 'at most 1.1');
  console.log(`fields drawn: ${lanes.map(({ name, fieldsDrawn }) => `${name} ${fieldsDrawn}`).join(', ')}`);
}
