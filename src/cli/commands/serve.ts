import { inexactNumbers } from '../input/numbers.js';
import { Failure } from '../input/Failure.js';
import type { Document } from '../input/SourceText.js';
import type { NamedSchema } from '../serve/protocol.js';
import type { Command, Invocation } from './Command.js';
import { JUDGING_FLAGS, compileFile, readContext, readOptions } from './judging.js';

const SIGNALS = ['SIGTERM', 'SIGINT'];

function readAddress({ port = '8080', host = '127.0.0.1' }: Invocation['flags']): { port: number; host: string } {
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Failure('`--port` must be a number from 0 to 65535.');
  // Node would take this for every address that the machine has.
  if (host.trim() === '') throw new Failure('`--host` must be an address, such as 127.0.0.1.');
  return { port: Number(port), host: host.replace(/^\[(.*)\]$/, '$1') };
}

/** Waits for the first signal to stop. A second one ends the process at once, as usual. */
function whenToldToStop(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

export const serve: Command = {
  operands: ['[SCHEMA…]'],
  flags: [...JUDGING_FLAGS, 'port', 'host'],
  finds: 'issues',
  async run(invocation) {
    const { operands, flags, stdout, reporter } = invocation;
    const address = readAddress(flags);
    const options = readOptions(invocation);
    const named = new Map<string, NamedSchema>();
    const documents: Document[] = [];
    for (const operand of operands) {
      const { files } = (await compileFile(operand, options, invocation)) ?? {};
      if (!files) continue;
      documents.push(...files.documents);
      named.set(operand, {
        schema: files.one(),
        files: files.stored,
        size: files.documents.reduce((size, { source }) => size + source.text.length, 0),
        inexact: [...inexactNumbers(files.documents).values()],
      });
    }
    if (reporter.hasFailures) return undefined;
    const context = await readContext(invocation, inexactNumbers(documents));

    // No other command needs the pool.
    const [{ Workers }, { Service }] = await Promise.all([
      import('../serve/Workers.js'),
      import('../serve/Service.js'),
    ]);
    const { timeZone, locale } = options;
    const workers = await Workers.start({ named, context, timeZone, locale, ruleFiles: flags.rules ?? [] });
    try {
      const service = new Service(workers);
      const url = await service.listen(address);
      const stopping = whenToldToStop();
      stdout.write(flags.format === 'json' ? `${JSON.stringify({ url })}\n` : `Listening on ${url}\n`);
      await stopping;
      await service.close();
    } finally {
      await workers.stop();
    }
    return undefined;
  },
};
