export * from '../advice/bounds.js';
