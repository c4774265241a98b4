import { deepStrictEqual } from 'node:assert';
import { compile } from 'rjsf-constraints/core';
import { printRaces, printRatio, race } from './measure.js';

const many = (length, make) => Array.from({ length }, (_, at) => make(at));

const COLUMNS = {
  opening: 'key(^) == 0 ? 100000 : ^^[key(^) - 1].closing',
  interest: 'round(^.opening * 0.004, 2)',
  principal: '400 - ^.interest',
  closing: '^.opening - ^.principal',
};

function loanTable(order) {
  const properties = order.map((name) => [name, { type: 'number', constraints: { computed: COLUMNS[name] } }]);
  return compile({ type: 'array', items: { type: 'object', properties: Object.fromEntries(properties) } }).compute;
}

const inOrder = loanTable(['opening', 'interest', 'principal', 'closing']);
const outOfOrder = loanTable(['opening', 'principal', 'interest', 'closing']);
const loans = {};
for (const size of [360, 1000, 10_000]) {
  const rows = many(size, () => ({}));
  for (const compute of [inOrder, outOfOrder])
    deepStrictEqual(compute(rows).at(-1), { opening: 100_000, interest: 400, principal: 0, closing: 100_000 });
  loans[size.toLocaleString('en')] = race({
    'interest first': () => inOrder(rows),
    'principal first': () => outOfOrder(rows),
  });
}
printRaces('A loan table, in rows', loans);
for (const [size, times] of Object.entries(loans))
  printRatio(`${size} rows, principal first`, times['principal first'] / times['interest first'], 'at most 2');
printRatio('10,000 to 1,000', loans['10,000']['principal first'] / loans['1,000']['principal first'], 'about 10');

const wallTime = { type: 'string', format: 'date-time' };
const { validate } = compile(
  { items: { properties: { from: wallTime, to: wallTime } }, constraints: { noOverlap: ['from', 'to'] } },
  { timeZone: 'Europe/Berlin' },
);

/** Slots of five seconds from four in the morning, in no order. The last repeats the first. */
function slotsOn(day) {
  const timeAt = (step) => `${day}T${new Date(144e5 + step * 5000).toISOString().slice(11, 19)}`;
  const slots = many(3001, (at) => ({ from: timeAt((at * 7919) % 3000), to: timeAt(((at * 7919) % 3000) + 1) }));
  deepStrictEqual(validate(slots).issues.length, 1);
  return () => validate(slots);
}

const days = race({ 'any day': slotsOn('2027-03-10'), 'the day of a clock change': slotsOn('2027-03-28') });
printRaces('noOverlap on wall times', { '3,000 rows': days });
printRatio('The day of a clock change', days['the day of a clock change'] / days['any day'], 'at most 2');
