import { orderMessage } from '../advice/relations.js';
import { defineRule } from '../definition/defineRule.js';
import { eachItem, requireKinds, requireOwnKind, requireSingular } from '../definition/fields.js';
import { fail } from '../definition/preparation.js';
import { readPlace } from '../expression/evaluating/steps.js';
import { Quoted, Row } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import type { Run } from '../run/Run.js';
import { CONTAINER, ORDERED } from '../values/kinds.js';
import { compareOrdered, orderedKind, type Ordered } from '../values/read.js';

/** An open end is an infinite number, whatever the kind of the other ends. */
interface Range {
  item: Place;
  from: Ordered;
  to: Ordered;
}

function compareEnds(a: Ordered, b: Ordered, { zone }: Run): number {
  if (a === b) return 0;
  return compareOrdered(a, b, zone) ?? (typeof a === 'number' ? a : -(b as number));
}

/** Sweeps the ranges in order of their starts, keeping the one that reaches furthest. */
function findOverlaps(ranges: Range[], closed: boolean, run: Run): [later: Range, earlier: Range][] {
  const overlaps: [Range, Range][] = [];
  let furthest: Range | undefined;
  // A range of no length touches one that starts where it does, so it is held against those that started sooner.
  let furthestSooner: Range | undefined;
  let start: Ordered | undefined;
  for (const range of ranges.slice().sort((a, b) => compareEnds(a.from, b.from, run))) {
    if (start === undefined || compareEnds(start, range.from, run) !== 0)
      [start, furthestSooner] = [range.from, furthest];
    const rival = !closed && compareEnds(range.from, range.to, run) === 0 ? furthestSooner : furthest;
    const order = rival ? compareEnds(range.from, rival.to, run) : 1;
    if (rival && (order < 0 || (closed && order === 0))) overlaps.push([range, rival]);
    if (!furthest || compareEnds(range.to, furthest.to, run) > 0) furthest = range;
  }
  return overlaps;
}

export const noOverlap = defineRule({
  type: 'noOverlap',
  family: 'list',
  options: { keys: 'keys', closed: 'boolean?', openEnded: 'boolean?' },
  params: ['target'],
  prepare({ keys, closed = false, openEnded = false }, site) {
    if (keys.length !== 2)
      site.at('keys')('bad-option', '`noOverlap` needs two keys: where a range starts and where it ends.');
    if (keys.length !== 2 || !requireOwnKind(site, CONTAINER) || !requireSingular(keys, site)) return undefined;
    const declared = requireKinds(keys, ORDERED, site);
    const [locateFrom, locateTo] = keys.map(({ expression, compiler }) => compiler.locate(expression));

    return (list, run) => {
      // The first value decides the kind of all, where the schema leaves it open.
      let kinds = declared;
      const readEnd = (end: Place): Ordered | undefined => {
        const value = (readPlace(end, kinds, run) ?? undefined) as Ordered | undefined;
        if (value !== undefined) kinds = orderedKind(value);
        return value;
      };
      const ranges: Range[] = [];
      eachItem(list, run, (item) => {
        const [start, end] = [locateFrom(item, run), locateTo(item, run)];
        const [from, to] = [readEnd(start), readEnd(end)];
        if (from === undefined || to === undefined) {
          if (openEnded && from !== to) ranges.push({ item, from: from ?? -Infinity, to: to ?? Infinity });
        } else if (compareEnds(from, to, run) > 0) {
          fail(run, end, orderMessage('>=', from), { target: new Quoted(from, start) });
        } else {
          ranges.push({ item, from, to });
        }
      });
      for (const [later, earlier] of findOverlaps(ranges, closed, run)) {
        fail(run, locateFrom(later.item, run), 'overlap', { target: new Row(earlier.item) });
      }
    };
  },
});
