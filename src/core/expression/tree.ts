import type { Span } from '../problems/Problems.js';
import type { Read } from '../run/Read.js';
import type { Shape } from '../schema/Shape.js';
import { BOOLEAN, UNTYPED, type Kinds, type Type } from '../values/kinds.js';
import { flatMap } from '../values/lists.js';

/** Where a path starts. A number counts levels up from the rule's value; `item` is the `@` of a filter. */
export type Anchor = number | 'root' | 'context' | 'item' | 'call';

export type Step = Span &
  (
    | { kind: 'key'; key: string | number; /** A pointer's digits are an index or a name. */ mayBeName?: boolean }
    | { kind: 'index'; index: Expression }
    | { kind: 'wildcard' }
    | { kind: 'filter'; condition: Expression }
  );

export type Ordering = '<' | '<=' | '>' | '>=';
export type Relation = Ordering | '==' | '!=';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';

interface Node extends Span {
  /** Filled in by the checker. */
  type: Type;
}

export interface PathExpression extends Node {
  kind: 'path';
  anchor: Anchor;
  steps: Step[];
  /** Filled in by the checker: the shape at the anchor, then after each step. */
  shapes: Shape[];
  /** The call, table or list that it goes on from. */
  base?: Expression;
  /** Filled in by the checker, unless it leads into a value that a function made. */
  read?: Read;
}

export interface Arithmetic extends Node {
  kind: 'arithmetic';
  operators: ArithmeticOperator[];
  operands: Expression[];
}

export interface Comparison extends Node {
  kind: 'comparison';
  operator: Relation | 'in';
  left: Expression;
  right: Expression;
  /** What both sides are ordered as, where their types alone do not say. */
  kinds?: Kinds;
}

export interface Call extends Node {
  kind: 'call';
  name: string;
  operands: Expression[];
}

/** `any` or `all` of a list. */
export interface Quantifier extends Node {
  kind: 'quantifier';
  name: 'any' | 'all';
  list: Expression;
  condition: Expression;
  /** Filled in by the checker: the shape of `@` in the condition. */
  item: Shape;
}

/** Chains of one precedence are flat, so that a long one needs no deep recursion. */
export type Expression =
  | PathExpression
  | Comparison
  | Call
  | Quantifier
  | (Node & { kind: 'literal'; value: unknown })
  | (Node & { kind: 'list'; operands: Expression[] })
  | (Node & { kind: 'unary'; operator: '!' | '-'; operand: Expression })
  | (Node & { kind: 'logic'; operator: '&&' | '||'; operands: Expression[] })
  /** `??`: the first that is neither blank nor unknown. */
  | (Node & { kind: 'fallback'; operands: Expression[] })
  | Arithmetic
  /** A value for each item. */
  | (Node & { kind: 'map'; path: PathExpression; body: Expression })
  | (Node & { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression })
  /** Stands for text that has been complained about, so that checking can go on. */
  | (Node & { kind: 'invalid' });

/** The functions that pick an item of a list. */
export const PICKS = ['first', 'last'];

/** The words that are written like functions, and in whose condition `@` is an item. */
export const QUANTIFIERS = ['any', 'all'];

export const NOWHERE: Span = { start: 0, end: 0 };

export function nodeAt({ start, end }: Span): Node {
  return { start, end, type: UNTYPED };
}

export function pathOf(anchor: Anchor, steps: Step[], span: Span): PathExpression {
  return { kind: 'path', anchor, steps, shapes: [], ...nodeAt(span) };
}

export const isPlural = ({ kind }: Step): boolean => kind === 'wildcard' || kind === 'filter';

/** Whether a path names one place, having no wildcard or filter. */
export const isSingular = (path: PathExpression): boolean => !path.steps.some(isPlural);

/** Whether it is a path into the data, and not into `$context` or what a function made. */
export const isInData = (part: Expression): part is PathExpression =>
  part.kind === 'path' && part.read !== undefined && part.read.anchor !== 'context';

export const isField = (part: Expression): part is PathExpression => isInData(part) && isSingular(part);

export const textOf = (part: Expression | undefined): string | undefined =>
  part?.kind === 'literal' && typeof part.value === 'string' ? part.value : undefined;

/** Whether it is a boolean field or several joined by `??`, so that its blank is `false`. */
export function isCheckbox(part: Expression): boolean {
  return part.kind === 'fallback'
    ? part.operands.every(isCheckbox)
    : part.kind === 'path' && part.type.kinds === BOOLEAN;
}

/** Whether it is written out in the rule. */
export function isConstant(part: Expression): boolean {
  if (part.kind === 'literal') return true;
  return (part.kind === 'list' || (part.kind === 'call' && part.name === 'date')) && part.operands.every(isConstant);
}

/** The conditions that must all be true for this one to be. */
export function conjunctsOf(condition: Expression): Expression[] {
  const isConjunction = condition.kind === 'logic' && condition.operator === '&&';
  return isConjunction ? flatMap(condition.operands, conjunctsOf) : [condition];
}

/** The parts of an expression, with or without those in which `@` is an item. */
function operandsOf(expression: Expression, withInner: boolean): Expression[] {
  switch (expression.kind) {
    case 'path':
      return flatMap(expression.steps, (step) => {
        if (step.kind === 'index') return [step.index];
        return step.kind === 'filter' && withInner ? [step.condition] : [];
      }).concat(expression.base ?? []);
    case 'map':
      return withInner ? [expression.path, expression.body] : [expression.path];
    case 'quantifier':
      return withInner ? [expression.list, expression.condition] : [expression.list];
    case 'unary':
      return [expression.operand];
    case 'comparison':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    default:
      return 'operands' in expression ? expression.operands : [];
  }
}

/** An expression and all in it, in the order written. */
export function nodesIn(expression: Expression, withInner = true, nodes: Expression[] = []): Expression[] {
  nodes.push(expression);
  for (const operand of operandsOf(expression, withInner)) nodesIn(operand, withInner, nodes);
  return nodes;
}

const isPath = (part: Expression): part is PathExpression => part.kind === 'path';

/** The paths whose `@` is that of the whole. */
export const outerPaths = (expression: Expression): PathExpression[] => nodesIn(expression, false).filter(isPath);

/** Whether it reads the `@` of the filter that it stands in. */
export const usesItem = (expression: Expression): boolean =>
  outerPaths(expression).some(({ anchor }) => anchor === 'item');

/** Every path, those in filters too. */
export const allPaths = (expression: Expression): PathExpression[] => nodesIn(expression).filter(isPath);

export const readsIn = (expression: Expression): Read[] =>
  flatMap(allPaths(expression), ({ read }) => (read ? [read] : []));
