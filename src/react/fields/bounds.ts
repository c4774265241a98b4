import { getSchemaType, utcToLocal, type RJSFSchema } from '@rjsf/utils';
import { tighten, type Bounds } from '../../core/host.js';
import type { UiOptions } from '../../rjsf/uiSchema.js';

export type { Bounds };
type Bound = NonNullable<Bounds['min']>;

const isDrawnAs = ({ widget, inputType }: UiOptions, type: string, name: RegExp): boolean =>
  inputType === type || (typeof widget === 'string' && name.test(widget));

function boundsIn(schema: RJSFSchema): Bounds[] {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = schema as Record<string, unknown>;
  const isWhole = getSchemaType(schema) === 'integer';
  // Draft 4 says with `true` that the plain bound is strict.
  const above = exclusiveMinimum === true ? minimum : exclusiveMinimum;
  const below = exclusiveMaximum === true ? maximum : exclusiveMaximum;
  const number = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);
  const text = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
  return [
    { min: number(minimum), max: number(maximum) },
    {
      min: isWhole && typeof above === 'number' ? Math.floor(above) + 1 : number(above),
      max: isWhole && typeof below === 'number' ? Math.ceil(below) - 1 : number(below),
    },
    { min: text(schema.formatMinimum), max: text(schema.formatMaximum) },
  ];
}

/** The tightest of a schema's bounds and the rules'. */
export function tightest(schema: RJSFSchema, options: UiOptions, ofRules: Bounds[]): Bounds {
  const bounds = boundsIn(schema).concat(ofRules).reduce(tighten, {});
  // An input counts its steps from its minimum, so that must be one of them. A slider's are whole, from the schema's minimum.
  const stated = schema.multipleOf ?? Number(getSchemaType(schema) === 'integer');
  const step = stated || Number(isDrawnAs(options, 'range', /^range(widget)?$/i));
  const start = stated ? 0 : (schema.minimum ?? 0);
  if (step && typeof bounds.min === 'number') {
    const exact = (value: number): number => Number(value.toPrecision(15));
    bounds.min = exact(start + Math.ceil(exact((bounds.min - start) / step)) * step) || 0;
  }
  return bounds;
}

/** A bound as a browser's input takes it: in local time. Seconds in a minimum would make the input ask for seconds. */
export function forInput(bound: Bound | undefined, side: 'min' | 'max'): Bound | undefined {
  if (typeof bound !== 'string') return bound;
  const local = bound.includes('T') ? utcToLocal(bound) : bound;
  const [, minutes, seconds = ':00'] = /^(.*?\d\d:\d\d)(:\d\d)?/.exec(local) ?? [];
  return !minutes ? local : side === 'min' || seconds === ':00' ? minutes : minutes + seconds;
}

/** The schema that gives an input these bounds. Every theme and version takes them from `minimum` and `maximum`. */
export function withBounds(schema: RJSFSchema, options: UiOptions, bounds: Bounds): RJSFSchema {
  const { formatMinimum: _min, formatMaximum: _max, ...rest } = schema;
  const [minimum, maximum] = [forInput(bounds.min, 'min'), forInput(bounds.max, 'max')];
  // With a minimum, a browser would refuse a stored time that has seconds, and a number that is no whole step from there.
  const isSpinner = getSchemaType(schema) !== 'integer' && isDrawnAs(options, 'number', /^updown(widget)?$/i);
  const takesAny = typeof minimum === 'number' ? isSpinner : minimum?.includes(':');
  const step = takesAny && { multipleOf: schema.multipleOf ?? 'any' };
  return { ...rest, minimum, maximum, ...step } as RJSFSchema;
}
