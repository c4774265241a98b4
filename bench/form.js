import stockValidator from '@rjsf/validator-ajv8';
import { createValidator } from 'rjsf-constraints';
import { proveAll, runsOn } from './contenders.js';
import { printRaces, printRatio, race } from './measure.js';
import { checkByHand, namedRules, PLANTED, plantedData, tableData, tableSchema } from './table.js';

const paths = ({ errors }) => errors.map(({ property }) => property.slice(1));
const validator = createValidator(namedRules);
const plain = tableSchema();

function customValidate(data, errors) {
  checkByHand(data, (at, name, message) => errors.rows[at][name].addError(message));
  return errors;
}

const contenders = {
  createValidator: { run: (data) => validator.validateFormData(data, namedRules), paths },
  customValidate: { run: (data) => stockValidator.validateFormData(data, plain, customValidate), paths },
};

proveAll(contenders, plantedData(), PLANTED);
const times = race(runsOn(contenders, tableData(1000)));
printRaces('Form', { '1,000 rows': times });
printRatio('customValidate to createValidator', times.customValidate / times.createValidator, 'at least 100');
