import { asSeen } from '../advice/quoting.js';
import { defineRule } from '../definition/defineRule.js';
import { compileOtherFields } from '../definition/fields.js';
import { fail, phrase, type Reference, type RuleSite } from '../definition/preparation.js';
import { Quoted } from '../run/labels.js';
import { hasHolder, type Place } from '../run/Place.js';
import type { Evaluate, Run } from '../run/Run.js';
import type { Shape } from '../schema/Shape.js';
import { decimalText } from '../values/decimal.js';
import { areEqual, byValue } from '../values/equality.js';
import { isBlank, isList } from '../values/json.js';
import { ANY, MOMENT, NUMBER, PLAIN, TEXT, isOnly } from '../values/kinds.js';
import { Moment } from '../values/moment.js';
import { outward, readAs, type Value } from '../values/read.js';

/** What stands for no value at a place: `null` where that is there already, or the field may be that but not absent. */
export function blankFor({ value, shape, parent, key }: Place): null | undefined {
  return value === null || (parent?.shape.requires(String(key)) && shape.isNullable) ? null : undefined;
}

/** An unticked box and an empty list need not be stored. */
const standsForBlank = (value: Value | undefined): boolean =>
  isList(value) ? value.length === 0 : (value ?? false) === false;

/** A value in the form that a field of this shape holds it in. */
function fitted(value: unknown, shape: Shape, run: Run): unknown {
  if (typeof value === 'number') return shape.decimal && !(shape.allowed & NUMBER) ? decimalText(value) : value;
  if (value instanceof Moment) return run.zone.inFormat(value, shape.keyword('format'));
  if (!isList(value)) return value;
  run.spend(value.length);
  return value.map((item, at) => {
    const { kinds } = shape.item(at);
    // The items of a list that is copied have not been read yet.
    const isRead = typeof item === 'string' && (kinds === NUMBER || isOnly(kinds, MOMENT));
    return fitted(isRead ? (readAs(item, MOMENT) ?? byValue(item)) : item, shape.item(at), run);
  });
}

function isStored(expected: unknown, stored: unknown, shape: Shape, run: Run): boolean {
  if (expected === stored) return true;
  if (typeof expected !== 'object') return shape.decimal !== undefined && byValue(expected) === byValue(stored);
  if (isList(expected))
    return (
      isList(stored) &&
      stored.length === expected.length &&
      expected.every((item, at) => isStored(item ?? null, stored[at] ?? null, shape.item(at), run))
    );
  const read = readAs(stored ?? undefined, expected instanceof Moment ? MOMENT : PLAIN);
  if (expected === null || read === undefined) return false;
  const isAlike = !(read instanceof Moment) || (expected instanceof Moment && read.form === expected.form);
  return isAlike && areEqual(read, expected as Value, [shape], run);
}

/** Works a target out for the field that the rule sits on. Gives nothing where it is blank or unknown. */
function compileTarget({ expression, checker, compiler }: Reference, { self }: RuleSite): Evaluate<Value | undefined> {
  const [shape] = self.shapes;
  checker.requireEqualTypes(shape, expression);
  // A field of plain text takes a date that is worked out, and another field's text as it is.
  const takesMoment = shape.kinds & TEXT && expression.kind !== 'path' && isOnly(expression.type.kinds, MOMENT);
  const read = compiler.value(
    expression,
    shape.kinds === ANY ? PLAIN : takesMoment ? shape.kinds | MOMENT : shape.kinds,
  );
  return (place, run) => {
    const value = read(place, run);
    return isBlank(value) ? undefined : (fitted(value, shape, run) as Value);
  };
}

export const computed = defineRule({
  type: 'computed',
  yields: true,
  family: 'field',
  role: 'computes',
  options: { target: 'reference' },
  params: ['fields', 'expected'],
  prepare({ target }, site) {
    const expect = compileTarget(target, site);
    const findFields = compileOtherFields([target.expression], target.compiler);
    return {
      check(place, run) {
        if (!hasHolder(place)) return;
        const expected = expect(place, run);
        if (isStored(expected, place.value, place.shape, run) || (isBlank(place.value) && standsForBlank(expected)))
          return;
        const fields = findFields(place, place, run);
        const seen = asSeen(expected, place.shape);
        const key = seen === true ? 'checked' : seen === false ? 'unchecked' : 'value.is';
        const advice = seen === undefined ? undefined : phrase(key, { target: new Quoted(seen) }, place);
        fail(
          run,
          place,
          expected === undefined ? 'forbidden' : fields.length > 0 ? 'equalComputed' : 'equalValue',
          { fields, expected: isList(expected) ? outward(expected) : expected },
          advice,
        );
      },
      compute(place, run) {
        const expected = expect(place, run);
        if (expected === undefined) return blankFor(place);
        return isStored(expected, place.value, place.shape, run) ? place.value : outward(expected);
      },
      guide: (place, _, tell) => tell(place, { computed: true }),
    };
  },
});

export const defaultRule = defineRule({
  type: 'default',
  family: 'field',
  role: 'suggests',
  options: { target: 'reference' },
  params: [],
  prepare({ target }, site) {
    const expect = compileTarget(target, site);
    return {
      compute: (place, run) => outward(expect(place, run)),
      guide: (place, _, tell) => tell(place, { default: true }),
    };
  },
});
