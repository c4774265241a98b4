import { DateTime } from 'luxon';
import { compile, lint, review } from 'rjsf-constraints/core';
import { expect } from 'vitest';
import { law, rulesIn, withRules } from '../support/generator/index.js';

/* Reads a default message as a person would, enters what it names, and asks the rule again. */

/** Rules that hold a field `X` against `Y` in ways that the generator seldom writes. */
const HARD = {
  number: [
    'X <= (X + Y) * 0.5',
    'X >= Y / 3',
    'X < Y / 7',
    'abs(X - Y / 3) <= 0.02',
    'abs(X - Y) < X / 10',
    'X == Y / 3',
    'X == round(X, 1)',
    '(X ?? 0) > (Y ?? 4)',
    '(X < 1 && Y > 2) || (X < 2 && Y <= 2)',
  ],
  date: ['days', 'weeks', 'months', 'years'].flatMap((unit) =>
    ['< 1', '<= 1', '>= 0', '> 0', '>= -1', '< 0'].map((test) => `diff(X, Y, '${unit}') ${test}`),
  ),
  text: ['upper(X) == X', 'lower(X) == lower(Y)', 'len(X) < len(Y) / 2'],
};

/** Rules on either side of the line between those that have words and those that have none. */
const BORDERLINE = {
  number: [
    'X <= (X + Y) / 2',
    'X * $context.limit < Y',
    'X % 2 == Y',
    'X % 2 == 0',
    'X > Y || X % 3 == 1',
    'X * Y < 2',
  ],
  date: ['X > plus(X, Y > X ? "P1D" : "-P1D")', 'any([Y], @ < today())', 'weekday(X) == weekday(Y)'],
  text: ['concat(X, Y) == Y', 'slice(X, 1, 2) == Y', 'slice(X, -2) == Y', 'contains("red", X)', 'contains(Y, X)'],
};

/** The schema with one of these rules added: on the field `X` where it lies at the top, and else on the root. */
function withOneOf(rules, { schema, fields, random, options }) {
  const [x, ...rest] = random.shuffled(fields.filter(({ pattern, holds }) => !pattern.includes('*') && holds in rules));
  const y = rest.find(({ holds }) => holds === x.holds);
  if (!y) return schema;
  const harder = structuredClone(schema);
  const own = x.pattern.length === 1 && harder.properties[x.name];
  const pathTo = (name) => (name === 'X' && own ? '@' : `$.${(name === 'X' ? x : y).pattern.join('.')}`);
  const expression = random.pick(rules[x.holds]).replace(/\b[XY]\b/g, pathTo);
  ((own || harder).constraints ??= []).push({ type: 'expression', expression });
  return lint(harder, options).length === 0 ? harder : schema;
}

/** For each wording of a limit, the side on which the value must lie if it may not be the limit itself. */
const STEPS = {
  'be at least': 0,
  'be at most': 0,
  'be on or after': 0,
  'be on or before': 0,
  'not be earlier than': 0,
  'not be later than': 0,
  'be greater than': 1,
  'be after': 1,
  'be later than': 1,
  'be less than': -1,
  'be before': -1,
  'be earlier than': -1,
  be: 0,
};

function momentIn(text, { timeZone: zone, now }) {
  if (text === 'today') return DateTime.fromJSDate(now(), { zone }).startOf('day');
  return ['MMM d, y', 'MMM d, y, h:mm a', 'MMM d, y, h:mm:ss a']
    .map((format) => DateTime.fromFormat(text.replace(/\s/g, ' '), format, { zone, locale: 'en' }))
    .find(({ isValid }) => isValid);
}

/** The value that a demand names, as the field stores it. Nothing if it names none, or none that this test can read. */
function namedIn(demand, { kind, holds }, options, valueOf) {
  const stored = (number) => (kind === 'decimal' ? String(Number(number.toFixed(8))) : number);
  const dated = (moment, days) => moment?.plus({ days })[kind === 'date' ? 'toISODate' : 'toISO']();
  const state = { 'must be checked': true, 'must not be checked': false, 'must be left empty': null }[demand];
  if (state !== undefined) return state;

  const [, title] = /^must match (.+)$/.exec(demand) ?? [];
  if (title) return valueOf(title);
  const [, count] = /^must have (?:at least|at most|exactly) (\d+) characters?$/.exec(demand) ?? [];
  if (count) return 'x'.repeat(Number(count));
  const [, middle] = /^must be within \S+ of (\S+)$/.exec(demand) ?? [];
  if (middle) return stored(Number(middle.replaceAll(',', '')));
  const span = /^must be (at least|at most|less than) (-?\d+) (\w+) (after|before) (.+)$/.exec(demand);
  if (span) {
    const [, bound, amount, unit, direction, from] = span;
    const sign = direction === 'after' ? 1 : -1;
    const start = momentIn(from, options);
    // Months cannot be counted back to the day from the end of one.
    if (/^[my]/.test(unit) && start?.day > 27) return undefined;
    return dated(start?.plus({ [unit]: sign * Number(amount) }), bound === 'less than' ? -sign : 0);
  }
  const [, wording, text] = RegExp(`^must (${Object.keys(STEPS).join('|')}) (.+)$`).exec(demand) ?? [];
  if (!wording) return undefined;
  if (holds === 'date') return dated(momentIn(text, options), STEPS[wording]);
  if (holds === 'text') return /^\w+$/.test(text) ? text : undefined;
  const number = Number(text.replaceAll(',', ''));
  if (/decimal|OrText/.test(kind) && wording === 'be' && /\.(\d*0|\d{7,})$/.test(text)) return text.replaceAll(',', '');
  return holds === 'number' && !isNaN(number) ? stored(number + STEPS[wording] * 1e-6) : undefined;
}

function withValue(data, [key, ...rest], value) {
  const copy = Array.isArray(data) ? [...data] : { ...data };
  copy[key] = rest.length > 0 ? withValue(data?.[key], rest, value) : value;
  return copy;
}

/** Whether another part of the rule may fail next, in other words. */
const hasParts = ({ type, expression = '' }) =>
  type === 'sequence' || (/&&|\ball\(|\bany\(/.test(expression) && !/^\([^(]*\) \|\| \([^(]*\)$/.test(expression));

let followed = 0;

law(
  'True advice: to enter the limit or value that a message names mends that part of the rule',
  (specimen) => {
    const { options, context, sample, fields } = specimen;
    const schema = withOneOf(HARD, specimen);
    for (const [schemaPath, rule] of rulesIn(schema)) {
      const alone = compile(
        withRules(schema, (_, path) => path === schemaPath),
        options,
      );
      const issuesOf = (data) => alone.validate(data, { context }).issues.filter(({ type }) => type !== 'unreadable');
      for (let round = 0; round < 6; round++) {
        // Messages give times to the second.
        const data = JSON.parse(JSON.stringify(sample()).replace(/\.\d+Z/g, 'Z'));
        const valueOf = (title) => {
          const other = fields.find((each) => each.title === title && !each.pattern.includes('*'));
          return other && (other.pattern.reduce((value, key) => value?.[key], data) ?? null);
        };
        for (const { path, message } of issuesOf(data)) {
          const field = fields.find(
            ({ pattern }) =>
              pattern.length === path.length && pattern.every((key, at) => key === '*' || key === path[at]),
          );
          for (const demand of field ? message.replace(/ when .*| \([^)]*\)/g, '').split(', or ') : []) {
            const value = namedIn(demand, field, options, valueOf);
            if (value === undefined) continue;
            followed++;
            const left = issuesOf(withValue(data, path, value))
              .filter((issue) => `${issue.path}` === `${path}` && (!hasParts(rule) || issue.message === message))
              .map((issue) => issue.message);
            expect(left, `${JSON.stringify(rule)}: ${path} ${message}; entered ${value}`).toEqual([]);
          }
        }
      }
    }
  },
  {
    runs: 200,
    favour: ['expression', 'diff', 'abs', '??', 'any'],
    after: () => expect(followed).toBeGreaterThan(300),
  },
);

let vague = 0;

law(
  'True advice: where `review` asks for a message, the default one is plain for all data',
  (specimen) => {
    const { options, context, sample } = specimen;
    const schema = withOneOf(BORDERLINE, specimen);
    const paths = review(schema, options).flatMap(({ code, schemaPath }) =>
      code === 'needs-message' ? [schemaPath] : [],
    );
    const { validate } = compile(schema, options);
    for (let round = 0; round < 10 && paths.length > 0; round++) {
      for (const { schemaPath, type, message } of validate(sample(), { context }).issues) {
        if (type === 'unreadable' || !paths.includes(schemaPath)) continue;
        vague++;
        expect(message).toMatch(/^(is not valid|does not fit with )/);
      }
    }
  },
  { runs: 100, favour: ['expression', 'context', 'any'], after: () => expect(vague).toBeGreaterThan(30) },
);
