// All that we use of luxon. Its `exports` offer only the whole, of which webpack and esbuild drop nothing.
export { default as FixedOffsetZone } from '../node_modules/luxon/src/zones/fixedOffsetZone.js';
export { default as IANAZone } from '../node_modules/luxon/src/zones/IANAZone.js';
export { default as SystemZone } from '../node_modules/luxon/src/zones/systemZone.js';
