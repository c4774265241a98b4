import { compileQuoting } from '../advice/quoting.js';
import { defineRule, type Rule } from '../definition/defineRule.js';
import { requireOwnKind } from '../definition/fields.js';
import { fail, phrase } from '../definition/preparation.js';
import { readPlace } from '../expression/evaluating/steps.js';
import { Quoted } from '../run/labels.js';
import { LIST, NUMBER } from '../values/kinds.js';
import type { Maybe } from '../values/read.js';

function lengthRule(type: string, side: 'min' | 'max'): Rule {
  return defineRule({
    type,
    yields: true,
    family: 'field',
    options: { target: 'numberReference' },
    params: ['target', 'limit', 'count'],
    prepare({ target: { expression, compiler } }, site) {
      if (!requireOwnKind(site, LIST)) return undefined;
      const readLimit = compiler.value(expression, NUMBER);
      const quoting = compileQuoting(expression, compiler);
      return (place, run) => {
        const list = readPlace(place, LIST, run) as Maybe<unknown[]>;
        const limit = readLimit(place, run);
        const count = list?.length ?? 0;
        if (list === undefined || typeof limit !== 'number' || (side === 'min' ? count >= limit : count <= limit))
          return;
        const target = quoting(limit, place, run) as Quoted;
        const nearest = side === 'min' ? Math.ceil(limit) : Math.floor(limit);
        const entries = new Quoted(
          phrase(nearest === 1 ? 'size.entry' : 'size.entries', { count: nearest }),
          target.source,
          target.isStated,
        );
        fail(run, place, 'invalid', { target, limit, count }, phrase(`size.${side}`, { target: entries }, place));
      };
    },
  });
}

export const lengthRules = [lengthRule('minItems', 'min'), lengthRule('maxItems', 'max')];
