import { isVague } from '../../advice/isVague.js';
import type { Reference } from '../../definition/preparation.js';
import { comparisonIn } from '../reading/claims.js';
import { builtInType } from '../reading/ruleTypes.js';
import type { Use } from '../reading/uses.js';
import { findingAt, type ReviewFinding } from './findings.js';

const ADVICE =
  'The default message could only say that the value does not fit; write a `message` that says what to enter.';

/** Finds a rule whose default message would leave a person guessing. */
export function findNeedsMessage(use: Use): ReviewFinding[] {
  const { template, at, options, schemaPath } = use.rule;
  const source = (options.expression ?? options.target) as Reference;
  const condition = builtInType(use.rule) === 'expression' ? source.expression : comparisonIn(use);
  // On the field that `at` names, there may be words after all.
  return condition && !template && !at && isVague(condition, source.compiler)
    ? [findingAt('needs-message', ADVICE, schemaPath)]
    : [];
}
