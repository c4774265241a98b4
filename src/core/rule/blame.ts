export * from '../advice/blame.js';
