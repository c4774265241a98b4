import { Failure } from '../input/Failure.js';
import { findUnsafeNumber, inexactNumbers } from '../input/numbers.js';
import { readDocuments } from '../input/readDocuments.js';
import { waitsForRules } from '../input/readRules.js';
import { count } from '../output/Reporter.js';
import { Discretion } from '../schema/Discretion.js';
import type { Command } from './Command.js';
import { JUDGING_FLAGS, compileFile, readContext, readOptions } from './judging.js';

export const validate: Command = {
  operands: ['SCHEMA', 'DATA…'],
  flags: JUDGING_FLAGS,
  finds: 'issues',
  async run(invocation) {
    const { operands, custom, stdin, reporter } = invocation;
    const options = readOptions(invocation);
    const compiled = await compileFile(operands[0], options, invocation);
    if (!compiled) return undefined;
    const { files, validator } = compiled;
    const inexact = inexactNumbers(files.documents);
    const context = await readContext(invocation, inexact);
    const discretion = new Discretion(files.one(), { ...files.options, ...options }, context);
    const judge = waitsForRules(custom) ? validator.validateAsync : validator.validate;
    let documents = 0;
    const score = (): string =>
      `${count(reporter.errors, 'error')} and ${count(reporter.warnings, 'warning')} in ${count(documents, 'document')}`;

    for (const file of operands.slice(1)) {
      for await (const read of readDocuments(file, stdin)) {
        const document = read instanceof Failure ? read : (findUnsafeNumber(read, inexact) ?? read);
        if (document instanceof Failure) {
          reporter.failure(discretion.failure(document));
          continue;
        }
        documents++;
        const { issues } = await judge(document.value, { context });
        const spots = issues.length > 0 ? document.locate(issues.map(({ path }) => path)) : [];
        const located = issues.map((issue, at) => ({ issue, spot: spots[at].key ?? spots[at] }));
        for (const { issue, spot } of located.sort((a, b) => a.spot.start - b.spot.start)) {
          discretion.concealCause(issue);
          reporter.issue({ ...issue, schemaPath: files.shorten(issue.schemaPath) }, document.source.position(spot));
          await reporter.drain();
        }
        reporter.progress(() => `${score()} so far`);
      }
    }
    return documents === 0 && reporter.hasFailures ? undefined : score();
  },
};
