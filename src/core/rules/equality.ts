import { assertion, comparisonOf } from '../advice/assertion.js';
import { defineRule, type Rule } from '../definition/defineRule.js';
import { compileFields, equalityReader, requireComparable, requireSeveral } from '../definition/fields.js';
import { fail, named } from '../definition/preparation.js';
import { equalityOf } from '../expression/evaluating/comparisons.js';
import { readPlace } from '../expression/evaluating/steps.js';

function equalityRule(short: string, long: string, operator: '==' | '!='): Rule[] {
  return named(short, long, {
    family: 'field',
    options: { target: 'reference' },
    params: ['target'],
    prepare({ target }, site) {
      target.checker.requireEqualTypes(site.self.type, target.expression);
      return assertion(comparisonOf(site.self, operator, target.expression), site);
    },
  });
}

const equals = defineRule({
  type: 'equals',
  family: 'group',
  options: { fields: 'fields' },
  params: ['target'],
  prepare({ fields }, site) {
    if (!requireSeveral(fields, site) || !requireComparable(fields)) return undefined;
    const find = compileFields(fields);
    const kindsOf = equalityReader(fields);
    return (place, run) => {
      const places = find(place, run);
      if (places.length === 0) return;
      const [first] = places;
      const expected = readPlace(first, kindsOf(first), run);
      for (let at = 1; at < places.length; at++) {
        const other = places[at];
        const value = readPlace(other, kindsOf(other), run);
        if (value === expected) continue;
        const equal = equalityOf({ origin: 'field', type: first.shape }, { origin: 'field', type: other.shape });
        if (equal(expected, value, run) === false) fail(run, other, 'equal', { target: first });
      }
    };
  },
});

export const equalityRules = [
  ...equalityRule('sameAs', 'valueEqualTo', '=='),
  ...equalityRule('differentFrom', 'valueNotEqualTo', '!='),
  equals,
];
