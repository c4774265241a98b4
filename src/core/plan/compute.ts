import { Phrase } from '../report/labels.js';
import { DATA_KEY } from '../report/Place.js';
import { Finding, type Run } from '../report/Run.js';
import { Budget } from '../values/Budget.js';
import { equalityKey } from '../values/equality.js';
import { valueAt } from '../values/pointer.js';
import { Agenda } from './Agenda.js';
import { Cell, type Sheet } from './Cell.js';
import type { Plan } from './Plan.js';

/** A circle in which no value has come to rest for this many goes is given up. */
const MOST_FUTILE = 4;

/** The data with every value in place; or as it was, if some go round in a `circle`. */
export interface Settled {
  data: unknown;
  circle: Finding[];
}

function findingsOf({ filler }: Cell): Finding[] {
  if (!filler) return [];
  const [rule, origin] = filler;
  return [Object.assign(new Finding(origin, 'notComputable', {}, new Phrase('cannot.circle')), { rule, origin })];
}

/**
 * Fills in the values of `computed` and `default` rules, each when it is first read. That takes one go, unless a value is read
 * while it is under way. Many such reads make no difference, as when a `oneOf` checks the type of a total in its own branch.
 * So they get the value of the go before, and only values that never come to rest are a circle.
 * @param start Begins a go.
 */
export function settle(plan: Plan, data: unknown, start: () => Run): Settled {
  const circular: Sheet['circular'] = new Map();
  const budget = new Budget();
  let [guesses, lastMoved, moving, futile] = [data, [] as Cell[], new Set<Cell>(), 0];
  for (let go = 0; futile < MOST_FUTILE && go <= 2 * circular.size + MOST_FUTILE; go++) {
    const run = start();
    // Taking turns settles a row that reads the next as soon as one that reads the one before.
    const backwards = go > 0 && go % 2 === 0;
    const root = new Cell(
      { run, agenda: new Agenda(), views: new Map(), circular, guesses, backwards },
      plan,
      DATA_KEY,
      data,
    );
    run.root.value = root.read();
    const result = root.finish();
    const keyOf = (whole: unknown, { path }: Cell): string => equalityKey(valueAt(whole, path), [], run);
    const moved = [...circular.values()].filter((cell) => keyOf(result, cell) !== keyOf(guesses, cell));
    if (moved.length === 0) return { data: result, circle: [] };
    // The row at which a go turns round stands still for once, so only one that does so twice is at rest.
    const stillMoving = new Set(moved.concat(lastMoved));
    futile = [...moving].every((cell) => stillMoving.has(cell)) ? futile + 1 : 0;
    [guesses, lastMoved, moving] = [result, moved, stillMoving];
    budget.spend(run.spent);
  }
  return { data, circle: [...moving].flatMap(findingsOf) };
}
