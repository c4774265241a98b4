import { subtract } from '../../values/decimal.js';
import type { Duration } from '../../values/duration.js';
import { NUMBERS, ZERO, all, type Formula } from './formula.js';

/** What a value is sure to be. A `dated` one is a date or a date-time, and a `loose` one may be anything with an order. */
export type Grain = 'number' | 'day' | 'instant' | 'dated' | 'month' | 'time' | 'loose';

/** A term, with something from `least` to `most` added to it. A constant is added to `ZERO`. */
export interface Quantity {
  term: string;
  grain: Grain;
  /** Days for a `day`, and milliseconds for other moments. */
  least: number;
  most: number;
}

const isDated = ({ grain }: Quantity): boolean => grain === 'day' || grain === 'instant' || grain === 'dated';
const isBare = ({ term, least, most }: Quantity): boolean => term !== ZERO && least === 0 && most === 0;

/** The fewest and the most days that some months can have. */
function daysIn(months: number): number[] {
  const [years, rest] = [Math.trunc(months / 12), months % 12];
  return [365 * years + 28 * rest, 366 * years + 31 * rest].sort((a, b) => a - b);
}

/** What a quantity grows by, at least and at most, if that can be told. */
export function extentOf(amount: number | Duration, { grain }: Quantity): number[] | undefined {
  if (typeof amount === 'number') return [amount, amount];
  const { months, days, milliseconds } = amount;
  if (grain === 'day' && milliseconds === 0) return daysIn(months).map((inMonths) => inMonths + days);
  return grain === 'instant' && months === 0 && days === 0 ? [milliseconds, milliseconds] : undefined;
}

/**
 * That `low` is less than `high`, or not more. A date ties with every time of its day, and a month with all its dates, so
 * moments have no one order. The gap is put on each scale on which it is sure to hold.
 */
export function below(low: Quantity, high: Quantity, isStrict: boolean): Formula {
  const gaps: Formula[] = [];
  const put = (scale: string, most: number, strictly = isStrict): void =>
    void gaps.push({ kind: 'gap', scale, from: low.term, to: high.term, most, isStrict: strictly });
  const most = subtract(high.most, low.least);
  const sides = [low, high];
  const [hasNumber, hasDay] = ['number', 'day'].map((wanted) => sides.some(({ grain }) => grain === wanted));

  if (hasNumber) put(NUMBERS, most);
  else if (low.grain === high.grain && (low.grain === 'instant' || low.grain === 'time')) put(low.grain, most);
  if (sides.every((side) => isDated(side) && (side.grain === 'day' || isBare(side))))
    put('day', hasDay && isStrict ? most - 1 : most, false);

  if (sides.every(isBare)) {
    put(`pair ${[low.term, high.term].sort().join()}`, 0);
    // Whatever their forms, no values are each strictly less than the next.
    if (isStrict && !hasNumber) put(NUMBERS, 0);
  } else if (sides.some(isBare) && sides.some(({ term }) => term === ZERO)) {
    const { grain } = low.term === ZERO ? low : high;
    if (isStrict) put(`strict ${grain}`, most);
  }
  return all(gaps);
}
