import type { Complain } from '../../problems/Problems.js';
import { quote, suggest } from '../../problems/spelling.js';
import type { PathPattern, Read } from '../../run/Read.js';
import type { Shape } from '../../schema/Shape.js';
import {
  BOOLEAN,
  CONTAINER,
  LIST,
  NUMBER,
  OBJECT,
  TEXT,
  UNTYPED,
  describeKinds,
  describeType,
  listOf,
  type Kinds,
  type Type,
} from '../../values/kinds.js';
import { mend } from '../hints.js';
import { findNearby, spellStep } from '../reading/references.js';
import type { Scope } from '../Scope.js';
import { PICKS, allPaths, isPlural, isSingular, type Expression, type PathExpression, type Step } from '../tree.js';

/** An expression's text, and where to complain about it. */
export interface Source {
  text: string;
  complain: Complain;
}

/** The list that `first` or `last` picks from, if it is a path. The item then keeps its place in the data. */
export function pickedFrom({ base }: PathExpression, { functions }: Scope): PathExpression | undefined {
  if (base?.kind !== 'call' || !PICKS.includes(base.name) || functions.get(base.name)?.isCustom) return undefined;
  const list = base.operands.at(0);
  return list?.kind === 'path' ? list : undefined;
}

type Item = NonNullable<Scope['item']>;

/** What lies in a list or table that is no part of the data. */
const entryType = (holder: Type): Type => (holder.kinds === OBJECT ? holder.property('') : holder.item());

/** What `@` is for each item of a checked list. */
export function itemOf(list: Expression, { unknown }: Scope): Item {
  if (list.kind !== 'path' || !list.read) return { shape: unknown, read: undefined, type: entryType(list.type) };
  const { read } = list;
  const end = list.shapes[list.steps.length];
  // What is read of the items is told by the paths that start from them.
  list.read = { ...read, isShallow: true };
  if (!isSingular(list)) return { shape: end, read };
  const shape = end.entry();
  return { shape, read: { ...extend(read, undefined, shape), firstPlural: read.firstPlural ?? read.keys.length } };
}

/** Where a path starts: the shape there, and the way to it. */
function startOf(path: PathExpression, scope: Scope): Partial<Item> {
  const { anchor, base } = path;
  if (anchor === 'item') return scope.item ?? {};
  if (anchor !== 'call') {
    const shape =
      typeof anchor === 'number' ? scope.climb(anchor)?.shape : anchor === 'root' ? scope.root : scope.unknown;
    return { shape, read: shape && { anchor, keys: [], shapes: [shape], isShallow: false } };
  }
  const list = pickedFrom(path, scope);
  const end = list?.shapes.at(-1);
  // What lies in the results of most functions is checked on the data.
  const isTyped = path.steps.length === 0 || base?.kind !== 'call' || base.name === 'split';
  if (!list || !end) return { shape: scope.unknown, type: isTyped ? base?.type : undefined };
  const shape = isSingular(list) ? end.item() : end;
  const read = list.read && (isSingular(list) ? extend(list.read, undefined, shape) : list.read);
  return { shape, read: read && { ...read, isLookup: true } };
}

function extend(read: Read, key: PathPattern[0], shape: Shape): Read {
  return { ...read, keys: [...read.keys, key], shapes: [...read.shapes, shape], isShallow: false };
}

/** The path as written, with another name at one step. */
function respell(text: string, path: PathExpression, step: Step, name: string): string {
  const before = text.slice(path.start, step.start);
  const spelled = before.endsWith('/') ? before + name : before.replace(/\.$/, '') + spellStep(name);
  return spelled + text.slice(step.end, path.end);
}

/** The shape that a step leads to, or why it leads nowhere. */
function follow(holder: Shape, step: Step, path: PathExpression, text: string, scope: Scope): Shape | string {
  const written = (): string => text.slice(path.start, step.start).replace(/[./]$/, '');
  const upToHere = (mended: string): string => mend(text, { start: path.start, end: step.end }, mended);
  // A first name that is wrong here is often right at another level.
  const nearby = (): string | undefined => {
    const isFirstName = step === path.steps[0] && step.kind === 'key' && !path.base && text[step.start - 1] !== '/';
    const found = isFirstName ? findNearby(String(step.key), scope) : undefined;
    return found && upToHere(found);
  };
  if (!(holder.kinds & CONTAINER)) {
    const hint = step.kind === 'key' && step.key === 'length' ? upToHere(`len(${written()})`) : (nearby() ?? '.');
    return `${quote(written())} is ${describeKinds(holder.kinds)}, which has nothing inside it${hint}`;
  }
  if (step.kind !== 'key') return holder.entry();
  if (typeof step.key === 'number' && holder.kinds & LIST) return holder.item(step.key);
  const name = String(step.key);
  if (!(holder.kinds & OBJECT)) {
    const everyItem = text[step.start - 1] === '/' ? `/*/${name}` : `[*]${spellStep(name)}`;
    const likely = name === 'length' ? `len(${written()})` : written() + everyItem;
    return `${quote(written())} is a list, which has no field ${quote(name)}${upToHere(likely)}`;
  }
  if (holder.admits(name)) return holder.property(name);
  return `There is no field ${quote(name)}${nearby() ?? suggest(name, holder.names, (other) => respell(text, path, step, other))}`;
}

/** Follows a path through the schema, notes the shapes on the way, and gives the type of what it finds. */
export function checkPath(
  path: PathExpression,
  scope: Scope,
  { text, complain }: Source,
  expect: (part: Expression, kinds: Kinds, needer: string, item?: Scope['item']) => void,
): Type {
  let { shape, read, type } = startOf(path, scope);
  if (!shape) complain('unknown-path', 'This goes above the root of the data.', path);
  path.shapes = [(shape ??= scope.unknown)];
  const isMade = path.base && !pickedFrom(path, scope);
  if (path.base && isMade && path.steps.length > 0 && !(path.base.type.kinds & CONTAINER)) {
    complain(
      'unknown-path',
      `${quote(text.slice(path.base.start, path.base.end).split('(')[0])} gives ${describeType(path.base.type)}, which has nothing inside it.`,
      path.steps[0],
    );
  }
  for (const step of path.steps) {
    const holder: Shape = shape;
    const next: Shape | string = follow(holder, step, path, text, scope);
    if (typeof next === 'string') complain('unknown-path', next, step);
    path.shapes.push((shape = typeof next === 'string' ? scope.unknown : next));
    type &&= entryType(type);
    read &&= extend(
      read,
      step.kind === 'key' && !(typeof step.key === 'number' && step.key < 0) ? step.key : undefined,
      shape,
    );
    if (read && isPlural(step)) read.firstPlural ??= read.keys.length - 1;
    if (step.kind === 'index') expect(step.index, holder.kinds & OBJECT ? NUMBER | TEXT : NUMBER, 'An index');
    if (step.kind === 'filter') expect(step.condition, BOOLEAN, 'A filter', { shape, read: read && { ...read }, type });
    // A filter that looks at the rule's own row keeps other items for each row.
    const isByRow =
      step.kind === 'filter' &&
      scope.site.inRows &&
      allPaths(step.condition).some(({ anchor }) => typeof anchor === 'number');
    if (read && (isByRow || (!isPlural(step) && read.keys.at(-1) === undefined))) read.isLookup = true;
  }
  path.read = read && { ...read, isShallow: false };
  const found = type ?? (shape === scope.unknown ? UNTYPED : shape);
  return isSingular(path) ? found : listOf(found);
}
