import type { Place } from '../../run/Place.js';
import type { PathPattern, Read } from '../../run/Read.js';
import type { Evaluate, Run } from '../../run/Run.js';
import type { Shape } from '../../schema/Shape.js';
import { byValue } from '../../values/equality.js';
import { isBlank, isList, isObject, isRecord, own } from '../../values/json.js';
import { ANY, EMPTY_TEXT, NUMBER, PLAIN, TEXT, type Kinds } from '../../values/kinds.js';
import { readAs, type Maybe, type Truth } from '../../values/read.js';
import { pickedFrom } from '../checking/checkPath.js';
import { isSingular, type Call, type Expression, type PathExpression, type Step } from '../tree.js';
import type { Compiler, Visit, Walk } from './Compiler.js';
import { compileSearch } from './lookup.js';
import { memoryOf, recall, remember } from './remember.js';
import { compileAnchor, eachEntry, readPlace, stepInto } from './steps.js';

/** Goes from a holder to one of its entries. */
type Move = (holder: Place, place: Place, run: Run) => Place;

/** Whether any of the values that `keys` lead to is there. */
function isAnywhere(value: unknown, keys: PathPattern, run: Run, at = 0): boolean {
  if (at === keys.length || typeof value !== 'object' || value === null)
    return at === keys.length && value !== undefined;
  const key = keys[at];
  const entries: unknown[] = key === undefined ? Object.values(value) : [own(value, key)];
  run.enter(at, entries.length);
  return entries.some((entry) => isAnywhere(entry, keys, run, at + 1));
}

/** No schema describes `$context`, so a misspelt name shows only here: it is missing, and from every item of a list. */
function requireInContext(move: Move, { keys, firstPlural = Infinity }: Read, length: number): Move {
  const isKnown: Evaluate<boolean> = (_, run) =>
    length > firstPlural && isAnywhere(run.context.value, keys.slice(0, length), run);
  return (holder, place, run) => {
    const entry = move(holder, place, run);
    const isMissing = entry.value === undefined && entry.parent && isRecord(holder.value);
    if (isMissing && !recall(memoryOf(run.root), isKnown, isKnown, place, run)) run.unreadable(entry, ANY);
    return entry;
  };
}

function compileIndex(index: Expression, shape: Shape, compiler: Compiler): Move {
  const read = compiler.value(index, NUMBER | TEXT);
  const { decimal } = index.type;
  return (holder, place, run) => {
    const written = (read(place, run) ?? null) as string | number | null;
    const { value } = holder;
    const isByValue = isRecord(value) ? decimal === 'surely' && own(value, String(written)) === undefined : decimal;
    const key = isByValue ? byValue(written) : written;
    const isInList = typeof key === 'number' && isList(value);
    if (isInList && !Number.isInteger(key)) run.unreadable(place, 'notComputable');
    return key === null || (isInList && key < 0) ? run.made(undefined, shape) : stepInto(holder, key, shape, run);
  };
}

function compileMove({ steps, shapes, read }: PathExpression, at: number, compiler: Compiler): Move | undefined {
  const [step, shape] = [steps[at], shapes[at + 1]];
  let move: Move;
  if (step.kind === 'index') move = compileIndex(step.index, shape, compiler);
  else if (step.kind === 'key')
    move = (holder, _, run) => stepInto(holder, step.key, shape, run, step.mayBeName ?? false);
  else return undefined;
  return read?.anchor === 'context' ? requireInContext(move, read, read.keys.length - steps.length + at + 1) : move;
}

/** Visits the entries that a wildcard or filter keeps. Gives `true` if it was stopped. */
type Spread = (holder: Place, place: Place, run: Run, visit: Visit) => Truth;

function compileSpread(step: Step, item: Shape, compiler: Compiler, backwards: boolean): Spread {
  if (step.kind !== 'filter') return (holder, _, run, visit) => eachEntry(holder, run, visit, backwards);
  return compileSearch(step.condition, true, item, compiler, backwards);
}

function compileStart(path: PathExpression, compiler: Compiler): Evaluate<Place> {
  const { anchor, shapes } = path;
  if (anchor !== 'call') return compileAnchor(anchor);
  const base = path.base as Expression;
  const list = pickedFrom(path, compiler.scope);
  if (!list) {
    const evaluate = compiler.value(base, PLAIN);
    return (place, run) => run.made(evaluate(place, run));
  }
  const isLast = (base as Call).name === 'last';
  if (isSingular(list)) {
    const locate = compiler.locate(list);
    return (place, run) => stepInto(locate(place, run), isLast ? -1 : 0, shapes[0], run, false);
  }
  const walk = compileWalk(list, compiler, isLast);
  return remember(base, compiler.scope, (place, run) => {
    let picked: Place | undefined;
    walk(place, run, (item) => !isBlank(item.value) && Boolean((picked = item)));
    return picked ?? run.made(undefined, shapes[0]);
  });
}

export function compileWalk(path: PathExpression, compiler: Compiler, backwards = false): Walk {
  const { steps, shapes } = path;
  const start = compileStart(path, compiler);
  const moves = steps.map((_, at) => compileMove(path, at, compiler));
  const spreads = steps.map((step, at) => compileSpread(step, shapes[at + 1], compiler, backwards));

  function walk(holder: Place, from: number, place: Place, run: Run, visit: Visit): boolean | void {
    for (let at = from; at < moves.length; at++) {
      const move = moves[at];
      if (!move) {
        run.enter(at, 0);
        return spreads[at](holder, place, run, (entry) => walk(entry, at + 1, place, run, visit));
      }
      holder = move(holder, place, run);
    }
    return visit(holder);
  }
  return (place, run, visit) => walk(start(place, run), 0, place, run, visit);
}

export function compileLocate(path: PathExpression, compiler: Compiler): Evaluate<Place> {
  const start = compileStart(path, compiler);
  const moves = path.steps.map((_, at) => compileMove(path, at, compiler) as Move);
  if (moves.length === 0) return start;
  return (place, run) => {
    let holder = start(place, run);
    for (let at = 0; at < moves.length; at++) holder = moves[at](holder, place, run);
    return holder;
  };
}

/** Reads the value of a path without wildcards or filters. Its place is made only if the value is out of the ordinary. */
export function compileRead(path: PathExpression, kinds: Kinds, compiler: Compiler): Evaluate<Maybe> {
  const { anchor, steps, read, type } = path;
  if (anchor === 0 && steps.length === 0) return (place, run) => readPlace(place, kinds, run, type);
  let locate: Evaluate<Place> | undefined;
  const carefully: Evaluate<Maybe> = (place, run) =>
    readPlace((locate ??= compiler.locate(path))(place, run), kinds, run, type);
  // Empty text is no blank in a table in `concat`, nor as an item that a function made.
  const isMadeItem = anchor === 'item' && !read && steps.length === 0;
  if (isMadeItem ? kinds & TEXT : path.base?.kind === 'literal' && kinds & EMPTY_TEXT) {
    const find = compiler.locate(path);
    return (place, run) => (find(place, run).value === '' ? '' : carefully(place, run));
  }
  const names = steps.map((step) => step.kind === 'key' && step.key);
  if (anchor === 'call' || read?.anchor === 'context' || !names.every((name) => typeof name === 'string'))
    return carefully;

  const start = compileAnchor(anchor);
  return (place, run) => {
    let { value } = start(place, run);
    for (let at = 0; at < names.length; at++) {
      const entry = isObject(value) ? own(value, names[at]) : undefined;
      if (entry === undefined) return at === names.length - 1 && isRecord(value) ? null : carefully(place, run);
      value = entry;
    }
    return isBlank(value) ? null : (readAs(value, kinds, type) ?? carefully(place, run));
  };
}

/** The field that holds an operand's value, or else the value that the rule sits on. */
export function compileBlame(operand: Expression, compiler: Compiler): Evaluate<Place> {
  let locate: Evaluate<Place> | undefined;
  if (operand.kind !== 'path' || !isSingular(operand)) return (place) => place;
  return (place, run) => (locate ??= compiler.locate(operand))(place, run);
}
