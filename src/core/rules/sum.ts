import { compileQuoting } from '../advice/quoting.js';
import { defineRule } from '../definition/defineRule.js';
import { compileFields, requireKinds } from '../definition/fields.js';
import { fail } from '../definition/preparation.js';
import { rememberOfList } from '../expression/evaluating/lookup.js';
import { readPlace } from '../expression/evaluating/steps.js';
import { NOWHERE, nodeAt, type Expression } from '../expression/tree.js';
import { sumOf } from '../values/decimal.js';
import { NUMBER } from '../values/kinds.js';

const BOUNDS = [
  {
    option: 'equals',
    message: 'sumEquals',
    relation: undefined,
    holds: (total: number, limit: number): boolean => total === limit,
  },
  {
    option: 'min',
    message: 'sumMin',
    relation: '>=',
    holds: (total: number, limit: number): boolean => total >= limit,
  },
  {
    option: 'max',
    message: 'sumMax',
    relation: '<=',
    holds: (total: number, limit: number): boolean => total <= limit,
  },
] as const;

export const sum = defineRule({
  type: 'sum',
  family: 'group',
  options: { fields: 'fields', equals: 'numberReference?', min: 'numberReference?', max: 'numberReference?' },
  params: ['target', 'limit', 'total'],
  prepare(options, site) {
    requireKinds(options.fields, NUMBER, site);
    const bounds = BOUNDS.flatMap((bound) => {
      const expression = options[bound.option]?.expression;
      return expression
        ? {
            ...bound,
            read: site.compiler.value(expression, NUMBER),
            quoting: compileQuoting(expression, site.compiler),
          }
        : [];
    });
    if (bounds.length === 0) site.at()('bad-option', '`sum` needs a bound: `equals`, `min` or `max`.');
    const find = compileFields(options.fields);
    const all: Expression = {
      kind: 'list',
      operands: options.fields.map(({ expression }) => expression),
      ...nodeAt(NOWHERE),
    };
    const addUp = rememberOfList(all, site.compiler, (place, run) => {
      const places = find(place, run);
      return places.length > 0 ? sumOf(places.map((each) => (readPlace(each, NUMBER, run) ?? 0) as number)) : undefined;
    });

    return (place, run) => {
      const total = addUp(place, run);
      if (total === undefined) return;
      if (!Number.isFinite(total)) run.unreadable(place, 'notComputable');
      for (const { read, holds, message, relation, quoting } of bounds) {
        const limit = read(place, run);
        if (typeof limit !== 'number' || holds(total, limit)) continue;
        fail(run, place, message, { target: quoting(limit, place, run, relation), limit, total });
      }
    };
  },
});
