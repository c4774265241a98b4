/* Fields, as people and generators declare them. */

const WORDS = ['red', 'green', 'blue'];

/** Each kind's values lie near each other, so that rules both hold and fail. `holds` is what expressions take it for. */
const KINDS = {
  number: { holds: 'number', schema: { type: 'number' }, values: [0, 1, 2, 2.5, 3, 7.25, 10, -1] },
  integer: { holds: 'number', schema: { type: 'integer' }, values: [0, 1, 2, 3, 5, 10] },
  decimal: {
    holds: 'number',
    schema: { type: 'string', format: 'decimal' },
    values: ['0.00', '1', '2.50', '3.0', '9.50', '10.00'],
  },
  numberOrText: {
    holds: 'number',
    schema: { anyOf: [{ type: 'number' }, { type: 'string' }] },
    values: [1, 2.5, '1.00', '3', '9.50'],
  },
  text: { holds: 'text', schema: { type: 'string' }, values: [...WORDS, 'Red', 'red wine'] },
  enum: { holds: 'text', schema: { type: 'string', enum: WORDS }, values: WORDS },
  untypedEnum: { holds: 'text', schema: { enum: WORDS }, values: WORDS },
  boolean: { holds: 'boolean', schema: { type: 'boolean' }, values: [true, false] },
  date: {
    holds: 'date',
    schema: { type: 'string', format: 'date' },
    values: ['2027-01-31', '2027-02-28', '2027-03-09', '2027-03-10', '2027-03-11', '2027-03-28', '2028-02-29'],
  },
  dateTime: {
    holds: 'date',
    schema: { type: 'string', format: 'date-time' },
    values: [
      '2027-03-10T09:00:00Z',
      '2027-03-10T10:00:00+01:00',
      '2027-03-10T23:30:15.123456Z',
      '2027-03-28T01:30:00Z',
    ],
  },
  time: {
    holds: 'time',
    schema: { type: 'string', format: 'time' },
    values: ['09:00:00Z', '10:00:00+01:00', '18:00:00-08:00', '23:30:00Z'],
  },
  checkboxes: {
    holds: 'list',
    schema: { type: 'array', uniqueItems: true, items: { type: 'string', enum: WORDS } },
    values: [[], ['red'], ['green', 'blue'], WORDS],
  },
};

/** Values that nothing else in a schema or its data spells. */
export const SECRETS = { text: ['hunter2', 'swordfish'], number: [987651, 987652] };

/** Numbers come up most, as most rules are about them. */
const KIND_NAMES = [...Object.keys(KINDS), 'number', 'number', 'number', 'integer', 'boolean', 'date'];

const OWN_BOUNDS = {
  number: [{ minimum: 1 }, { maximum: 5 }, { exclusiveMinimum: 0 }],
  integer: [{ minimum: 1 }, { maximum: 5 }],
  text: [{ minLength: 4 }, { maxLength: 4 }],
  checkboxes: [{ minItems: 1 }, { maxItems: 2 }],
};

/** A field without its name and rules. */
export function declareField(random, kind = random.among(KIND_NAMES)) {
  const { holds } = KINDS[kind];
  let { schema, values } = KINDS[kind];
  const secret = kind in SECRETS && random.uses('secret', 0.08);
  if (secret) {
    values = SECRETS[kind];
    schema = { ...schema, ...(kind === 'text' ? { format: 'password' } : { writeOnly: true }) };
  } else if (kind in OWN_BOUNDS && random.uses('ownBounds', 0.15)) {
    schema = { ...schema, ...random.pick(OWN_BOUNDS[kind]) };
  }
  const nullable = schema.type !== undefined && random.uses('nullable', 0.12);
  if (nullable) schema = { anyOf: [schema, { type: 'null' }] };
  if (!secret && random.uses('ownDefault', 0.1)) schema = { ...schema, default: random.pick(values) };
  return { kind, holds, schema, values, secret, nullable, behindRef: random.uses('$ref', 0.12) };
}

export const isNumeric = (kind) => KINDS[kind].holds === 'number';
export const NUMERIC_KINDS = KIND_NAMES.filter(isNumeric);
