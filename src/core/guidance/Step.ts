import { placeAt, startsWith } from '../run/Place.js';
import type { PathPattern } from '../run/Read.js';
import { readsOf, type Told } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { isList, isObject } from '../values/json.js';
import { valueAt, type Path } from '../values/pointer.js';

/** The part of a schema that one page of a wizard draws. Steps come in the order of their fields in the whole. */
export class Step {
  constructor(
    private readonly whole: Shape,
    private readonly own: Shape,
  ) {}

  /** -1 for a field of an earlier step, 0 for one that this step draws, even in part, and 1 for a later one. */
  sideOf(path: Path): number {
    let { whole, own } = this;
    let isPast = true;
    for (const [depth, key] of path.entries()) {
      if (typeof key === 'number') {
        [whole, own] = [whole.item(key), own.item(key)];
        continue;
      }
      const isOwn = (name: string): boolean => own.declares(name);
      // The fields of branches come last in a schema, wherever they are drawn.
      const order = whole.fixedNames.some(isOwn) ? whole.fixedNames : whole.names;
      isPast &&= !order.slice(whole.names.indexOf(key) + 1).some(isOwn);
      // A property of the whole must be named by the step too, unless the step takes its holder as it comes.
      const isDrawn = isOwn(key) || (whole.declares(key) ? depth > 0 && own.names.length === 0 : own.admits(key));
      if (!isDrawn) return isPast ? 1 : -1;
      [whole, own] = [whole.property(key), own.property(key)];
    }
    return 0;
  }

  /**
   * Whether a default is another step's to fill in. What an earlier one has left empty, the person may have cleared. A later
   * one may be skipped, so it gets its defaults now, but for those whose inputs are still to come.
   */
  leavesDefault(filler: Pick<Told, 'rule' | 'origin'>): boolean {
    const { path } = filler.origin;
    // The first row stands for all. `fieldsIn` would walk a whole column for each row's default.
    const isToCome = (read: PathPattern): boolean =>
      !startsWith(read, path) && this.sideOf(read.map((key) => key ?? 0)) > 0;
    const side = this.sideOf(path);
    return side < 0 || (side > 0 && readsOf(filler).some(isToCome));
  }

  /** What the other steps have put in the data. */
  othersIn(value: unknown, path: Path = []): unknown {
    if (this.sideOf(path) !== 0) return value;
    const entries = Object.entries(isList(value) || isObject(value) ? value : {}).map(
      ([key, entry]) => [key, this.othersIn(entry, [...path, isList(value) ? Number(key) : key])] as const,
    );
    if (entries.every(([, entry]) => entry === undefined)) return undefined;
    return isList(value) ? entries.map(([, row]) => row ?? {}) : Object.fromEntries(entries);
  }

  /** The fields that a read leads to. A section that this step draws is opened, since others may draw parts of it. */
  fieldsIn(read: PathPattern, data: unknown, path: Path = []): Path[] {
    const value = valueAt(data, path);
    const named = read[path.length];
    let keys: Path = named === undefined ? [] : [named];
    if (named === undefined && (path.length < read.length || this.sideOf(path) === 0)) {
      // A schema may nest itself, so only the outermost of the sections that are left out is opened.
      const names = valueAt(data, path.slice(0, -1)) ? placeAt(this.whole, path).shape.names : [];
      keys = isList(value) ? [...value.keys()] : [...new Set([...names, ...Object.keys(isObject(value) ? value : {})])];
    }
    return keys.length > 0 ? keys.flatMap((key) => this.fieldsIn(read, data, [...path, key])) : [path];
  }
}
