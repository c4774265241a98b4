import { LimitReached } from '../values/Budget.js';
import type { Tell } from './Run.js';

/**
 * Makes what is worked out only to be shown draw on an allowance of its own, so that it never costs a verdict. It gives
 * nothing once that is spent, and what it cannot read is not reported. One aside must not call another.
 */
export function aside<Said>(tell: Tell<Said>): Tell<Said | undefined> {
  return (subject, place, run) => {
    const { item, findings } = run;
    const { length } = findings;
    run.switchAllowance();
    try {
      return tell(subject, place, run);
    } catch (error) {
      if (error instanceof LimitReached) return undefined;
      throw error;
    } finally {
      run.switchAllowance();
      run.item = item;
      if (findings.length > length) findings.length = length;
    }
  };
}
