export * from '../advice/quoting.js';
