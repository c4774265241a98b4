import { deepEquals } from '@rjsf/utils';
import { isList, isPlain, isSame, own, unlessEndless, type Entry, type Path } from '../../core/host.js';

/** Whether two are the same data. RJSF judges the instances of classes in it. */
export const isSameData = (a: unknown, b: unknown): boolean => isSame(a, b, deepEquals);

function copy(value: unknown): unknown {
  if (isList(value)) return value.map(copy);
  if (!isPlain(value)) return value;
  const copied = { ...value };
  for (const key in copied) if (typeof copied[key] === 'object') copied[key] = copy(copied[key]);
  return copied;
}

export const copyOf = (data: unknown): unknown => unlessEndless(() => copy(data), data);

/** What turns one into the other, where the two share all that has not changed. */
export function changesBetween(before: unknown, after: unknown, path: Path = [], changes: Entry[] = []): Entry[] {
  if (Object.is(before, after)) return changes;
  if (isList(before) && isList(after) && before.length === after.length)
    after.forEach((item, at) => changesBetween(before[at], item, [...path, at], changes));
  else if (isPlain(before) && isPlain(after))
    for (const key of Object.keys({ ...before, ...after }))
      changesBetween(own(before, key), own(after, key), [...path, key], changes);
  else changes.push({ path, value: after });
  return changes;
}

function share(before: unknown, next: unknown): unknown {
  if (before === next || !((isList(before) && isList(next)) || (isPlain(before) && isPlain(next)))) return next;
  const [keys, earlier] = [Object.keys(next), Object.keys(before)];
  const values = keys.map((key) => share(own(before, key), own(next, key)));
  if (keys.length === earlier.length && keys.every((key, at) => key === earlier[at] && values[at] === own(before, key)))
    return before;
  if (isList(next)) return keys.length === next.length ? values : next;
  return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
}

/** Data equal to `next`, made of the parts of `before` where those have not changed. */
export const sharing = (before: unknown, next: unknown): unknown => unlessEndless(() => share(before, next), next);
