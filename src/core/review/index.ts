export type { ReviewCode, ReviewFinding } from './checks/findings.js';
export { Reviewer } from './Reviewer.js';
export { warnInDevelopment } from './warnInDevelopment.js';
