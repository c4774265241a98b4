import { defineRule } from '../definition/defineRule.js';
import { fail, type Judge, type RuleSite } from '../definition/preparation.js';
import { readPlace } from '../expression/evaluating/steps.js';
import type { Guidance } from '../run/Guidance.js';
import { isEmpty, isFilled } from '../values/json.js';
import { PLAIN } from '../values/kinds.js';
import { Moment } from '../values/moment.js';

/** A warning demands nothing. */
function guiding(guidance: Guidance, { severity }: RuleSite): Judge['guide'] {
  return severity === 'error' ? (place, _, tell) => tell(place, guidance) : undefined;
}

const required = defineRule({
  type: 'required',
  family: 'field',
  options: {},
  main: 'when',
  params: [],
  prepare: (_, site) => ({
    check(place, run) {
      const value = readPlace(place, PLAIN, run);
      if (value !== undefined && !(value instanceof Moment) && isEmpty(value, run)) fail(run, place, 'required');
    },
    guide: guiding({ required: true }, site),
  }),
});

const forbidden = defineRule({
  type: 'forbidden',
  role: 'forbids',
  family: 'field',
  options: {},
  main: 'when',
  params: [],
  prepare: (_, site) => ({
    check(place, run) {
      if (isFilled(readPlace(place, PLAIN, run), run))
        fail(run, place, place.value === true ? 'unchecked' : 'forbidden');
    },
    guide: guiding({ forbidden: true }, site),
  }),
});

export const presenceRules = [required, forbidden];
