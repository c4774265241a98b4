import type { Custom } from '../input/readRules.js';
import type { Reporter, Terminal } from '../output/Reporter.js';

export interface Invocation {
  operands: string[];
  flags: {
    'time-zone'?: string;
    locale?: string;
    context?: string;
    port?: string;
    host?: string;
    format?: string;
    rules?: string[];
    strict?: boolean;
  };
  custom: Custom;
  stdin: AsyncIterable<Buffer>;
  stdout: Terminal['stdout'];
  reporter: Reporter;
}

export interface Command {
  /** The operands, as the usage line shows them. `…` marks the one that may repeat, and brackets one that may be left out. */
  operands: string[];
  /** Its options, besides those of every command. */
  flags: string[];
  finds: 'problems' | 'issues';
  /** Gives the closing line, unless it could not begin. */
  run: (invocation: Invocation) => Promise<string | undefined>;
}
