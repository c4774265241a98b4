import { ajv, handWritten, ours, proveAll, runsOn } from './contenders.js';
import { printRaces, printRatio, race } from './measure.js';

const ROWS = 2000;
const number = { type: 'number' };
const object = (properties, more) => ({ type: 'object', properties, ...more });
const listOf = (items) => ({ type: 'array', items });
const rowsOf = (make) => JSON.parse(JSON.stringify(Array.from({ length: ROWS }, (_, at) => make(at))));

const BY_RULE = { constraints: { valueLesserThanOrEqualTo: 'cap' } };
const BY_DATA = { maximum: { $data: '1/cap' } };
const KINDS = ['card', 'cash', 'bank'];
const payment = (at) => ({ kind: KINDS[at % 3], cap: 100 + (at % 50), amount: at % 90 });
const payments = (amount, more) =>
  listOf(object({ kind: { type: 'string' }, cap: number, amount: { ...number, ...amount } }, more));
const underIf = (amount) =>
  payments({}, { if: { properties: { kind: { const: 'card' } } }, then: { properties: { amount } } });
const inOneOf = (bound) =>
  listOf({
    oneOf: KINDS.map((kind, at) =>
      object(
        { kind: { const: kind }, cap: number, amount: { ...number, ...(at === 0 && bound) } },
        { required: ['kind'] },
      ),
    ),
  });
/** Ajv reports a failed branch on the row too. */
const onFields = ({ run, paths }) => ({
  run,
  paths: (errors) => paths(errors).filter((path) => path.endsWith('amount')),
});
const overCap = [{ kind: 'card', cap: 1, amount: 2 }];

function errorsOf(rows, name, isWrong) {
  const errors = [];
  for (let at = 0; at < rows.length; at++) if (isWrong(rows[at])) errors.push({ path: [at, name] });
  return errors;
}

/** The loop in cents as code must be that is not generated: it looks the names up, and takes nothing inherited. */
function centsByName(rows, [quantity, price, amount]) {
  const errors = [];
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    const isPlain = Object.getPrototypeOf(row) === Object.prototype;
    if (!isPlain || row[quantity] * Math.round(row[price] * 100) !== Math.round(row[amount] * 100))
      errors.push({ path: [at, amount] });
  }
  return errors;
}
// With one set of names only, the engine would write them into the code after all.
centsByName(
  rowsOf(() => ({ a: 1, b: 2, c: 2 })),
  ['a', 'b', 'c'],
);

const WORK = {
  'A bound under if/then': {
    most: 6,
    contenders: { ours: ours(underIf(BY_RULE)), peer: onFields(ajv(underIf(BY_DATA))) },
  },
  'A bound in a tagged oneOf': {
    most: 4,
    contenders: { ours: ours(inOneOf(BY_RULE)), peer: onFields(ajv(inOneOf(BY_DATA))) },
  },
  'A bound with a when': {
    most: 5,
    contenders: {
      ours: ours(payments({ constraints: { ...BY_RULE.constraints, when: '^.kind == "card"' } })),
      peer: onFields(ajv(underIf(BY_DATA))),
    },
  },
  'A bound that fails in every row': {
    contenders: { ours: ours(payments(BY_RULE)), peer: ajv(payments(BY_DATA)) },
    rows: rowsOf((at) => ({ ...payment(at), amount: 200 + at })),
  },
  'An amount equals quantity times price': {
    contenders: {
      ours: ours(
        listOf(
          object({
            quantity: number,
            price: number,
            amount: { ...number, constraints: { valueEqualTo: '^.quantity * ^.price' } },
          }),
        ),
      ),
      peer: handWritten((rows) => {
        const errors = [];
        for (let at = 0; at < rows.length; at++) {
          const { quantity, price, amount } = rows[at];
          if (quantity * Math.round(price * 100) !== Math.round(amount * 100)) errors.push({ path: [at, 'amount'] });
        }
        return errors;
      }),
      'peer, by name': handWritten((rows) => centsByName(rows, ['quantity', 'price', 'amount'])),
    },
    rows: rowsOf((at) => ({
      quantity: 1 + (at % 9),
      price: (99 + at) / 100,
      amount: ((1 + (at % 9)) * (99 + at)) / 100,
    })),
    wrong: [{ quantity: 3, price: 0.1, amount: 0.4 }],
  },
  ...Object.fromEntries(
    Object.entries({ diff: 'diff(@, today(), "years") >= 18', plus: '@ <= plus(today(), "-P18Y")' }).map(
      ([name, expression]) => [
        `An age of at least 18 years, by ${name}`,
        {
          most: 1.5,
          contenders: {
            ours: ours(listOf(object({ born: { type: 'string', format: 'date', constraints: { expression } } }))),
            peer: handWritten((rows) => {
              const latest = new Date();
              latest.setUTCFullYear(latest.getUTCFullYear() - 18);
              return errorsOf(rows, 'born', ({ born }) => !(new Date(born) <= latest));
            }),
          },
          rows: rowsOf((at) => ({ born: new Date(Date.UTC(1960, 0, 1 + at * 7)).toISOString().slice(0, 10) })),
          wrong: [{ born: new Date().toISOString().slice(0, 10) }],
          planted: '0.born',
        },
      ],
    ),
  ),
};

// All run before any is timed, so that the engine's closures have seen every kind of work, as in a real app.
for (const { contenders, wrong = overCap, planted = '0.amount' } of Object.values(WORK)) {
  for (let round = 0; round < 100; round++) proveAll(contenders, wrong, [planted]);
}
const races = {};
for (const [name, { contenders, rows = rowsOf(payment) }] of Object.entries(WORK)) {
  proveAll(contenders, rows, contenders.peer.paths(contenders.peer.run(rows)));
  races[name] = race(runsOn(contenders, rows));
}
printRaces(`${ROWS.toLocaleString('en')} rows`, races);
for (const [name, { ours, peer }] of Object.entries(races))
  printRatio(name, ours / peer, WORK[name].most && `at most ${WORK[name].most}×`);
