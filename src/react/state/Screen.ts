import { entryOf, startsWith, toPointer, type Path } from '../../core/host.js';
import type { Shower } from '../verdict/view.js';
import { Signal } from './Signal.js';

export interface DrawnField {
  id: string;
  path: Path;
  /** Whether the app's own component draws it. */
  isCustom: boolean;
}

/** A row of a list, or an entry of a map. It stays the same object as it moves or is renamed, and has no path once it is gone. */
export interface Row {
  readonly id: number;
  path?: Path;
}

/** Finds the position of a drawn branch among those of a keyword. */
export type FindBranch = (keyword: 'oneOf' | 'anyOf') => number | undefined;

/** Something that can take the focus. */
export interface Control {
  element: HTMLElement;
  field: DrawnField;
}

const FOCUSABLE = ':is(input, select, textarea, button, [tabindex]):not([type=hidden], [disabled], [tabindex="-1"])';

let rowsMade = 0;

export const newRow = (): Row => ({ id: ++rowsMade });

/** The fields that are on screen. Each enters itself once it is, and each `add…` gives the way to take it off again. */
export class Screen {
  /** Sounds once for any number of changes, until `hasChanged` is cleared. */
  readonly changes = new Signal();
  hasChanged = false;
  /** What the fields are in. */
  element: Element | undefined;
  /** Ids may collide, and a branch may draw a property of its parent again, so each key has a list. */
  private readonly byId = new Map<string, DrawnField[]>();
  /** These go by JSON Pointer. */
  private readonly fields = new Map<string, DrawnField[]>();
  private readonly rows = new Map<string, Row[]>();
  private readonly branches = new Map<string, FindBranch[]>();
  private readonly silent = new Map<string, ('hidden' | 'alternatives')[]>();
  /** The innermost field that the event in progress has come through. */
  private source: Path | undefined;

  addField(field: DrawnField, row?: Row): () => void {
    const pointer = toPointer(field.path);
    const undo = [this.add(this.byId, field.id, field), this.add(this.fields, pointer, field)];
    if (row) {
      row.path = field.path;
      undo.push(this.add(this.rows, pointer, row), () => row.path === field.path && (row.path = undefined));
    }
    return () => {
      for (const step of undo) step();
    };
  }

  addBranch(pointer: string, find: FindBranch): () => void {
    return this.add(this.branches, pointer, find);
  }

  /** For a field that draws no errors: it is hidden with all that is in it, or leaves them to its chosen branch. */
  addSilent(pointer: string, reason: 'hidden' | 'alternatives'): () => void {
    return this.add(this.silent, pointer, reason);
  }

  branchAt(pointer: string, keyword: 'oneOf' | 'anyOf'): number | undefined {
    return this.branches.get(pointer)?.[0](keyword);
  }

  /** Passes on an event that comes through a field. */
  from(path: Path, passOn: () => void): void {
    const { source } = this;
    this.source ??= path;
    try {
      passOn();
    } finally {
      this.source = source;
    }
  }

  /** The field of the event in progress. An event may set off the next, so this forgets it. */
  sourceOf(id = ''): Path {
    const { source = [] } = this;
    this.source = undefined;
    // A custom field may hold an event back, and hand it up later.
    const named = this.fieldsOf(id).filter(({ path }) => startsWith(path, source));
    return named.length === 1 ? named[0].path : source;
  }

  drawn(): DrawnField[] {
    return [...this.fields.values()].flat();
  }

  /** The path of the field that is there, or that draws what is there. */
  nearest(path: Path): Path {
    return path.length === 0 || this.fields.has(toPointer(path)) ? path : this.nearest(path.slice(0, -1));
  }

  readonly showerOf: Shower = (path) => {
    if (this.fields.size === 0) return { path, isCustom: false };
    let shower: ReturnType<Shower> = { path: [], isCustom: false };
    for (let length = 0; length <= path.length; length++) {
      const pointer = toPointer(path.slice(0, length));
      const fields = this.fields.get(pointer) ?? [];
      const reasons = this.silent.get(pointer) ?? [];
      const reason =
        reasons.length >= fields.length && (reasons.includes('alternatives') ? 'alternatives' : reasons[0]);
      if (reason === 'hidden') return { ...shower, isCustom: false };
      if (!reason || this.branches.has(pointer)) shower = fields[0] ?? shower;
    }
    return shower;
  };

  /** A path as the row that it lies in and the rest, which stay the same when rows move. */
  anchor(path: Path): { row: Row | undefined; rest: Path } {
    for (let { length } = path; length > 0; length--) {
      const row = this.rows.get(toPointer(path.slice(0, length)))?.[0];
      if (row) return { row, rest: path.slice(length) };
    }
    return { row: undefined, rest: path };
  }

  /** A name for a field that stays the same when rows move. */
  addressOf(path: Path): string {
    const { row, rest } = this.anchor(path);
    return `${row?.id ?? ''}${toPointer(rest)}`;
  }

  /** In the order of the page. */
  controls(): Control[] {
    const met = new Map<unknown, number>();
    return Array.from(this.element?.querySelectorAll<HTMLElement>(FOCUSABLE) ?? []).flatMap((element) => {
      const fields = this.fieldsOf(element.closest('[id]')?.id ?? '');
      const count = met.get(fields) ?? 0;
      met.set(fields, count + 1);
      const field = fields.at(Math.min(count, fields.length - 1));
      return field ? { element, field } : [];
    });
  }

  /** The fields that a person can fill in, in the order of the page. */
  inputs(): Path[] {
    const controls = this.controls().filter(({ element }) => element.matches(':not(button, [readonly]), button[role]'));
    return [...new Set(controls.map(({ field }) => field.path))];
  }

  /** Widgets with several inputs add to the field's id, as in `root_born_year`. */
  private fieldsOf(id: string): DrawnField[] {
    for (let end = id.length; end > 0; end--) {
      const fields = (end === id.length || /[\W_]/.test(id[end])) && this.byId.get(id.slice(0, end));
      if (fields) return fields;
    }
    return [];
  }

  private add<Value>(map: Map<string, Value[]>, key: string, value: Value): () => void {
    const values = entryOf(map, key, () => []);
    values.push(value);
    this.noteChange();
    return () => {
      values.splice(values.indexOf(value), 1);
      if (values.length === 0) map.delete(key);
      this.noteChange();
    };
  }

  private noteChange(): void {
    if (this.hasChanged) return;
    this.hasChanged = true;
    this.changes.emit();
  }
}
