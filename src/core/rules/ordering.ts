import { assertion, comparisonOf } from '../advice/assertion.js';
import type { Rule } from '../definition/defineRule.js';
import { named } from '../definition/preparation.js';
import { orderedKinds } from '../expression/evaluating/comparisons.js';
import { adviseOnKind, decimalHint } from '../expression/hints.js';
import type { Ordering } from '../expression/tree.js';
import { quote } from '../problems/spelling.js';
import { MOMENT, ORDERED, TEXT, describeKinds, describeType } from '../values/kinds.js';

/** @param readsText Whether it is about dates alone, and so reads fields of plain text as dates. */
function orderingRule(short: string, long: string, operator: Ordering, readsText = false): Rule[] {
  return named(short, long, {
    family: 'field',
    options: { target: 'reference' },
    params: ['target', 'limit', 'value'],
    prepare({ target }, site) {
      const { self, type } = site;
      const needed = readsText ? MOMENT : ORDERED;
      const ownKinds = needed & orderedKinds([self.type], readsText);
      const kinds = ownKinds & orderedKinds([target.expression.type], readsText);
      if (!kinds) {
        const [culprit, subject] = ownKinds ? [target.expression, `${quote(target.text)} is`] : [self, 'it sits on'];
        const mayHold = !readsText && culprit.kind === 'path' && culprit.type.kinds & TEXT ? ownKinds || needed : 0;
        let hint = culprit.kind === 'literal' ? adviseOnKind(culprit, ownKinds, target.text) : '.';
        if (mayHold & MOMENT) hint = '; if that holds dates, give it a `format`, or use `before` or `after`.';
        hint += decimalHint(TEXT, mayHold);
        const message = `${quote(type)} needs ${describeKinds(ownKinds || needed)}, but ${subject} ${describeType(culprit.type)}${hint}`;
        (ownKinds ? target.complain : site.at())('type-mismatch', message);
        return undefined;
      }
      return assertion(comparisonOf(self, operator, target.expression, kinds), site);
    },
  });
}

export const orderingRules = [
  ...orderingRule('minimum', 'valueGreaterThanOrEqualTo', '>='),
  ...orderingRule('maximum', 'valueLesserThanOrEqualTo', '<='),
  ...orderingRule('exclusiveMinimum', 'valueGreaterThan', '>'),
  ...orderingRule('exclusiveMaximum', 'valueLesserThan', '<'),
  ...orderingRule('after', 'subsequentTo', '>', true),
  ...orderingRule('before', 'priorTo', '<', true),
];
