export { compileReason } from '../advice/explain.js';
