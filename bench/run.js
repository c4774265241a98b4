import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const ALL = [
  'booking',
  'rows',
  'work',
  'libraries',
  'growth',
  'lookups',
  'computing',
  'form',
  'errors',
  'compiling',
  'keystroke',
  'startup',
  'serve',
  'size',
];

// V8 may decide, for the life of a process, to put errors straight into its old heap. That slows a contender several times.
const FLAGS = ['--expose-gc', '--no-allocation-site-pretenuring'];

// Each has a process to itself, so that none inherits another's heap or compiled code.
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ALL) {
  execFileSync(process.execPath, [...FLAGS, join(import.meta.dirname, `${name}.js`)], { stdio: 'inherit' });
}
