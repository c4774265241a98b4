export * from '../advice/assertion.js';
