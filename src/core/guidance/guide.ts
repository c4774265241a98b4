import type { Guidance } from '../run/Guidance.js';
import { DATA_KEY } from '../run/Place.js';
import type { RunOptions, Told } from '../run/Run.js';
import { entryOf } from '../values/lists.js';
import { toPointer, type Path } from '../values/pointer.js';
import { isSame } from './entries.js';

/** What the rules say about one field. It has only the members that apply. */
export interface FieldGuide {
  path: Path;
  required?: true;
  forbidden?: true;
  hidden?: true;
  readOnly?: true;
  computed?: true;
  /** The least value that is allowed, as the field would store it: a number or ISO text. */
  min?: number | string;
  /** The greatest. */
  max?: number | string;
  /** The values that are allowed; for a list, those of its items. */
  choices?: unknown[];
}

/** Says how to draw the fields. */
export interface Guide {
  /** Lists each field that the rules say something of, for this data. No data makes it throw, and it calls no asynchronous rule. */
  guide: (data: unknown, options?: { context?: object }) => FieldGuide[];
}

/** The least and the greatest value of a field, as it would store them. */
export type Bounds = Pick<FieldGuide, 'min' | 'max'>;

const STATES = ['required', 'forbidden', 'hidden', 'readOnly', 'computed'] as const;

const rankOf = (bound: number | string): number | string =>
  typeof bound === 'string' && bound.includes('T') ? Date.parse(bound) : bound;

/** Makes `bounds` as tight as `others`, where those are tighter. */
export function tighten(bounds: Bounds, { min, max }: Bounds): Bounds {
  if (min !== undefined && (bounds.min === undefined || rankOf(min) > rankOf(bounds.min))) bounds.min = min;
  if (max !== undefined && (bounds.max === undefined || rankOf(max) < rankOf(bounds.max))) bounds.max = max;
  return bounds;
}

/** The values that are also among `allowed`, each once. */
function within(values: unknown[], allowed = values): unknown[] {
  const plain = new Set(allowed);
  return [...new Set(values)].filter(
    (value) => plain.has(value) || (typeof value === 'object' && allowed.some((each) => isSame(each, value))),
  );
}

/** What the rules of an engine say about each field. */
export function guideOf(
  engine: { judge: (data: unknown, options: RunOptions) => unknown },
  data: unknown,
  context?: object,
): FieldGuide[] {
  const heard: Told[] = [];
  engine.judge(data, { context, guide: (told) => heard.push(told) });
  const fields = new Map<string, FieldGuide>();
  for (const { place, guidance, rule } of heard) {
    const { path, shape, source } = place;
    if (source !== DATA_KEY) continue;
    const field = entryOf(fields, toPointer(path), (): FieldGuide => ({ path }));
    for (const state of STATES) if (guidance[state]) field[state] = true;
    // A bound or a choice may be a secret's very value.
    const { bounds, choices }: Guidance = rule?.readsSecret ? {} : guidance;
    try {
      if (bounds) tighten(field, bounds());
      const values = choices?.().map(({ value }) => value);
      if (values)
        field.choices = within(field.choices ?? within(values, shape.choices ?? shape.item().choices), values);
    } catch {
      // The data is past the limits or cannot be read, which `validate` reports.
    }
  }
  return [...fields.values()].filter((field) => Object.keys(field).length > 1);
}
