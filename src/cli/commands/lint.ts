import type { ReviewFinding } from '../../core/host.js';
import { toFailure } from '../input/Failure.js';
import type { Position } from '../input/SourceText.js';
import { count } from '../output/Reporter.js';
import { lintEach } from '../schema/lintEach.js';
import { SchemaFiles } from '../schema/SchemaFiles.js';
import { findStrayRules } from '../schema/strayRules.js';
import type { Command } from './Command.js';

/** Those that have not been seen, in the order of their files. A definition is checked again wherever it is used. */
function unseen<Entry extends Position & { message: string }>(entries: Entry[], seen: Set<string>): Entry[] {
  return entries
    .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column)
    .filter(({ file, line, column, message }) => {
      const identity = [file, line, column, message].join();
      return !seen.has(identity) && seen.add(identity);
    });
}

export const lint: Command = {
  operands: ['SCHEMA…'],
  flags: ['strict'],
  finds: 'problems',
  async run({ operands, flags, custom, stdin, reporter }) {
    const seen = new Set<string>();
    const warnings: (ReviewFinding & Position)[][] = [];
    let schemas = 0;
    for (const operand of operands) {
      try {
        const files = await SchemaFiles.open(operand, stdin);
        const all = files.all();
        const options = { ...files.options, ...custom };
        const { problems, findings } = lintEach(all, options);
        const located = problems
          .concat(findStrayRules(files.linked.surroundings, options))
          .map((problem) => files.locate(problem));
        schemas += all.length;
        for (const problem of unseen(located, seen)) reporter.problem(problem);
        warnings.push(
          unseen(
            findings.map((finding) => files.locate(finding)),
            seen,
          ),
        );
      } catch (error) {
        reporter.failure(toFailure(error, operand));
      }
    }
    reporter.review(warnings.flat());
    reporter.isStrict = flags.strict === true;
    if (schemas === 0 && reporter.hasFailures) return undefined;
    const andWarnings = reporter.warnings > 0 ? ` and ${count(reporter.warnings, 'warning')}` : '';
    return `${count(reporter.errors, 'problem')}${andWarnings} in ${count(schemas, 'schema')}`;
  },
};
