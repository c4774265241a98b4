export * from '../advice/relations.js';
