import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs Node, and gives what it printed. Rejects with all of its output if it fails. */
export async function node(...args) {
  try {
    return (await promisify(execFile)(process.execPath, args)).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
