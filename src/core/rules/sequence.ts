import { boundsOf } from '../advice/bounds.js';
import { orderMessage } from '../advice/relations.js';
import { defineRule } from '../definition/defineRule.js';
import { compileFields, requireKinds, requireSeveral } from '../definition/fields.js';
import { fail, type RuleSite } from '../definition/preparation.js';
import { readPlace } from '../expression/evaluating/steps.js';
import type { BasicKey } from '../messages/en.js';
import { Quoted } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import type { Run } from '../run/Run.js';
import { add, subtract } from '../values/decimal.js';
import { DURATION_EXAMPLE, compareGap, parseDuration, plus, type Duration } from '../values/duration.js';
import { DATE, MOMENT, NUMBER, ORDERED, describeKinds, type Kinds } from '../values/kinds.js';
import { DAY, type Moment } from '../values/moment.js';
import { compareOrdered, orderedKind, type Maybe, type Ordered } from '../values/read.js';
import type { TimeZone } from '../values/TimeZone.js';

type Gap = number | Duration;

/** What the values must be for a gap to lie between them. */
function kindsWith(gap: Gap | undefined): Kinds {
  if (gap === undefined) return ORDERED;
  return typeof gap === 'number' ? NUMBER : gap.months || gap.days ? DATE : MOMENT;
}

/** The length of a gap, when its months have `monthDays` days. */
const lengthOf = (gap: Gap, monthDays: number): number =>
  typeof gap === 'number' ? gap : (gap.months * monthDays + gap.days) * DAY + gap.milliseconds;

function readGap(written: unknown, name: string, kinds: Kinds, site: RuleSite): Gap | undefined {
  if (written === undefined) return undefined;
  const gap =
    typeof written === 'string' ? parseDuration(written) : Number.isFinite(written) ? (written as number) : undefined;
  const complain = site.at(name);
  if (gap === undefined || lengthOf(gap, 1) < 0) {
    complain('bad-option', `\`${name}\` must be a number or ${DURATION_EXAMPLE}, and not negative.`);
  } else if (!(kindsWith(gap) & kinds)) {
    const fitting = kinds === NUMBER ? 'a number' : `a duration such as ${kinds & DATE ? '"P2D"' : '"PT30M"'}`;
    complain('bad-option', `Each field is ${describeKinds(kinds)}, so \`${name}\` must be ${fitting}.`);
  }
  return gap;
}

function compareWithGap(low: Ordered, high: Ordered, gap: Gap, { zone }: Run): number {
  if (typeof gap === 'number') return subtract(high as number, low as number) - gap;
  return compareGap(low as Moment, high as Moment, gap, zone);
}

/** The value a gap later or earlier. Months cannot be counted backwards to the day. */
function shift(from: Ordered, gap: Gap, sign: number, zone: TimeZone): Ordered | undefined {
  if (typeof gap === 'number') return add(from as number, sign * gap);
  const { months, days, milliseconds } = gap;
  return sign < 0 && months
    ? undefined
    : plus(from as Moment, { months, days: sign * days, milliseconds: sign * milliseconds }, zone);
}

export const sequence = defineRule({
  type: 'sequence',
  family: 'group',
  options: { fields: 'fields', strict: 'boolean?', descending: 'boolean?', minGap: 'json?', maxGap: 'json?' },
  params: ['target', 'limit', 'value', 'gap'],
  prepare(options, site) {
    const { fields, strict = false, descending = false } = options;
    const declared = requireSeveral(fields, site) ? requireKinds(fields, ORDERED, site) : 0;
    const minGap = readGap(options.minGap, 'minGap', declared || ORDERED, site);
    const maxGap = readGap(options.maxGap, 'maxGap', (declared || ORDERED) & kindsWith(minGap) || ORDERED, site);
    if (minGap !== undefined && typeof minGap === typeof maxGap && lengthOf(minGap, 28) > lengthOf(maxGap ?? 0, 31)) {
      site.at('maxGap')('bad-option', '`maxGap` is less than `minGap`, so the rule could never hold.');
    }
    const kinds = declared & kindsWith(minGap) & kindsWith(maxGap);
    const find = compileFields(fields);
    const operator = `${descending ? '<' : '>'}${strict ? '' : '='}` as const;
    const direction = kinds === NUMBER ? (descending ? 'Below' : 'Above') : descending ? 'Before' : 'After';

    function judge(earlier: Place, limit: Ordered, later: Place, value: Maybe<Ordered>, run: Run): void {
      if (value === null || value === undefined) return;
      const low = descending ? value : limit;
      const high = descending ? limit : value;
      const order = compareOrdered(high, low, run.zone);
      if (order === undefined) {
        run.unreadable(later, orderedKind(limit));
        return;
      }
      let message: BasicKey;
      let gap: Gap | undefined;
      if (order < 0 || (order === 0 && strict)) message = orderMessage(operator, limit);
      else if (minGap !== undefined && compareWithGap(low, high, minGap, run) < 0)
        [message, gap] = [`min${direction}`, minGap];
      else if (maxGap !== undefined && compareWithGap(low, high, maxGap, run) > 0)
        [message, gap] = [`max${direction}`, maxGap];
      else return;
      const stated = gap ?? minGap ?? maxGap;
      const params = {
        target: new Quoted(limit, earlier),
        gap: stated === undefined ? undefined : new Quoted(stated, undefined, true),
      };
      fail(run, later, message, { ...params, limit, value });
    }

    /** The bounds of a field that follows the value `limit`. */
    function boundsAfter(limit: Ordered, field: Place, zone: TimeZone): ReturnType<typeof boundsOf> {
      const at = (gap: Gap | undefined): Maybe =>
        gap === undefined ? undefined : shift(limit, gap, descending ? -1 : 1, zone);
      const nearest = minGap !== undefined && lengthOf(minGap, 1) > 0 ? at(minGap) : undefined;
      return {
        ...boundsOf(field, nearest === undefined ? operator : descending ? '<=' : '>=', nearest ?? limit, zone),
        ...boundsOf(field, descending ? '>=' : '<=', at(maxGap), zone),
      };
    }

    /** Visits each field that follows a value, with that value. */
    function eachFollower(
      place: Place,
      run: Run,
      visit: (earlier: Place, limit: Ordered, later: Place, value: Maybe<Ordered>, run: Run) => void,
    ): void {
      let earlier = place;
      let limit: Ordered | undefined;
      for (const later of find(place, run)) {
        const value = readPlace(later, kinds, run) as Maybe<Ordered>;
        if (limit !== undefined) visit(earlier, limit, later, value, run);
        if (value !== null && value !== undefined) [earlier, limit] = [later, value];
      }
    }

    return {
      check: (place, run) => eachFollower(place, run, judge),
      guide(place, run, tell) {
        if (site.severity === 'warning' || site.landing) return;
        run.quietly(() =>
          eachFollower(place, run, (_, limit, later) =>
            tell(later, { bounds: () => boundsAfter(limit, later, run.zone) }),
          ),
        );
      },
    };
  },
});
