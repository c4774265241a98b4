import { phrase } from '../definition/preparation.js';
import { OUTCOMES } from '../expression/evaluating/comparisons.js';
import { isInData, isPlural, isSingular, textOf, type Call, type Relation } from '../expression/tree.js';
import { CalendarName, Either, Quoted, type Phrase } from '../run/labels.js';
import { isSamePlace, type Place } from '../run/Place.js';
import { Duration } from '../values/duration.js';
import { CONTAINER, MOMENT, NUMBER, TEXT } from '../values/kinds.js';
import type { Moment } from '../values/moment.js';
import { TEXT_TESTS, itemsOf, sayRelation } from './demands.js';
import { asSeen, calledIn, isOffTheClock, unwrap } from './quoting.js';
import { isOrdering, orderMessage, type Reading } from './relations.js';
import { sayResult } from './results.js';
import { anchorsIn, readsContext, type Scene } from './Scene.js';

/* Says what one side of a comparison must be, where it is a field or a measure of one: a length, a span, a part. */

/** What changes nothing the second time, so that `@ == round(@, 2)` can say what to enter. */
const SETTLING = ['trim', 'lower', 'upper', 'round', 'floor', 'ceil', 'abs'];

/** On which side of a whole number the right ones lie; that number, which is `NaN` if there is none; and its origin. */
function countOf({ relation, other }: Reading, scene: Scene): ['min' | 'max' | 'exact', number, Quoted] {
  const limit = scene.value(other, NUMBER) as number;
  const [low, high] = [Math.floor(limit), Math.ceil(limit)];
  const counts = { '>': low + 1, '>=': high, '<': high - 1, '<=': low, '==': low === high && low, '!=': !limit && 1 };
  const count = counts[relation as Relation];
  const side = relation === '==' ? 'exact' : relation.startsWith('<') ? 'max' : 'min';
  return [side, typeof count === 'number' ? count : NaN, scene.quote(other, limit) as Quoted];
}

function sayLength(own: Call, reading: Reading, scene: Scene): Phrase | undefined {
  const path = unwrap(own.operands[0]);
  const [side, count, limit] = countOf(reading, scene);
  if (!isInData(path) || (isSingular(path) && isNaN(count))) return sayResult(own, reading, scene);
  const [field, reason] = [scene.holder(path), scene.filterOf(path)];
  const countsRows = !path.steps.slice(0, -1).some(isPlural);
  if (!field || !countsRows || reason === undefined || !(count >= 0) || scene.moves(field, [reading.other]))
    return undefined;
  if (count === 0) return reason ? phrase('list.none', { reason }, field) : phrase('forbidden', {}, field);
  const isText = typeof field.value === 'string' || !(field.shape.kinds & CONTAINER);
  if (isText && side === 'min' && count === 1) return phrase('required', {}, field);
  const unit = isText ? (count === 1 ? 'character' : 'characters') : count === 1 ? 'entry' : 'entries';
  const target = new Quoted(
    phrase(`size.${unit}`, { count }),
    count === limit.value ? limit.source : undefined,
    limit.isStated,
  );
  const message = phrase(`size.${side}`, { target }, field);
  return reason ? phrase('size.where', { message, reason }, field) : message;
}

/** `diff` drops what is left of a unit, so at most 3 of them is less than 4. Only days between dates leave nothing. */
function saySpan(call: Call, reading: Reading, scene: Scene): Phrase | undefined {
  const [from, to] = call.operands.map((operand) => unwrap(operand));
  const unit = textOf(call.operands[2]) ?? '';
  const isOnEnd = scene.field(to) && !isSamePlace(scene.field(from), scene.subject);
  const other = call.operands[isOnEnd ? 0 : 1];
  const field = scene.field(isOnEnd ? to : from, other, reading.other);
  const [side, signed, limit] = countOf(reading, scene);
  const moment = scene.value(other, MOMENT) as Moment;
  if (!field || isNaN(signed) || isOffTheClock(moment)) return undefined;
  const isTooLow = side === 'exact' ? (scene.value(call, NUMBER) as number) < signed : side === 'min';
  const [isMin, isAfter, count] = [isTooLow === signed >= 0, !isOnEnd === signed < 0, Math.abs(signed)];
  const target = scene.quote(other.kind === 'fallback' ? other : unwrap(other), moment);
  if (isMin && !count) return phrase(orderMessage(isAfter ? '>=' : '<=', moment), { target }, field);
  const bound = isMin ? 'min' : count && unit === 'days' && moment.form === 'date' ? 'max' : 'span.under';
  const gap = new Duration('', { [unit]: bound === 'span.under' ? count + 1 : count });
  return phrase(
    `${bound}${isAfter ? 'After' : 'Before'}`,
    { gap: new Quoted(gap, undefined, limit.isStated), target },
    field,
  );
}

/** Names the weekdays or months that would do. */
function sayCalendar(
  field: Place,
  part: 'weekday' | 'month',
  { relation, other }: Reading,
  scene: Scene,
): Phrase | undefined {
  const limits = (itemsOf(other, scene) ?? []).map(Number);
  const fits = ({ number }: CalendarName): boolean =>
    relation in OUTCOMES
      ? OUTCOMES[relation as Relation][Math.sign(number - limits[0]) + 1]
      : limits.includes(number) === (relation === 'in');
  const all = Array.from({ length: part === 'month' ? 12 : 7 }, (_, at) => new CalendarName(part, at + 1));
  const { length } = all.filter(fits);
  const isFew = length <= all.length / 2 || length <= 5;
  const target = new Quoted(
    new Either(all.filter((each) => fits(each) === isFew)),
    undefined,
    anchorsIn(other).length === 0,
  );
  return length > (readsContext(other) ? 1 : 0)
    ? phrase(`date.${part}${isFew ? '' : 'Not'}`, { target }, field)
    : undefined;
}

/** Where the application measures both sides alike, as in `bytes(@) <= bytes(^.limit)`, gives the limit as it is written. */
function sayQuantity(field: Place, own: Call, { relation, other }: Reading, scene: Scene): Phrase | undefined {
  if (!isOrdering(relation) || other.kind !== 'call' || other.name !== own.name || own.operands.length > 1)
    return undefined;
  const limit = own.operands[0].type.kinds === TEXT && asSeen(scene.value(other.operands[0], TEXT));
  if (typeof limit !== 'string' || !/^\S*\d\S*$/.test(limit)) return undefined;
  return phrase(orderMessage(relation, 0), { target: scene.quote(other.operands[0], limit) }, field);
}

export function sayMeasure(reading: Reading, scene: Scene): Phrase | undefined {
  const { relation, other, gap } = reading;
  const own = unwrap(reading.own);
  if (['==', '!=', 'has', 'lacks', 'near'].includes(relation) && readsContext(other)) return undefined;
  if (own.kind === 'path') {
    const isSettled = relation === '==' && other.kind === 'call' && scene.field(unwrap(other, SETTLING));
    const field =
      relation === 'has' && scene.filterOf(own) === null
        ? scene.holder(own)
        : isSettled
          ? scene.field(own)
          : scene.field(own, other, gap ?? other);
    return field && sayRelation(field, reading, scene);
  }
  if (scene.isReason) return undefined;
  if (own.kind !== 'call' || gap) return sayResult(own, reading, scene);
  const name = calledIn(own, scene.compiler);
  if (name === 'len') return sayLength(own, reading, scene);
  if (name === 'diff') return saySpan(own, reading, scene) ?? sayResult(own, reading, scene);
  const [first, ...rest] = own.operands;
  const field = first && scene.field(unwrap(first), other, ...rest);
  if (!field) return sayResult(own, reading, scene);
  if (name === 'weekday' || name === 'month') return sayCalendar(field, name, reading, scene);
  if (name === 'year' || name === 'day') {
    const message = sayRelation(field, reading, scene);
    return message && phrase(`date.${name}`, { message }, field);
  }
  if (name === 'slice') {
    const start = scene.value(rest[0], NUMBER) as number;
    const keys = rest.length > 1 ? start === 0 && TEXT_TESTS.startsWith : start < 0 && TEXT_TESTS.endsWith;
    return keys ? sayRelation(field, reading, scene, keys) : undefined;
  }
  return (!name && sayQuantity(field, own, reading, scene)) || sayResult(own, reading, scene);
}
