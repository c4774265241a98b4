import type { Evaluate } from '../report/Run.js';
import { parseDuration, type Duration } from '../values/duration.js';
import { ANY, MOMENT, NUMBER, OPAQUE, PLAIN, TEXT } from '../values/kinds.js';
import { flatMap } from '../values/lists.js';
import type { Maybe } from '../values/read.js';
import type { Compiler } from './Compiler.js';
import { NOT_A_NUMBER, type FunctionType, type Parameter } from './FunctionType.js';
import { compileBlame } from './paths.js';
import { textOf, type Call, type Expression, type PathExpression } from './tree.js';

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

function compileArgument(
  operand: Expression,
  parameter: Parameter,
  compiler: Compiler,
  isCustom = false,
): Evaluate<unknown> {
  if (parameter === 'duration') return compileDuration(operand, compiler);
  if (parameter === 'place') return compiler.locate(operand as PathExpression);
  if (parameter === 'pattern') {
    const pattern = RegExp(textOf(operand) ?? '', 'u');
    return () => pattern;
  }
  // A field that is declared a date must hold one, even where a time would do for the function.
  const declared = parameter === MOMENT ? operand.type.kinds & MOMENT || MOMENT : parameter;
  return compiler.value(operand, (declared === ANY ? PLAIN : declared) | (isCustom ? OPAQUE : 0));
}

function compileArguments(
  operands: Expression[],
  definition: FunctionType,
  compiler: Compiler,
): Evaluate<unknown[] | undefined> {
  const { parameters, gathers, repeats, takesBlank, reads, isCustom } = definition;
  const shared = reads?.(operands);
  if (gathers) {
    const lists = operands.map((operand) => compiler.items(operand, shared ?? NUMBER, true));
    return (place, run) => {
      const items = flatMap(lists, (list) => list(place, run) ?? [undefined]);
      return items.includes(undefined) ? undefined : items.filter((item) => item !== null);
    };
  }
  const readers = operands.map((operand, at) =>
    shared
      ? compiler.value(operand, shared)
      : compileArgument(operand, parameters[repeats ? 0 : at], compiler, isCustom),
  );
  return (place, run) => {
    const values = new Array<unknown>(readers.length);
    let isKnown = true;
    // Every argument is read even once one is unknown, so that none is unreadable unnoticed.
    for (let at = 0; at < readers.length; at++) {
      const value = (values[at] = readers[at](place, run));
      if (typeof value === 'string') run.spend((value.length / CHARACTERS_PER_WORK) | 0);
      else if (value === undefined || (value === null && !takesBlank)) isKnown = false;
    }
    return isKnown ? values : undefined;
  };
}

export function compileCall({ name, operands }: Call, compiler: Compiler): Evaluate<Maybe> {
  const definition = compiler.scope.functions.get(name) as FunctionType;
  const readArguments = compileArguments(operands, definition, compiler);
  return (place, run) => {
    const values = readArguments(place, run);
    const result = values && definition.apply(values as never, run, place);
    if (typeof result === 'number' ? Number.isFinite(result) : typeof result !== 'symbol') return result as Maybe;
    const isOnField = result === NOT_A_NUMBER && operands[0].kind === 'path';
    return isOnField
      ? run.unreadable(compileBlame(operands[0], compiler)(place, run), NUMBER)
      : run.unreadable(place, 'notComputable');
  };
}
