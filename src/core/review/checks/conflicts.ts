import { conjunctsOf, type Expression } from '../../expression/tree.js';
import { quote } from '../../problems/spelling.js';
import { closure, entryOf, flatMap } from '../../values/lists.js';
import type { Fact } from '../logic/formula.js';
import type { Prover } from '../logic/Prover.js';
import { keyOf, liesIn, spell, type Address } from '../reading/Address.js';
import { claimsOf, type Claim } from '../reading/claims.js';
import { Declarations, declarationsIn } from '../reading/Declarations.js';
import { limitsOf, wholenessOf } from '../reading/declaredFacts.js';
import { Reading } from '../reading/Reading.js';
import type { Terms } from '../reading/Terms.js';
import { constantIn } from '../reading/Translator.js';
import type { Use } from '../reading/uses.js';
import { findingAt, listed, type ReviewFinding } from './findings.js';

/** Claims that apply together: in one branch, and under one condition. */
interface Group {
  claims: Claim[];
  condition: string;
}

/** The field that a condition only asks to be filled in. */
function askedToBeFilled(condition: Expression, terms: Terms): Address | undefined {
  if (terms.calls(condition, 'filled')) return terms.fieldOf(condition.operands[0]);
  const isTest = condition.kind === 'comparison' && condition.operator === '!=' && constantIn(condition.right) === null;
  return isTest ? terms.fieldOf(condition.left) : undefined;
}

/** The parts of a claim's `when` that do not follow from its fields being filled in. */
function conditionsOf({ use, fields }: Claim, terms: Terms): Expression[] {
  const parts = use.rule.condition ? conjunctsOf(use.rule.condition.expression) : [];
  return parts.filter((part) => {
    const asked = askedToBeFilled(part, terms);
    return constantIn(part) !== true && !(asked && fields.some((field) => liesIn(field, asked)));
  });
}

/** A conflict that only a further condition brings about may be meant, to rule that case out. So those stay apart. */
function groupsOf(claims: Claim[]): Group[] {
  const groups = new Map<string, Group>();
  for (const claim of claims) {
    const { terms } = new Reading(claim.use);
    const conditions = conditionsOf(claim, terms);
    if (conditions.some((part) => constantIn(part) === false)) continue;
    const key = [claim.use.branches.at(-1)?.id, ...conditions.map((part) => terms.keyOf(part)).sort()].join();
    const condition = conditions.length > 0 ? (claim.use.rule.condition?.text ?? '') : '';
    entryOf(groups, key, (): Group => ({ claims: [], condition })).claims.push(claim);
  }
  return [...groups.values()];
}

/** Splits claims into sets that have no term in common. */
function relatedIn(claims: Claim[]): Claim[][] {
  const byTerm = new Map<string, Claim[]>();
  // All fields may be set against `today()`, which joins them no more than a number does.
  const keysOf = ({ terms }: Claim): string[] =>
    terms.filter(({ fields }) => fields?.length !== 0).map(({ key }) => key);
  for (const claim of claims) for (const key of keysOf(claim)) entryOf(byTerm, key, (): Claim[] => []).push(claim);
  const positions = new Map(claims.map((claim, at) => [claim, at]));
  const take = (key: string): Claim[] => {
    const found = byTerm.get(key) ?? [];
    byTerm.delete(key);
    return found;
  };
  const seen = new Set<Claim>();
  return flatMap(claims, (start) => {
    if (seen.has(start)) return [];
    const related = closure([start], (claim) => flatMap(keysOf(claim), take));
    for (const claim of related) seen.add(claim);
    return [related.sort((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0))];
  });
}

/** What the schema says of the terms in some claims, no less often than those apply. */
function factsAbout(claims: Claim[], isConditional: boolean, prover: Prover): Fact[] {
  const users = new Map(flatMap(claims, ({ terms, use }) => terms.map((term) => [term.key, { term, use }] as const)));
  return flatMap([...users.values()], ({ term, use }) => {
    const own = new Declarations(use.branches.length > 0 ? use.branches.slice(-1) : use.sources);
    const limits = isConditional ? [] : limitsOf([term], own);
    const facts = [...limits, ...wholenessOf([term], declarationsIn(use))];
    // That JSON Schema contradicts itself is no fault of a rule.
    return prover.refutes(facts.map(({ formula }) => formula)) ? [] : facts;
  });
}

function describe(conflict: Fact[], claims: Claim[], { condition }: Group): string {
  const fields = [...new Map(flatMap(claims, (claim) => claim.fields).map((field) => [keyOf(field), field])).values()];
  const names = listed(fields.map((field) => quote(spell(field))));
  const together = ['', 'both '][fields.length - 1] ?? 'all ';
  const where =
    (claims[0].use.branches.length > 0 ? ' in this branch' : '') + (condition && ` while ${quote(condition)}`);
  const [first, ...others] = conflict.map(({ text }) => text);
  const cause = others.length > 0 ? `${first} contradicts ${listed(others)}` : `${first} never holds`;
  return `${names} can never ${together}be filled in validly${where}: ${cause}.`;
}

const isClaim = (fact: Fact): fact is Claim => 'use' in fact;

/** Finds rules that no values can meet together: an order that runs in a circle, or bounds that cross. */
export function findConflicts(uses: Use[], prover: Prover): ReviewFinding[] {
  const found = new Map<string, ReviewFinding>();
  const errors = uses.filter(({ rule }) => rule.severity === 'error');
  for (const group of groupsOf(flatMap(errors, claimsOf))) {
    for (const related of relatedIn(group.claims)) {
      let facts = [...related, ...factsAbout(related, group.condition !== '', prover)];
      for (let conflict; (conflict = prover.conflictIn(facts));) {
        const claims = conflict.filter(isClaim);
        if (claims.length === 0) break;
        const paths = claims.map(({ use }) => use.rule.schemaPath);
        // A definition has the same conflict wherever it is used.
        entryOf(found, paths.toSorted().join(), () =>
          findingAt('contradiction', describe(conflict, claims, group), paths[0]),
        );
        facts = facts.filter((fact) => !(isClaim(fact) && claims.includes(fact)));
      }
    }
  }
  return [...found.values()];
}
