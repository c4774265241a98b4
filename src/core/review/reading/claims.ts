import { comparisonOf } from '../../advice/assertion.js';
import type { Field, Reference } from '../../definition/preparation.js';
import {
  NOWHERE,
  conjunctsOf,
  isField,
  nodeAt,
  pathOf,
  type Comparison,
  type Expression,
} from '../../expression/tree.js';
import { quote } from '../../problems/spelling.js';
import { parseDuration } from '../../values/duration.js';
import { BOOLEAN, CONTAINER, MOMENT, NUMBER, typeOf } from '../../values/kinds.js';
import { flatMap } from '../../values/lists.js';
import { all, blank, type Fact, type Formula } from '../logic/formula.js';
import { keyOf, liesIn, spell, type Address } from './Address.js';
import { Reading } from './Reading.js';
import { builtInType } from './ruleTypes.js';
import { shifted, type Term } from './Terms.js';
import { IS_NOT_FALSE, Translator } from './Translator.js';
import type { Use } from './uses.js';

/** One thing that a rule demands of some fields, once they are filled in. */
export interface Claim extends Fact {
  use: Use;
  fields: Address[];
  terms: Term[];
}

/** A part of a rule, as a condition that must not be false, or else as a formula of its own. */
interface Demand {
  text: string;
  says: Expression | ((translator: Translator, reading: Reading) => Formula | undefined);
}

/** A part of a comparison, with its words. */
type Side = Pick<Reference, 'expression' | 'text'>;
type Operator = Comparison['operator'];

const OPERATORS = new Map<string | undefined, Operator>([
  ['minimum', '>='],
  ['maximum', '<='],
  ['exclusiveMinimum', '>'],
  ['exclusiveMaximum', '<'],
  ['after', '>'],
  ['before', '<'],
  ['sameAs', '=='],
  ['differentFrom', '!='],
]);

/** `distinct` is followed only for fields that are listed this near each other. */
const MOST_PAIRED = 12;

function compare(left: Side, operator: Operator, right: Side): Demand & { says: Expression } {
  return {
    text: `${left.text} ${operator} ${right.text}`,
    says: { ...comparisonOf(left.expression, '==', right.expression), operator },
  };
}

function call(name: 'len' | 'sum', sides: Side[]): Side {
  const operands = sides.map(({ expression }) => expression);
  return {
    text: `${name}(${sides.map(({ text }) => text).join(', ')})`,
    expression: { kind: 'call', name, operands, ...nodeAt(NOWHERE), type: typeOf(NUMBER) },
  };
}

/** `@` */
export function selfOf({ plan: { shape }, at }: Use): Side {
  const read = { anchor: 0, keys: [], shapes: [shape] };
  return { text: spell(at), expression: { ...pathOf(0, [], NOWHERE), type: shape, shapes: [shape], read } };
}

/** The comparison that a rule such as `minimum` stands for. */
export function comparisonIn(use: Use): Expression | undefined {
  const operator = OPERATORS.get(builtInType(use.rule));
  return operator && compare(selfOf(use), operator, use.rule.options.target as Reference).says;
}

function sequenceDemands(fields: Side[], options: Use['rule']['options']): Demand[] {
  const { strict, descending, minGap, maxGap } = options;
  return flatMap(
    fields.slice(1).map((field, at) => (descending ? [field, fields[at]] : [fields[at], field])),
    ([low, high]) => {
      const gap = (written: unknown, isLeast: boolean): Demand => ({
        text: `${high.text} - ${low.text} ${isLeast ? '>=' : '<='} ${String(written)}`,
        says(translator, { terms }) {
          const amount = typeof written === 'string' ? parseDuration(written) : (written as number | undefined);
          const from = amount !== undefined && shifted(terms.quantityOf(low.expression), amount);
          const to = terms.quantityOf(high.expression);
          return from ? translator.order(isLeast ? from : to, isLeast ? to : from, false, true) : undefined;
        },
      });
      return [compare(low, strict ? '<' : '<=', high), gap(minGap, true), gap(maxGap, false)];
    },
  );
}

function demandsOf(use: Use, sideOf: (reference: Reference) => Side): Demand[] {
  const { options } = use.rule;
  const type = builtInType(use.rule);
  const self = selfOf(use);
  const target = (name = 'target'): Side => sideOf(options[name] as Reference);
  const fields = (type === undefined ? [] : ((options.fields ?? []) as Field[])).map(sideOf);
  const places = fields.filter(({ expression }) => isField(expression));
  const arePlain = places.length === fields.length;
  const operator = OPERATORS.get(type);
  if (operator) return [compare(self, operator, target())];
  switch (type) {
    case 'minItems':
    case 'maxItems':
      return [compare(call('len', [self]), type === 'minItems' ? '>=' : '<=', target())];
    case 'inArray':
    case 'notInArray': {
      // On a list, each item is judged.
      if (self.expression.type.kinds & CONTAINER || self.expression.type.kinds === BOOLEAN) return [];
      const { text, says } = compare(self, 'in', target());
      const negation: Expression = { kind: 'unary', operator: '!', operand: says, ...nodeAt(NOWHERE) };
      return [type === 'inArray' ? { text, says } : { text: `!(${text})`, says: negation }];
    }
    case 'sum':
      return flatMap(Object.entries({ equals: '==', min: '>=', max: '<=' } as const), ([name, relation]) =>
        options[name] ? [compare(call('sum', fields), relation, target(name))] : [],
      );
    case 'sequence':
      // Whether two places are neighbours depends on what a wildcard between them finds.
      return sequenceDemands(places, arePlain ? options : { ...options, maxGap: undefined });
    case 'equals':
      return arePlain ? places.slice(1).map((other) => compare(places[0], '==', other)) : [];
    case 'distinct': {
      // To this rule a date differs from every time of its day.
      const undated = places.filter(({ expression }) => !(expression.type.kinds & MOMENT));
      return undated.flatMap((place, at) =>
        undated.slice(at + 1, at + MOST_PAIRED).map((other) => compare(place, '!=', other)),
      );
    }
    case 'expression': {
      const { expression, text } = options.expression as Reference;
      return conjunctsOf(expression).map((says) => ({ text: text.slice(says.start, says.end), says }));
    }
    default:
      return [];
  }
}

/** What a rule demands, as far as that can be put as formulas. */
export function claimsOf(use: Use): Claim[] {
  const { terms: spelling } = new Reading(use);
  const sideOf = ({ expression, text }: Reference): Side => {
    const field = spelling.fieldOf(expression);
    return { expression, text: field ? spell(field) : text };
  };
  return flatMap(demandsOf(use, sideOf), ({ text, says }) => {
    const reading = new Reading(use);
    const translator = new Translator(reading.terms, true);
    const formula = typeof says === 'function' ? says(translator, reading) : translator.formulaOf(says, IS_NOT_FALSE);
    const { filled } = translator;
    if (!formula || filled.length === 0) return [];
    // A rule is sure to run only once something in its own value is filled in.
    const fields = filled.some((field) => liesIn(field, use.at)) ? filled : [use.at, ...filled];
    const present = fields.map((field) => blank(keyOf(field), false));
    const terms = [...reading.terms.met.values()];
    return [{ formula: all([formula, ...present]), text: quote(text), use, fields, terms }];
  });
}
