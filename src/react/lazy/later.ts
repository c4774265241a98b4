// What is fetched on demand. The first chunk may import only types from here.
export { Handover } from './Handover.js';
export { RuledForm } from './RuledForm.js';
