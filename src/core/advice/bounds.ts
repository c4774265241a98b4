import { lazily, type Judge, type RuleSite } from '../definition/preparation.js';
import { conjunctsOf, isField, type Expression, type Ordering } from '../expression/tree.js';
import { aside } from '../run/aside.js';
import { isSamePlace, type Place } from '../run/Place.js';
import type { Evaluate } from '../run/Run.js';
import { firstDayOf } from '../values/calendar.js';
import { flatMap } from '../values/lists.js';
import { DAY, Moment, SECOND } from '../values/moment.js';
import type { Maybe } from '../values/read.js';
import type { TimeZone } from '../values/TimeZone.js';
import { isOffTheClock } from './quoting.js';
import { compileReach } from './reach.js';
import { isOrdering, readingsOf } from './relations.js';

type Bound = number | string | undefined;

function momentBound(limit: Moment, isMax: boolean, isStrict: boolean, format: unknown, zone: TimeZone): Bound {
  if (limit.form === 'time') return isOffTheClock(limit) ? undefined : new Moment('time', limit.wall).toString();
  const holdsInstants = format === 'date-time' || format === 'iso-date-time';
  if (limit.form === 'date-time' && format !== 'date') return zone.inFormat(limit, 'date-time').toString();
  // The first day that is allowed, or for a maximum the first that is not.
  const step = isMax === isStrict ? 0 : 1;
  const edge = limit.form === 'month' ? firstDayOf(zone.monthOf(limit) + step) : zone.dayOf(limit) + step;
  if (!holdsInstants) return new Moment('date', (edge - Number(isMax)) * DAY).toString();
  return zone.inFormat(new Moment('date-time', edge * DAY - (isMax ? SECOND : 0)), format).toString();
}

/** The least or greatest value of a field that stands in `relation` to `limit`, as the field stores it. */
export function boundsOf(
  { shape }: Place,
  relation: Ordering,
  limit: Maybe,
  zone: TimeZone,
): { min?: Bound; max?: Bound } {
  const [isMax, isStrict] = [relation.startsWith('<'), relation.length === 1];
  let bound: Bound;
  if (limit instanceof Moment) bound = momentBound(limit, isMax, isStrict, shape.keyword('format'), zone);
  else if (typeof limit !== 'number') return {};
  // Between fractions there is no next one.
  else if (![shape.keyword('type')].flat().includes('integer')) bound = limit;
  else if (isMax) bound = isStrict ? Math.ceil(limit) - 1 : Math.floor(limit);
  else bound = isStrict ? Math.floor(limit) + 1 : Math.ceil(limit) || 0;
  return bound === undefined ? {} : isMax ? { max: bound } : { min: bound };
}

/** Bounds the fields that a condition's error would land on. To bound the others too could lock a person in. */
export function compileBounds(
  condition: Expression,
  findSubject: Evaluate<Place>,
  { compiler, severity, landing }: RuleSite,
): Judge['guide'] {
  if (severity === 'warning') return undefined;
  return lazily((): NonNullable<Judge['guide']> => {
    const readings = flatMap(conjunctsOf(condition), (part) => (part.kind === 'comparison' ? readingsOf(part) : []));
    const sides = flatMap(readings, ({ own, relation, other, kinds }) => {
      if (!isField(own) || !isOrdering(relation)) return [];
      const [read, isMoving] = [compiler.value(other, kinds), compileReach(other, compiler)];
      const limit = aside((field, place, run) => (isMoving(field, place, run) ? undefined : read(place, run)));
      return [{ relation, locate: compiler.locate(own), limit }];
    });
    return (place, run, tell) => {
      if (sides.length === 0) return;
      run.quietly(() => {
        const blamed = landing?.(place, run) ?? [findSubject(place, run)];
        for (const { relation, locate, limit } of sides) {
          const field = locate(place, run);
          if (blamed.some((each) => isSamePlace(each, field)))
            tell(field, { bounds: () => boundsOf(field, relation, limit(field, place, run), run.zone) });
        }
      });
    };
  });
}
