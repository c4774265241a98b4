import { describe, expect, test, vi } from 'vitest';
import { defineFunction, defineRule, lint, review } from '../../src/core/index.js';
import { cases } from '../support/cases.js';

const number = { type: 'number' };
const integer = { type: 'integer' };
const text = { type: 'string' };
const box = { type: 'boolean' };
const date = { type: 'string', format: 'date' };
const instant = { type: 'string', format: 'date-time' };
const time = { type: 'string', format: 'time' };
const decimal = { type: 'string', format: 'decimal' };
const kind = { enum: ['person', 'firm'] };
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';

const form = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const rows = (properties, rest = {}) => ({ type: 'array', items: form(properties, rest) });
const orNull = (schema) => ({ anyOf: [schema, { type: 'null' }] });
const ruled = (schema, ...constraints) => ({ ...schema, constraints });
/** A form with a field that is required under a condition. */
const asking = (when, properties, rest?) => form({ ...properties, x: ruled(text, { required: when }) }, rest);
const tagged = (tag, properties) => ({ properties: { tag: { const: tag }, ...properties }, required: ['tag'] });

function findingsOf(schema, options?) {
  expect(lint(schema, options)).toEqual([]);
  return review(schema, options).filter(({ code }) => code !== 'needs-message');
}

function finds(code, table) {
  test.each(Object.entries(table))('%s', (_, [schema, ...texts]) => {
    const found = findingsOf(schema);
    expect(found.map((finding) => finding.code)).toEqual(texts.map(() => code));
    texts.forEach((expected, at) => expect(found[at].message).toContain(expected));
  });
}

function findsNothing(table) {
  test.each(Object.entries(table))('not: %s', (_, schema) => expect(findingsOf(schema)).toEqual([]));
}

test.each(cases.filter((each) => each.review))('$name', ({ schema, options, review: codes, says = [] }) => {
  expect(lint(schema, options)).toEqual([]);
  const found = review(schema, options).filter(({ code }) => code !== 'needs-message' || codes.includes(code));
  expect(found.map(({ code }) => code).sort()).toEqual(codes.toSorted());
  for (const said of says) expect(found.map(({ message }) => message).join('\n')).toContain(said);
});

describe('never-equal', () => {
  test('points at the literal', () => {
    expect(review(asking("^.kind == 'Firm'", { kind }))).toEqual([
      {
        code: 'never-equal',
        message: "`$.kind` is never `'Firm'`; did you mean `'firm'`?\n  ^.kind == 'Firm'\n            ^^^^^^",
        schemaPath: '#/properties/x/constraints/0/required',
        start: 10,
        end: 16,
      },
    ]);
    expect(review(ruled(kind, { notInArray: ['firm', 'persn'] }))).toMatchObject([
      { schemaPath: '#/constraints/0/notInArray/1' },
    ]);
  });

  const FIRM = "did you mean `'firm'`";
  const boxes = { type: 'array', items: kind };
  finds('never-equal', {
    '!=': [asking("'frim' != $.kind", { kind }), FIRM],
    in: [asking("^.kind in ['Person', 'firm', 'club']", { kind }), "`'person'`?", "one of `'person'`, `'firm'`."],
    checkboxes: [asking("'firms' in ^.kinds", { kinds: boxes }), FIRM],
    'a column': [asking("'firms' in ^.all[*].kind", { all: rows({ kind }) }), '`$.all[*].kind` is never'],
    'a filter': [asking("len(^.all[?@.kind == 'Firm']) > 0", { all: rows({ kind }) }), FIRM],
    any: [asking("any(^.all, @.kind == 'Firm')", { all: rows({ kind }) }), FIRM],
    'all of checkboxes': [asking("all(^.kinds, @ != 'Firm')", { kinds: boxes }), FIRM],
    'a lookup': [asking("first(^.all).kind == 'Firm'", { all: rows({ kind }) }), FIRM],
    rows: [rows({ kind, x: ruled(text, { required: "^.kind == 'Firm'" }) }), FIRM],
    'a map': [{ patternProperties: { '^a': asking("^.kind == 'Firm'", { kind }) }, properties: { b: {} } }, FIRM],
    $ref: [asking("^.kind == 'Firm'", { kind: { $ref: '#/$defs/kind' } }, { $defs: { kind } }), FIRM],
    'a nullable enum': [asking("^.kind == 'Firm'", { kind: orNull(kind) }), FIRM],
    'null in the enum': [asking("^.kind == 'Firm'", { kind: { enum: ['firm', null] } }), FIRM],
    'const in oneOf': [asking("^.kind == 'Firm'", { kind: { oneOf: [{ const: 'a' }, { const: 'firm' }] } }), FIRM],
    'the tag of a oneOf': [
      asking("^.tag == 'Firm'", { tag: text }, { oneOf: [tagged('person', {}), tagged('firm', {})] }),
      FIRM,
    ],
    'a field of one branch': [
      asking("^.kind == 'Firm'", { on: box }, { dependencies: { on: { properties: { kind } } } }),
      FIRM,
    ],
    'a word of the other branch': [
      { oneOf: [tagged('a', asking("^.k == 'b'", { k: { enum: ['a'] } }).properties), tagged('b', { k: text })] },
      'is never',
    ],
    numbers: [asking('^.size == -3', { size: { enum: [1, 2] } }), 'one of `1`, `2`.'],
    dates: [asking("^.day == '2027-03-02'", { day: { ...date, enum: ['2027-03-01'] } }), 'is never'],
    lower: [asking("lower(^.kind) == 'Firm'", { kind }), FIRM],
    '??': [asking("(^.kind ?? 'none') == 'Firm'", { kind }), FIRM],
    'a table': [form({ kind, n: ruled(number, { maximum: "{'person': 1, 'Firm': 2}[^.kind]" }) }), FIRM],
    sameAs: [ruled(kind, { type: 'valueEqualTo', target: "'Firm'" }), FIRM],
    differentFrom: [ruled({ enum: [1, 2] }, { differentFrom: 3 }), 'is never `3`'],
    inArray: [ruled(kind, { inArray: ['Firm'] }), FIRM],
    'inArray on checkboxes': [form({ on: box, k: ruled(boxes, { inArray: "^.on ? ['Firm'] : ['person']" }) }), FIRM],
    computed: [form({ on: box, kind: ruled(kind, { computed: "^.on ? 'Firm' : 'person'" }) }), FIRM],
    default: [form({ kind: ruled(kind, { default: "'Firm'" }) }), FIRM],
    association: [
      form({ kind, n: number }, { constraints: { association: ['kind', 'n'], allowed: [['Firm', 1]] } }),
      FIRM,
    ],
    'a warning': [ruled(kind, { expression: "@ != 'Firm'", severity: 'warning' }), FIRM],
    'a definition, once': [
      form(
        { a: { $ref: '#/$defs/d' }, b: { $ref: '#/$defs/d' } },
        { $defs: { d: asking("^.kind == 'Firm'", { kind }) } },
      ),
      FIRM,
    ],
  });

  const vat = ruled(text, { required: "^.kind == 'firm'" });
  findsNothing({
    blanks: asking("^.kind == '' || ^.kind == null || ^.kind in [null, 'firm']", { kind }),
    'an untouched checkbox': asking('^.agreed == false', { agreed: { type: 'boolean', const: true } }),
    'a free word beside the enum': asking("^.kind == 'club'", { kind: { anyOf: [kind, text] } }),
    'an enum in one branch only': asking(
      "^.kind == 'club'",
      { kind: text, on: box },
      { if: { required: ['on'] }, then: { properties: { kind } } },
    ),
    'items past a tuple': asking("'club' in ^.pair", { pair: { type: 'array', items: [kind] } }),
    'a decimal by value': asking('^.price == 1.5', { price: { ...decimal, enum: ['1.50'] } }),
    'an instant in another zone': asking("^.at == '2027-03-01T10:00:00+01:00'", {
      at: { ...instant, enum: ['2027-03-01T09:00:00Z'] },
    }),
    'a stand-in for a blank': asking("(^.kind ?? 'none') == 'none'", { kind }),
    'a definition that another use needs': form(
      {
        a: form({ kind: { const: 'person' }, vat: { $ref: '#/$defs/vat' } }),
        b: form({ kind, vat: { $ref: '#/$defs/vat' } }),
      },
      { $defs: { vat } },
    ),
  });
});

describe('contradiction', () => {
  test('names the fields and what they cannot meet', () => {
    expect(review(form({ a: ruled(date, { before: 'b' }), b: ruled(date, { before: 'a' }) }))).toEqual([
      {
        code: 'contradiction',
        message: '`$.a` and `$.b` can never both be filled in validly: `$.a < $.b` contradicts `$.b < $.a`.',
        schemaPath: '#/properties/a/constraints/0/before',
      },
    ]);
  });

  const circle = (field, ...rules) =>
    form(
      Object.fromEntries(rules.map((rule, at) => [`f${at}`, ruled(field, { [rule]: `f${(at + 1) % rules.length}` })])),
    );
  const pair = (field, ...constraints) => form({ a: field, b: field, on: box }, { constraints });
  const NEVER = 'can never';
  finds('contradiction', {
    'long names': [circle(date, 'priorTo', 'valueLesserThanOrEqualTo'), NEVER],
    'one strict step in three': [circle(number, 'maximum', 'maximum', 'exclusiveMaximum'), 'never all be'],
    'forty fields': [circle(date, 'before', ...Array(39).fill('maximum')), NEVER],
    'plain text': [circle(text, 'after', 'after', 'after'), NEVER],
    'no types': [circle({}, 'maximum', 'exclusiveMaximum'), NEVER],
    instants: [circle(instant, 'maximum', 'maximum', 'before'), NEVER],
    times: [circle(time, 'before', 'before'), NEVER],
    'decimal text': [circle(decimal, 'maximum', 'maximum', 'exclusiveMaximum'), NEVER],
    'a field before itself': [circle(date, 'before'), 'never holds'],
    'nullable fields': [circle(orNull(date), 'before', 'before'), NEVER],
    rows: [{ type: 'array', items: circle(date, 'before', 'before') }, '`$[*].f0`'],
    'a row and the root': [
      form({ end: date, all: rows({ day: ruled(date, { before: '#/end' }, { after: '$.end' }) }) }),
      NEVER,
    ],
    'a sequence': [pair(date, { sequence: ['a', 'b'] }, { expression: '@.b < @.a' }), NEVER],
    'two sequences': [
      pair(number, { sequence: ['a', 'b'] }, { sequence: ['a', 'b'], descending: true, strict: true }),
      NEVER,
    ],
    'a gap': [
      pair(date, { sequence: ['a', 'b'], minGap: 'P2W' }, { expression: "@.b <= plus(@.a, 7, 'days')" }),
      'P2W',
    ],
    'a margin': [pair(number, { expression: '@.a + 1 <= @.b && !(@.a < @.b - 0.5)' }), NEVER],
    'equal, and less': [pair(number, { equals: ['a', 'b'] }, { expression: '@.a < @.b' }), NEVER],
    'equal, and distinct': [pair(text, { equals: ['a', 'b'] }, { distinct: ['b', 'a'] }), NEVER],
    'two bounds': [ruled(number, { minimum: 10, maximum: 5 }), '`$ >= 10` contradicts `$ <= 5`'],
    'a strict tie': [ruled(number, { minimum: 5, exclusiveMaximum: 5 }), NEVER],
    'no whole number between': [ruled(integer, { exclusiveMinimum: 5, exclusiveMaximum: 6 }), 'type: integer'],
    'no day between': [ruled(date, { after: '2027-03-01', before: '2027-03-02' }), NEVER],
    'dates as plain text': [ruled(text, { after: '2027-03-20', before: '2027-03-10' }), NEVER],
    'hours that cross': [ruled(time, { minimum: '18:00', maximum: '09:00' }), NEVER],
    'ages the wrong way round': [
      ruled(date, { minimum: "plus(today(), '-P18Y')", maximum: "plus(today(), '-P21Y')" }),
      NEVER,
    ],
    'decimal bounds': [ruled(decimal, { minimum: 10, maximum: 5 }), NEVER],
    "the schema's own bound": [ruled(orNull({ ...number, maximum: 5 }), { expression: '@ > 5' }), '`maximum: 5`'],
    'a bound behind $ref': [
      ruled({ $ref: '#/$defs/n', $defs: { n: { ...number, minimum: 5 } } }, { maximum: 4 }),
      NEVER,
    ],
    'a bound of draft 4': [
      ruled({ $schema: DRAFT_4, ...number, maximum: 5, exclusiveMaximum: true }, { minimum: 5 }),
      NEVER,
    ],
    formatMaximum: [ruled({ ...date, formatMaximum: '2027-01-01' }, { after: '2027-01-01' }), NEVER],
    "another field's bound": [
      form({ a: { ...number, maximum: 5 }, b: ruled({ ...number, minimum: 6 }, { maximum: 'a' }) }),
      NEVER,
    ],
    'an enum': [ruled({ enum: [1, 10] }, { minimum: 2, maximum: 9 }), 'the values of'],
    'in and out of a list': [ruled(text, { inArray: ['a'], notInArray: ['a', 'b'] }), NEVER],
    'counts of items': [ruled({ type: 'array', maxItems: 2 }, { minItems: 3 }), '`maxItems: 2`'],
    lengths: [ruled({ ...text, maxLength: 4 }, { expression: 'len(@) >= 8' }), NEVER],
    'bounds of a sum': [ruled(rows({ n: number }), { sum: '@[*].n', min: 10, max: 5 }), NEVER],
    'while it is filled': [ruled({ ...number, maximum: 5 }, { minimum: 10, when: 'filled(@)' }), 'validly: '],
    'one condition': [
      form({ on: box, n: ruled(number, { minimum: 10, when: '^.on' }, { maximum: 5, when: '$.on' }) }),
      'while `^.on`',
    ],
    'one branch': [
      { oneOf: [tagged('a', { n: ruled({ ...number, maximum: 5 }, { minimum: 10 }) }), tagged('b', {})] },
      'in this branch',
    ],
    'two mistakes': [
      form({ a: ruled(number, { minimum: 2, maximum: 1 }), b: ruled(number, { minimum: 2, maximum: 1 }) }),
      '$.a',
      '$.b',
    ],
    'a recursive definition, once': [
      form({ n: ruled(number, { minimum: 2, maximum: 1 }), kids: { type: 'array', items: { $ref: '#' } } }),
      NEVER,
    ],
  });

  findsNothing({
    ties: circle(date, 'maximum', 'maximum', 'maximum'),
    'a date between two times of its day': form({
      a: ruled(instant, { maximum: 'b' }),
      b: ruled(date, { maximum: 'c' }),
      c: ruled(instant, { before: 'a' }),
    }),
    'a month that holds both dates': ruled(text, { expression: "date(@) >= '2027-03-20' && date(@) <= '2027-03-10'" }),
    'dates with a time in draft 4': form(
      { a: ruled(date, { before: 'b' }), b: ruled(date, { minimum: '2027-03-01' }), c: ruled(date, { after: 'a' }) },
      { $schema: DRAFT_4, constraints: { expression: "@.a >= '2027-03-01' && @.b <= '2027-03-01'" } },
    ),
    'a month that may be short': pair(date, { expression: "@.b >= plus(@.a, 'P1M') && @.b <= plus(@.a, 'P28D')" }),
    'a fraction between': ruled(number, { exclusiveMinimum: 5, exclusiveMaximum: 6 }),
    'sums that are exact': pair(number, { expression: '@.a + 0.1 + 0.2 <= @.b && @.b <= @.a + 0.3' }),
    "decimal text, which JSON Schema's bound lets through": ruled(
      { type: ['number', 'string'], maximum: 5 },
      { minimum: 10 },
    ),
    'a warning': ruled(number, { minimum: 10 }, { maximum: 5, severity: 'warning' }),
    'a case that is ruled out': form({ on: box, n: ruled(number, { minimum: 10 }, { maximum: 5, when: '^.on' }) }),
    'rules that are switched off': ruled(number, { minimum: 10, maximum: 5, when: false }),
    'other branches': {
      oneOf: [tagged('a', { n: ruled(number, { minimum: 10 }) }), tagged('b', { n: ruled(number, { maximum: 5 }) })],
    },
    'one of two that stays empty': pair(
      number,
      { expression: '@.a < @.b' },
      { expression: '@.a == null || !filled(@.b)' },
    ),
    'a list that stays empty': ruled({ type: 'array', minItems: 1 }, { maxItems: 0 }),
    'a quotient that may be unknown': pair(number, { expression: '@.a / @.b > 5 && @.a / @.b < 3' }),
    'a limit from the context': ruled(number, { exclusiveMinimum: '$context.n', maximum: '$context.n' }),
    'the row before': rows({
      n: ruled(number, { exclusiveMinimum: '^^[key(^) - 1].n', exclusiveMaximum: '^^[key(^) + 1].n' }),
    }),
    'two sorts of entry': {
      patternProperties: { '^a': ruled(number, { minimum: 10 }), '^b': ruled(number, { maximum: 5 }) },
    },
    "JSON Schema's own mistake": ruled({ ...number, minimum: 9, maximum: 1 }, { minimum: 0 }),
  });

  const forbidding = (field, rest?, on = box) => form({ on, x: ruled(field, { forbidden: '!^.on' }) }, rest);
  const listed = { required: ['x'] };
  finds('contradiction', {
    'forbidden, and required': [forbidding(number, listed), 'listed in `required`'],
    'required in allOf': [forbidding(text, { allOf: [listed] }), 'listed in `required`'],
    'required in a row': [{ type: 'array', items: forbidding(kind, listed) }, 'listed in `required`'],
    'a required list with items': [forbidding({ type: 'array', minItems: 1 }, listed), 'listed in `required`'],
    'a required section with a required field': [forbidding(form({ x: text }, listed), listed), 'listed in `required`'],
    'a default beside an untouched box': [forbidding({ ...number, default: 8 }), '`default`'],
    'a default behind $ref': [forbidding({ $ref: '#/$defs/n' }, { $defs: { n: { default: 8 } } }), '`default`'],
    'a default beside a default word': [
      form({ kind: { ...kind, default: 'person' }, x: ruled({ default: 1 }, { forbidden: "^.kind != 'firm'" }) }),
      '`default`',
    ],
    'a default beside a default number': [
      form({ n: { ...number, default: 2 }, x: ruled({ ...box, default: true }, { forbidden: '^.n < 3' }) }),
      '`default`',
    ],
  });

  findsNothing({
    'required, and may be null': forbidding(orNull(text), listed),
    'a required checkbox': forbidding(box, listed),
    'a required list': forbidding({ type: 'array' }, listed),
    'required in the other case': forbidding(text, {
      if: { properties: { on: { const: true } }, required: ['on'] },
      then: listed,
    }),
    'forbidden as a warning': form({ x: ruled(text, { forbidden: true, severity: 'warning' }) }, listed),
    'some values forbidden': form({ x: ruled(number, { forbidden: '@ > 5' }) }, listed),
    'a default that the defaults allow': forbidding({ ...number, default: 8 }, {}, { ...box, default: true }),
    "a default that the section's default allows": forbidding({ ...number, default: 8 }, { default: { on: true } }),
    'a default that a rule allows': forbidding({ ...number, default: 8 }, {}, ruled(box, { default: true })),
    'an unticked default': forbidding({ ...box, default: false }),
    'a default beside an unknown': form({ n: number, x: ruled({ default: 1 }, { forbidden: '^.n < 3' }) }),
  });
});

describe('no-effect', () => {
  const IDLE = 'so the rule never applies';
  const ifFirm = { properties: { kind: { const: 'firm' } }, required: ['kind'] };
  finds('no-effect', {
    'two words at once': [asking("^.kind == 'firm' && $.kind == 'person'", { kind }), IDLE],
    'ticked and not': [asking('^.on && ^.on == false', { on: box }), IDLE],
    'blank and large': [asking('!filled(^.n) && ^.n > 1', { n: number }), IDLE],
    'every way': [asking('(^.n > 9 || ^.n < 1) && ^.n in [2, 3]', { n: number }), IDLE],
    'a call and its opposite': [asking("contains(^.t, 'a') && !contains(^.t, 'a')", { t: text }), IDLE],
    'each before the other': [asking('^.a < ^.b && ^.b <= ^.a', { a: date, b: date }), IDLE],
    dates: [asking("^.a > '2027-06-01' && ^.a < '2027-01-01'", { a: date }), IDLE],
    'decimal text': [asking('^.n > 10 && ^.n < 5', { n: decimal }), IDLE],
    constants: [asking('1 > 2', {}), IDLE],
    'a negative length': [asking('len(^.t) < 0', { t: text }), IDLE],
    "the schema's own bound": [asking('^.n > 10', { n: { ...number, maximum: 5 } }), 'given the `maximum: 5` of `$.n`'],
    'all words but none': [asking("filled(^.kind) && !(^.kind in ['person', 'firm'])", { kind }), 'the values of'],
    'a warning': [ruled(number, { minimum: 1, when: '@ > 10 && @ < 5', severity: 'warning' }), IDLE],
    hidden: [ruled(number, { hidden: '@ > 10 && @ < 5' }), IDLE],
    then: [form({ kind }, { if: ifFirm, then: asking("^.kind != 'firm'", {}) }), 'the `if`'],
    else: [form({ kind }, { if: ifFirm, else: asking("^.kind == 'firm'", {}) }), 'the `if`'],
    'a filter': [asking('len(^.all[?@.n > 10 && @.n < 5]) > 0', { all: rows({ n: number }) }), 'keeps no item'],
    any: [asking('any(^.all, @.n > 10)', { all: rows({ n: { ...number, maximum: 5 } }) }), 'no item meets it'],
    'required only while forbidden': [
      form({ on: box, x: ruled(text, { required: '^.on', forbidden: '^.on' }) }),
      'forbidden',
    ],
    'forbidden, but never': [
      form({ n: number, x: ruled(text, { forbidden: '^.n > 1 && ^.n < 1' }) }, { required: ['x'] }),
      IDLE,
    ],
  });

  findsNothing({
    'switched off': asking(false, {}),
    'a blank is none of the words': asking("^.kind != 'firm' && ^.kind != 'person'", { kind }),
    'two spellings of a decimal': asking("^.n == '1.0' && ^.n == 1 && ^.n != '1'", { n: decimal }),
    'two items': asking('^.all[0].n > 10 && ^.all[1].n < 5 && ^.all[-1].n == 7', { all: rows({ n: number }) }),
    'a row and an item': rows({ n: ruled(number, { required: 'len(^^[?@.n > 10 && ^.n < 5]) > 0' }) }),
    'an `if` that asks more': form(
      { kind, on: box },
      { if: { ...ifFirm, required: ['on'] }, else: asking("^.kind == 'firm'", {}) },
    ),
    'required unless forbidden': form({ on: box, x: ruled(text, { required: true, forbidden: '^.on' }) }),
    'a definition that another use needs': form(
      {
        a: form({ n: { ...number, maximum: 5 }, x: { $ref: '#/$defs/x' } }),
        b: form({ n: number, x: { $ref: '#/$defs/x' } }),
      },
      { $defs: { x: ruled(text, { required: '^.n > 10' }) } },
    ),
  });
});

describe('sections of totals', () => {
  const totals = form({ twice: ruled(number, { computed: '$.a * 2' }) });
  const summing = (properties, rest?) => form({ a: number, sums: totals, ...properties }, rest);

  test('the finding is on the section', () => {
    expect(review(summing({}))).toMatchObject([{ code: 'no-effect', schemaPath: '#/properties/sums' }]);
  });

  finds('no-effect', {
    'behind $ref': [summing({ sums: orNull({ $ref: '#/$defs/totals' }) }, { $defs: { totals } }), '`$.sums`'],
    'one in another': [summing({ sums: form({ inner: totals }) }), '`$.sums`,'],
    'in a row': [form({ a: number, all: rows({ n: number, sums: totals }) }), '`$.all[*].sums`'],
  });

  findsNothing({
    required: summing({}, { required: ['sums'] }),
    'required in a branch': summing({}, { if: { required: ['a'] }, then: { required: ['sums'] } }),
    'read from outside': summing({ b: ruled(number, { maximum: '$.sums.twice' }) }),
    'with a field to type in': summing({ sums: form({ ...totals.properties, note: text }) }),
    'with a default': summing({ sums: { ...totals, default: {} } }),
  });
});

describe('needs-message', () => {
  const expression = 'len($context.booked[?@.room == $]) == 0';

  test.each([
    [{ expression }, ['needs-message']],
    [{ expression, severity: 'warning' }, ['needs-message']],
    [{ expression, message: 'is taken' }, []],
    [{ expression: 'len(@) >= 3' }, []],
    [{ differentFrom: "'none'" }, []],
  ])('%j gives %j', (rule, codes) => {
    expect(review(ruled(text, rule)).map(({ code }) => code)).toEqual(codes);
  });
});

describe('any schema', () => {
  test("the application's own rules and functions mean what they like, and are never called", () => {
    const check = vi.fn();
    const rules = [defineRule({ type: 'minimum', options: { target: 'number' }, check })];
    const functions = [defineFunction({ name: 'sqrt', takes: ['number'], gives: 'number', call: check })];
    const schema = ruled({ ...number, maximum: 5 }, { minimum: 10 }, { maximum: 'sqrt(4)' });
    expect(findingsOf(schema, { rules, functions })).toEqual([]);
    expect(check).not.toHaveBeenCalled();
  });

  test.each(cases.filter(({ problems }) => problems))('$name does not make it throw', ({ schema, options }) => {
    expect(review(schema, options)).toBeInstanceOf(Array);
  });

  test('the sound rules beside a broken one are reviewed', () => {
    const schema = form({ a: ruled(number, { minimum: 'nowhere' }), b: ruled(number, { minimum: 2, maximum: 1 }) });
    expect(review(schema)).toMatchObject([{ code: 'contradiction' }]);
  });

  test('malformed keywords prove nothing', () => {
    const odd = { ...number, maximum: '5', exclusiveMaximum: {}, enum: 7, minItems: [] };
    expect(review(form({ n: ruled(odd, { minimum: 10, forbidden: true }) }, { required: 'n' }))).toEqual([]);
  });

  test('it gives up on a condition that is too hard', () => {
    const names = Array.from({ length: 11 }, (_, at) => `n${at}`);
    const apart = names.flatMap((a, at) => names.slice(at + 1).map((b) => `(^.${a} < ^.${b} || ^.${a} > ^.${b})`));
    const fields = Object.fromEntries(names.map((name) => [name, { ...integer, minimum: 1, maximum: 10 }]));
    expect(findingsOf(asking(apart.join(' && '), fields))).toEqual([]);
  });

  test('definitions that are used at a billion places come to an end', () => {
    const $defs = { d30: ruled(number, { minimum: 2, maximum: 1 }) };
    for (let at = 0; at < 30; at++)
      $defs[`d${at}`] = form({ a: { $ref: `#/$defs/d${at + 1}` }, b: { $ref: `#/$defs/d${at + 1}` } });
    expect(findingsOf({ $ref: '#/$defs/d0', $defs }).length).toBeLessThanOrEqual(1);
  });

  test('one conflict is found among a thousand related rules', () => {
    const fields = Object.fromEntries(
      Array.from({ length: 1000 }, (_, at) => [`n${at}`, ruled(number, { maximum: 'top' })]),
    );
    const found = findingsOf(form({ ...fields, top: ruled(number, { exclusiveMaximum: 'n500' }) }));
    expect(found.map(({ message }) => message.split(': ')[1])).toEqual([
      '`$.n500 <= $.top` contradicts `$.top < $.n500`.',
    ]);
  });

  test('values that hold themselves, or that JSON has not, do not make it throw', () => {
    const endless = [];
    endless.push(endless);
    const odd = ruled({ enum: [endless, 1n, Object.create(null), 'a'], default: endless }, { forbidden: true });
    expect(review(asking("^.odd == 'b'", { odd }, { required: ['odd'] }))).toBeInstanceOf(Array);
  });

  test('a message holds nothing that a terminal would obey', () => {
    const [{ message }] = review(asking("^.kind == 'a'", { kind: { enum: ['\x1b[2J'] } }));
    expect(message).toContain('\\u001b[2J');
  });
});
