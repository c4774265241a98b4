import { lint } from 'rjsf-constraints/core';
import { test } from 'vitest';
import { sampleOf } from './data.js';
import { outline, schemaOf } from './outline.js';
import { Random } from './Random.js';
import { addRules } from './rules.js';

/*
 * The one generator of small schemas, which every law uses. A feature is a kind of field (`decimal`), a way to declare one
 * (`nullable`, `$ref`, `ownDefault`, `ownBounds`, `listedInRequired`, `secret`), a place (`section`, `totals`, `rows`, `map`,
 * `if`, `oneOf`, `dependencies`), a rule's type, `when`, `warning`, or a form of expression (`lookup`, `any`, `context`).
 */

export { SECRETS } from './fields.js';

const OPTIONS = { timeZone: 'Europe/Berlin', now: () => new Date('2027-03-10T12:00:00Z') };
const CONTEXT = { limit: 4 };

/** The lists of rules in a schema, each with its pointer. */
function* listsIn(schema, pointer = '#') {
  for (const [key, value] of Object.entries(schema)) {
    if (key === 'constraints') yield [`${pointer}/${key}`, value];
    else if (typeof value === 'object' && value !== null) yield* listsIn(value, `${pointer}/${key}`);
  }
}

/** Every rule of a schema, by its `schemaPath`. */
export const rulesIn = (schema) =>
  new Map([...listsIn(schema)].flatMap(([pointer, rules]) => rules.map((rule, at) => [`${pointer}/${at}`, rule])));

/** A copy with only the rules that `keeps` takes. It is given the rule and its `schemaPath`. */
export function withRules(schema, keeps) {
  const copy = structuredClone(schema);
  for (const [pointer, rules] of listsIn(copy))
    rules.splice(0, Infinity, ...rules.filter((rule, at) => keeps(rule, `${pointer}/${at}`)));
  return JSON.parse(JSON.stringify(copy, (key, value) => (key === 'constraints' && !value.length ? undefined : value)));
}

function acceptedOf(schema) {
  const faults = lint(schema, OPTIONS).map(({ schemaPath }) => `${schemaPath}/`);
  if (faults.length === 0) return schema;
  const rest = withRules(schema, (_, path) => !faults.some((fault) => fault.startsWith(`${path}/`)));
  if (rulesIn(rest).size === rulesIn(schema).size) throw new Error(`No rule is at fault for ${faults.join(', ')}`);
  return acceptedOf(rest);
}

/** A schema that `lint` accepts, with what a law needs to try it. The same seed gives the same. */
export function specimenOf(seed, { favour = [], without = [] } = {}) {
  const making = new Random(seed, (name) => (without.includes(name) ? 0 : favour.includes(name) ? 5 : 1));
  const nodes = outline(making);
  addRules(nodes, making);
  const written = schemaOf(nodes[0], making);
  const random = new Random(~seed);
  const specimen = {
    schema: acceptedOf(written),
    /** The schema with the rules that `lint` refused. */
    written,
    /** Each has a `name`, a `title`, a `pattern` (its path, with `*` for a row), a `kind`, `values` and `secret`. */
    fields: nodes.filter(({ place }) => place === 'field'),
    options: OPTIONS,
    context: CONTEXT,
    /** For the law's own choices. */
    random,
    /** The last data that `sample` gave, which a failure shows. */
    data: undefined,
    /** New data. It takes `{ blanks, odd }`, the shares of fields that are left out and that are unreadable. */
    sample: (shares?) => (specimen.data = sampleOf(nodes[0], random, shares)),
  };
  return specimen;
}

/** Drops each rule that the failure does not need. */
async function smallestFailure(attempt, schema, failure) {
  for (const path of [...rulesIn(schema).keys()].reverse()) {
    const smaller = withRules(schema, (_, other) => other !== path);
    const again = await attempt(smaller);
    if (again) [schema, failure] = [smaller, again];
  }
  return failure;
}

/**
 * A test that `check`, which may be asynchronous, passes for each of `runs` specimens. `favour` and `without` list features.
 * `after` then checks that the law had something to judge. With LAW_SECONDS it runs for that long, from a fresh seed or LAW_SEED.
 */
export function law(name, check, { runs = 150, after = () => {}, ...features } = {}) {
  const { LAW_SECONDS, LAW_SEED } = process.env;
  const duration = Number(LAW_SECONDS ?? 0) * 1000;
  test(name, { timeout: duration + 180_000 }, async () => {
    const [first, end] = [Number(LAW_SEED ?? (duration ? Date.now() % 1e9 : 1)), Date.now() + duration];
    let seed = first;
    const attempt = async (schema?) => {
      const specimen = specimenOf(seed, features);
      if (schema) specimen.schema = schema;
      try {
        await check(specimen);
      } catch (error) {
        return { error, specimen };
      }
    };
    for (; seed < first + runs || Date.now() < end; seed++) {
      const failure = await attempt();
      if (!failure) continue;
      const { error, specimen } = await smallestFailure(attempt, failure.specimen.schema, failure);
      error.message += `\nLAW_SEED=${seed}\nschema: ${JSON.stringify(specimen.schema)}\ndata: ${JSON.stringify(specimen.data)}`;
      throw error;
    }
    if (duration) process.stdout.write(`${name}: ${seed - first} schemas from seed ${first}\n`);
    after();
  });
}
