import { isBlank, readsOf, startsWith, valueAt, type Path, type PathPattern } from '../../core/host.js';
import { fieldOf, type RuleError } from '../../rjsf/ruleErrors.js';
import type { Verdict } from '../verdict/verdict.js';
import type { DrawnField, Screen } from './Screen.js';

const OFFERING_RULES = ['inArray', 'association'];

/** Whether one lies in the other. */
function overlaps(path: Path, pattern: PathPattern): boolean {
  return pattern.every((key, at) => at >= path.length || key === undefined || String(key) === String(path[at]));
}

/** Knows where the person has been, and so whether it is time to show an error. Fields go by their addresses. */
export class Visits {
  /** The turn at which each field was last entered, and first left. */
  private readonly entered = new Map<string, number>();
  private readonly left = new Map<string, number>();
  /** Where a validation has shown an error. */
  private readonly revealed = new Set<string>();
  /** The fields that a rule hides, and that are drawn all the same: forbidden ones for JSON Schema, others for any error. */
  readonly insisted = new Set<string>();
  private unveiled = new Set<string>();
  private turn = 0;
  private current: string | undefined;
  /** The field that had the focus when the form started afresh. Its blur is no visit. */
  private abandoned: string | undefined;

  constructor(private readonly screen: Screen) {}

  /** Some widgets report no blur, so entering a field leaves the one before. */
  enter(path: Path): void {
    const address = this.screen.addressOf(path);
    if (this.current !== address) this.markLeft(this.current);
    this.edit(path);
    this.current = address;
  }

  /** Some widgets report no focus either. */
  edit(path: Path): void {
    this.entered.set(this.screen.addressOf(path), ++this.turn);
    this.abandoned = undefined;
  }

  leave(path: Path): void {
    const address = this.screen.addressOf(path);
    if (address !== this.abandoned) this.markLeft(address);
    if (address === this.current) this.current = undefined;
    this.abandoned = undefined;
  }

  reveal(path: Path): void {
    this.revealed.add(this.screen.addressOf(path));
  }

  insist(path: Path): void {
    this.insisted.add(this.screen.addressOf(path));
  }

  keepUnveiled(paths: Path[]): void {
    this.unveiled = new Set(paths.map((path) => this.screen.addressOf(path)));
  }

  readonly isInsisted = (path: Path): boolean =>
    this.insisted.size > 0 && this.insisted.has(this.screen.addressOf(path));

  readonly isUnveiled = (path: Path): boolean =>
    this.unveiled.size > 0 && this.unveiled.has(this.screen.addressOf(path));

  clear(): void {
    for (const [address, turn] of this.entered) if (turn === this.turn) this.abandoned = address;
    this.current = undefined;
    for (const record of [this.entered, this.left, this.revealed, this.insisted, this.unveiled]) record.clear();
  }

  /** Gives a test for whether an error of a verdict is due to be shown. */
  dueTest({ filled, optionsAt }: Verdict): (error: RuleError) => boolean {
    const { screen } = this;
    let visited: DrawnField[] | undefined;
    let inputs: Path[] | undefined;
    return ({ path, report: { finding, issue } }) => {
      const address = screen.addressOf(path);
      if (this.revealed.has(address)) return true;
      // The answer to a check that the person has watched begin does not wait for them to leave.
      if (finding.rule?.isAsync && this.entered.has(address)) return true;
      // A dropdown still shows a value that it no longer offers, and must say so.
      if (OFFERING_RULES.includes(issue.type) && optionsAt(fieldOf(finding.place, optionsAt)).choices) return true;

      visited ??=
        this.left.size > 0 ? screen.drawn().filter((field) => this.left.has(screen.addressOf(field.path))) : [];
      const home = screen.nearest(path);
      const within = visited.filter((field) => startsWith(field.path, home));
      const reads = readsOf(finding);
      const isRead = (field: DrawnField): boolean => reads.some((pattern) => overlaps(field.path, pattern));
      if (within.length === 0 || (reads.length > 0 && !visited.some(isRead))) return false;

      const members = readsOf(finding, false);
      const isOnGroup = within.some((field) => field.path.length > home.length);
      // An expression on a section lands on the first of its fields. With only two, it is a comparison.
      const spansGroup = issue.type === 'expression' && members.length > 2 && finding.place !== finding.origin;
      if (!isOnGroup && !spansGroup && issue.type !== 'sum' && issue.params.count !== 0) return true;
      inputs ??= screen.inputs();
      return this.hasLeftGroup(members, inputs, filled);
    };
  }

  /** They have left its last field and every blank one, or have gone on to a field past it. */
  private hasLeftGroup(reads: PathPattern[], inputs: Path[], data: unknown): boolean {
    const members = inputs.filter((path) => reads.some((pattern) => overlaps(path, pattern)));
    const last = members.at(-1);
    const leftAt = (path: Path): number => this.left.get(this.screen.addressOf(path)) ?? Infinity;
    if (!last || members.every((path) => leftAt(path) < Infinity || (path !== last && !isBlank(valueAt(data, path)))))
      return true;
    const start = members.reduce((turn, path) => Math.min(turn, leftAt(path)), Infinity);
    return inputs
      .slice(inputs.indexOf(last) + 1)
      .some((path) => (this.entered.get(this.screen.addressOf(path)) ?? 0) > start);
  }

  private markLeft(address: string | undefined): void {
    if (address === undefined || this.left.has(address)) return;
    this.left.set(address, this.turn);
    if (!this.entered.has(address)) this.entered.set(address, 0);
  }
}
