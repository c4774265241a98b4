import { deepStrictEqual } from 'node:assert';
import { compile, defineRule } from 'rjsf-constraints/core';
import { printRaces, printRatio, race } from './measure.js';

const [number, text] = [{ type: 'number' }, { type: 'string' }];
const UNIQUE = 'a lookup by a unique key';

const RULES = {
  [UNIQUE]: { maximum: 'first($[?@.sku == ^.sku]).n' },
  'by two keys, the wider first': { maximum: 'first($[?@.site == ^.site && @.sku == ^.sku]).n' },
  'by two keys, the narrower first': { maximum: 'first($[?@.sku == ^.sku && @.site == ^.site]).n' },
  'by a date-time': { maximum: 'first($[?@.at == ^.at]).n' },
  'the sum of its group': { maximum: 'sum($[?@.group == ^.group].n)' },
  'the count of its group': { maximum: 'len($[?@.group == ^.group])' },
  'any, with an equality': { expression: 'any($, @.sku == ^.sku && @.n >= ^.x)' },
  "a custom rule's shared list": { below: '$[*].n' },
};

const below = defineRule({
  type: 'below',
  options: { target: 'listReference' },
  check: ({ value, options }) => value <= options.target.length,
});

const validators = Object.entries(RULES).map(([name, constraints]) => {
  const at = { ...text, format: 'date-time' };
  const properties = { sku: text, site: text, group: number, at, n: number, x: { ...number, constraints } };
  return [name, compile({ type: 'array', items: { properties } }, { timeZone: 'UTC', rules: [below] }).validate];
});

const rowsOf = (length) =>
  Array.from({ length }, (_, at) => ({
    sku: `sku-${at}`,
    site: `site-${at % 2}`,
    group: at % 5,
    at: new Date(1.8e12 + 1000 * at).toISOString(),
    n: 1,
    x: at === 3 ? 1e9 : 1,
  }));

const races = {};
for (const size of [1000, 10_000]) {
  const rows = rowsOf(size);
  for (const [, validate] of validators) {
    deepStrictEqual(
      validate(rows).issues.map(({ path }) => path),
      [[3, 'x']],
    );
  }
  races[size.toLocaleString('en')] = race(
    Object.fromEntries(validators.map(([name, validate]) => [name, () => validate(rows)])),
  );
}
printRaces('In each of so many rows', races);
for (const [name, time] of Object.entries(races['10,000'])) {
  printRatio(`${name}, 10,000 to 1,000`, time / races['1,000'][name], 'about 10');
  if (name !== UNIQUE) printRatio(`${name}, to a unique key`, time / races['10,000'][UNIQUE], 'at most 3');
}
