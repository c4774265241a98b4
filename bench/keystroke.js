import { join } from 'node:path';
import { bundle } from '../scripts/bundle.js';
import { withPage } from '../scripts/page.js';
import { median, printRaces, printRatio } from './measure.js';

/** These give `performance.now()` its finest steps. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

const TARGETS = { table: 'at most 1.1', invoice: 'at most 1.1' };
const MODES = { 'validation on submit': false, liveValidate: 'onChange' };

const { code } = await bundle(join(import.meta.dirname, 'keystroke.page.jsx'));
const medians = (lanes) => Object.fromEntries(lanes.map(({ name, times }) => [name, median(times)]));

for (const [race, target] of Object.entries(TARGETS)) {
  const modes = [];
  for (const [mode, liveValidate] of Object.entries(MODES)) {
    const run = (page) => page.evaluate((settings) => globalThis.raceKeystrokes(settings), [race, liveValidate]);
    modes.push([mode, await withPage(code, ISOLATED, run)]);
  }
  printRaces(
    `A keystroke, ${race} of 200 rows`,
    Object.fromEntries(modes.map(([mode, lanes]) => [mode, medians(lanes)])),
  );
  for (const [mode, lanes] of modes) {
    const times = medians(lanes);
    printRatio(`withConstraints to Form, ${mode}`, times.withConstraints / times.Form, target);
    console.log(`fields drawn: ${lanes.map(({ name, fieldsDrawn }) => `${name} ${fieldsDrawn}`).join(', ')}`);
  }
}
