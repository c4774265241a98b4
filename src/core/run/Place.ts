import type { Shape } from '../schema/Shape.js';
import type { Path } from '../values/pointer.js';

/** The keys of the places that have no parent: the data, `$context`, and a value that an expression made. */
export const DATA_KEY = '';
export const CONTEXT_KEY = '$context';
export const MADE_KEY = '$made';

/** A value, with the way to it. Paths are built from these only when something is reported. */
export class Place {
  /** What has been computed from this value during the validation. */
  memory: Map<unknown, unknown> | undefined = undefined;
  /** Set once the value is known to inherit only the built-in names, so that any other can be read with no check. */
  isPlain = false;

  constructor(
    /** Changes only while computed values are filled in. */
    public value: unknown,
    readonly shape: Shape,
    readonly parent: Place | undefined,
    readonly key: string | number,
  ) {}

  get path(): Path {
    let depth = 0;
    for (let above = this.parent; above; above = above.parent) depth++;
    const path: Path = new Array<string | number>(depth);
    if (depth > 0) path[--depth] = this.key;
    for (let above = this.parent; above?.parent; above = above.parent) path[--depth] = above.key;
    return path;
  }

  /** The key of the place that it lies in at the top. */
  get source(): string | number {
    return this.parent ? this.parent.source : this.key;
  }
}

export function placeAbove(place: Place, levels: number): Place {
  for (let level = 0; level < levels; level++) place = place.parent ?? place;
  return place;
}

/** The places on the way down to `place`, the root aside. */
export function lineageOf(place: Place): Place[] {
  const lineage: Place[] = [];
  for (let at = place; at.parent; at = at.parent) lineage.push(at);
  return lineage.reverse();
}

export function isSamePlace(a: Place | undefined, b: Place | undefined): boolean {
  for (; a && b && a !== b; a = a.parent, b = b.parent) if (a.key !== b.key) return false;
  return a === b;
}

/** Whether `inner` is `outer`, or lies in it. */
export function surrounds(outer: Place, inner: Place | undefined): boolean {
  return inner !== undefined && (isSamePlace(outer, inner) || surrounds(outer, inner.parent));
}

export function startsWith(path: readonly (Path[0] | undefined)[], prefix: Readonly<Path>): boolean {
  return prefix.length <= path.length && prefix.every((key, at) => String(key) === String(path[at]));
}

/** The place at a path, as far as the schema tells. */
export function placeAt(root: Shape, path: Readonly<Path>): Place {
  return path.reduce(
    (holder, key) =>
      new Place(undefined, typeof key === 'number' ? holder.shape.item(key) : holder.shape.property(key), holder, key),
    new Place(undefined, root, undefined, DATA_KEY),
  );
}

/** Whether it is an item of a list that forms draw as one widget: a multi-select, or a choice of files. */
export function isInOneWidget({ key, shape, parent }: Place): boolean {
  if (typeof key !== 'number') return false;
  const isMultiSelect = parent?.shape.keyword('uniqueItems') === true && shape.choices !== undefined;
  return isMultiSelect || shape.keyword('format') === 'data-url';
}

/** Whether a value can be put here without making a section that is left out. */
export const hasHolder = ({ parent }: Place): boolean =>
  !parent || (typeof parent.value === 'object' && parent.value !== null);
