import type { Place } from '../../run/Place.js';
import type { Evaluate } from '../../run/Run.js';
import { isBlank } from '../../values/json.js';
import { ANY, PLAIN } from '../../values/kinds.js';
import type { Truth } from '../../values/read.js';
import { isSingular, type Expression, type Quantifier } from '../tree.js';
import type { Compiler } from './Compiler.js';
import type { Items } from './ListIndex.js';
import { compileSearch } from './lookup.js';
import { remember } from './remember.js';

/** The items of a list, and whether there may be others, which are unknown. */
interface Found {
  items: Items;
  hasUnknown?: boolean;
}

function compileItems(list: Expression, compiler: Compiler): Evaluate<Found> {
  if (list.kind !== 'path') {
    const { kinds } = list.type.item();
    const read = compiler.items(list, kinds === ANY ? PLAIN : kinds);
    return remember(list, compiler.scope, (place, run) => {
      const values = read(place, run) ?? [undefined];
      const known = values.filter((item) => item !== undefined);
      return { items: run.made(known), hasUnknown: known.length < values.length };
    });
  }
  if (isSingular(list)) {
    const locate = compiler.locate(list);
    return (place, run) => ({ items: locate(place, run) });
  }
  const walk = compiler.walk(list);
  return remember(list, compiler.scope, (place, run) => {
    const items: Place[] = [];
    walk(place, run, (item) => void (isBlank(item.value) || items.push(item)));
    return { items };
  });
}

/** `any` is `||` over the items, and `all` is `&&`. */
export function compileQuantifier({ name, list, condition, item }: Quantifier, compiler: Compiler): Evaluate<Truth> {
  const decisive = name === 'any';
  const findItems = compileItems(list, compiler);
  const search = compileSearch(condition, decisive, item, compiler);
  return (place, run) => {
    const { items, hasUnknown } = findItems(place, run);
    const isFound = search(items, place, run);
    return isFound ? decisive : isFound === undefined || hasUnknown ? undefined : !decisive;
  };
}
