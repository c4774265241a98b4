import { asChoices, asSeen } from '../advice/quoting.js';
import { defineRule } from '../definition/defineRule.js';
import { equalityReader, requireSeveral, requireSingular } from '../definition/fields.js';
import { fail, phrase, type Field, type RuleSite } from '../definition/preparation.js';
import { readPlace } from '../expression/evaluating/steps.js';
import { quote } from '../problems/spelling.js';
import type { Choice } from '../run/Guidance.js';
import { Quoted, type Phrase } from '../run/labels.js';
import type { Place } from '../run/Place.js';
import type { Run } from '../run/Run.js';
import { byValue, canEqual, equalityKey } from '../values/equality.js';
import { isBlank, isList } from '../values/json.js';
import { describeType, kindOf, typeOf, type Type } from '../values/kinds.js';
import type { Maybe } from '../values/read.js';

/** Some rows of `allowed`, split by the value of a column when that is first asked for. */
class Rows {
  private readonly byColumn: Map<string, Rows>[] = [];
  private readonly choicesByColumn: Choice[][] = [];

  constructor(private readonly rows: unknown[][]) {}

  where(column: number, value: unknown, type: Type, run: Run): Rows | undefined {
    const groups = this.split(column, type, run);
    const find = (each: unknown): Rows | undefined => groups.get(equalityKey(each, [type], run));
    return find(value) ?? (type.decimal && find(byValue(value)));
  }

  choices(column: number, type: Type, run: Run): Choice[] {
    return (this.choicesByColumn[column] ??= [...this.split(column, type, run).values()]
      .map(({ rows }) => ({ value: rows[0][column] }))
      .filter(({ value }) => !isBlank(value)));
  }

  private split(column: number, type: Type, run: Run): Map<string, Rows> {
    return (this.byColumn[column] ??= this.rows.reduce((groups, row) => {
      const key = equalityKey(row[column], [type], run);
      const group = groups.get(key) ?? new Rows([]);
      group.rows.push(row);
      return groups.set(key, group);
    }, new Map<string, Rows>()));
  }
}

function pairEnums(fields: Field[], site: RuleSite): unknown[][] | undefined {
  const enums = fields.map(({ expression }) => expression.shapes.at(-1)?.choices ?? []);
  if (enums[0].length > 0 && enums.every(({ length }) => length === enums[0].length)) {
    return enums[0].map((_, position) => enums.map((values) => values[position]));
  }
  const lengths = fields.map(({ text }, at) => `${quote(text)} has ${enums[at].length || 'none'}`).join(', ');
  site.at()('bad-option', `Without \`allowed\`, the fields need \`enum\`s of one length, but ${lengths}.`);
  return undefined;
}

function readRows(allowed: unknown, fields: Field[], site: RuleSite): unknown[][] | undefined {
  const complain = site.at('allowed');
  if (
    !isList(allowed) ||
    allowed.length === 0 ||
    !allowed.every((row) => isList(row) && row.length === fields.length)
  ) {
    complain('bad-option', `\`allowed\` must be a list of rows, each with ${fields.length} values.`);
    return undefined;
  }
  const rows = allowed as unknown[][];
  fields.forEach(({ expression: { type }, text }, column) => {
    const stray = rows.findIndex((row) => !canEqual(type, typeOf(kindOf(row[column]))));
    if (stray >= 0)
      complain('type-mismatch', `${quote(text)} is ${describeType(type)}, but its value in row ${stray + 1} is not.`);
  });
  return rows;
}

/** Names the values that would go with those `given` in the columns before. */
function advise(field: Place, choices: Choice[], given: Place[]): Phrase | undefined {
  const target = asChoices(
    choices.map(({ value }) => value as Maybe),
    field.shape,
  );
  const message = target && phrase('value.is', { target: new Quoted(target) }, field);
  const reason = given.map((each) =>
    phrase('when.is', { field: each, target: new Quoted(asSeen(each.value, each.shape) ?? '…') }),
  );
  return message && reason.length > 0 ? phrase('join.reason', { message, reason }) : message;
}

export const association = defineRule({
  type: 'association',
  family: 'group',
  options: { fields: 'fields', allowed: 'json?' },
  params: ['fields'],
  prepare({ fields, allowed }, site) {
    if (!requireSingular(fields, site) || (allowed === undefined && !requireSeveral(fields, site))) return undefined;
    const rows = allowed === undefined ? pairEnums(fields, site) : readRows(allowed, fields, site);
    if (!rows) return undefined;
    const all = new Rows(rows);
    const locators = fields.map(({ expression, compiler }) => compiler.locate(expression));
    const readers = fields.map((field) => equalityReader([field]));

    return (place, run) => {
      const places = locators.map((locate) => locate(place, run));
      let fitting: Rows | undefined = all;
      for (const [column, field] of places.entries()) {
        const before: Rows | undefined = fitting;
        run.guide?.(field, { choices: () => before?.choices(column, field.shape, run) ?? [] });
        const value = readPlace(field, readers[column](field), run) ?? null;
        if (value === null || !before) continue;
        fitting = before.where(column, value, field.shape, run);
        if (fitting) continue;
        const given = places.slice(0, column).filter((earlier) => !isBlank(earlier.value));
        fail(
          run,
          field,
          given.length > 0 ? 'combination' : 'inValues',
          { fields: given },
          advise(field, before.choices(column, field.shape, run), given),
        );
      }
    };
  },
});
