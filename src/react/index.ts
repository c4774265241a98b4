export type { FieldNotesProps } from './FieldNotes.js';
export { withConstraints, type ConstrainedFormProps, type ConstraintOptions } from './withConstraints.js';
