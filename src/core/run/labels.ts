import { lineageOf, type Place } from './Place.js';

/** Values for a message. Places, moments and the like become text only when it is worded. */
export type Params = Record<string, unknown>;

/** A parameter that names a whole row or map entry, whatever its title. */
export class Row {
  constructor(readonly place: Place) {}
}

/** A parameter that names a field of every row. */
export class Column {
  constructor(readonly place: Place) {}
}

/** An entry of the catalogue with its parameters. It may itself be a parameter. */
export class Phrase {
  constructor(
    readonly key: string,
    readonly params: Params = {},
    /** The field that it speaks of. Read anywhere else, it begins with that field's name. */
    readonly subject?: Place,
  ) {}
}

/** A parameter that is a value to go by, such as a limit, with where it comes from. */
export class Quoted {
  constructor(
    readonly value: unknown,
    readonly source?: Place,
    /** Whether the rule itself states it, so that it tells nothing of the data. */
    readonly isStated = false,
    /** The value as it is written in a message, which may be rounded. */
    readonly shown = value,
  ) {}
}

/** A parameter that is text to be shown in quotation marks. */
export class Verbatim {
  constructor(readonly text: string) {}
}

/** A parameter that lists alternatives. */
export class Either {
  constructor(readonly items: unknown[]) {}
}

/** A parameter that is a weekday (Monday is 1) or a month (January is 1), to be named. */
export class CalendarName {
  constructor(
    readonly part: 'weekday' | 'month',
    readonly number: number,
  ) {}
}

/** Whether a place is one of many alike: an item of a list or an entry of a map. */
function isRow({ key, parent }: Place): boolean {
  return parent !== undefined && (typeof key === 'number' || !parent.shape.declares(key));
}

/** The nearest row around `place` that `viewpoint` does not lie in too. */
export function foreignRow(place: Place, viewpoint: Place): Place | undefined {
  if (place.parent === viewpoint.parent) return place.key !== viewpoint.key && isRow(place) ? place : undefined;
  const theirs = lineageOf(place);
  const ours = lineageOf(viewpoint);
  let fork = 0;
  while (fork < theirs.length && theirs[fork].key === ours.at(fork)?.key) fork++;
  return theirs.slice(fork).findLast(isRow);
}
