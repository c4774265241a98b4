import type { Span } from '../../problems/Problems.js';
import { quote } from '../../problems/spelling.js';
import { DURATION_EXAMPLE, parseDuration } from '../../values/duration.js';
import { canEqual } from '../../values/equality.js';
import { ANY, CONTAINER, LIST, OPAQUE, TEXT, UNTYPED, typeOf, type Kinds, type Type } from '../../values/kinds.js';
import { gathers, parameterAt, signatureFor, type FunctionType, type Parameter } from '../FunctionType.js';
import { likelyFunction, mend } from '../hints.js';
import type { Scope } from '../Scope.js';
import { QUANTIFIERS, isSingular, textOf, type Call, type Expression } from '../tree.js';
import type { Source } from './checkPath.js';

/** What a call needs of the checker. */
export interface Surroundings {
  readonly scope: Scope;
  readonly source: Source;
  check(expression: Expression): Type;
  quote(part: Span): string;
  require(expression: Expression, type: Type, kinds: Kinds, needer: string): boolean;
  offer(operation: Span, message: string, mended: string): Type;
}

/** Checks a call against its function's signature, and gives the type of its result. */
export function checkCall(call: Call, checker: Surroundings): Type {
  const { name, operands } = call;
  const { text, complain } = checker.source;
  const { functions } = checker.scope;
  for (const operand of operands) checker.check(operand);
  const definition = functions.get(name);
  if (!definition) {
    const span = { start: call.start, end: call.start + name.length };
    // A name that is nearly the same is no hint unless the call would fit it.
    const fitting = [...functions].flatMap(([each, type]) => (wouldTake(type, operands) ? each : []));
    const likely = likelyFunction(name, operands.length === 2 ? [...fitting, ...QUANTIFIERS] : fitting);
    const advice = likely ? mend(text, span, likely) : '. A custom function must be passed in the `functions` option.';
    complain('syntax', `There is no function ${quote(name)}${advice}`, span);
    return UNTYPED;
  }
  const [first, second] = operands;
  if (name === 'contains' && operands.length === 2 && first.type.kinds === LIST) {
    const mended = `${text.slice(second.start, second.end)} in ${text.slice(first.start, first.end)}`;
    return checker.offer(call, `\`contains\` needs text, but ${checker.quote(first)} is a list`, mended);
  }
  const signature = signatureFor(definition, operands);
  if (!signature) {
    const usages = definition.signatures.map(({ usage }) => quote(usage));
    complain('type-mismatch', `Wrong number of arguments; expected ${usages.join(' or ')}.`, call);
    return UNTYPED;
  }
  const fits = operands.map((operand, at) => {
    const parameter = parameterAt(signature, at);
    if (gathers(signature)) {
      const type = operand.type.kinds === LIST ? operand.type.item() : operand.type;
      return checker.require(operand, type, parameter.kinds & ~LIST, quote(name));
    }
    // What asks for a list, an object or a place only counts, names or picks.
    const isShallow = parameter.form === 'place' || (parameter.kinds & CONTAINER && parameter.kinds !== ANY);
    if (isShallow && !definition.isCustom && operand.kind === 'path' && operand.read) operand.read.isShallow = true;
    return checkArgument(operand, parameter, name, checker);
  });
  if (fits.includes(false)) return UNTYPED;
  const result =
    signature.refine?.(operands, (levels) => checker.scope.climb(levels)?.shape) ?? typeOf(signature.gives);
  if (typeof result !== 'string') return result;
  complain('type-mismatch', `${quote(name)} ${result}${/[.?…]$/.test(result) ? '' : '.'}`, call);
  return UNTYPED;
}

function wouldTake(definition: FunctionType, operands: Expression[]): boolean {
  const signature = signatureFor(definition, operands);
  if (!signature) return false;
  return operands.every(({ type }, at) => {
    const { form, kinds } = parameterAt(signature, at);
    return form ?? canEqual(type, typeOf(kinds));
  });
}

function checkArgument(operand: Expression, { kinds, form }: Parameter, name: string, checker: Surroundings): boolean {
  const { type } = operand;
  if (form === 'place' || form === 'pattern') return checkWritten(operand, form, name, checker);
  if (form !== 'duration' || operand.kind !== 'literal')
    return (kinds & ANY) === ANY || checker.require(operand, type, kinds & ~OPAQUE, quote(name));
  const { value } = operand;
  if (typeof value === 'string' && parseDuration(value)) return true;
  const [, sign, days] = /^(-?)(\d+)( ?d(ays?)?)?$/i.exec(String(value)) ?? [];
  const advice = days ? mend(checker.source.text, operand, `"${sign}P${days}D"`) : '.';
  checker.source.complain(
    type.kinds & TEXT ? 'bad-option' : 'type-mismatch',
    `Expected ${DURATION_EXAMPLE}${advice}`,
    operand,
  );
  return false;
}

/** Checks an argument that counts as it is written, not by its value. */
function checkWritten(
  operand: Expression,
  parameter: 'place' | 'pattern',
  name: string,
  checker: Surroundings,
): boolean {
  const { complain } = checker.source;
  const pattern = textOf(operand);
  const fits = parameter === 'place' ? operand.kind === 'path' && isSingular(operand) : pattern !== undefined;
  if (!fits) {
    const needed =
      parameter === 'place' ? 'a path to one place' : 'a pattern in quotes, so that data never becomes one';
    if (operand.kind !== 'invalid') complain('type-mismatch', `${quote(name)} needs ${needed}.`, operand);
    return false;
  }
  try {
    if (pattern !== undefined) RegExp(pattern, 'u');
    return true;
  } catch (error) {
    complain('syntax', `${(error as Error).message}.`, operand);
    return false;
  }
}
