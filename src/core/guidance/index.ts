// What is filled in, taken out, locked or bounded, as pure functions.
export * from './clearing.js';
export * from './defaults.js';
export * from './entries.js';
export * from './GuidanceByField.js';
export * from './guide.js';
export * from './hiding.js';
export * from './narrowing.js';
export * from './Step.js';
