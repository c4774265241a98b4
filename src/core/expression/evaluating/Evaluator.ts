import type { Place } from '../../run/Place.js';
import type { Evaluate, Run } from '../../run/Run.js';
import type { Shape } from '../../schema/Shape.js';
import { add, divide, multiply, remainder, subtract } from '../../values/decimal.js';
import { isBlank, isList } from '../../values/json.js';
import {
  BOOLEAN,
  CONTAINER,
  EMPTY_TEXT,
  LIST,
  MOMENT,
  NUMBER,
  PLAIN,
  type Kinds,
  type Type,
} from '../../values/kinds.js';
import { readAs, type Maybe, type Truth } from '../../values/read.js';
import type { Scope } from '../Scope.js';
import {
  isSingular,
  nodeAt,
  type Arithmetic,
  type ArithmeticOperator,
  type Expression,
  type PathExpression,
} from '../tree.js';
import { compileCall } from './calls.js';
import { compileComparison } from './comparisons.js';
import type { Compiler, Walk } from './Compiler.js';
import { rememberOfList } from './lookup.js';
import { Operand } from './Operand.js';
import { compileLocate, compileRead, compileWalk } from './paths.js';
import { compileQuantifier } from './quantifiers.js';
import { remember } from './remember.js';
import { eachEntry, readPlace, withItem } from './steps.js';

function calculate(operator: ArithmeticOperator, a: number, b: number): number | undefined {
  switch (operator) {
    case '*':
      return multiply(a, b);
    case '+':
      return add(a, b);
    case '-':
      return subtract(a, b);
    case '/':
      return divide(a, b);
    case '%':
      return remainder(a, b);
  }
}

function operate(operator: ArithmeticOperator, a: Maybe, b: Maybe, place: Place, run: Run): number | undefined {
  const result = typeof a === 'number' && typeof b === 'number' ? calculate(operator, a, b) : undefined;
  if (result === undefined) return undefined;
  // An app would format a negative zero as "-0.00".
  return Number.isFinite(result) ? result || 0 : run.unreadable(place, 'notComputable');
}

/** Reads a value that an expression has made. With no field of its own, a misfit goes on the rule's value. */
function readMade(value: unknown, kinds: Kinds, type: Type, place: Place, run: Run): Maybe {
  return value === null ? null : (readAs(value, kinds, type) ?? run.unreadable(place, 'notComputable'));
}

/** The compiler of the expressions in one scope. */
export class Evaluator implements Compiler {
  constructor(readonly scope: Scope) {}

  about(shape: Shape): Compiler {
    return new Evaluator({ ...this.scope, item: { shape, read: undefined } });
  }

  locate(path: PathExpression): Evaluate<Place> {
    return compileLocate(path, this);
  }

  walk(path: PathExpression): Walk {
    return compileWalk(path, this);
  }

  value(expression: Expression, kinds: Kinds): Evaluate<Maybe> {
    if (expression.kind === 'literal') {
      if (expression.value === '' && kinds & EMPTY_TEXT) return () => '';
      const value = isBlank(expression.value) ? null : readAs(expression.value, kinds);
      return value === undefined ? (place, run) => run.unreadable(place, 'notComputable') : () => value;
    }
    if (expression.kind === 'path' && isSingular(expression)) {
      const read = compileRead(expression, kinds, this);
      return kinds & MOMENT || expression.anchor === 'context' ? remember(expression, this.scope, read) : read;
    }
    if (expression.kind === 'conditional') return this.choice(expression, (arm) => this.value(arm, kinds));
    if (expression.kind === 'fallback') return this.fallback(expression.operands, kinds);
    const compute = this.computed(expression);
    const made = expression.type.kinds;
    const read: Evaluate<Maybe> = (place, run) => {
      const value = compute(place, run);
      return value === undefined ? undefined : readMade(value, kinds, expression.type, place, run);
    };
    const evaluate = (made === BOOLEAN || made === NUMBER) && kinds & made ? compute : read;
    return ['call', 'quantifier', 'path', 'map'].includes(expression.kind)
      ? rememberOfList(expression, this, evaluate)
      : remember(expression, this.scope, evaluate);
  }

  condition(expression: Expression): Evaluate<Truth> {
    const evaluate = this.value(expression, BOOLEAN) as Evaluate<Maybe<boolean>>;
    if (expression.kind === 'comparison' || expression.kind === 'logic') return evaluate as Evaluate<Truth>;
    return (place, run) => {
      const value = evaluate(place, run);
      return value === null ? false : value;
    };
  }

  items(expression: Expression, kinds: Kinds, orItself = false): Evaluate<Maybe[] | undefined> {
    switch (expression.kind) {
      case 'conditional':
        return this.choice(expression, (arm) => this.items(arm, kinds, orItself));
      case 'list': {
        const items = expression.operands.map((item) => this.value(item, kinds));
        return (place, run) => items.map((item) => item(place, run));
      }
      case 'path':
        return this.pathItems(expression, kinds, orItself);
      case 'map':
        return this.mappedItems(expression.path, expression.body, kinds);
    }
    const evaluate = this.value(expression, orItself ? kinds | LIST : LIST);
    const type = expression.type.item();
    return (place, run) => {
      const value = evaluate(place, run);
      if (!isList(value)) return value === undefined ? undefined : value === null ? [] : [value];
      return value.map((item) => (isBlank(item) ? null : readMade(item, kinds, type, place, run)));
    };
  }

  private pathItems(path: PathExpression, kinds: Kinds, orItself: boolean): Evaluate<Maybe[]> {
    const walk = this.walk(path);
    const isOneList = isSingular(path);
    // What is no part of the data has no shape to tell how it is read.
    const type = path.read ? undefined : path.type.item();
    return (place, run) => {
      const items: Maybe[] = [];
      const keep = (item: Place): void => void items.push(readPlace(item, kinds, run, type));
      walk(place, run, (found) => {
        if (isBlank(found.value)) return;
        if (!isOneList) keep(found);
        else if (isList(found.value)) eachEntry(found, run, keep);
        else items.push(readPlace(found, orItself ? kinds & ~CONTAINER : LIST, run));
      });
      return items;
    };
  }

  private mappedItems(path: PathExpression, body: Expression, kinds: Kinds): Evaluate<Maybe[]> {
    const walk = this.walk(path);
    const inner = this.about(path.shapes[path.steps.length]);
    const evaluate = inner.items(
      body.type.kinds === LIST ? body : { kind: 'list', operands: [body], ...nodeAt(body) },
      kinds,
    );
    return (place, run) => {
      const items: Maybe[] = [];
      walk(place, run, (item) => {
        const values = isBlank(item.value) ? [] : (withItem(item, evaluate, place, run) ?? []);
        run.spend(values.length);
        for (const value of values) if (value !== null && value !== undefined) items.push(value);
      });
      return items;
    };
  }

  private choice<Result>(
    { condition, whenTrue, whenFalse }: Expression & { kind: 'conditional' },
    compileArm: (arm: Expression) => Evaluate<Result>,
  ): Evaluate<Result | undefined> {
    const test = this.condition(condition);
    const [ifTrue, ifFalse] = [compileArm(whenTrue), compileArm(whenFalse)];
    return (place, run) => {
      const truth = test(place, run);
      return truth === undefined ? undefined : (truth ? ifTrue : ifFalse)(place, run);
    };
  }

  private fallback(operands: Expression[], kinds: Kinds): Evaluate<Maybe> {
    const readers = operands.map((operand) => this.value(operand, kinds));
    return (place, run) => {
      const { length } = run.findings;
      let value: Maybe;
      for (const read of readers) {
        value = read(place, run);
        if (run.findings.length > length) return undefined;
        if (value !== null && value !== undefined) break;
      }
      return value;
    };
  }

  private computed(expression: Expression): Evaluate<Maybe> {
    switch (expression.kind) {
      case 'comparison':
        return compileComparison(expression, this);
      case 'quantifier':
        return compileQuantifier(expression, this);
      case 'logic':
        return this.logic(expression);
      case 'arithmetic':
        return this.arithmetic(expression);
      case 'call':
        return compileCall(expression, this);
      case 'unary': {
        const operand =
          expression.operator === '!' ? this.condition(expression.operand) : this.value(expression.operand, NUMBER);
        return (place, run) => {
          const value = operand(place, run) ?? undefined;
          return typeof value === 'number' ? 0 - value : value === undefined ? undefined : !value;
        };
      }
      case 'list':
      case 'path':
      case 'map': {
        const items = this.items(expression, PLAIN);
        return (place, run) => {
          const list = items(place, run);
          return list?.includes(undefined) ? undefined : list;
        };
      }
      default:
        throw new Error(`A ${expression.kind} node is not computed.`);
    }
  }

  private logic({ operator, operands }: Expression & { kind: 'logic' }): Evaluate<Truth> {
    const decisive = operator === '||';
    const tests = operands.map((operand) => this.condition(operand));
    return (place, run) => {
      let result: Truth = !decisive;
      for (const test of tests) {
        const truth = test(place, run);
        if (truth === decisive) return decisive;
        if (truth === undefined) result = undefined;
      }
      return result;
    };
  }

  private arithmetic({ operators, operands }: Arithmetic): Evaluate<number | undefined> {
    const [first, second, ...rest] = operands.map((operand) => new Operand(operand, NUMBER, this));
    const [operator] = operators;
    return (place, run) => {
      let result = operate(operator, first.read(place, run), second.read(place, run), place, run);
      // Every operand is read even once the result is unknown, so that none is unreadable unnoticed.
      for (let at = 0; at < rest.length; at++)
        result = operate(operators[at + 1], result, rest[at].read(place, run), place, run);
      return result;
    };
  }
}
