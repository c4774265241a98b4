import type { Place } from '../report/Place.js';
import type { Evaluate, Run } from '../report/Run.js';
import { Groups } from '../values/Groups.js';
import { isList } from '../values/json.js';
import type { Maybe } from '../values/read.js';
import type { Sieve } from './sieves.js';
import { entryAt, namesOf, withItem } from './steps.js';

/** A list or map, or the places of some items. */
export type Source = Place | Place[];

/** Positions in the list, rising. */
type Positions = number[];

/** The items that reach a sieve, by what is read of them there. */
interface Sifted {
  groups: Groups<number>;
  blank: Positions;
  unknown: Positions;
  unreadable: Positions;
}

/** The items that one row's condition must be tried on. It is false for all others, and reads nothing wrong in them. */
export interface Candidates {
  /** Those for which it may be true. */
  likely: Positions[];
  /** Those in which it may meet something unreadable. */
  suspect: Positions[];
  /** Those for which it is not true, but may be unknown. */
  doubtful: Positions[];
  /** Whether the sieves have shown that it is true for all the likely, and there are no suspects. */
  isSettled: boolean;
}

const NONE: Positions[] = [];

/** A list that is pushed to reserves room for many, and most rows have one group of candidates. */
const plus = (lists: Positions[], more: Positions): Positions[] => (lists === NONE ? [more] : [...lists, more]);

const UNREADABLE = Symbol('unreadable');

/** So many suspects are tried for every row. Of more, once they are reported, one is enough to stop a rule. */
const FEW = 8;

function readAside(read: Evaluate<Maybe>, item: Place, place: Place, run: Run): Maybe | typeof UNREADABLE {
  const { length } = run.findings;
  const value = withItem(item, read, place, run);
  if (run.findings.length === length) return value;
  run.findings.length = length;
  return UNREADABLE;
}

/**
 * Narrows a list down for a condition, sieve by sieve. What the sieves leave open, the condition itself judges, so
 * the outcome is that of a search. A group is sifted further when a row first asks for it.
 */
export class ListIndex {
  private readonly names: string[] | undefined;
  private readonly all: Positions = [];
  private readonly sifted: Map<Positions, Sifted>[];
  private readonly reported = new Set<Positions>();
  /** The sieves from here on leave no item out. */
  private readonly depth: number;
  private readonly isMixed: boolean;

  constructor(
    /** Is set anew for each search, since one list may stand at several places of the data. */
    public source: Source,
    private readonly sieves: Sieve[],
    run: Run,
  ) {
    this.names = Array.isArray(source) || isList(source.value) ? undefined : namesOf(source);
    const { length } = this.names ?? (Array.isArray(source) ? source : (source.value as unknown[]));
    run.spend(length);
    for (let position = 0; position < length; position++) this.all.push(position);
    this.sifted = sieves.map(() => new Map<Positions, Sifted>());
    this.isMixed = sieves.some(({ kind }) => kind === 'mixed');
    this.depth = sieves.findLastIndex(({ kind }) => kind !== 'mixed') + 1;
  }

  itemAt(position: number): Place {
    const { source, names } = this;
    return Array.isArray(source) ? source[position] : entryAt(source, names ? names[position] : position);
  }

  find(place: Place, run: Run): Candidates {
    const found: Candidates = { likely: NONE, suspect: NONE, doubtful: NONE, isSettled: true };
    this.narrow(this.all, 0, true, found, place, run);
    found.isSettled &&= found.suspect === NONE && !this.isMixed;
    return found;
  }

  /** Visits the likely and the suspect, in the order of the list. Says if it was stopped. */
  each(candidates: Candidates, run: Run, visit: (item: Place) => unknown, backwards = false): boolean {
    const { likely, suspect } = candidates;
    if (likely.length === 1 && suspect.length === 0) {
      const [list] = likely;
      for (let done = 0; done < list.length; done++) {
        if (visit(this.itemAt(list[backwards ? list.length - 1 - done : done])) === true) return true;
      }
      return false;
    }
    return this.merge(candidates, run, visit, backwards);
  }

  private merge(
    { likely, suspect }: Candidates,
    run: Run,
    visit: (item: Place) => unknown,
    backwards: boolean,
  ): boolean {
    const cursors = [...likely, ...suspect].map((list, at) => ({
      list,
      at: backwards ? list.length - 1 : 0,
      isReported: at >= likely.length && this.reported.has(list),
    }));
    const { length } = run.findings;
    for (;;) {
      const isStuck = run.findings.length > length;
      const open = cursors.filter(({ list, at, isReported }) => at in list && !(isStuck && isReported));
      if (open.length === 0) return false;
      const next = Math[backwards ? 'max' : 'min'](...open.map(({ list, at }) => list[at]));
      for (const cursor of open) if (cursor.list[cursor.at] === next) cursor.at += backwards ? -1 : 1;
      if (isStuck) for (const list of suspect) if (list.length > FEW) this.reported.add(list);
      if (visit(this.itemAt(next)) === true) return true;
    }
  }

  /** @param isSure Whether the sieves before were all true for these items, and none unknown. */
  private narrow(positions: Positions, at: number, isSure: boolean, found: Candidates, place: Place, run: Run): void {
    if (positions.length === 0) return;
    if (positions.length === 1 || (isSure && at >= this.depth)) {
      found.likely = plus(found.likely, positions);
      found.isSettled &&= isSure && at === this.sieves.length;
      return;
    }
    if (at === this.sieves.length) return void (found.doubtful = plus(found.doubtful, positions));
    const { ofRow, areComputed } = this.sieves[at];
    const wanted = readAside(ofRow, this.itemAt(positions[0]), place, run);
    if (wanted === UNREADABLE) return void (found.suspect = plus(found.suspect, positions));

    const { groups, blank, unknown, unreadable } = this.sift(positions, at, place, run);
    if (unreadable.length > 0) found.suspect = plus(found.suspect, unreadable);
    if (wanted === undefined || (wanted === null && areComputed[0]))
      return this.narrow(positions, at + 1, false, found, place, run);
    if (wanted !== null) for (const group of groups.find(wanted)) this.narrow(group, at + 1, isSure, found, place, run);
    if (wanted === null || areComputed[1]) this.narrow(blank, at + 1, false, found, place, run);
    this.narrow(unknown, at + 1, false, found, place, run);
  }

  private sift(positions: Positions, at: number, place: Place, run: Run): Sifted {
    const known = this.sifted[at].get(positions);
    if (known) return known;
    const { ofItem, types } = this.sieves[at];
    const sifted: Sifted = { groups: new Groups(types, run), blank: [], unknown: [], unreadable: [] };
    for (const position of positions) {
      const value = readAside(ofItem, this.itemAt(position), place, run);
      if (value === UNREADABLE) sifted.unreadable.push(position);
      else if (value === null || value === undefined) (value === null ? sifted.blank : sifted.unknown).push(position);
      else sifted.groups.add(value, position);
    }
    this.sifted[at].set(positions, sifted);
    return sifted;
  }
}
