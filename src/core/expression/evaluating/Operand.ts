import type { Place } from '../../run/Place.js';
import type { Evaluate, Run } from '../../run/Run.js';
import { interned, isBlank, isBuiltInName, type JsonObject } from '../../values/json.js';
import { MOMENT, NUMBER, TEXT, type Kinds } from '../../values/kinds.js';
import { readAs, type Maybe } from '../../values/read.js';
import type { Expression } from '../tree.js';
import type { Compiler } from './Compiler.js';

function siblingIn(expression: Expression): string | undefined {
  if (expression.kind !== 'path' || expression.anchor !== 1 || expression.steps.length !== 1) return undefined;
  const [step] = expression.steps;
  const name = step.kind === 'key' && step.key;
  return typeof name === 'string' && !isBuiltInName(name) ? interned(name) : undefined;
}

function literalIn(expression: Expression, kinds: Kinds): Maybe {
  if (expression.kind !== 'literal' || isBlank(expression.value)) return undefined;
  const value = readAs(expression.value, kinds);
  return typeof value === 'string' ? interned(value) : value;
}

/**
 * What an operator works on. Most operands are a literal, the rule's own value or a sibling's. An engine can inline the
 * reading of those from this record, where a call to a closure would cost more than the operator itself: a comparison
 * or a product in each row takes a quarter longer that way.
 */
export class Operand {
  private readonly evaluate: Evaluate<Maybe>;
  private readonly literal: Maybe;
  private readonly sibling: string | undefined;
  private readonly isSelf: boolean;
  private readonly takesNumbers: boolean;
  private readonly takesText: boolean;

  constructor(
    expression: Expression,
    private readonly kinds: Kinds,
    compiler: Compiler,
  ) {
    this.evaluate = compiler.value(expression, kinds);
    this.literal = literalIn(expression, kinds);
    this.sibling = siblingIn(expression);
    this.isSelf = expression.kind === 'path' && expression.anchor === 0 && expression.steps.length === 0;
    this.takesNumbers = (kinds & NUMBER) !== 0;
    this.takesText = (kinds & (TEXT | MOMENT)) === TEXT;
  }

  read(place: Place, run: Run): Maybe {
    const { sibling, literal } = this;
    const { parent } = place;
    let value: unknown;
    if (this.isSelf) value = place.value;
    else if (sibling === undefined) return literal !== undefined ? literal : this.evaluate(place, run);
    else if (parent !== undefined && parent.isPlain) value = (parent.value as JsonObject)[sibling];
    if (typeof value === 'number' && this.takesNumbers && Number.isFinite(value)) return value;
    if (typeof value === 'string' && this.takesText && value.length > 0) return value;
    return this.convert(value, place, run);
  }

  /** What is blank or unreadable takes the long way, which knows what to say of it. */
  private convert(value: unknown, place: Place, run: Run): Maybe {
    return (isBlank(value) ? undefined : readAs(value, this.kinds)) ?? this.evaluate(place, run);
  }
}
