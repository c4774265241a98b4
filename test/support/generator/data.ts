import { isDeepStrictEqual } from 'node:util';

/** What a field of most kinds cannot read. */
const ODD = ['1,5', '2027-02-30', 7, true, ['x'], { x: 1 }];

/** Data for a place of an outline. `blanks` and `odd` are the shares of fields that are left out, and unreadable. */
export function sampleOf(node, random, { blanks = 0.2, odd = 0 } = {}) {
  function objectOf({ place, children, condition, trigger }) {
    const data = place === 'oneOf' ? { tag: random.pick(['cat', 'dog']) } : {};
    const applies = (branch) => {
      if (branch === 'dependencies') return trigger.name in data;
      if (branch !== 'then' && branch !== 'else') return branch === undefined || branch === data.tag;
      return isDeepStrictEqual(data[condition.field.name], condition.value) === (branch === 'then');
    };
    for (const child of children) {
      const isLeftOut = random.chance(child.place === 'totals' ? 0.7 : child.required ? blanks / 4 : blanks);
      if (applies(child.branch) && !isLeftOut) data[child.name] = valueOf(child);
    }
    return data;
  }

  function valueOf(each) {
    if (each.parent && random.chance(each.place === 'field' ? odd : odd / 5)) return structuredClone(random.pick(ODD));
    if (each.nullable && random.chance(blanks)) return null;
    if (each.place === 'field') return structuredClone(random.pick(each.values));
    if (each.place === 'rows') return random.times(0, 4, () => objectOf(each));
    if (each.place === 'map') return Object.fromEntries(random.times(0, 3, (at) => [`key${at}`, objectOf(each)]));
    return objectOf(each);
  }

  return valueOf(node);
}
