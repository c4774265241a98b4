import type { Read } from '../run/Read.js';
import type { Shape } from '../schema/Shape.js';
import type { Type } from '../values/kinds.js';
import type { FunctionType } from './FunctionType.js';

/** A place in the data as the schema describes it. */
export interface Site {
  readonly shape: Shape;
  readonly parent?: Site;
  /** Whether one parent has many of these, as a list has rows. */
  readonly repeats: boolean;
  /** Whether it or something above it repeats. */
  readonly inRows: boolean;
}

/** What the roots of an expression stand for. */
export interface Scope {
  readonly root: Shape;
  /** The shape of `$context`, of which nothing is known. */
  readonly unknown: Shape;
  /** `@` */
  readonly site: Site;
  /** `@`, inside a filter or the like. An item that is no part of the data has a `type` in place of a `read`. */
  readonly item?: { shape: Shape; read: Read | undefined; type?: Type };
  readonly functions: ReadonlyMap<string, FunctionType>;
  /** The site that many levels up, if there is one. */
  climb(levels: number): Site | undefined;
}

export function siteAbove(site: Site | undefined, levels: number): Site | undefined {
  for (let level = 0; site && level < levels; level++) site = site.parent;
  return site;
}

/** The scope of the items of the list or map that `scope` is about. */
export function itemScope(scope: Scope): Scope {
  const site: Site = { shape: scope.site.shape.entry(), parent: scope.site, repeats: true, inRows: true };
  return { ...scope, site, climb: (levels) => (levels === 0 ? site : scope.climb(levels - 1)) };
}
