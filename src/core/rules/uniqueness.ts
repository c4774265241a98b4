import { defineRule } from '../definition/defineRule.js';
import {
  compileField,
  compileFields,
  eachItem,
  equalityReader,
  placeType,
  requireComparable,
  requireOwnKind,
  requireSeveral,
  requireSingular,
} from '../definition/fields.js';
import { fail, phrase, type Reference } from '../definition/preparation.js';
import { entryAt, readPlace } from '../expression/evaluating/steps.js';
import { outerPaths } from '../expression/tree.js';
import { Row, foreignRow } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import type { Evaluate, Run } from '../run/Run.js';
import { equalityKey, equalityKinds, foldCase } from '../values/equality.js';
import { isBlank, isList } from '../values/json.js';
import { CONTAINER } from '../values/kinds.js';
import type { Maybe } from '../values/read.js';
import { ValueIndex } from '../values/ValueIndex.js';

const distinct = defineRule({
  type: 'distinct',
  family: 'group',
  options: { fields: 'fields', ignoreCase: 'boolean?' },
  params: ['target'],
  prepare({ fields, ignoreCase }, site) {
    if (!requireSeveral(fields, site) || !requireComparable(fields)) return undefined;
    const find = compileFields(fields);
    const kindsOf = equalityReader(fields);
    const types = fields.map(placeType);
    return (place, run) => {
      const places = find(place, run);
      const seen = new ValueIndex<Place>(types, run, places.length);
      for (const each of places) {
        const read = readPlace(each, kindsOf(each), run) ?? null;
        if (read === null) continue;
        const value = ignoreCase ? foldCase(read) : read;
        const first = seen.get(value);
        if (!first) {
          seen.set(value, each);
          continue;
        }
        const row = foreignRow(first, each);
        const isSameColumn = row === first || first.key === each.key;
        if (row && isSameColumn) fail(run, each, 'repeated', { target: new Row(row) });
        else fail(run, each, 'notEqual', { target: first });
      }
    };
  },
});

/** Reads what identifies an item: its one key, or a text made of them all. Blank if the item is to be left out. */
function compileIdentity(keys: Reference[], ignoreCase: boolean, compareBlanks: boolean): Evaluate<Maybe> {
  const readers = keys.map(({ expression, compiler }): Evaluate<Maybe> => {
    const read = compiler.value(expression, equalityKinds(expression.type, []));
    if (!ignoreCase) return read;
    return (item, run) => {
      const value = read(item, run);
      return value && foldCase(value);
    };
  });
  if (readers.length === 1) return readers[0];
  return (item, run) => {
    const values = readers.map((read) => read(item, run) ?? null);
    const isLeftOut = compareBlanks ? values.every((value) => value === null) : values.includes(null);
    return isLeftOut ? null : values.map((value, at) => equalityKey(value, [keys[at].expression.type], run)).join();
  };
}

/** Finds the first field of an item that a key reads. */
function compileKeyField({ expression, compiler }: Reference): Evaluate<Place> {
  const paths = outerPaths(expression);
  const path = expression.kind === 'path' && !expression.base ? expression : paths.find(({ anchor }) => anchor === 0);
  return path ? compileField(path, compiler) : (item) => item;
}

function lastFilled(locators: Evaluate<Place>[], item: Place, run: Run): Place | undefined {
  return locators.map((locate) => locate(item, run)).findLast(({ value }) => !isBlank(value));
}

const uniqueBy = defineRule({
  type: 'uniqueBy',
  family: 'list',
  options: { keys: 'computedKeys', ignoreCase: 'boolean?', compareBlanks: 'boolean?' },
  params: ['target', 'row'],
  prepare({ keys, ignoreCase = false, compareBlanks = false }, site) {
    if (!requireOwnKind(site, CONTAINER) || !requireSingular(keys, site)) return undefined;
    const identify = compileIdentity(keys, ignoreCase, compareBlanks);
    const locators = keys.map(compileKeyField);
    const locateLastKey = locators[keys.length - 1];
    const types = keys.map(({ expression }) => expression.type);
    return (list, run) => {
      // Keys rather than places, so that a long list does not keep a place alive for each item.
      const seen = new ValueIndex<string | number>(types, run, isList(list.value) ? list.value.length : 0);
      eachItem(list, run, (item) => {
        const identity = identify(item, run);
        if (identity === null || identity === undefined) return;
        const first = seen.get(identity);
        if (first === undefined) return seen.set(identity, item.key);
        const params = { target: new Row(entryAt(list, first)), row: typeof first === 'number' ? first + 1 : first };
        const field = locateLastKey(item, run);
        // A blank is not what is repeated.
        const named = isBlank(field.value) ? lastFilled(locators, item, run) : undefined;
        fail(run, field, 'repeated', params, named && phrase('repeated', { target: params.target }, named));
      });
    };
  },
});

export const uniquenessRules = [distinct, uniqueBy];
