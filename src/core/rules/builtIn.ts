import type { Preparation } from '../definition/preparation.js';
import { association } from './association.js';
import { computed, defaultRule } from './computed.js';
import { countingRules } from './counting.js';
import { equalityRules } from './equality.js';
import { expression } from './expression.js';
import { lengthRules } from './length.js';
import { membershipRules } from './membership.js';
import { noOverlap } from './noOverlap.js';
import { orderingRules } from './ordering.js';
import { presenceRules } from './presence.js';
import { sequence } from './sequence.js';
import { showingRules } from './showing.js';
import { sum } from './sum.js';
import { uniquenessRules } from './uniqueness.js';

/** A new rule goes here. Stored schemas may use its name already, for a custom rule or for something else. */
const NEWER_RULES = [defaultRule, ...showingRules];

export const BUILT_IN_RULES = [
  ...equalityRules,
  ...orderingRules,
  ...lengthRules,
  ...membershipRules,
  ...presenceRules,
  ...countingRules,
  ...uniquenessRules,
  sequence,
  sum,
  association,
  noOverlap,
  expression,
  computed,
  ...NEWER_RULES.map((rule) => ({ ...rule, yields: true, isNewer: true })),
] as Preparation[];
