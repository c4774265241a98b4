#!/usr/bin/env node
import { run } from './run.js';

// A reader such as `head` has seen enough, so the job stays unfinished.
process.stdout.on('error', () => process.exit(2));

void run(process.argv.slice(2), process).then((code) => (process.exitCode = code));
