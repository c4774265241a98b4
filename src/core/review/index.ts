export type { ReviewCode, ReviewFinding } from './checks/findings.js';
export { Reviewer } from './Reviewer.js';
export { review } from '../review.js';
export { warnInDevelopment } from './warnInDevelopment.js';
