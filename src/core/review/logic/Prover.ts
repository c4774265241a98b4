import { add } from '../../values/decimal.js';
import { entryOf } from '../../values/lists.js';
import { NUMBERS, ZERO, type Atom, type Fact, type Formula, type Gap } from './formula.js';

/** The steps for one question, and for all those about one schema. Past them, nothing more is proved. */
const WORK_PER_QUESTION = 500_000;
const WORK_IN_ALL = 20_000_000;

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) entryOf(groups, keyOf(item), (): Item[] => []).push(item);
  return groups;
}

const atMost = (from: string, to: string, most: number): Gap => ({
  kind: 'gap',
  scale: NUMBERS,
  from,
  to,
  most,
  isStrict: false,
});

/** Whether a value of `term` meets a gap. Only a gap to a number says anything of it. */
function meets(term: string, value: unknown, { scale, from, to, most, isStrict }: Gap): boolean {
  if (typeof value !== 'number' || scale !== NUMBERS) return true;
  const gap = from === term && to === ZERO ? value : from === ZERO && to === term ? -value : -Infinity;
  return isStrict ? gap < most : gap <= most;
}

/** Between whole numbers, less than 6 is at most 5. */
function tighten(gap: Gap, wholes: Set<string>): Gap {
  const { scale, from, to, most, isStrict } = gap;
  if (scale !== NUMBERS || !wholes.has(from) || !wholes.has(to) || !Number.isSafeInteger(Math.floor(most))) return gap;
  return atMost(from, to, isStrict ? Math.ceil(most) - 1 : Math.floor(most));
}

/** The most that a term can be, if none is above 0. */
interface Ceiling {
  value: number;
  /** The strict gaps on the way, each of which takes off less than any number. */
  steps: number;
  /** The term that has last lowered it. */
  cause?: string;
}

const START: Ceiling = { value: 0, steps: 0 };

function causeEachOther(ceilings: Map<string, Ceiling>): boolean {
  const reachedFrom = new Map<string, string>();
  for (const start of ceilings.keys()) {
    let term: string | undefined = start;
    if (reachedFrom.has(start)) continue;
    for (; term !== undefined && !reachedFrom.has(term); term = ceilings.get(term)?.cause) reachedFrom.set(term, start);
    if (term !== undefined && reachedFrom.get(term) === start) return true;
  }
  return false;
}

/** Proves that formulas cannot hold together, within a budget of work. */
export class Prover {
  private left = WORK_IN_ALL;
  private floor = 0;

  /** Whether no values meet all the formulas. False also where that is too hard to tell. */
  refutes(formulas: Formula[]): boolean {
    this.floor = Math.max(0, this.left - WORK_PER_QUESTION);
    return this.left > 0 && !this.mayHold([], [], formulas);
  }

  /** Some of `facts` that cannot hold with `given`, none of which could be left out. */
  conflictIn<Each extends Fact>(facts: Each[], given: Formula[] = []): Each[] | undefined {
    const isConflict = (some: Each[]): boolean => this.refutes(given.concat(some.map(({ formula }) => formula)));
    if (!isConflict(facts)) return undefined;
    let needed = facts;
    // Most of many facts have no part in it, so they are left out by halves, the last ones first.
    for (let size = facts.length + 1; size > 1;) {
      size = Math.ceil(size / 2);
      for (let end = needed.length; end > 0; end -= size) {
        const others = needed.slice(0, Math.max(0, end - size)).concat(needed.slice(end));
        if (isConflict(others)) needed = others;
      }
    }
    return needed;
  }

  /** Gives whether there is work left. */
  private spend(work: number): boolean {
    return (this.left -= work) > this.floor;
  }

  private mayHold(settled: Atom[], open: Formula[][], added: Formula[]): boolean {
    const [atoms, choices, queue] = [[...settled], [...open], [...added]];
    for (const formula of queue) {
      if (!('parts' in formula)) atoms.push(formula);
      else if (formula.kind === 'any') choices.push(formula.parts);
      else for (const part of formula.parts) queue.push(part);
    }
    if (!this.spend(atoms.length + choices.length + queue.length)) return true;
    if (!this.agree(atoms)) return false;
    const narrowest = choices.sort((a, b) => b.length - a.length).pop();
    return narrowest?.some((choice) => this.mayHold(atoms, choices, [choice])) ?? true;
  }

  private agree(atoms: Atom[]): boolean {
    const gaps = atoms.filter((atom) => atom.kind === 'gap');
    const wholes = new Set([ZERO, ...atoms.filter((atom) => atom.kind === 'whole').map(({ term }) => term)]);
    const lists = atoms.filter((atom) => atom.kind === 'among');
    const boundsByTerm = groupBy(gaps, ({ from, to }) => (from === ZERO ? to : from));
    for (const [term, said] of groupBy(lists, (list) => list.term)) {
      const offered = said.find(({ isIn }) => isIn)?.values;
      if (!offered) continue;
      const bounds = boundsByTerm.get(term) ?? [];
      if (!this.spend(said.reduce((work, { values }) => work + values.length, offered.length * bounds.length)))
        return true;
      const listed = said.reduce((kept, { values, isIn }) => {
        const named = new Set(values);
        return kept.filter((value) => named.has(value) === isIn);
      }, offered);
      const possible = listed.filter((value) => bounds.every((gap) => meets(term, value, gap)));
      if (possible.length === 0) return false;
      if (!possible.every((value) => typeof value === 'number')) continue;
      possible.sort((a, b) => a - b);
      gaps.push(atMost(ZERO, term, -possible[0]), atMost(term, ZERO, possible[possible.length - 1]));
    }
    const tight = gaps.map((gap) => tighten(gap, wholes));
    return ![...groupBy(tight, ({ scale }) => scale).values()].some((onScale) => this.runInCircle(onScale));
  }

  /** Whether the gaps make a term less than itself. Bellman and Ford's rounds then lower a ceiling on its own account. */
  private runInCircle(gaps: Gap[]): boolean {
    const ceilings = new Map<string, Ceiling>();
    for (let hasMoved = true; hasMoved && this.spend(gaps.length);) {
      hasMoved = false;
      // Turning round passes a change along a chain in one go, whichever way that was written.
      for (const { from, to, most, isStrict } of gaps.reverse()) {
        const [base, known] = [ceilings.get(to) ?? START, ceilings.get(from) ?? START];
        const [value, steps] = [add(base.value, most), base.steps + Number(isStrict)];
        // A sum that has been rounded proves nothing.
        if (add(value, -most) !== base.value || add(value, -base.value) !== most) continue;
        if (value > known.value || (value === known.value && steps <= known.steps)) continue;
        ceilings.set(from, { value, steps, cause: to });
        hasMoved = true;
      }
      if (hasMoved && causeEachOther(ceilings)) return true;
    }
    return false;
  }
}
