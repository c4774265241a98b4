export * from './core/index.js';
export { createCustomValidate } from './rjsf/createCustomValidate.js';
export { createValidator, type ValidatorOptions } from './rjsf/createValidator.js';
export { extendValidator, type FormOptions } from './rjsf/extendValidator.js';
export { toExtraErrors } from './rjsf/toExtraErrors.js';
