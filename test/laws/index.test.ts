import { compile, lint } from 'rjsf-constraints/core';
import { expect } from 'vitest';
import { spell } from '../support/cases.js';
import { declareField } from '../support/generator/fields.js';
import { law } from '../support/generator/index.js';

/* A filter gives the same with its index as without, unreadable values included. */

/** The same condition, in a form that no index can take apart. */
const hidden = (condition) => `(${condition}) ? true : false`;

function outcomeOf(schema, options, data, context?) {
  const { validate, compute } = compile(schema, options);
  return { issues: validate(data, { context }).issues.map(spell).sort(), computed: compute(data, { context }) };
}

let rewritten = 0;

law(
  'Index: among all other rules',
  ({ schema, options, context, sample }) => {
    const text = JSON.stringify(schema);
    const searching = text.replace(/\[\?([^[\]]*)\]/g, (_, condition) => `[?${hidden(condition)}]`);
    if (searching === text) return;
    rewritten++;
    for (const odd of [0, 0.1, 0.3]) {
      const data = sample({ odd });
      expect(outcomeOf(schema, options, data, context)).toEqual(
        outcomeOf(JSON.parse(searching), options, data, context),
      );
    }
  },
  { favour: ['rows', 'map', 'lookup'], after: () => expect(rewritten).toBeGreaterThan(15) },
);

const ODD = ['1,5', '2027-02-30', 7, '7', true, ['x'], { x: 1 }];
const OTHER_SPELLINGS = {
  date: ['2027-03', '2027-03-10', '2027-03-10T10:00', '2027-03-10T09:00:00Z'],
  time: ['09:00', '10:00'],
  number: [1, '1.0', 2.5],
};
const WORKED_OUT = {
  number: ['X + 1', 'number(X)', 'X ?? 1'],
  text: ['lower(X)', 'slice(X, 3)', 'number(X)'],
  date: ['month(X)', "plus(X, 1, 'days')"],
  time: ["plus(X, 'PT1H')"],
  boolean: ['!X'],
  list: ['len(X)'],
};

/** One part of a condition on two rows that have the same columns. */
function partOf(random, columns, index) {
  const { name, holds } = random.pick(columns);
  const other = random.chance(0.8) ? name : random.pick(columns.filter((each) => each.holds === holds)).name;
  const [item, row] = [`@.${name}`, `^.${other}`];
  const formula = random.pick(WORKED_OUT[holds]);
  const [itemSide, rowSide] = [item, row].map((side) => `(${formula.replace('X', side)})`);
  const keys = [`${item} == ${row}`, `${row} == ${item}`, `${itemSide} == ${rowSide}`, `${itemSide} == ${row}`];
  const guards = [`filled(${item})`, `filled(${row})`, `${itemSide} != null`, `${rowSide} != null`];
  const mixed = [`${item} != ${row}`, `${item} <= ${row}`, 'key(@) != key(^)'];
  return random.pick(index === 0 ? keys : [...keys, `${item} == ${rowSide}`, ...guards, ...mixed]);
}

const USES = [
  (write) => `sum($.stock[?${write()}].id)`,
  (write) => `len(^^[?${write()}])`,
  (write) => `first($.stock[?${write()}]).id`,
  (write) => `last($.stock[?${write()}]).id`,
  (write) => `max($.stock[?${write()}].(@.id + ^.id))`,
  (write) => `^.id in $.stock[?${write()}].id`,
  (write) => `any($.stock, ${write()})`,
  (write) => `any($.stock[*], ${write()})`,
  (write) => `all($.stock, !(${write()}))`,
];

let kept = 0;

law(
  'Index: for conditions of several parts',
  ({ random, options }) => {
    const columns = random.times(1, 3, (at) => ({ ...declareField(random), name: `c${at}` }));
    const condition = random.shuffled(random.times(1, 4, (at) => partOf(random, columns, at))).join(' && ');
    const use = random.pick(USES);
    const isMap = random.chance(0.2);
    const [indexed, searching] = [condition, hidden(condition)].map((written) => {
      const properties = { ...Object.fromEntries(columns.map(({ name, schema }) => [name, schema])), id: {} };
      const result = { constraints: { computed: use(() => written) } };
      const stock = isMap ? { type: 'object', additionalProperties: { properties } } : { items: { properties } };
      return { properties: { stock, rows: { items: { properties: { ...properties, result } } } } };
    });
    if (lint(indexed).length > 0) return;
    kept++;
    for (const odd of [0, 0, 0.05, 0.3]) {
      const valueOf = ({ values, holds }) =>
        random.pick(random.chance(odd) ? ODD : [null, ...values.slice(0, 3), ...(OTHER_SPELLINGS[holds] ?? [])]);
      const rowOf = (id) => ({ id, ...Object.fromEntries(columns.map((column) => [column.name, valueOf(column)])) });
      const stock = random.times(0, 8, rowOf);
      const data = { stock: isMap ? { ...stock } : stock, rows: random.times(1, 6, rowOf) };
      expect(outcomeOf(indexed, options, data), JSON.stringify([indexed, data])).toEqual(
        outcomeOf(searching, options, data),
      );
    }
  },
  { runs: 250, after: () => expect(kept).toBeGreaterThan(125) },
);
