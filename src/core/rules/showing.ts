import { defineRule, type Rule } from '../definition/defineRule.js';

/** Says how a form shows a field, and judges nothing. */
function showingRule(type: 'hidden' | 'readOnly'): Rule {
  const guidance = { [type]: true };
  return defineRule({
    type,
    family: 'field',
    role: 'shows',
    options: {},
    main: 'when',
    params: [],
    prepare: () => ({ guide: (place, _, tell) => tell(place, guidance) }),
  });
}

export const showingRules = [showingRule('hidden'), showingRule('readOnly')];
