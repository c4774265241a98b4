import type { BoundRule } from '../plan/BoundRule.js';
import type { Plan } from '../plan/Plan.js';
import { LimitReached, isStackOverflow } from '../values/Budget.js';
import { entryOf, flatMap } from '../values/lists.js';
import { findConflicts } from './checks/conflicts.js';
import { findForbidden } from './checks/forbidden.js';
import { findNeedsMessage } from './checks/needsMessage.js';
import { findNeverEqual } from './checks/neverEqual.js';
import { findNoEffect } from './checks/noEffect.js';
import { findUnmadeTotals } from './checks/totals.js';
import type { ReviewFinding } from './checks/findings.js';
import { Prover } from './logic/Prover.js';
import { usesIn } from './reading/uses.js';

/** A schema's rules, as an engine has them. */
export interface Compiled {
  readonly plan: Plan | undefined;
  readonly rules: readonly BoundRule[];
}

const placeOf = ({ code, schemaPath, start }: ReviewFinding): string => `${code} ${start} ${schemaPath}`;

/** Reviews schemas that may share definitions. */
export class Reviewer {
  /** For each rule, what has been found wherever it is used. What is idle at one place may be needed at another. */
  private readonly inEveryUse = new Map<string, ReviewFinding[]>();
  /** What is a mistake wherever it is found. */
  private readonly inSomeUse = new Map<string, ReviewFinding>();

  get findings(): ReviewFinding[] {
    return [...this.inEveryUse.values()].flat().concat([...this.inSomeUse.values()]);
  }

  add({ plan, rules }: Compiled): this {
    try {
      if (plan) this.examine(plan);
    } catch (error) {
      // A `default` may hold itself, and a path may go round a recursion thousands of times.
      if (!(error instanceof LimitReached || isStackOverflow(error))) throw error;
      for (const { schemaPath } of rules) this.keepShared(schemaPath, []);
    }
    return this;
  }

  private examine(plan: Plan): void {
    const prover = new Prover();
    const { settings, uses, unlisted } = usesIn(plan);
    // All else that a misspelt word leads to is mended with it.
    const wellSpelt = uses.filter((use) => {
      const misspelt = findNeverEqual(use);
      this.keepShared(use.rule.schemaPath, misspelt.length > 0 ? misspelt : findNoEffect(use, prover));
      return misspelt.length === 0;
    });
    for (const [schemaPath, findings] of findUnmadeTotals(settings)) this.keepShared(schemaPath, findings);
    for (const { schemaPath } of unlisted) this.keepShared(schemaPath, []);
    const contradictions = [...findForbidden(wellSpelt, prover), ...findConflicts(wellSpelt, prover)];
    for (const finding of contradictions.concat(flatMap(uses, findNeedsMessage)))
      entryOf(this.inSomeUse, placeOf(finding), () => finding);
  }

  private keepShared(schemaPath: string, findings: ReviewFinding[]): void {
    const places = new Set(findings.map(placeOf));
    const shared = this.inEveryUse.get(schemaPath)?.filter((finding) => places.has(placeOf(finding)));
    this.inEveryUse.set(schemaPath, shared ?? findings);
  }
}
