import type { Place } from '../../run/Place.js';
import type { Evaluate, Run } from '../../run/Run.js';
import { Groups } from '../../values/Groups.js';
import { isList } from '../../values/json.js';
import type { Maybe } from '../../values/read.js';
import type { Visit } from './Compiler.js';
import type { Sieve } from './sieves.js';
import { entryAt, namesOf, withItem } from './steps.js';

/** A list or map, or the places of some items. */
export type Items = Place | Place[];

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
class Candidates {
  /** Those for which it may be true, or may meet something unreadable. */
  open: Positions[] = [];
  /** Those for which it is not true, but may be unknown. */
  readonly doubtful: Positions[] = [];
  /** Whether the sieves have shown that it is true for all the open ones. */
  isSettled = true;

  add(positions: Positions, isSettled = false): void {
    // Most rows have one group, and a list that is pushed to reserves room for many.
    this.open = this.open.length > 0 ? [...this.open, positions] : [positions];
    this.isSettled &&= isSettled;
  }
}

const UNREADABLE = Symbol('unreadable');

function readAside(read: Evaluate<Maybe>, item: Place, place: Place, run: Run): Maybe | typeof UNREADABLE {
  const { length } = run.findings;
  const value = withItem(item, read, place, run);
  if (run.findings.length === length) return value;
  run.findings.length = length;
  return UNREADABLE;
}

/**
 * Narrows a list down for a condition, sieve by sieve. What the sieves leave open, the condition itself judges, so the outcome
 * is that of a search. A group is sifted further when a row first asks for it.
 */
export class ListIndex {
  private readonly names: string[] | undefined;
  private readonly all: Positions = [];
  private readonly sifted: Map<Positions, Sifted>[];
  /** The sieves from here on leave no item out. */
  private readonly depth: number;
  private readonly isMixed: boolean;

  constructor(
    /** Is set anew for each search, since one list may stand at several places of the data. */
    public items: Items,
    private readonly sieves: Sieve[],
    run: Run,
  ) {
    this.names = Array.isArray(items) || isList(items.value) ? undefined : namesOf(items);
    const { length } = this.names ?? (Array.isArray(items) ? items : (items.value as unknown[]));
    run.spend(length);
    for (let position = 0; position < length; position++) this.all.push(position);
    this.sifted = sieves.map(() => new Map<Positions, Sifted>());
    this.depth = sieves.findLastIndex(({ kind }) => kind !== 'mixed') + 1;
    this.isMixed = sieves.some(({ kind }) => kind === 'mixed');
  }

  find(place: Place, run: Run): Candidates {
    const found = new Candidates();
    this.narrow(this.all, 0, true, found, place, run);
    return found;
  }

  /** Visits the items of some groups, each once and in the order of the list. Says if it was stopped. */
  each(groups: Positions[], visit: Visit, backwards: boolean): boolean {
    if (groups.length === 1 && groups[0].length === 1) return visit(this.itemAt(groups[0][0])) === true;
    const step = backwards ? -1 : 1;
    const cursors = groups.map(({ length }) => (backwards ? length - 1 : 0));
    for (;;) {
      let next = -1;
      for (let at = 0; at < groups.length; at++) {
        const position = cursors[at] >= 0 && cursors[at] < groups[at].length ? groups[at][cursors[at]] : -1;
        if (position >= 0 && (next < 0 || position * step < next * step)) next = position;
      }
      if (next < 0) return false;
      for (let at = 0; at < groups.length; at++) if (groups[at][cursors[at]] === next) cursors[at] += step;
      if (visit(this.itemAt(next)) === true) return true;
    }
  }

  private itemAt(position: number): Place {
    const { items, names } = this;
    return Array.isArray(items) ? items[position] : entryAt(items, names ? names[position] : position);
  }

  /** @param isSure Whether the sieves before were all true for these items, and none unknown. */
  private narrow(positions: Positions, at: number, isSure: boolean, found: Candidates, place: Place, run: Run): void {
    if (positions.length === 0) return;
    if (isSure && at >= this.depth) return found.add(positions, !this.isMixed);
    if (at === this.sieves.length) return void found.doubtful.push(positions);
    if (positions.length === 1) return found.add(positions);
    const { kind, ofRow, areComputed } = this.sieves[at];
    const wanted = readAside(ofRow, kind === 'mixed' ? this.itemAt(positions[0]) : run.item, place, run);
    if (wanted === UNREADABLE) return found.add(positions);

    const { groups, blank, unknown, unreadable } = this.sift(positions, at, place, run);
    if (unreadable.length > 0) found.add(unreadable);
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
