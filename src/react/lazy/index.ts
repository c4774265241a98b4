export type { ConstraintOptions, FieldNotesProps } from '../precompiled.js';
export { withConstraints } from './withConstraints.js';
