import { isList, isObject, own, valueAt, type JsonObject, type Path } from '../core/host.js';

/** An error with the field that it goes on. */
export interface Placed {
  path: Path;
  error: { message?: string };
}

/** Keys that RJSF's error trees use themselves, or that its merging would take for a prototype. */
const RESERVED: Path = ['__errors', '__proto__', 'addError'];

/**
 * Adds a message to an `errorSchema`, or to the `errors` of `customValidate`. It goes by path segments, since RJSF's own
 * helper splits keys at dots. Past a reserved key it stays on the nearest field above. Gives the field's messages.
 */
export function addError(
  tree: object,
  path: Readonly<Path>,
  message: string,
  makeNode = (): JsonObject => ({}),
): unknown[] {
  let node = tree as JsonObject;
  for (const key of path) {
    if (RESERVED.includes(key)) break;
    const child = own(node, key);
    node = isObject(child) ? child : (node[key] = makeNode());
  }
  const messages = isList(node.__errors) ? node.__errors : (node.__errors = []);
  if (!messages.includes(message)) messages.push(message);
  return messages;
}

export function messagesAt(tree: unknown, path: Readonly<Path>): unknown[] {
  const messages = valueAt(tree, [...path, '__errors']);
  return isList(messages) ? messages : [];
}

export const hasErrorAt = (tree: unknown, path: Readonly<Path>): boolean => messagesAt(tree, path).length > 0;

export function errorsIn(tree: unknown, path: Path = []): Placed[] {
  return Object.entries(isObject(tree) ? tree : {}).flatMap(([key, child]) =>
    key === '__errors' && isList(child)
      ? child.map((message) => ({ path, error: { message: message as string } }))
      : errorsIn(child, [...path, key]),
  );
}

/** A copy with each list of messages replaced. What is left with nothing goes. */
function mapMessages(tree: object, change: (messages: unknown[]) => unknown[] | undefined): JsonObject {
  const entries = Object.entries(tree).flatMap(([key, child]: [string, unknown]) => {
    // RJSF 5 leaves an empty list where a field had errors, and knows it again only as that.
    if (isList(child) ? key !== '__errors' && child.length === 0 : !isObject(child)) return [[key, child] as const];
    const changed = key === '__errors' && isList(child) ? change(child) : mapMessages(child as object, change);
    return !changed || (Object.keys(changed).length === 0 && Object.keys(child as object).length > 0)
      ? []
      : [[key, changed] as const];
  });
  return Object.fromEntries(entries);
}

/** Each list of messages that `withErrors` has made, with the one that it took the place of. */
const originals = new WeakMap<unknown[], unknown[] | undefined>();

/** A copy of an `errorSchema` with more errors. */
export function withErrors<Tree extends object>(tree: Tree, errors: Placed[]): Tree {
  if (errors.length === 0) return tree;
  const copy = mapMessages(tree, (messages) => {
    const copied = [...messages];
    originals.set(copied, messages);
    return copied;
  });
  for (const { path, error } of errors) {
    const messages = error.message && addError(copy, path, error.message);
    if (messages && !originals.has(messages)) originals.set(messages, undefined);
  }
  return copy as Tree;
}

/** Undoes `withErrors`, also where RJSF has since moved parts of the tree about. */
export function withoutAddedErrors<Tree>(tree: Tree): Tree {
  if (!isObject(tree)) return tree;
  return mapMessages(tree, (messages) => (originals.has(messages) ? originals.get(messages) : messages)) as Tree;
}
