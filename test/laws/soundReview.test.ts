import { compile, lint, review } from 'rjsf-constraints/core';
import { compileSchema } from 'rjsf-constraints/server';
import { expect } from 'vitest';
import { law, rulesIn, withRules } from '../support/generator/index.js';

const PROBE = 'the probe';

const isFilled = (value) =>
  typeof value === 'object' && value
    ? Object.values(value).some(isFilled)
    : ![undefined, null, '', false].includes(value);
const holderOf = (schema, path) =>
  path
    .split('/')
    .slice(1, -1)
    .reduce((part, key) => part[key], schema);
const ruleOf = (schema, { schemaPath }) =>
  [...rulesIn(schema)].find(([path]) => `${schemaPath}/`.startsWith(`${path}/`));

/** A copy with a warning beside the rule at `path`, which tells where `when` is true. */
function probed(schema, path, when, keeps) {
  const copy = structuredClone(schema);
  holderOf(copy, path).push({ type: 'expression', expression: 'false', when, severity: 'warning', message: PROBE });
  return withRules(copy, (rule, other) => rule.message === PROBE || keeps(other));
}

/** The fields that a contradiction names, in the row where the probe is. */
function namedValues(message, data, path) {
  const names = message.slice(0, message.search(/ (can never|is listed|so its)/)).match(/\$[^`]*/g);
  return names.map((name) =>
    name
      .match(/\w+|\*/g)
      .reduce((value, key, at) => value?.[key === '*' ? (path[at] ?? Object.keys(value)[0]) : key], data),
  );
}

/** Looks for data that shows a finding to be wrong. Gives whether the finding is of a sort that data could show so. */
function tryToRefute(finding, schema, { options, context }, samples) {
  const { code, message, schemaPath, start, end } = finding;
  if (message.startsWith('Nothing makes')) {
    const { compute } = compile(schema, options);
    const isThere = (data) => namedValues(message, data, [])[0] !== undefined;
    expect(samples().filter((data) => !isThere(data) && isThere(compute(data, { context })))).toEqual([]);
    return true;
  }
  const [path, rule] = ruleOf(schema, finding);
  const isIdle = code === 'no-effect' && message.includes('the rule never applies');
  const isConflict = code === 'contradiction' && !message.includes('`default`');
  // The comparison around a literal, where it is plain to see.
  const comparison = schemaPath.endsWith('/when') && /[$^][\w.^]* == $/.exec(rule.when.slice(0, start))?.[0];
  const isMisspelt = code === 'never-equal' && comparison;
  if (!isIdle && !isConflict && !isMisspelt) return false;

  // Valid data is easier to come by without the rules that have no part in it.
  const needed = new Set(isConflict ? rulesIn(schema).keys() : []);
  for (const other of [...needed]) {
    const rest = withRules(schema, (_, each) => each !== other && needed.has(each));
    if (other !== path && review(rest, options).some((found) => found.message === message)) needed.delete(other);
  }
  const when = isMisspelt ? comparison + rule.when.slice(start, end) : rule.when;
  const { validate } = compileSchema(
    probed(schema, path, when, (other) => needed.has(other)),
    options,
  );
  for (const data of samples()) {
    const { valid, issues } = validate(data, { context });
    const hits = issues.filter((issue) => valid && issue.message === PROBE);
    const counter = hits.find((hit) => !isConflict || namedValues(message, data, hit.path).every(isFilled));
    if (counter) expect.fail(`${message}\nbut see ${JSON.stringify(data)} in ${JSON.stringify(schema)}`);
  }
  return true;
}

function soundReview(name, prepare, { least, ...settings }) {
  const tried = { 'never-equal': 0, contradiction: 0, 'no-effect': 0 };
  law(
    name,
    (specimen) => {
      const { schema, samples } = prepare(specimen);
      for (const finding of review(schema, specimen.options))
        if (tryToRefute(finding, schema, specimen, samples)) tried[finding.code]++;
    },
    {
      ...settings,
      after: () => Object.keys(least).forEach((code) => expect(tried[code], code).toBeGreaterThan(least[code])),
    },
  );
}

soundReview(
  'no generated data shows a finding to be wrong',
  ({ schema, sample }) => ({ schema, samples: () => Array.from({ length: 150 }, () => sample({ blanks: 0.15 })) }),
  {
    runs: 400,
    favour: ['minimum', 'maximum', 'exclusiveMinimum', 'before', 'forbidden', 'ownBounds', 'listedInRequired', 'when'],
    least: { contradiction: 10, 'no-effect': 3 },
  },
);

/* Rules seldom meet in the schemas above. Here three fields have them all, and every combination of values is tried. */

const DAYS = ['2027-02-28', '2027-03-01', '2027-03-02', '2027-03-28'];
const INSTANTS = ['2027-03-01T08:00:00Z', '2027-03-01T09:00:00Z', '2027-03-01T23:30:00Z', '2027-03-02T01:30:00+02:00'];
const FAMILIES = [
  {
    literals: ['1', '2', '2.5', '3'],
    shifts: [
      (path) => `${path} + 1`,
      (path) => `${path} - 0.5`,
      (path) => `3 - ${path}`,
      (path) => `2 / (${path} - 1)`,
    ],
    fields: [
      [{ type: 'number' }, [0, 1, 1.5, 2, 2.5, 3, 4]],
      [{ type: 'integer', maximum: 2 }, [0, 1, 2]],
      [{ type: ['number', 'null'], exclusiveMinimum: 2 }, [2.25, 2.5, 3, 4, null]],
      [{ enum: [1, 3] }, [1, 3]],
      [{ type: 'string', format: 'decimal' }, ['1', '1.0', '2.00', '2.5', '4']],
      [{ type: ['integer', 'string'], maximum: 1 }, [1, '1', '2.5', '3', 'auto']],
      [{}, [1, 2, 3, '2', false]],
    ],
  },
  {
    literals: ["'2027-03-01'", "'2027-03-02'", "'2027-03-01T09:00:00Z'", "'2027-03-01T09:30'", "'2027-03'", 'today()'],
    shifts: [
      (path) => `plus(${path}, 'P1D')`,
      (path) => `plus(${path}, -1, 'months')`,
      (path) => `plus(${path}, 'PT1H')`,
    ],
    fields: [
      [{ type: 'string', format: 'date' }, DAYS],
      [{ type: 'string', format: 'date-time' }, INSTANTS],
      [
        { type: 'string' },
        ['2027-02', '2027-03', DAYS[1], DAYS[2], INSTANTS[0], INSTANTS[1]],
        (path) => `date(${path})`,
      ],
    ],
  },
  {
    literals: ["'a'", "'b'", "'c'", "''", 'null'],
    shifts: [(path) => `lower(${path})`, (path) => `trim(${path})`, (path) => `(${path} ?? 'a')`],
    operators: ['==', '!='],
    fields: [
      [{ type: 'string' }, ['a', 'A', 'b', 'c', ' ', '']],
      [{ enum: ['a', 'B', null] }, ['a', 'B', null]],
      [{ oneOf: [{ const: 'b' }, { const: 'c' }] }, ['b', 'c']],
    ],
  },
  {
    literals: ['true', 'false', 'null'],
    shifts: [(path) => `(!${path})`],
    operators: ['==', '!='],
    fields: [
      [{ type: ['boolean', 'null'] }, [true, false, null]],
      [{ const: true }, [true]],
      [{}, [true, false, '']],
    ],
  },
];

function crowded({ random }) {
  const {
    literals,
    shifts,
    fields,
    operators = ['<', '<=', '>', '>=', '==', '!='],
  } = random.pick([...FAMILIES, ...FAMILIES.slice(0, 2)]);
  const chosen = ['a', 'b', 'c'].map((name) => [name, ...random.pick(fields)]);
  const field = () => {
    const [name, , , read = String] = random.pick(chosen);
    return read(`$.${name}`);
  };
  const side = () => (random.chance(0.2) ? random.pick(shifts)(field()) : field());
  const comparison = () => `${side()} ${random.pick(operators)} ${random.chance(0.4) ? random.pick(literals) : side()}`;
  const forms = [
    () => `filled(${field()})`,
    () => `${side()} in [${random.times(1, 2, () => random.pick(literals))}]`,
    () => `!(${condition()})`,
    () => `(${condition()} || ${condition()})`,
    () => `(${comparison()} ? ${condition()} : ${comparison()})`,
  ];
  const condition = () => (random.chance(0.75) ? comparison() : random.pick(forms)());
  const constraints = [
    ...random.times(2, 4, () => ({ type: 'expression', expression: condition() })),
    { type: 'expression', expression: 'true', when: random.times(2, 3, condition).join(' && ') },
  ];
  const schema = { type: 'object', properties: Object.fromEntries(chosen), constraints };
  const samples = () =>
    chosen.reduce(
      (all, [name, , values]) => all.flatMap((data) => [data, ...values.map((value) => ({ ...data, [name]: value }))]),
      [{}],
    );
  const faults = lint(schema).map(({ schemaPath }) => schemaPath);
  return { schema: withRules(schema, (_, path) => !faults.some((fault) => fault.startsWith(path))), samples };
}

soundReview('nor does any combination of values, where rules crowd on three fields', crowded, {
  runs: 200,
  least: { 'never-equal': 0, contradiction: 30, 'no-effect': 30 },
});
