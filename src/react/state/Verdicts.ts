import { toPointer, type Path, type RunOptions } from '../../core/host.js';
import { copyOf, isSameData } from '../verdict/data.js';
import { isAbout, judge, type Rules, type Situation, type Verdict } from '../verdict/verdict.js';
import { Anchored } from './Anchored.js';
import type { AsyncChecks } from './AsyncChecks.js';
import type { Screen } from './Screen.js';

interface Remembered {
  verdict: Verdict;
  /** The object that it was last asked for by. */
  seen: unknown;
  /** The inputs that it was made from. */
  version: number;
  branches: [pointer: string, keyword: 'oneOf' | 'anyOf', position: number | undefined][];
  clock: Situation['clock'];
  /** Set until the code that is running now has finished. */
  isRecent: boolean;
}

/** Gives the verdict on some data, and judges only when the data or what it depends on has changed. */
export class Verdicts {
  /** The values of hidden fields, the defaults that follow their inputs, and the fields that the person has edited. */
  readonly memory: Record<'kept' | 'followed' | 'edited', Anchored>;
  /** The verdict before the person's edit, until `Form` has all that follows from that. */
  before: Verdict | undefined;
  /** By rules, so that a render that React throws away cannot disturb the rules that are in force. */
  private readonly latest = new WeakMap<Rules, Remembered>();
  private changes = 0;
  /** The data that the rows on screen were drawn for, and where it has been edited since. */
  private drawn: unknown;
  private undrawn: Path[] = [];

  constructor(
    private readonly screen: Screen,
    private readonly checks: AsyncChecks,
    private readonly form: (
      rules: Rules,
    ) => Pick<Situation, 'formContext' | 'omit' | 'withDefaults' | 'isOnlyShown' | 'isInView'>,
  ) {
    this.memory = { kept: new Anchored(screen), followed: new Anchored(screen), edited: new Anchored(screen) };
  }

  on(rules: Rules, data: unknown): Verdict {
    const last = this.latest.get(rules);
    // The clock stands for as long as the data does, and while `Form` adds its defaults to that.
    if (!last || (data !== last.seen && !isAbout(last.verdict, data)))
      return this.judge(rules, data, last?.isRecent ? last.clock : {}).verdict;
    last.seen = data;
    return last.version === this.version ? last.verdict : this.judge(rules, data, last.clock).verdict;
  }

  /**
   * The verdict at this moment, for a validation: `now()` moves on, and custom rules are asked again.
   * @param isLive A live `Form` validates one keystroke several times, and those share a verdict.
   */
  afresh(rules: Rules, data: unknown, isLive: boolean): Verdict {
    const last = this.latest.get(rules);
    if (!last || (isLive && last.isRecent) || !isAbout(last.verdict, data)) return this.on(rules, data);
    const { verdict, clock } = this.judge(rules, data);
    // A check that reads `now()` would be asked anew for ever.
    return clock.now && verdict.answers.open.size > 0 ? this.judge(rules, data, last.clock).verdict : verdict;
  }

  /** The verdict on data that is on screen, which is the one that is remembered. */
  onDrawn(rules: Rules, data: unknown): Verdict {
    this.drawn = data;
    this.undrawn = [];
    const { branches = [] } = this.latest.get(rules) ?? {};
    if (branches.some(([pointer, keyword, position]) => this.screen.branchAt(pointer, keyword) !== position))
      this.outdate();
    const verdict = this.on(rules, data);
    this.memory.kept.keep(verdict.hidden);
    this.memory.followed.keep(verdict.followed);
    return verdict;
  }

  /** @param replaces Whether nothing that was there lives on, as in another branch. */
  noteEdit(path: Path, replaces: boolean): void {
    const { edited } = this.memory;
    if (replaces) this.each((records) => records.forget(path));
    this.undrawn.push(path);
    // The edit may give just the data that the last verdict filled in.
    this.outdate();
    edited.anchor([...edited.entries().filter((entry) => !isSameData(entry.path, path)), { path, value: true }]);
  }

  each(action: (records: Anchored) => void): void {
    Object.values(this.memory).forEach(action);
  }

  /** For a submit, whose checks are to be asked with the time at which it is made. */
  forget(rules: Rules): void {
    this.latest.delete(rules);
  }

  outdate(): void {
    this.changes++;
  }

  private get version(): number {
    return this.changes + this.checks.version;
  }

  private judge(rules: Rules, data: unknown, clock: Situation['clock'] = {}): Remembered {
    const branches: Remembered['branches'] = [];
    const drawnBranch: RunOptions['drawnBranch'] = (place, keyword) => {
      const pointer = toPointer(place.path);
      const position = this.screen.branchAt(pointer, keyword);
      branches.push([pointer, keyword, position]);
      return position;
    };
    const { kept, followed, edited } = this.memory;
    // Rows tell where they are only once they are drawn there. Until then nothing is known of them.
    const hasRowsIn = (places: Path[]): boolean =>
      kept.hasRowsIn(places) || followed.hasRowsIn(places) || (asksForEdits && edited.hasRowsIn(places));
    const asksForEdits = rules.engine.rules.some(({ type }) => type === 'default');
    const isKnown = this.undrawn.length > 0 || !hasRowsIn([[]]) || isSameData(data, this.drawn);
    const unsure = isKnown ? this.undrawn : [[]];
    const edits = new Set<string>();
    for (const { path } of asksForEdits ? edited.entries(unsure) : [])
      for (let { length } = path; length > 0; length--) edits.add(toPointer(path.slice(0, length)));
    // Apps change the data in place in `onChange`, and a verdict must not seem to be about the result.
    const verdict = judge(rules, copyOf(data), {
      ...this.form(rules),
      answers: this.checks.answers,
      kept: kept.entries(unsure),
      followed: followed.entries(unsure),
      isEdited: (path) => edits.has(toPointer(path)),
      before: this.before,
      clock,
      drawnBranch,
    });
    const version = hasRowsIn(unsure) ? NaN : this.version;
    const remembered = { verdict, seen: data, version, branches, clock, isRecent: true };
    queueMicrotask(() => (remembered.isRecent = false));
    this.latest.set(rules, remembered);
    return remembered;
  }
}
