import type { Plan } from '../plan/Plan.js';
import { Phrase } from '../run/labels.js';
import { DATA_KEY } from '../run/Place.js';
import { Finding, type Run } from '../run/Run.js';
import { equalityKey } from '../values/equality.js';
import { valueAt } from '../values/pointer.js';
import { Agenda } from './Agenda.js';
import { Cell, withoutViews, type Sheet } from './Cell.js';

/** Each go settles one more branch that is chosen by a value inside it. */
const MOST_GOES = 6;

/** The data with every value in place; or as it was, if some go round in a `circle`. */
export interface Settled {
  data: unknown;
  circle: Finding[];
}

function findingsOf({ filler }: Cell): Finding[] {
  return filler
    ? [Object.assign(new Finding(filler.origin, 'notComputable', {}, new Phrase('cannot.circle')), filler)]
    : [];
}

/**
 * Fills in the values of `computed` and `default` rules, each when it is first read. That takes one go, unless a value is read
 * while it is under way. Many such reads make no difference, as when a `oneOf` checks the type of a total in its own branch.
 * So they get the value of the go before, and only values that never come to rest are a circle.
 * @param start Begins a go.
 */
export function settle(plan: Plan, data: unknown, start: () => Run): Settled {
  let [guesses, moving] = [data, [] as Cell[]];
  for (let go = 0; go < MOST_GOES; go++) {
    const run = start();
    const sheet: Sheet = { plan, run, agenda: new Agenda(), circular: [], guesses };
    const root = new Cell(sheet, undefined, DATA_KEY, data);
    run.asPlainData = (value) => withoutViews(value, run);
    run.root.value = root.read();
    const result = root.finish();
    const keyOf = (whole: unknown, { path }: Cell): string => equalityKey(valueAt(whole, path), [], run);
    moving = sheet.circular.filter((cell) => keyOf(result, cell) !== keyOf(guesses, cell));
    if (moving.length === 0) return { data: result, circle: [] };
    guesses = result;
  }
  return { data, circle: moving.flatMap(findingsOf) };
}
