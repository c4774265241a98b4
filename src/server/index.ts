export { compileSchema, type ServerOptions, type ServerValidator } from './compileSchema.js';
