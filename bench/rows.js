import Joi from 'joi';
import * as Yup from 'yup';
import { z } from 'zod';
import { ajv, handWritten, joi, ours, proveAll, runsOn, yup, zod } from './contenders.js';
import { printRaces, printRatio, race } from './measure.js';
import { checkByHand, namedRules, PLANTED, plantedData, tableData, tableSchema } from './table.js';

function listFaults({ people, rows }) {
  const [known, ids, faults] = [new Set(people), new Set(), []];
  rows.forEach(({ id, person }, at) => {
    if (!known.has(person)) faults.push(['rows', at, 'person']);
    if (ids.has(id)) faults.push(['rows', at, 'id']);
    ids.add(id);
  });
  return faults;
}

const zodRow = z
  .object({ id: z.int(), start: z.iso.date(), end: z.iso.date(), person: z.int() })
  .refine(({ start, end }) => end > start, { path: ['end'] });
const joiRow = Joi.object({
  id: Joi.number().integer(),
  start: Joi.date().iso(),
  end: Joi.date().iso().greater(Joi.ref('start')),
  person: Joi.valid(Joi.in('/people')),
});
const yupRow = Yup.object({
  id: Yup.number().integer(),
  start: Yup.date(),
  end: Yup.date().test((end, { parent }) => end > parent.start),
  person: Yup.number().integer(),
});

const contenders = {
  rules: ours(namedRules),
  expressions: ours(
    tableSchema({
      list: { constraints: { uniqueBy: 'id' } },
      end: { constraints: { expression: '@ > ^.start' } },
      person: { constraints: { expression: '@ in $.people' } },
    }),
  ),
  'hand-written': handWritten((data) => {
    const errors = [];
    checkByHand(data, (at, name, message) => errors.push({ path: ['rows', at, name], message }));
    return errors;
  }),
  Ajv: ajv(
    tableSchema({
      list: { uniqueItemProperties: ['id'] },
      end: { formatExclusiveMinimum: { $data: '1/start' } },
      person: { enum: { $data: '/people' } },
    }),
  ),
  Zod: zod(
    z.object({ people: z.array(z.int()), rows: z.array(zodRow) }).superRefine((data, context) => {
      for (const path of listFaults(data)) context.addIssue({ code: 'custom', path });
    }),
  ),
  Joi: joi(Joi.object({ people: Joi.array().items(Joi.number()), rows: Joi.array().items(joiRow).unique('id') })),
  Yup: yup(
    Yup.object({ people: Yup.array(Yup.number()), rows: Yup.array(yupRow) }).test((data, { createError }) => {
      const errors = listFaults(data).map((path) => createError({ path: path.join('.') }));
      return errors.length === 0 || new Yup.ValidationError(errors);
    }),
  ),
};

proveAll(contenders, tableData(1000), []);
proveAll(contenders, plantedData(), PLANTED, { Ajv: { 'rows.8.id': 'rows' }, Joi: { 'rows.8.id': 'rows.8' } });

const races = {
  '1,000': race(runsOn(contenders, tableData(1000))),
  '10,000': race(runsOn(contenders, tableData(10_000))),
  '100,000': race(runsOn(contenders, tableData(100_000))),
};
printRaces('Rows', races);
for (const size of ['10,000', '100,000']) {
  printRatio(`rules to hand-written, ${size}`, races[size].rules / races[size]['hand-written'], 'at most 1.5');
  printRatio(`expressions to rules, ${size}`, races[size].expressions / races[size].rules, 'at most 2');
}
printRatio('Ajv to rules, 10,000', races['10,000'].Ajv / races['10,000'].rules, 'at least 5');
