import type { Evaluate } from '../run/Run.js';
import { add, divide, multiply, remainder, subtract } from '../values/decimal.js';
import { parseDuration, type Duration } from '../values/duration.js';
import { isBlank, isList } from '../values/json.js';
import { ANY, BOOLEAN, CONTAINER, LIST, MOMENT, NUMBER, PLAIN, TEXT, type Kinds } from '../values/kinds.js';
import { readAs, type Value } from '../values/read.js';
import { compileComparison } from './comparisons.js';
import { FUNCTIONS, MISFIT } from './functions.js';
import { compileLocate, compileRead, compileWalk, eachEntry, readPlace, type Walk } from './paths.js';
import { remember } from './remember.js';
import type { Scope } from './Scope.js';
import { isSingular, type Call, type Expression, type PathExpression } from './tree.js';

/** A result: `null` is blank, `undefined` is unknown. */
export type Maybe<Result = Value> = Result | null | undefined;

/** True, false or unknown. */
export type Truth = boolean | undefined;

const ARITHMETIC = { '+': add, '-': subtract, '*': multiply, '/': divide, '%': remainder };

export function compilePlaces(path: PathExpression, scope: Scope): Walk {
  return compileWalk(path, (condition, item) => compileCondition(condition, { ...scope, item }));
}

/** Compiles a checked expression whose value is to be read as one of `kinds`. */
export function compileValue(expression: Expression, kinds: Kinds, scope: Scope): Evaluate<Maybe> {
  if (expression.kind === 'literal') {
    const value = isBlank(expression.value) ? null : readAs(expression.value, kinds);
    if (value !== undefined) return () => value;
    return (place, run) => run.unreadable(place, 'notComputable');
  }
  if (expression.kind === 'path' && isSingular(expression)) {
    const read = compileRead(expression, kinds);
    return kinds & MOMENT || expression.anchor === 'context' ? remember(expression, scope, read) : read;
  }
  if (expression.kind === 'conditional')
    return compileChoice(expression, scope, (arm) => compileValue(arm, kinds, scope));
  const compute = compileComputed(expression, scope);
  if (expression.type.kinds === kinds && (kinds === BOOLEAN || kinds === NUMBER)) return compute;
  return (place, run) => {
    const value = compute(place, run);
    if (value === undefined) return undefined;
    return isBlank(value) ? null : (readAs(value, kinds) ?? run.unreadable(place, 'notComputable'));
  };
}

/** Compiles an expression that is true, false or unknown. A blank boolean is false. */
export function compileCondition(expression: Expression, scope: Scope): Evaluate<Truth> {
  const evaluate = compileValue(expression, BOOLEAN, scope) as Evaluate<Maybe<boolean>>;
  if (expression.kind === 'comparison' || expression.kind === 'logic') return evaluate as Evaluate<Truth>;
  return (place, run) => {
    const value = evaluate(place, run);
    return value === null ? false : value;
  };
}

/**
 * Compiles an expression for its items, each read as one of `kinds`; a blank list is empty.
 * @param orItself Takes a value that is no list as a list of one.
 */
export function compileItems(
  expression: Expression,
  kinds: Kinds,
  scope: Scope,
  orItself = false,
): Evaluate<Maybe[] | undefined> {
  if (expression.kind === 'conditional')
    return compileChoice(expression, scope, (arm) => compileItems(arm, kinds, scope, orItself));
  if (expression.kind === 'list') {
    const items = expression.operands.map((item) => compileValue(item, kinds, scope));
    return (place, run) => items.map((item) => item(place, run));
  }
  if (expression.kind === 'path') return compilePathItems(expression, kinds, scope, orItself);
  const evaluate = compileValue(expression, orItself ? kinds | LIST : LIST, scope);
  return (place, run) => {
    const value = evaluate(place, run);
    if (!isList(value)) return value === undefined ? undefined : value === null ? [] : [value];
    return value.map((item) =>
      isBlank(item) ? null : (readAs(item, kinds) ?? run.unreadable(place, 'notComputable')),
    );
  };
}

function compilePathItems(path: PathExpression, kinds: Kinds, scope: Scope, orItself: boolean): Evaluate<Maybe[]> {
  if (!isSingular(path)) {
    const walk = compilePlaces(path, scope);
    return (place, run) => {
      const items: Maybe[] = [];
      walk(place, run, (found) => {
        if (!isBlank(found.value)) items.push(readPlace(found, kinds, run));
      });
      return items;
    };
  }
  const locate = compileLocate(path);
  return (place, run) => {
    const list = locate(place, run);
    const items: Maybe[] = [];
    if (isList(list.value)) eachEntry(list, run, (item) => items.push(readPlace(item, kinds, run)));
    else if (!isBlank(list.value)) items.push(readPlace(list, orItself ? kinds & ~CONTAINER : LIST, run));
    return items;
  };
}

function compileChoice<Result>(
  { condition, whenTrue, whenFalse }: Expression & { kind: 'conditional' },
  scope: Scope,
  compileArm: (arm: Expression) => Evaluate<Result>,
): Evaluate<Result | undefined> {
  const test = compileCondition(condition, scope);
  const [ifTrue, ifFalse] = [compileArm(whenTrue), compileArm(whenFalse)];
  return (place, run) => {
    const truth = test(place, run);
    return truth === undefined ? undefined : (truth ? ifTrue : ifFalse)(place, run);
  };
}

function compileComputed(expression: Expression, scope: Scope): Evaluate<Value | undefined> {
  switch (expression.kind) {
    case 'comparison':
      return remember(expression, scope, compileComparison(expression, scope));
    case 'logic':
      return compileLogic(expression, scope);
    case 'arithmetic':
      return remember(expression, scope, compileArithmetic(expression, scope));
    case 'call':
      return remember(expression, scope, compileCall(expression, scope));
    case 'unary': {
      const isNot = expression.operator === '!';
      const operand = isNot
        ? compileCondition(expression.operand, scope)
        : compileValue(expression.operand, NUMBER, scope);
      return (place, run) => {
        const value = operand(place, run) ?? undefined;
        return typeof value === 'number' ? 0 - value : value === undefined ? undefined : !value;
      };
    }
    case 'list':
    case 'path': {
      const items = compileItems(expression, PLAIN, scope);
      return remember(expression, scope, (place, run) => {
        const list = items(place, run);
        return list?.includes(undefined) ? undefined : list;
      });
    }
    default:
      throw new Error(`A ${expression.kind} node is not computed.`);
  }
}

function compileLogic({ operator, operands }: Expression & { kind: 'logic' }, scope: Scope): Evaluate<Truth> {
  const decisive = operator === '||';
  const tests = operands.map((operand) => compileCondition(operand, scope));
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

function compileArithmetic(
  { operators, operands }: Expression & { kind: 'arithmetic' },
  scope: Scope,
): Evaluate<number | undefined> {
  const [first, ...rest] = operands.map((operand) => compileValue(operand, NUMBER, scope) as Evaluate<Maybe<number>>);
  const operations = operators.map((operator) => ARITHMETIC[operator]);
  return (place, run) => {
    let result = first(place, run) ?? undefined;
    // Every operand is read even once the result is unknown, so that none is unreadable unnoticed.
    for (let at = 0; at < rest.length; at++) {
      const operand = rest[at](place, run) ?? undefined;
      result = result === undefined || operand === undefined ? undefined : operations[at](result, operand);
      if (result !== undefined && !Number.isFinite(result)) result = run.unreadable(place, 'notComputable');
    }
    return result;
  };
}

function compileDuration(operand: Expression, scope: Scope): Evaluate<Maybe<Duration>> {
  const constant = operand.kind === 'literal' ? parseDuration(String(operand.value)) : undefined;
  if (constant) return () => constant;
  const read = compileValue(operand, TEXT, scope) as Evaluate<Maybe<string>>;
  const blame = compileBlame(operand);
  return (place, run) => {
    const text = read(place, run);
    return typeof text === 'string' ? (parseDuration(text) ?? run.unreadable(blame(place, run), 'notDuration')) : text;
  };
}

/** The field that holds an operand's value, or else the value that the rule sits on. */
export function compileBlame(operand: Expression): ReturnType<typeof compileLocate> {
  return operand.kind === 'path' && isSingular(operand) ? compileLocate(operand) : (place) => place;
}

function compileArguments({ name, operands }: Call, scope: Scope): Evaluate<unknown[] | undefined> {
  const { parameters, gathers, takesBlank, reads } = FUNCTIONS.get(name) ?? { parameters: [] };
  const shared = reads?.(operands);
  if (gathers) {
    const lists = operands.map((operand) => compileItems(operand, shared ?? NUMBER, scope, true));
    return (place, run) => {
      const items = lists.flatMap((list) => list(place, run));
      return items.includes(undefined) ? undefined : items.filter((item) => item !== null);
    };
  }
  const readers = operands.map((operand, at) => {
    const parameter = parameters[at];
    if (parameter === 'duration') return compileDuration(operand, scope);
    // A field that is declared a date must hold one, even where a time would do for the function.
    const declared = parameter === MOMENT ? operand.type.kinds & MOMENT : parameter;
    return compileValue(operand, shared ?? (declared === ANY ? PLAIN : declared), scope);
  });
  return (place, run) => {
    const values = readers.map((read) => read(place, run));
    return values.includes(undefined) || (!takesBlank && values.includes(null)) ? undefined : values;
  };
}

function compileCall(call: Call, scope: Scope): Evaluate<Value | undefined> {
  const definition = FUNCTIONS.get(call.name);
  const readArguments = compileArguments(call, scope);
  return (place, run) => {
    const values = readArguments(place, run);
    const result = values && definition?.apply(values as never, run);
    const isMisfit = result === MISFIT || (typeof result === 'number' && !Number.isFinite(result));
    return isMisfit ? run.unreadable(place, 'notComputable') : result;
  };
}
