import type { Place } from '../run/Place.js';
import type { Finding, Run } from '../run/Run.js';
import { toPointer } from '../values/pointer.js';

function keepOnly<Item>(items: Item[], keeps: (item: Item) => boolean): void {
  for (const item of items.splice(0)) if (keeps(item)) items.push(item);
}

/**
 * Takes back what the rules on and beneath a forbidden value have found, told and asked. The walk stops at such a value, but
 * may have been there before, as when the `forbidden` stands in a branch.
 */
export function withdrawResting({ forbidden, findings, told, options: { answers } }: Run): void {
  if (findings.length + told.length + (answers?.open.size ?? 0) === 0) return;
  const pointers = new Set(forbidden.map(({ path }) => toPointer(path)));
  const rests = (place: Place | undefined): boolean =>
    place !== undefined && (pointers.has(toPointer(place.path)) || rests(place.parent));
  // The outermost `forbidden` itself is at work.
  const stands = ({ rule, origin }: Pick<Finding, 'rule' | 'origin'>): boolean =>
    !rests(rule?.role === 'forbids' ? origin?.parent : origin);
  keepOnly(findings, stands);
  keepOnly(told, stands);
  for (const [inputs, { askers }] of answers?.open ?? []) {
    keepOnly(askers, (asker) => !rests(asker));
    if (askers.length === 0) answers?.open.delete(inputs);
  }
}
