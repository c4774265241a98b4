// Adds up the test results in a folder. A step that failed without a failing test counts as one failure.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder] = process.argv.slice(2);
const read = (name) => readFileSync(join(folder, name), 'utf8');

const runs = readdirSync(folder)
  .filter((name) => name.endsWith('.json'))
  .map((name) => JSON.parse(read(name)));
const failedSteps = existsSync(join(folder, 'failed-steps')) ? read('failed-steps').trim().split('\n').length : 0;
const total = (count) => runs.reduce((sum, run) => sum + run[count], 0);
const failed = total('numFailedTests') + failedSteps - runs.filter((run) => run.numFailedTests > 0).length;

console.log(`${total('numPassedTests')} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
