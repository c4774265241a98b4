import { nodesIn, type Comparison, type Expression } from '../../expression/tree.js';
import { isBlank, isList } from '../../values/json.js';
import { ANY, BOOLEAN, CONTAINER, MOMENT, NUMBER, TEXT, type Type } from '../../values/kinds.js';
import type { Address } from './Address.js';
import { ALWAYS, NEVER, all, among, any, blank, type Formula } from '../logic/formula.js';
import { below, type Quantity } from '../logic/order.js';
import { isCheckbox, numberIn, type Terms } from './Terms.js';

/** That a condition is `truth`, or with `orUnknown` that it is anything but the opposite. */
export interface Outcome {
  truth: boolean;
  orUnknown: boolean;
}

export const IS_TRUE: Outcome = { truth: true, orUnknown: false };
export const IS_NOT_TRUE: Outcome = { truth: false, orUnknown: true };
export const IS_NOT_FALSE: Outcome = { truth: true, orUnknown: true };

const opposite = (outcome: Outcome): Outcome => ({ ...outcome, truth: !outcome.truth });

/** A value as it is written, with `null` for a blank. */
export function constantIn(part: Expression): unknown {
  if (part.kind !== 'literal') return numberIn(part);
  return isBlank(part.value) ? null : part.value;
}

/** The items of a list that is written out. */
export function itemsIn(list: Expression): Expression[] | undefined {
  if (list.kind === 'list') return list.operands;
  if (list.kind !== 'literal' || !isList(list.value)) return undefined;
  return Array.from(list.value, (value) => ({ ...list, value, type: list.type.item() }));
}

/** Whether values of a type equal `value` only by being it. Dates and decimal text have several spellings. */
function hasOneSpelling(value: unknown, { kinds, decimal }: Type): boolean {
  if (typeof value === 'boolean') return true;
  if (decimal || (kinds !== ANY && kinds & MOMENT)) return false;
  return typeof value === 'string' || typeof value === 'number';
}

/** Turns the outcome of a condition into what follows from it. */
export class Translator {
  /** The fields that its formulas take to be filled in. */
  readonly filled: Address[] = [];

  /**
   * @param isAboutFilled Takes each field that is compared to be filled in. Tests for blanks then say nothing, since a
   * rule may well mean that one of two fields stays empty.
   */
  constructor(
    private readonly terms: Terms,
    private readonly isAboutFilled = false,
  ) {}

  formulaOf(condition: Expression, outcome: Outcome): Formula {
    const { truth, orUnknown } = outcome;
    if (condition.kind === 'literal') return (condition.value === true) === truth ? ALWAYS : NEVER;
    if (condition.kind === 'unary') return this.formulaOf(condition.operand, opposite(outcome));
    if (condition.kind === 'logic') {
      const parts = condition.operands.map((operand) => this.formulaOf(operand, outcome));
      return ((condition.operator === '&&') === truth ? all : any)(parts);
    }
    if (condition.kind === 'path') return this.among(condition, truth ? [true] : [false, null], true, outcome);
    if (condition.kind === 'comparison' && condition.operator === '!=')
      return this.formulaOf({ ...condition, operator: '==' }, opposite(outcome));
    if (this.isAboutFilled && this.testsForBlank(condition)) return ALWAYS;
    // Whatever it is, it has one outcome wherever it stands.
    return all([
      among(this.terms.keyOf(condition), orUnknown ? [truth, null] : [truth]),
      this.inner(condition, outcome),
    ]);
  }

  /** That `low` is less than `high`, or not more, if both have values. */
  order(low: Quantity, high: Quantity, isStrict: boolean, orUnknown: boolean): Formula {
    return this.unlessBlank([low.term, high.term], below(low, high, isStrict), orUnknown);
  }

  private inner(condition: Expression, outcome: Outcome): Formula {
    if (condition.kind === 'conditional') return this.choice(condition, outcome);
    if (this.terms.calls(condition, 'filled')) return this.filling(condition.operands[0], outcome);
    if (condition.kind !== 'comparison') return ALWAYS;
    const { operator, left, right } = condition;
    if (operator === 'in') return this.membership(left, right, outcome);
    return operator === '==' ? this.equality(left, right, outcome) : this.ordering(condition, outcome);
  }

  private testsForBlank(condition: Expression): boolean {
    if (condition.kind !== 'comparison') return this.terms.calls(condition, 'filled');
    const sides = [condition.left, ...(itemsIn(condition.right) ?? [condition.right])];
    const constants = sides.map(constantIn);
    const measures = sides.some((side) => this.terms.calls(side, 'len'));
    const isEmpty = (limit: unknown): boolean => limit === 0 || (limit === 1 && condition.operator === '<');
    return constants.includes(null) || (measures && constants.some(isEmpty)) || sides.length === 1;
  }

  private choice({ condition, whenTrue, whenFalse }: Expression & { kind: 'conditional' }, outcome: Outcome): Formula {
    // The condition is read twice, which must not go on doubling.
    if (nodesIn(condition).some(({ kind }) => kind === 'conditional')) return ALWAYS;
    const { orUnknown } = outcome;
    const arm = (truth: boolean, value: Expression): Formula =>
      all([this.formulaOf(condition, { truth, orUnknown }), this.formulaOf(value, outcome)]);
    const unknown = all([this.formulaOf(condition, IS_NOT_TRUE), this.formulaOf(condition, IS_NOT_FALSE)]);
    return any([arm(true, whenTrue), arm(false, whenFalse), orUnknown ? unknown : NEVER]);
  }

  private filling(part: Expression, outcome: Outcome): Formula {
    const isPlain = part.kind === 'path' && (outcome.truth || !(part.type.kinds & CONTAINER));
    return isPlain
      ? this.among(part, part.type.kinds & BOOLEAN ? [null, false] : [null], !outcome.truth, outcome)
      : ALWAYS;
  }

  /** For what even a blank field decides. A lookup or a function may still leave it unknown. */
  private among(part: Expression, values: unknown[], isIn: boolean, { orUnknown }: Outcome): Formula {
    const { key, fields } = this.terms.termOf(part);
    return any([among(key, values, isIn), ...(orUnknown && !fields ? [blank(key)] : [])]);
  }

  private ordering({ operator, left, right }: Comparison, { truth, orUnknown }: Outcome): Formula {
    const [first, second] = [left, right].map((side) => this.terms.quantityOf(side));
    const isStrict = (operator.length === 1) === truth;
    return operator.startsWith('<') === truth
      ? this.order(first, second, isStrict, orUnknown)
      : this.order(second, first, isStrict, orUnknown);
  }

  private membership(member: Expression, list: Expression, outcome: Outcome): Formula {
    const items = itemsIn(list);
    if (!items) return ALWAYS;
    const each = (item: Expression): Formula => this.equality(member, item, outcome);
    return this.oneOf(member, items.map(constantIn), outcome) ?? (outcome.truth ? any : all)(items.map(each));
  }

  /** That a term is one of some constants, or is not, where nothing but those very values would do. */
  private oneOf(part: Expression, constants: unknown[], outcome: Outcome): Formula | undefined {
    const isPlain = (value: unknown): boolean =>
      value === null ? part.kind === 'path' : hasOneSpelling(value, part.type);
    if (constantIn(part) !== undefined || !constants.every(isPlain)) return undefined;
    if (isCheckbox(part)) {
      const fits = (value: boolean | null): boolean => constants.includes(value) || constants.includes(value ?? false);
      const values = [true, false, null].filter((value) => fits(value) === outcome.truth);
      return this.among(part, values, true, outcome);
    }
    this.takeAsFilled(this.terms.termOf(part).key);
    return this.among(part, constants, outcome.truth, outcome);
  }

  private equality(left: Expression, right: Expression, outcome: Outcome): Formula {
    const plain = this.oneOf(left, [constantIn(right)], outcome) ?? this.oneOf(right, [constantIn(left)], outcome);
    if (plain) return plain;
    const sides = [left, right];
    if (sides.some((side) => constantIn(side) === null || !(side.type.kinds & (TEXT | NUMBER | MOMENT)))) return ALWAYS;
    const { truth, orUnknown } = outcome;
    const [first, second] = sides.map((side) => this.terms.quantityOf(side));
    const keys = [first.term, second.term];
    // The same both ways round.
    const [one, other] = sides.map((side) => this.terms.keyOf(side)).sort();
    const same = among(`${one} == ${other}`, [truth]);
    if (!truth) return this.orBlank(keys, one === other ? NEVER : same, orUnknown);
    // What a function makes of text may be empty, and yet equal.
    if (sides.some(({ kind, type }) => kind !== 'path' && kind !== 'literal' && type.kinds & TEXT)) return ALWAYS;
    return this.unlessBlank(keys, all([same, below(first, second, false), below(second, first, false)]), orUnknown);
  }

  /** Notes the fields of a term as filled in, if that is what formulas are about. Gives whether it then has a value. */
  private takeAsFilled(key: string): boolean {
    const term = this.terms.met.get(key);
    if (!term || term.fields?.length === 0) return true;
    if (this.isAboutFilled && term.fields) this.filled.push(...term.fields);
    return this.isAboutFilled && term.fields !== undefined;
  }

  private orBlank(keys: string[], formula: Formula, orUnknown: boolean): Formula {
    const unsure = keys.filter((key) => !this.takeAsFilled(key));
    return orUnknown ? any([formula, ...unsure.map((key) => blank(key))]) : formula;
  }

  /** For what can be decided only if all the terms have values. */
  private unlessBlank(keys: string[], formula: Formula, orUnknown: boolean): Formula {
    const present = keys.filter((key) => this.terms.met.has(key)).map((key) => blank(key, false));
    return this.orBlank(keys, all([formula, ...present]), orUnknown);
  }
}
