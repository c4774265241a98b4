import { compileEquality, equalityOf } from '../expression/comparisons.js';
import { readPlace } from '../expression/paths.js';
import { defineRule, type Rule } from './defineRule.js';
import { explainEquality } from './explain.js';
import { compileFields, equalityReader, requireComparable, requireSeveral } from './fields.js';
import { comparisonShortcut } from './shortcuts.js';

function equalityRule(type: string, wanted: boolean): Rule {
  return defineRule({
    type,
    family: 'field',
    options: { target: 'reference' },
    params: ['target'],
    prepare({ target }, site) {
      const { self, scope } = site;
      target.checker.requireEqualTypes(self.type, target.expression);
      const isEqual = compileEquality(self, target.expression, scope);
      site.shortcut = comparisonShortcut(wanted ? '==' : '!=', target.expression, site);
      const explain = explainEquality(wanted, target.expression);
      return (place, run) => {
        if (isEqual(place, run) === !wanted) explain(place, place, run);
      };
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
        if (equal(expected, value, run) === false) run.fail(other, 'equal', { target: first });
      }
    };
  },
});

export const equalityRules = [equalityRule('valueEqualTo', true), equalityRule('valueNotEqualTo', false), equals];
