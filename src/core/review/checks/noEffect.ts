import type { Reference } from '../../definition/preparation.js';
import { nodesIn, type Expression } from '../../expression/tree.js';
import { flatMap } from '../../values/lists.js';
import { ALWAYS, NEVER } from '../logic/formula.js';
import type { Prover } from '../logic/Prover.js';
import { Reading, referencesOf } from '../reading/Reading.js';
import { builtInType } from '../reading/ruleTypes.js';
import { IS_NOT_TRUE, IS_TRUE } from '../reading/Translator.js';
import type { Use } from '../reading/uses.js';
import { findingAt, findingIn, listed, type ReviewFinding } from './findings.js';

/** A condition, and what comes of its never being true. */
type Condition = [condition: Expression, outcome: string];

function conditionsIn(part: Expression): Condition[] {
  if (part.kind === 'conditional') return [[part.condition, 'the value after `?` is never taken']];
  if (part.kind === 'quantifier') return [[part.condition, 'no item meets it']];
  if (part.kind !== 'path') return [];
  return flatMap(part.steps, (step): Condition[] =>
    step.kind === 'filter' ? [[step.condition, 'the filter keeps no item']] : [],
  );
}

function neverTrue([condition, outcome]: Condition, source: Reference, use: Use, prover: Prover): ReviewFinding[] {
  // `false` is how a rule is switched off.
  if (condition.kind === 'literal') return [];
  const reading = new Reading(use);
  const formula = reading.formulaOf(condition, IS_TRUE);
  const causes = prover.conflictIn(reading.facts, [formula]);
  if (!causes || prover.refutes(causes.map((cause) => cause.formula))) return [];
  const given = causes.length > 0 ? `, given ${listed(causes.map(({ text }) => text))}` : '';
  return [findingIn('no-effect', `This is never true${given}, so ${outcome}.`, source, condition)];
}

/** Whether a `required` applies only while a `forbidden` beside it makes it rest. */
function alwaysRests(use: Use, prover: Prover): boolean {
  const { condition } = use.rule;
  if (builtInType(use.rule) !== 'required') return false;
  const reading = new Reading(use);
  const applies = condition ? reading.formulaOf(condition.expression, IS_TRUE) : ALWAYS;
  const isAllowed = use.plan.rules
    .filter((rule) => builtInType(rule) === 'forbidden' && rule.severity === 'error')
    .map((rule) => (rule.condition ? reading.formulaOf(rule.condition.expression, IS_NOT_TRUE) : NEVER));
  return isAllowed.length > 0 && prover.refutes([applies, ...isAllowed]) && !prover.refutes([applies]);
}

/** Finds the conditions in a rule that no valid data makes true. */
export function findNoEffect(use: Use, prover: Prover): ReviewFinding[] {
  const { condition, schemaPath } = use.rule;
  const idle = condition ? neverTrue([condition.expression, 'the rule never applies'], condition, use, prover) : [];
  if (idle.length > 0) return idle;
  if (alwaysRests(use, prover))
    return [
      findingAt(
        'no-effect',
        'The field is forbidden whenever this would require it, so this never applies.',
        schemaPath,
      ),
    ];
  return flatMap(referencesOf(use), (source) =>
    flatMap(flatMap(nodesIn(source.expression), conditionsIn), (each) => neverTrue(each, source, use, prover)),
  );
}
