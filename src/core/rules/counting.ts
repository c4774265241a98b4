import { defineRule, type Rule } from '../definition/defineRule.js';
import { compileFields, hasWildcard, requireSeveral } from '../definition/fields.js';
import { fail, type Field } from '../definition/preparation.js';
import { readPlace } from '../expression/evaluating/steps.js';
import { Column } from '../run/labels.js';
import { Place } from '../run/Place.js';
import type { Run } from '../run/Run.js';
import { isFilled } from '../values/json.js';
import { PLAIN } from '../values/kinds.js';

const holdsSomething = (place: Place, run: Run): boolean => isFilled(readPlace(place, PLAIN, run), run);

/** The property that a lone wildcard path ends in, which can be named even when there are no entries. */
function columnOf(fields: Field[]): ((holder: Place) => Column) | undefined {
  const { steps, shapes } = fields[0].expression;
  const last = steps.at(-1);
  if (fields.length > 1 || last?.kind !== 'key' || typeof last.key !== 'string') return undefined;
  return (holder) => new Column(new Place(undefined, shapes[steps.length], holder, last.key));
}

function countingRule(type: 'atLeastOne' | 'exactlyOne' | 'atMostOne'): Rule {
  return defineRule({
    type,
    family: 'group',
    options: { fields: 'fields' },
    params: ['fields', 'count'],
    prepare({ fields }, site) {
      if (type === 'atMostOne' && !requireSeveral(fields, site)) return undefined;
      const find = compileFields(fields);
      const isOpenEnded = hasWildcard(fields);
      const column = columnOf(fields);
      return (place, run) => {
        const places = find(place, run);
        const filled = places.filter((each) => holdsSomething(each, run));
        const count = filled.length;
        if (count === 1 || type === (count === 0 ? 'atMostOne' : 'atLeastOne')) return;
        const params = { count, fields: isOpenEnded ? column?.(place) : places };
        if (count > 1) {
          const message = !isOpenEnded ? 'atMostOne' : column ? 'atMostOneEntry' : 'atMostOneFilled';
          for (const each of filled) fail(run, each, message, params);
        } else if (isOpenEnded) {
          fail(run, place, column ? `${type}Entry` : `${type}Filled`, params);
        } else {
          for (const each of places) fail(run, each, places.length > 1 ? type : 'required', params);
        }
      };
    },
  });
}

const allOrNone = defineRule({
  type: 'allOrNone',
  family: 'group',
  options: { fields: 'fields' },
  params: ['target'],
  prepare({ fields }, site) {
    if (!requireSeveral(fields, site)) return undefined;
    const find = compileFields(fields);
    return (place, run) => {
      const places = find(place, run);
      const filled = places.map((each) => holdsSomething(each, run));
      if (!filled.includes(true)) return;
      const params = { target: places[filled.indexOf(true)] };
      for (const [at, each] of places.entries()) if (!filled[at]) fail(run, each, 'allOrNone', params);
    };
  },
});

export const countingRules = [
  countingRule('atLeastOne'),
  countingRule('exactlyOne'),
  countingRule('atMostOne'),
  allOrNone,
];
