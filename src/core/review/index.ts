export type { ReviewCode, ReviewFinding } from './findings.js';
export { Reviewer, review } from './review.js';
export { warnInDevelopment } from './warnInDevelopment.js';
