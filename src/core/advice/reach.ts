import type { Compiler } from '../expression/evaluating/Compiler.js';
import { withItem } from '../expression/evaluating/steps.js';
import {
  allPaths,
  isInData,
  isPlural,
  isSingular,
  nodesIn,
  type Expression,
  type PathExpression,
} from '../expression/tree.js';
import { lineageOf, surrounds, type Place } from '../run/Place.js';
import { patternsOf, type Read } from '../run/Read.js';
import type { Tell } from '../run/Run.js';
import { CONTAINER, kindOf } from '../values/kinds.js';

/** A limit that is made from such a field moves as it is mended, and so is no limit. A list can be mended elsewhere. */
export const isPlain = ({ value }: Place): boolean => !(kindOf(value) & CONTAINER);

function compilePath(path: PathExpression, compiler: Compiler): Tell<boolean> {
  const { anchor, steps } = path;
  const read = path.read as Read;
  if (isSingular(path) && anchor !== 'item') {
    const locate = compiler.locate(path);
    return (field, place, run) => {
      const found = locate(place, run);
      return surrounds(field, found) || (!read.isShallow && surrounds(found, field));
    };
  }
  // A filter often leaves out the field's own row.
  const at = steps.findIndex(isPlural);
  const step = anchor === 'item' ? undefined : steps[at];
  const keeps = step?.kind === 'filter' && compiler.condition(step.condition);
  return (field, place, run) => {
    const [[pattern], lineage] = [patternsOf(read, place.path), lineageOf(field)];
    const row = lineage.at(pattern.length - steps.length + at);
    return (
      lineage.every(({ key }, depth) =>
        depth < pattern.length ? `${pattern[depth] ?? key}` === `${key}` : !read.isShallow,
      ) &&
      (!keeps || !row || withItem(row, keeps, place, run) !== false)
    );
  };
}

/** Whether an expression reads a field, or something in it. */
export function compileReach(expression: Expression, compiler: Compiler): Tell<boolean> {
  // `key` takes a place, and does not look at its value.
  const places = nodesIn(expression).map((part) => part.kind === 'call' && part.name === 'key' && part.operands[0]);
  const paths = allPaths(expression).filter((path) => isInData(path) && !places.includes(path));
  const reaches = paths.map((path) => compilePath(path, compiler));
  return reaches.length === 1 ? reaches[0] : (...where) => reaches.some((reach) => reach(...where));
}
