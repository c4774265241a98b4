import Joi from 'joi';
import { compileSchema } from 'rjsf-constraints/server';
import * as Yup from 'yup';
import { z } from 'zod';
import { ajv, handWritten, joi, ours, proveAll, runsOn, yup, zod } from './contenders.js';
import { printRaces, printRatio, race } from './measure.js';
import { isDate } from './table.js';

const date = { type: 'string', format: 'date' };
const schemaWith = (checkout, guests, confirm) => ({
  type: 'object',
  properties: {
    checkin: date,
    checkout: { ...date, ...checkout },
    beds: { type: 'integer' },
    guests: { type: 'integer', ...guests },
    email: { type: 'string' },
    confirm: { type: 'string', ...confirm },
  },
});
const withRules = (...rules) => schemaWith(...rules.map((constraints) => ({ constraints })));
const named = withRules({ subsequentTo: 'checkin' }, { valueLesserThanOrEqualTo: 'beds' }, { valueEqualTo: 'email' });

const contenders = {
  rules: ours(named),
  expressions: ours(
    withRules(...['@ > ^.checkin', '@ <= ^.beds', '@ == ^.email'].map((expression) => ({ expression }))),
  ),
  'rules and JSON Schema': ours(named, compileSchema),
  'hand-written': handWritten(({ checkin, checkout, beds, guests, email, confirm }) => {
    const errors = [];
    if (!isDate(checkin)) errors.push({ path: ['checkin'], message: 'must be a date' });
    else if (!isDate(checkout) || checkout <= checkin) errors.push({ path: ['checkout'], message: 'must be later' });
    if (typeof guests !== 'number' || typeof beds !== 'number' || guests > beds)
      errors.push({ path: ['guests'], message: 'are too many' });
    if (confirm !== email) errors.push({ path: ['confirm'], message: 'must match' });
    return errors;
  }),
  Ajv: ajv(
    schemaWith(
      { formatExclusiveMinimum: { $data: '1/checkin' } },
      { maximum: { $data: '1/beds' } },
      { const: { $data: '1/email' } },
    ),
  ),
  Zod: zod(
    z
      .object({
        checkin: z.iso.date(),
        checkout: z.iso.date(),
        beds: z.int(),
        guests: z.int(),
        email: z.string(),
        confirm: z.string(),
      })
      .refine((data) => data.checkout > data.checkin, { path: ['checkout'] })
      .refine((data) => data.guests <= data.beds, { path: ['guests'] })
      .refine((data) => data.confirm === data.email, { path: ['confirm'] }),
  ),
  Joi: joi(
    Joi.object({
      checkin: Joi.date().iso(),
      checkout: Joi.date().iso().greater(Joi.ref('checkin')),
      beds: Joi.number().integer(),
      guests: Joi.number().integer().max(Joi.ref('beds')),
      email: Joi.string(),
      confirm: Joi.valid(Joi.ref('email')),
    }),
  ),
  Yup: yup(
    Yup.object({
      checkin: Yup.date(),
      checkout: Yup.date().test((value, { parent }) => value > parent.checkin),
      beds: Yup.number().integer(),
      guests: Yup.number().integer().max(Yup.ref('beds')),
      email: Yup.string(),
      confirm: Yup.string().oneOf([Yup.ref('email')]),
    }),
  ),
};

// Parsed, as real data is: an engine can cache what it learns about a string written in the source.
const parsed = (data) => JSON.parse(JSON.stringify(data));
const email = 'ada@example.com';
const valid = parsed({ checkin: '2027-03-01', checkout: '2027-03-05', beds: 2, guests: 2, email, confirm: email });
const wrong = parsed({ ...valid, checkout: '2027-02-01', guests: 3, confirm: 'ada@example.org' });

proveAll(contenders, valid, []);
proveAll(contenders, wrong, ['checkout', 'guests', 'confirm']);
const races = { valid: race(runsOn(contenders, valid)), 'three errors': race(runsOn(contenders, wrong)) };
printRaces('Booking', races);
printRatio('rules to Ajv, valid', races.valid.rules / races.valid.Ajv, 'at most 1');
printRatio('expressions to rules, valid', races.valid.expressions / races.valid.rules, 'at most 2');
