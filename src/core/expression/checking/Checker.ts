import type { Span } from '../../problems/Problems.js';
import { quote } from '../../problems/spelling.js';
import { canEqual } from '../../values/equality.js';
import { isList, isObject, type JsonObject } from '../../values/json.js';
import {
  BOOLEAN,
  EMPTY_TEXT,
  LIST,
  MOMENT,
  NUMBER,
  OBJECT,
  ORDERED,
  TEXT,
  UNTYPED,
  describeKinds,
  describeType,
  kindOf,
  listOf,
  typeOf,
  unionOf,
  type Kinds,
  type Type,
} from '../../values/kinds.js';
import { parseMoment } from '../../values/moment.js';
import { adviseOnKind, decimalHint, mend, mendArithmetic, mendComparison } from '../hints.js';
import type { Scope } from '../Scope.js';
import {
  isSingular,
  textOf,
  type Arithmetic,
  type Comparison,
  type Expression,
  type PathExpression,
  type Quantifier,
} from '../tree.js';
import { checkCall } from './checkCall.js';
import { checkPath, itemOf, type Source } from './checkPath.js';

const NUMBER_TYPE = typeOf(NUMBER);
const BOOLEAN_TYPE = typeOf(BOOLEAN);

function literalType(value: unknown): Type {
  if (value === null || value === '') return typeOf(0);
  if (typeof value === 'string') return { ...typeOf(TEXT | (parseMoment(value)?.kind ?? 0)), literal: true };
  return isList(value) ? listOf(unionOf(value.map(literalType))) : typeOf(kindOf(value));
}

/** Any key may be looked up, so each has the type of all the values. */
function tableType(table: JsonObject): Type {
  const entry = unionOf(Object.values(table).map((value) => (isObject(value) ? tableType(value) : literalType(value))));
  return { ...typeOf(OBJECT), property: () => entry };
}

/** Works out the type of every part of an expression, and complains of those that cannot fit. */
export class Checker {
  constructor(
    readonly scope: Scope,
    readonly source: Source,
  ) {}

  check(expression: Expression): Type {
    return (expression.type = this.typeOf(expression));
  }

  /** Checks an expression that must be of one of `kinds`. */
  expect(expression: Expression, kinds: Kinds, needer: string): void {
    this.check(expression);
    this.require(expression, expression.type, kinds, needer);
  }

  /** Checks two checked operands of `==`. */
  requireEqualTypes(left: Type, right: Expression, rightType = right.type): void {
    if (canEqual(left, rightType)) return;
    let hint = right.kind === 'literal' ? adviseOnKind(right, left.kinds, this.source.text) : '.';
    if (!left.literal) hint += decimalHint(left.kinds, rightType.kinds);
    if (right.kind === 'path') hint += decimalHint(rightType.kinds, left.kinds);
    const found = `${this.quote(right)} ${rightType === right.type ? 'is' : 'holds'} ${describeType(rightType)}`;
    this.source.complain('type-mismatch', `${found}, which never equals ${describeType(left)}${hint}`, right);
  }

  /** Checks two checked operands of `in`. */
  requireMembership(member: Type, list: Expression, needer: string): void {
    if (!this.require(list, list.type, LIST, needer)) return;
    if (list.kind === 'list') for (const item of list.operands) this.requireEqualTypes(member, item);
    else if (list.kind !== 'literal') this.requireEqualTypes(member, list, list.type.item());
    else {
      const stray = (list.value as unknown[]).map(literalType).find((item) => !canEqual(member, item));
      if (stray) this.requireEqualTypes(member, list, stray);
    }
  }

  quote({ start, end }: Span): string {
    return quote(this.source.text.slice(start, end));
  }

  /** Complains unless a checked expression, or what it holds if `type` is not its own, can be of one of `kinds`. */
  require(expression: Expression, type: Type, kinds: Kinds, needer: string): boolean {
    if (expression.kind === 'fallback' && type === expression.type && type !== UNTYPED)
      return expression.operands.every((each) => !each.type.kinds || this.require(each, each.type, kinds, needer));
    // A date field is text to whatever wants text.
    const isText = expression.kind === 'path' && type.kinds & MOMENT && kinds & TEXT;
    if (type.kinds & kinds || isText || (kinds & EMPTY_TEXT && textOf(expression) === '')) return true;
    const hint = adviseOnKind(expression, kinds, this.source.text, type !== expression.type);
    const found = `${this.quote(expression)} ${type === expression.type ? 'is' : 'holds'} ${describeType(type)}`;
    this.source.complain('type-mismatch', `${needer} needs ${describeKinds(kinds)}, but ${found}${hint}`, expression);
    return false;
  }

  private typeOf(expression: Expression): Type {
    switch (expression.kind) {
      case 'invalid':
        return UNTYPED;
      case 'literal':
        return isObject(expression.value) ? tableType(expression.value) : literalType(expression.value);
      case 'path':
        if (expression.base) this.check(expression.base);
        return checkPath(expression, this.scope, this.source, (part, kinds, needer, item) => {
          (item ? this.about(item) : this).expect(part, kinds, needer);
        });
      case 'map':
        return this.checkMap(expression.path, expression.body);
      case 'quantifier':
        return this.checkQuantifier(expression);
      case 'fallback':
        return this.checkFallback(expression);
      case 'list':
        return listOf(unionOf(expression.operands.map((item) => this.check(item))));
      case 'unary': {
        const type = expression.operator === '!' ? BOOLEAN_TYPE : NUMBER_TYPE;
        this.expect(expression.operand, type.kinds, quote(expression.operator));
        return type;
      }
      case 'logic':
        for (const operand of expression.operands) this.expect(operand, BOOLEAN, quote(expression.operator));
        return BOOLEAN_TYPE;
      case 'arithmetic':
        return this.checkArithmetic(expression);
      case 'conditional':
        this.expect(expression.condition, BOOLEAN, '`?`');
        return unionOf([this.check(expression.whenTrue), this.check(expression.whenFalse)]);
      case 'comparison':
        this.checkComparison(expression);
        return BOOLEAN_TYPE;
      case 'call':
        return checkCall(expression, this);
    }
  }

  private about(item: Scope['item']): Checker {
    return new Checker({ ...this.scope, item }, this.source);
  }

  /** Complains of a whole operation that was evidently meant as `mended`. What surrounds it is then not blamed too. */
  offer(operation: Span, message: string, mended: string): Type {
    this.source.complain('type-mismatch', message + mend(this.source.text, operation, mended), operation);
    return UNTYPED;
  }

  private checkMap(path: PathExpression, body: Expression): Type {
    this.check(path);
    if (isSingular(path)) {
      const { text, complain } = this.source;
      const mended = mend(text, path, `${text.slice(path.start, path.end)}[*]`);
      complain('syntax', `A value for each item needs a wildcard or filter before it${mended}`, path);
      return UNTYPED;
    }
    const type = this.about(itemOf(path, this.scope)).check(body);
    return type.kinds === LIST ? type : listOf(type);
  }

  private checkQuantifier(quantifier: Quantifier): Type {
    const { name, list, condition } = quantifier;
    const { kinds } = this.check(list);
    const isMap = list.kind === 'path' && kinds & OBJECT;
    const fits = isMap || this.require(list, list.type, LIST, quote(name));
    const item = fits ? itemOf(list, this.scope) : { shape: this.scope.unknown, read: undefined };
    quantifier.item = item.shape;
    this.about(item).expect(condition, BOOLEAN, quote(name));
    return BOOLEAN_TYPE;
  }

  private checkFallback(fallback: Expression & { kind: 'fallback' }): Type {
    const types = fallback.operands.map((operand) => this.check(operand));
    const [first, last] = [fallback.operands[0], fallback.operands[types.length - 1]];
    const [isBefore, isAfter] = [types[types.length - 1], types[0]].map(({ kinds }) => kinds && !(kinds & BOOLEAN));
    let meant: Span;
    if (first.kind === 'comparison' && isBefore) meant = { start: first.right.start, end: fallback.end };
    else if (last.kind === 'comparison' && isAfter) meant = { start: fallback.start, end: last.left.end };
    else return unionOf(types);
    const mended = `(${this.source.text.slice(meant.start, meant.end)})`;
    return this.offer(meant, '`??` binds more loosely than a comparison', mended);
  }

  private checkArithmetic(arithmetic: Arithmetic): Type {
    const { operators, operands } = arithmetic;
    const needer = (at: number): string => quote(operators[Math.max(0, at - 1)]);
    const misfit = operands.map((operand) => this.check(operand)).findIndex(({ kinds }) => !(kinds & NUMBER));
    const mended = misfit >= 0 && mendArithmetic(arithmetic, this.source.text);
    const mayJoin = operators.every((each) => each === '+') && operands.every(({ type }) => type.kinds === TEXT);
    if (mended || mayJoin) {
      const message = `${needer(misfit)} needs a number, but ${this.quote(operands[misfit])} is ${describeType(operands[misfit].type)}`;
      if (mended) return this.offer(arithmetic, message, mended);
      this.source.complain(
        'type-mismatch',
        `${message}.${decimalHint(TEXT, NUMBER)} Text is joined with \`concat\`.`,
        arithmetic,
      );
      return UNTYPED;
    }
    operands.forEach((operand, at) => this.require(operand, operand.type, NUMBER, needer(at)));
    return NUMBER_TYPE;
  }

  private checkComparison(comparison: Comparison): void {
    const { operator, left, right } = comparison;
    const negated = left.kind === 'unary' && left.operator === '!' && left.operand;
    if (negated && negated.kind === 'path' && !(this.check(negated).kinds & BOOLEAN)) {
      const mended = `!(${this.source.text.slice(negated.start, comparison.end)})`;
      return void this.offer(comparison, `\`!\` needs a boolean, and takes only ${this.quote(negated)}`, mended);
    }
    this.check(left);
    this.check(right);
    const mended = mendComparison(comparison, this.source.text);
    if (mended) {
      const message = `${quote(operator)} cannot compare ${describeType(left.type)} with ${describeType(right.type)}`;
      this.offer(comparison, message, mended);
    } else if (operator === 'in') this.requireMembership(left.type, right, '`in`');
    else if (operator === '==' || operator === '!=') this.requireEqualTypes(left.type, right);
    else if (
      this.require(
        left,
        left.type,
        right.type.kinds === NUMBER && !(left.type.kinds & ORDERED) ? NUMBER : ORDERED,
        quote(operator),
      )
    ) {
      this.require(right, right.type, left.type.kinds & ORDERED, quote(operator));
    }
  }
}
