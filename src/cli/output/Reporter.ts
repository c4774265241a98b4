import { once } from 'node:events';
import { printable, toPointer, type Issue, type Problem, type ReviewFinding } from '../../core/host.js';
import type { Failure } from '../input/Failure.js';
import type { Position } from '../input/SourceText.js';

type Output = NodeJS.WritableStream & { isTTY?: boolean; writableNeedDrain?: boolean };

/** What a command reads and writes: in use, the process itself. */
export interface Terminal {
  stdin: AsyncIterable<Buffer>;
  stdout: Output;
  stderr: Output;
  env: Record<string, string | undefined>;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
type Style = keyof typeof STYLES;
const MARGIN = 60;
const PROGRESS_INTERVAL = 200;

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** Writes what a command finds as it finds it, as text or as one JSON object, and keeps the score. */
export class Reporter {
  errors = 0;
  warnings = 0;
  /** Whether warnings make the command fail. */
  isStrict = false;
  private readonly failures: object[] = [];
  private findings: object[] | undefined;
  private entries = 0;
  private lastProgress = Date.now();
  private showsProgress = false;

  /** @param listName The property of the JSON output that holds the findings. */
  constructor(
    private readonly terminal: Terminal,
    private readonly isJson: boolean,
    private readonly listName: 'problems' | 'issues',
  ) {}

  get hasFailures(): boolean {
    return this.failures.length > 0;
  }

  problem(problem: Problem & Position): void {
    this.errors++;
    if (this.isJson) this.writeEntry(problem);
    else this.write(this.terminal.stdout, this.describe(this.terminal.stdout, problem, problem.code, problem.message));
  }

  /** Tells what `review` has found, which may be nothing. */
  review(findings: (ReviewFinding & Position)[]): void {
    const { stdout } = this.terminal;
    this.warnings += findings.length;
    this.findings = findings.map((finding) => ({ ...finding, excerpt: undefined }));
    for (const finding of this.isJson ? [] : findings) {
      const message = `${finding.message} (${finding.code})`;
      this.write(stdout, this.describe(stdout, finding, 'warning', message, 'yellow'));
    }
  }

  issue(issue: Issue, position: Position): void {
    const { stdout } = this.terminal;
    const isError = issue.severity === 'error';
    if (isError) this.errors++;
    else this.warnings++;
    if (this.isJson) {
      this.writeEntry({ ...position, ...issue });
      return;
    }
    const label = this.paint(stdout, isError ? 'red' : 'yellow', issue.severity);
    const { cause } = issue.params;
    // What a custom rule threw is for the person who runs the command.
    const why = cause instanceof Error ? ` [${String(cause)}]` : '';
    const text = printable(`${toPointer(issue.path) || '(root)'} ${issue.message}${why}`);
    this.write(
      stdout,
      `${this.place(stdout, position)}${label}: ${text} ${this.paint(stdout, 'dim', `(${issue.type})`)}\n`,
    );
  }

  /** Failures go to standard error in either format, and into the JSON as well. */
  failure({ message, where = {} }: Failure): void {
    const { stderr } = this.terminal;
    this.failures.push({ ...where, excerpt: undefined, message });
    this.write(stderr, this.describe(stderr, where, 'error', message));
  }

  progress(describe: () => string): void {
    const { stderr } = this.terminal;
    if (!stderr.isTTY || Date.now() - this.lastProgress < PROGRESS_INTERVAL) return;
    this.lastProgress = Date.now();
    this.write(stderr, printable(describe()));
    this.showsProgress = true;
  }

  /** Waits for a slow reader, so that output does not pile up in memory. */
  async drain(): Promise<void> {
    if (this.terminal.stdout.writableNeedDrain) await once(this.terminal.stdout, 'drain');
  }

  /** Ends the output, and gives the exit code. */
  finish(summary: string | undefined): number {
    const { stdout } = this.terminal;
    const code = this.failures.length > 0 ? 2 : Math.min(this.errors + (this.isStrict ? this.warnings : 0), 1);
    if (this.isJson) {
      const list = this.entries === 0 ? `{"${this.listName}":[]` : '\n]';
      const rest = JSON.stringify({ warnings: this.findings, failures: this.failures, valid: code === 0 });
      this.write(stdout, `${list},${printable(rest.slice(1))}\n`);
    } else if (summary !== undefined) {
      const unread = this.failures.length > 0 ? `; ${count(this.failures.length, 'input')} could not be checked` : '';
      this.write(stdout, `${this.paint(stdout, code === 0 ? 'green' : 'red', `${summary}${unread}.`)}\n`);
    }
    return code;
  }

  private write(output: Output, text: string): void {
    if (this.showsProgress) this.terminal.stderr.write('\r\x1b[K');
    this.showsProgress = false;
    output.write(text);
  }

  private writeEntry(entry: Partial<Position>): void {
    const opening = this.entries++ === 0 ? `{"${this.listName}":[` : ',';
    this.write(this.terminal.stdout, `${opening}\n${printable(JSON.stringify({ ...entry, excerpt: undefined }))}`);
  }

  private paint(output: Output, style: Style, text: string): string {
    const { NO_COLOR, TERM } = this.terminal.env;
    return output.isTTY && !NO_COLOR && TERM !== 'dumb' ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  private place(output: Output, { file, line, column }: Partial<Position>): string {
    const place = [file, line, column].filter((part) => part !== undefined).join(':');
    return place && `${this.paint(output, 'bold', printable(place))}: `;
  }

  private describe(
    output: Output,
    where: Partial<Position>,
    label: string,
    message: string,
    colour: Style = 'red',
  ): string {
    const heading = `${this.place(output, where)}${this.paint(output, colour, label)}: ${printable(message)}\n`;
    const { excerpt, line, column = 1 } = where;
    if (!excerpt) return heading;
    const text = excerpt.text.trimEnd();
    const [start, end] = [column - 1, column - 1 + Math.min(excerpt.length, MARGIN)];
    const show = (from: number, to: number): string =>
      printable(text.slice(Math.max(0, from), to).replaceAll('\t', '  '));
    const before = (start > MARGIN ? '…' : '') + show(start - MARGIN, start);
    const after = show(end, end + MARGIN) + (text.length > end + MARGIN ? '…' : '');
    const carets =
      ' '.repeat(Array.from(before).length) +
      this.paint(output, colour, '^'.repeat(Array.from(show(start, end)).length || 1));
    return `${heading}  ${line} | ${before}${show(start, end)}${after}\n  ${' '.repeat(String(line).length)} | ${carets}\n`;
  }
}
