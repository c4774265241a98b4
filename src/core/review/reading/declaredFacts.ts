import { quote } from '../../problems/spelling.js';
import { valuesOf, type SchemaNode } from '../../schema/node.js';
import { isBlank, presentKeys } from '../../values/json.js';
import { LIST, TEXT } from '../../values/kinds.js';
import { flatMap } from '../../values/lists.js';
import { ZERO, all, among, any, blank, type Fact, type Formula } from '../logic/formula.js';
import { below, type Quantity } from '../logic/order.js';
import { keyOf, spell, type Address } from './Address.js';
import { Declarations } from './Declarations.js';
import { grainIn, momentIn, type Term } from './Terms.js';
import type { Branch } from './uses.js';

type Bound = [keyword: string, isUpper: boolean, isStrict?: boolean];

const NUMBER_BOUNDS: Bound[] = [
  ['minimum', false],
  ['maximum', true],
  ['exclusiveMinimum', false, true],
  ['exclusiveMaximum', true, true],
];
const DATE_BOUNDS: Bound[] = [
  ['formatMinimum', false],
  ['formatMaximum', true],
  ['formatExclusiveMinimum', false, true],
  ['formatExclusiveMaximum', true, true],
];
const LENGTH_BOUNDS = new Map<number, Bound[]>([
  [
    LIST,
    [
      ['minItems', false],
      ['maxItems', true],
    ],
  ],
  [
    TEXT,
    [
      ['minLength', false],
      ['maxLength', true],
    ],
  ],
]);

const constant = (value: number): Quantity => ({ term: ZERO, grain: 'number', least: value, most: value });
const numberLimit = (value: unknown): Quantity | undefined =>
  Number.isFinite(value) ? constant(value as number) : undefined;
const dayLimit = (value: unknown): Quantity | undefined => [momentIn(value)].find((limit) => limit?.grain === 'day');
const bare = (term: string, grain: Quantity['grain']): Quantity => ({ term, grain, least: 0, most: 0 });

const ofSchema = (words: string, address: Address): string => `${quote(words)} of ${quote(spell(address))}`;

function boundsOn(value: Quantity, address: Address, bounds: Bound[], nodes: SchemaNode[]): Fact[] {
  return flatMap(nodes, ({ keywords }) =>
    flatMap(bounds, ([keyword, isUpper, isStrict]) => {
      const limit = (value.grain === 'day' ? dayLimit : numberLimit)(keywords[keyword]);
      if (!limit) return [];
      // Draft 4 makes a bound strict with a flag beside it.
      const flag = bounds === NUMBER_BOUNDS && keywords[isUpper ? 'exclusiveMaximum' : 'exclusiveMinimum'] === true;
      const formula = below(isUpper ? value : limit, isUpper ? limit : value, isStrict ?? flag);
      return [{ formula, text: `the ${ofSchema(`${keyword}: ${String(keywords[keyword])}`, address)}` }];
    }),
  );
}

function lengthFacts({ key, measured }: Term, declarations: Declarations): Fact[] {
  const { address, type } = measured ?? {};
  if (!measured || !address) return [];
  const bounds = LENGTH_BOUNDS.get(type?.kinds ?? 0) ?? [];
  return boundsOn(bare(key, 'number'), address, bounds, declarations.certainAt(address)).map(({ formula, text }) => ({
    formula: any([formula, blank(measured.key)]),
    text,
  }));
}

function valueFacts({ key, address, type }: Term, declarations: Declarations): Fact[] {
  if (!address) return [];
  const nodes = declarations.certainAt(address);
  const values = declarations.valuesAt(address)?.filter((value) => !isBlank(value));
  const choices = values && { formula: among(key, [...values, null]), text: `the values of ${quote(spell(address))}` };
  return [
    ...(choices ? [choices] : []),
    // JSON Schema's bounds let any text through.
    ...(type.decimal ? [] : boundsOn(bare(key, 'number'), address, NUMBER_BOUNDS, nodes)),
    ...(grainIn(nodes) === 'day' ? boundsOn(bare(key, 'day'), address, DATE_BOUNDS, nodes) : []),
  ];
}

/** What JSON Schema's bounds, `enum`s and `const`s say of some terms in valid data. */
export function limitsOf(terms: Iterable<Term>, declarations: Declarations): Fact[] {
  return flatMap([...terms], (term) => [...valueFacts(term, declarations), ...lengthFacts(term, declarations)]);
}

/** That lengths are counts, and that fields of the type `integer` are whole. */
export function wholenessOf(terms: Iterable<Term>, declarations: Declarations): Fact[] {
  const isInteger = ({ keywords: { type } }: SchemaNode): boolean =>
    [type].flat().includes('integer') && ![type].flat().includes('number');
  return flatMap([...terms], ({ key, address, type, measured }): Fact[] => {
    const whole: Formula = { kind: 'whole', term: key };
    if (measured)
      return [{ formula: all([whole, below(constant(0), bare(key, 'number'), false)]), text: 'what a length can be' }];
    const isWhole = address && !type.decimal && declarations.certainAt(address).some(isInteger);
    return isWhole ? [{ formula: whole, text: `the ${ofSchema('type: integer', address)}` }] : [];
  });
}

const hasOnly = ({ keywords }: SchemaNode, names: string[]): boolean =>
  presentKeys(keywords).every((name) => names.includes(name));

/** What follows for a field from the `if` that leads into a branch. */
function followsFrom({ at, test }: Branch, address: Address): Formula | undefined {
  if (!test) return undefined;
  const { node, holds } = test;
  const tested = new Declarations([{ at, nodes: [node] }]);
  const values = tested.valuesAt(address);
  if (!values) return undefined;
  const isChild = address.length === at.length + 1;
  if (holds) {
    const mayBeBlank = !isChild || !tested.isRequired(address) || values.some(isBlank);
    return among(keyOf(address), mayBeBlank ? [...values, null] : values);
  }
  // An `if` that fails tells of a field only if it asks about nothing else.
  const [field, ...others] = node.named.properties?.values() ?? [];
  const isSimple =
    isChild &&
    others.length === 0 &&
    hasOnly(node, ['properties', 'required']) &&
    [node.keywords.required ?? []].flat().every((name) => name === address.at(-1)) &&
    (hasOnly(field, ['const']) || hasOnly(field, ['enum']));
  return isSimple
    ? among(
        keyOf(address),
        (valuesOf(field) ?? []).filter((value) => !isBlank(value)),
        false,
      )
    : undefined;
}

/** What is known of some terms from the `if`s on the way to a rule. */
export function testsOf(terms: Iterable<Term>, branches: Branch[]): Fact[] {
  const fields = flatMap([...terms], ({ key, address }) => (address && key === keyOf(address) ? [address] : []));
  const formulas = flatMap(fields, (address) =>
    flatMap(branches, (branch) => [followsFrom(branch, address) ?? []].flat()),
  );
  return formulas.length > 0 ? [{ formula: all(formulas), text: 'the `if` that leads here' }] : [];
}
