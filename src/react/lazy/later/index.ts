// What is fetched on demand. The first chunk may import only types from this folder.
export { Handover } from './Handover.js';
export { RuledForm } from './RuledForm.js';
