import { allPaths } from '../../expression/tree.js';
import { quote } from '../../problems/spelling.js';
import { inPlace, valuesOf, type SchemaNode } from '../../schema/node.js';
import type { Shape } from '../../schema/Shape.js';
import { Budget } from '../../values/Budget.js';
import { isBlank, isEmpty, isFilled } from '../../values/json.js';
import { ANY, BOOLEAN, CONTAINER, LIST, OBJECT, kindOf } from '../../values/kinds.js';
import { flatMap } from '../../values/lists.js';
import { ALWAYS, NEVER, among, type Formula } from '../logic/formula.js';
import type { Prover } from '../logic/Prover.js';
import { addressOf, keyOf, liesIn, spell, type Address } from '../reading/Address.js';
import type { Declarations } from '../reading/Declarations.js';
import { Reading } from '../reading/Reading.js';
import { builtInType } from '../reading/ruleTypes.js';
import { IS_NOT_TRUE, IS_TRUE, type Outcome } from '../reading/Translator.js';
import type { Use } from '../reading/uses.js';
import { findingAt, type ReviewFinding } from './findings.js';

const offersBlank = (node: SchemaNode): boolean =>
  node.keywords.nullable === true || [node.keywords.type].flat().includes('null') || !!valuesOf(node)?.some(isBlank);

/** Whether the schema offers a value that is there and yet not filled: `null`, `false`, `[]` or `{}`. */
function mayBeUnfilled(address: Address, shape: Shape, declarations: Declarations, around: Shape[] = []): boolean {
  const nodes = declarations.certainAt(address);
  const values = declarations.valuesAt(address);
  if (around.includes(shape) || inPlace(nodes).some(offersBlank)) return true;
  if (values) return !values.every((value) => isFilled(value, new Budget()));
  if (shape.kinds === ANY) return false;
  if (shape.kinds & BOOLEAN) return true;
  if (shape.kinds & LIST) return !nodes.some(({ keywords: { minItems } }) => Number(minItems) > 0);
  const mustHold = (name: string): boolean =>
    declarations.isRequired([...address, name]) &&
    !mayBeUnfilled([...address, name], shape.property(name), declarations, [...around, shape]);
  return (shape.kinds & OBJECT) !== 0 && !shape.names.some(mustHold);
}

/** What a form starts a field with: `null` for nothing, and `undefined` if that cannot be told. */
function defaultAt(address: Address, declarations: Declarations): unknown {
  const defaultsIn = (nodes: SchemaNode[]): unknown[] =>
    flatMap(nodes, ({ keywords }) => [keywords.default, keywords.const].filter((value) => value !== undefined));
  const fromAround = flatMap([...address.keys()], (end) => defaultsIn(declarations.possibleAt(address.slice(0, end))));
  if (address.some((key) => typeof key === 'number') || !fromAround.every((value) => isEmpty(value, new Budget())))
    return undefined;
  const possible = defaultsIn(declarations.possibleAt(address));
  if (possible.length === 0) return null;
  // A `default` takes the place of the constants that it chooses among.
  const value = declarations.certainAt(address).find(({ keywords }) => keywords.default !== undefined)
    ?.keywords.default;
  const defaults = declarations.possibleAt(address).filter(({ keywords }) => keywords.default !== undefined);
  if (value === undefined || defaults.some(({ keywords }) => keywords.default !== value)) return undefined;
  return isBlank(value) ? null : value;
}

/** What the defaults say of the terms that have been met. A rule may put another value in place. */
function atTheStart({ terms, declarations }: Reading, written: Address[]): Formula[] {
  return flatMap([...terms.met.values()], ({ key, address }) => {
    if (!address || key !== keyOf(address) || written.some((place) => liesIn(address, place))) return [];
    // A list or a section is filled by the defaults in it.
    const isScalar = declarations.possibleAt(address).every((node) => !node.named.properties && !node.single.items);
    const value = isScalar ? defaultAt(address, declarations) : undefined;
    return value === undefined || kindOf(value) & CONTAINER ? [] : [among(key, [value])];
  });
}

function reviewForbidden(use: Use, written: Address[], prover: Prover): string | undefined {
  const { at, rule, plan } = use;
  const reading = new Reading(use);
  const { declarations } = reading;
  const { condition } = rule;
  const when = (outcome: Outcome): Formula =>
    condition ? reading.formulaOf(condition.expression, outcome) : outcome.truth ? ALWAYS : NEVER;
  const applies = [when(IS_TRUE), ...reading.facts.map(({ formula }) => formula)];
  if (at.length === 0 || prover.refutes(applies)) return undefined;

  const name = quote(spell(at));
  // A field that is forbidden only some values can have another.
  const readsItself = (condition ? allPaths(condition.expression) : []).some(({ read }) => {
    const address = addressOf(read, at);
    return address && (liesIn(address, at) || liesIn(at, address));
  });
  if (!readsItself && declarations.isRequired(at) && !mayBeUnfilled(at, plan.shape, declarations))
    return `${name} is listed in \`required\`, so it cannot be left out while it is forbidden; take it off that list, and give it the rule \`required\`.`;

  if (written.some((place) => liesIn(at, place)) || !isFilled(defaultAt(at, declarations), new Budget()))
    return undefined;
  const start = atTheStart(reading, written);
  if (prover.refutes([...start, when(IS_NOT_TRUE)]) && !prover.refutes([...start, ...applies]))
    return `The \`default\` of ${name} breaks this rule, so a new form starts with an error; drop it, or use the rule \`default\` with a \`when\`.`;
  return undefined;
}

/** Finds fields that are forbidden, and that JSON Schema demands or fills in all the same. */
export function findForbidden(uses: Use[], prover: Prover): ReviewFinding[] {
  const ofTypes = (...types: unknown[]): Use[] => uses.filter(({ rule }) => types.includes(builtInType(rule)));
  const written = ofTypes('computed', 'default').map(({ at }) => at);
  const found = new Map<string, ReviewFinding>();
  for (const use of ofTypes('forbidden')) {
    const { severity, schemaPath } = use.rule;
    const text = severity === 'error' && !found.has(schemaPath) && reviewForbidden(use, written, prover);
    if (text) found.set(schemaPath, findingAt('contradiction', text, schemaPath));
  }
  return [...found.values()];
}
