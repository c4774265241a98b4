import { Finding, type Evaluate } from '../../run/Run.js';
import { parseDuration, type Duration } from '../../values/duration.js';
import { LIST, MOMENT, TEXT } from '../../values/kinds.js';
import { flatMap } from '../../values/lists.js';
import { Moment } from '../../values/moment.js';
import type { Maybe } from '../../values/read.js';
import {
  Misfit,
  gathers,
  parameterAt,
  sharedKinds,
  signatureFor,
  type FunctionType,
  type Parameter,
  type Signature,
} from '../FunctionType.js';
import { textOf, type Call, type Expression, type PathExpression } from '../tree.js';
import type { Compiler } from './Compiler.js';
import { rememberOfList } from './lookup.js';
import { compileBlame } from './paths.js';

/** Going through text costs about one visit of a value for this many characters. */
const CHARACTERS_PER_WORK = 8;

function compileDuration(operand: Expression, compiler: Compiler): Evaluate<Maybe<Duration>> {
  const constant = parseDuration(textOf(operand) ?? '');
  if (constant) return () => constant;
  const read = compiler.value(operand, TEXT) as Evaluate<Maybe<string>>;
  const blame = compileBlame(operand, compiler);
  const fault = operand.kind === 'path' ? 'notDuration' : 'notComputable';
  return (place, run) => {
    const text = read(place, run);
    return typeof text === 'string' ? (parseDuration(text) ?? run.unreadable(blame(place, run), fault)) : text;
  };
}

function compileArgument(operand: Expression, { kinds, form }: Parameter, compiler: Compiler): Evaluate<unknown> {
  if (form === 'duration') return compileDuration(operand, compiler);
  if (form === 'place') return compiler.locate(operand as PathExpression);
  if (form === 'iso') return compiler.value(operand, MOMENT);
  if (form === 'pattern') {
    const pattern = RegExp(textOf(operand) ?? '', 'u');
    return () => pattern;
  }
  // A field that is declared a date must hold one, even where a time would do for the function.
  if (kinds === MOMENT) return compiler.value(operand, operand.type.kinds & MOMENT || MOMENT);
  // What takes any value is given text as it is.
  return compiler.value(operand, kinds & TEXT ? kinds & ~MOMENT : kinds);
}

function compileGathering(
  operands: Expression[],
  signature: Signature,
  compiler: Compiler,
): Evaluate<unknown[] | undefined> {
  const kinds = sharedKinds(operands, signature.parameters[0].kinds & ~LIST);
  const lists = operands.map((operand): Evaluate<Maybe[] | undefined> => {
    const read = compiler.items(operand, kinds, true);
    if (operands.length === 1 || operand.type.kinds !== LIST) return read;
    // In `sum(^.opening, $.rows[*].amount)` the rows share the list, and its own result stands for it.
    return rememberOfList(operand, compiler, (place, run) => {
      const items = read(place, run)?.filter((item) => item !== null);
      const result = items && !items.includes(undefined) && signature.apply(items as never, run, place);
      return result instanceof Moment || Number.isFinite(result) ? [result as Maybe] : items;
    });
  });
  return (place, run) => {
    const items = flatMap(lists, (list) => list(place, run) ?? [undefined]);
    return items.includes(undefined) ? undefined : items.filter((item) => item !== null);
  };
}

function compileArguments(
  operands: Expression[],
  signature: Signature,
  compiler: Compiler,
): Evaluate<unknown[] | undefined> {
  const parameters = operands.map((_, at) => parameterAt(signature, at));
  if (gathers(signature)) return compileGathering(operands, signature, compiler);
  const readers = operands.map((operand, at) => compileArgument(operand, parameters[at], compiler));
  return (place, run) => {
    const values = new Array<unknown>(readers.length);
    let isKnown = true;
    // Every argument is read even once one is unknown, so that none is unreadable unnoticed.
    for (let at = 0; at < readers.length; at++) {
      const value = (values[at] = readers[at](place, run));
      if (typeof value === 'string') run.spend((value.length / CHARACTERS_PER_WORK) | 0);
      else if (value === undefined || (value === null && !parameters[at].takesBlank)) isKnown = false;
    }
    return isKnown ? values : undefined;
  };
}

/** The path that an argument is, but for a sign or a value for its blank. */
function pathIn(operand: Expression): PathExpression | undefined {
  if (operand.kind === 'unary') return pathIn(operand.operand);
  if (operand.kind === 'fallback') return pathIn(operand.operands[0]);
  return operand.kind === 'path' ? operand : undefined;
}

/** Reads the arguments of a checked call, and applies its function to them. */
export function compileCall({ name, operands }: Call, compiler: Compiler): Evaluate<Maybe> {
  const signature = signatureFor(compiler.scope.functions.get(name) as FunctionType, operands) as Signature;
  const readArguments = compileArguments(operands, signature, compiler);
  return (place, run) => {
    const values = readArguments(place, run);
    const result = values && signature.apply(values as never, run, place);
    if (typeof result === 'number' ? Number.isFinite(result) : !(result instanceof Misfit)) return result as Maybe;
    const { at, message, advice } = result instanceof Misfit ? result : new Misfit();
    const culprit = at === undefined ? undefined : pathIn(operands[at]);
    return culprit
      ? run.add(new Finding(compileBlame(culprit, compiler)(place, run), message, {}, advice, true))
      : run.unreadable(place, 'notComputable');
  };
}
