import type { Scope } from '../../expression/Scope.js';
import { isField, isSingular, textOf, type Call, type Expression, type PathExpression } from '../../expression/tree.js';
import type { SchemaNode } from '../../schema/node.js';
import { add } from '../../values/decimal.js';
import { Duration, UNITS, parseDuration } from '../../values/duration.js';
import { BOOLEAN, MOMENT, NUMBER, ORDERED, type Type } from '../../values/kinds.js';
import { DAY, parseMoment } from '../../values/moment.js';
import { addressOf, keyOf, type Address } from './Address.js';
import type { Declarations } from './Declarations.js';
import { ZERO } from '../logic/formula.js';
import { extentOf, type Grain, type Quantity } from '../logic/order.js';

/** A part of an expression that has one value in a validation, and that is not taken apart. */
export interface Term {
  key: string;
  type: Type;
  /** The place that it is the value of. */
  address?: Address;
  /** The term that it is the length of. */
  measured?: Term;
  /** The fields that give it a value once they are filled in. Without this it may be unknown even then. */
  fields?: Address[];
}

/** Where the wall times of a zone are counted from. */
const WALL = 'wall';

const GRAINS = new Map<unknown, Grain>([
  ['date', 'day'],
  ['date-time', 'instant'],
  ['iso-date-time', 'instant'],
  ['time', 'time'],
  ['iso-time', 'time'],
  ['month', 'month'],
]);

/** What the checker adds to a tree, and where its parts stand in the text. */
const NOT_MEANING = new Set(['start', 'end', 'type', 'shapes', 'read', 'kinds', 'item', 'mayBeName']);

export const isCheckbox = (part: Expression): boolean => part.kind === 'path' && part.type.kinds === BOOLEAN;

/** A number as it is written, with or without a sign. */
export function numberIn(part: Expression): number | undefined {
  if (part.kind === 'literal') return typeof part.value === 'number' ? part.value : undefined;
  const value = part.kind === 'unary' && part.operator === '-' ? numberIn(part.operand) : undefined;
  return value === undefined ? undefined : 0 - value;
}

/** A date or time as it is written. A time with an offset is compared in two ways, and so has no one value. */
export function momentIn(text: unknown): Quantity | undefined {
  const moment = typeof text === 'string' ? parseMoment(text) : undefined;
  if (!moment || (moment.form === 'time' && moment.offset !== undefined)) return undefined;
  const { form, wall, offset } = moment;
  const at = form === 'date' ? wall / DAY : wall - (offset ?? 0);
  const term = form === 'date-time' && offset === undefined ? WALL : ZERO;
  return { term, grain: GRAINS.get(form) ?? 'loose', least: at, most: at };
}

/** What the `format` of a field makes it. In draft 4 a date may have a time. */
export function grainIn(nodes: SchemaNode[]): Grain {
  const node = nodes.find(({ keywords: { format } }) => format !== 'month' && GRAINS.has(format));
  const grain = GRAINS.get(node?.keywords.format) ?? 'loose';
  return grain === 'day' && node?.draft === 4 ? 'dated' : grain;
}

export function shifted(quantity: Quantity, amount: number | Duration): Quantity | undefined {
  const extent = extentOf(amount, quantity);
  const grain = typeof amount === 'number' ? 'number' : quantity.grain;
  return extent && { ...quantity, grain, least: add(quantity.least, extent[0]), most: add(quantity.most, extent[1]) };
}

function durationIn([, amount, unit]: Expression[]): Duration | undefined {
  const [count, name = ''] = [numberIn(amount), textOf(unit)];
  if (count === undefined) return parseDuration(textOf(amount) ?? '');
  return Number.isInteger(count) && UNITS.includes(name) ? new Duration('', { [name]: count }) : undefined;
}

const hasOnlyKeys = ({ steps, base }: PathExpression, orWildcards = false): boolean =>
  !base &&
  steps.every((step) => (step.kind === 'key' ? !(Number(step.key) < 0) : orWildcards && step.kind === 'wildcard'));

/** Finds the terms in the expressions of a rule at one place, and keeps those that it has met. */
export class Terms {
  readonly met = new Map<string, Term>();

  constructor(
    private readonly here: Address,
    private readonly functions: Scope['functions'] | undefined,
    private readonly declarations: Declarations,
  ) {}

  /** Whether it is a call of the built-in function `name`. */
  calls(part: Expression, name: string): part is Call & { name: never } {
    return part.kind === 'call' && part.name === name && !this.functions?.get(name)?.isCustom;
  }

  /** The place that a path names, if the data has no say in which that is. */
  fieldOf(part: Expression): Address | undefined {
    const isFixed = isField(part) && part.anchor !== 'item' && hasOnlyKeys(part);
    return isFixed ? addressOf(part.read, this.here) : undefined;
  }

  /** Text that is the same for two expressions only if their values are, wherever their rules sit. */
  keyOf(expression: Expression): string {
    const address = this.fieldOf(expression);
    if (address) return keyOf(address);
    return JSON.stringify(expression, (name, entry: unknown) => {
      if (NOT_MEANING.has(name)) return undefined;
      if (name === 'anchor' && typeof entry === 'number') return keyOf(this.here.slice(0, this.here.length - entry));
      const part = entry as Expression | undefined;
      if (part?.kind === 'literal')
        return [JSON.stringify(part.value, (_, value: unknown) => (typeof value === 'bigint' ? [`${value}n`] : value))];
      const field = part?.kind === 'path' && this.fieldOf(part);
      return field ? keyOf(field) : entry;
    });
  }

  termOf(part: Expression): Term {
    const term: Term = { key: this.keyOf(part), type: part.type, fields: this.fieldsOf(part) };
    if (part.kind === 'path' && isSingular(part)) term.address = addressOf(part.read, this.here);
    if (this.calls(part, 'len')) term.measured = this.termOf(part.operands[0]);
    this.met.set(term.key, term);
    return term;
  }

  quantityOf(part: Expression): Quantity {
    const number = numberIn(part);
    if (number !== undefined) return { term: ZERO, grain: 'number', least: number, most: number };
    const known = momentIn(textOf(part)) ?? this.shiftOf(part);
    if (known) return known;
    const term = this.termOf(part);
    return { term: term.key, grain: this.grainOf(part, term), least: 0, most: 0 };
  }

  private fieldsOf(part: Expression): Address[] | undefined {
    if (part.kind === 'literal' || this.calls(part, 'today') || this.calls(part, 'now')) return [];
    const isTotal = this.calls(part, 'sum');
    const fields = (isTotal || this.calls(part, 'len') ? part.operands : [part]).map((path) =>
      path.kind === 'path' && path.anchor !== 'item' && hasOnlyKeys(path, isTotal)
        ? addressOf(path.read, this.here)
        : undefined,
    );
    return fields.every((field) => field !== undefined) ? fields : undefined;
  }

  /** A term with a constant added to it. */
  private shiftOf(part: Expression): Quantity | undefined {
    if (this.calls(part, 'date') && part.operands.length === 1) return this.quantityOf(part.operands[0]);
    if (this.calls(part, 'plus')) {
      const duration = durationIn(part.operands);
      return duration && shifted(this.quantityOf(part.operands[0]), duration);
    }
    if (part.kind !== 'arithmetic' || part.operators.some((operator) => !'+-'.includes(operator))) return undefined;
    const signed = part.operands.map((operand, at) => ({ operand, sign: part.operators[at - 1] === '-' ? -1 : 1 }));
    const [{ operand, sign } = signed[0], ...others] = signed.filter((each) => numberIn(each.operand) === undefined);
    if (sign < 0 || others.length > 0) return undefined;
    const amounts = signed.map((each) => (each.operand === operand ? 0 : each.sign * (numberIn(each.operand) ?? 0)));
    return shifted(this.quantityOf(operand), amounts.reduce(add));
  }

  private grainOf(part: Expression, { type, address }: Term): Grain {
    if ((type.kinds & ORDERED) === NUMBER) return 'number';
    if (this.calls(part, 'today')) return 'day';
    if (this.calls(part, 'now')) return 'instant';
    return address && type.kinds & MOMENT ? grainIn(this.declarations.certainAt(address)) : 'loose';
  }
}
