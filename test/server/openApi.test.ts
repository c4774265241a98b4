import { compile, createValidator, lint } from 'rjsf-constraints';
import { compileSchema } from 'rjsf-constraints/server';
import { describe, expect, test } from 'vitest';
import { HOSTS } from '../branches/hosts.js';
import { said } from '../support/judge.js';
import { number, object, range, text } from '../support/schemas.js';

const to = (name) => ({ $ref: `#/definitions/${name}` });
const noting = (condition) =>
  object(
    { x: {}, note: text() },
    { if: { properties: { x: condition } }, then: { properties: { note: { constraints: { required: true } } } } },
  );

describe.each(['compileSchema', 'createValidator'])('%s', (name) => {
  const host = HOSTS[name];

  test.each([
    { allOf: [to('Range')] },
    { oneOf: [to('Range'), text()] },
    { anyOf: [to('Range'), text()] },
    to('Range'),
  ])('takes null for nullable beside %j, and judges all else as without it', (keywords) => {
    const [marked, unmarked, plain] = [{ nullable: true }, { nullable: false }, {}].map((mark) => {
      const errorsOn = host(
        Object.freeze(object({ x: Object.freeze({ ...mark, ...keywords }) }, { definitions: { Range: range } })),
      );
      return (x) => errorsOn({ x }).map(({ message }) => message);
    });
    expect([marked(null), marked({ low: 1, high: 2 })]).toEqual([[], []]);
    expect(unmarked(null)).not.toEqual([]);
    for (const x of [5, { low: 'a' }, { low: 2, high: 1 }]) {
      expect(marked(x)).toEqual(plain(x));
      expect(marked(x)).not.toEqual([]);
    }
  });

  test('does so in another document, and judges the fields after it', () => {
    const schemas = { 'https://example.com/a': { nullable: true, allOf: [number()] } };
    const errorsOn = host(
      object({ a: { $ref: 'https://example.com/a' }, b: { nullable: true, enum: [1] }, c: number() }),
      undefined,
      { schemas },
    );
    expect([errorsOn({ a: null, b: null, c: 1 }).length, errorsOn({ a: null, b: null, c: 'x' }).length]).toEqual([
      0, 1,
    ]);
  });

  test('leaves a property or a constant that is called nullable alone', () => {
    const errorsOn = host(object({ nullable: false, b: { const: { nullable: true } } }));
    expect([errorsOn({ b: { nullable: true } }).length, errorsOn({ nullable: 1 }).length]).toEqual([0, 1]);
  });

  test('wants null in the `enum` of a nullable type, as OpenAPI 3.0.3 does', () => {
    expect(host(text('', { nullable: true, enum: ['a'] }))(null)).toHaveLength(1);
  });

  test('reads patterns of ECMA 5.1, and Unicode ones', () => {
    const schema = object(
      { a: { pattern: '^\\d\\-\\d$' }, b: { pattern: '^\\p{L}$' } },
      { patternProperties: { '^x\\-': number() } },
    );
    expect(host(schema)({ a: '1-2', b: 'é', 'x-a': 1 })).toEqual([]);
    expect(host(schema)({ a: '12', b: '1', 'x-a': 'a' })).toHaveLength(3);
  });
});

test("a form's `isValid`, which picks what is drawn, reads nullable too", () => {
  const schema = object({ x: { nullable: true, allOf: [to('Text')] } }, { definitions: { Text: text() } });
  const validator = createValidator(schema);
  expect([null, 'a', 1].map((x) => validator.isValid(schema.properties.x, x, schema))).toEqual([true, true, false]);
});

describe.each(
  Object.entries({
    compile: (schema) => (data) => compile(schema).validate(data).issues,
    compileSchema: HOSTS.compileSchema,
    createValidator: HOSTS.createValidator,
  }),
)('in a condition, %s', (_, host) => {
  test.each([
    [{ nullable: true, allOf: [text()] }, null, 1],
    [{ nullable: true, format: 'date', not: { type: 'null' } }, null, 'a'],
    [{ pattern: '^a\\-b$' }, 'a-b', 'ab'],
  ])('reads %j', (condition, fitting, other) => {
    const errorsOn = host(noting(condition));
    expect([errorsOn({ x: fitting }).length, errorsOn({ x: other }).length]).toEqual([1, 0]);
  });
});

test.each(['^\\p{L}\\-$', '\\Aa\\z', '[[:alpha:]]', '('])('the pattern %s is refused, not misread', (pattern) => {
  expect(() => compileSchema({ pattern })).toThrow('invalid-schema');
  expect(lint(noting({ pattern }))).toMatchObject([{ code: 'invalid-schema' }]);
});

describe('a discriminator', () => {
  const weighing = (name) => ({
    allOf: [to('Pet'), { properties: { weight: { constraints: { maximum: 1, message: name } } } }],
  });
  const Pet = object({ is: text(), weight: number() });
  const definitions = { Pet, Cat: weighing('cat'), Dog: weighing('dog'), Hound: to('Dog') };
  const branchFor = (schema, is) => said({ definitions, ...schema }, { is, weight: 5 }).join();
  const by = (mapping?) => ({ propertyName: 'is', mapping });

  test.each([
    ["the schema's name", undefined, 'Dog'],
    ['a reference in the mapping', { hound: '#/definitions/Dog' }, 'hound'],
    ['a name in the mapping', { hound: 'Dog' }, 'hound'],
    ['a name that the mapping leaves out', { puss: 'Cat' }, 'Dog'],
    ['the mapping before the name', { Cat: 'Dog' }, 'Cat'],
  ])('picks the branch by %s', (_, mapping, value) => {
    for (const keyword of ['oneOf', 'anyOf'])
      for (const dog of [to('Dog'), to('Hound'), { allOf: [to('Dog')] }])
        expect(branchFor({ [keyword]: [to('Cat'), dog], discriminator: by(mapping) }, value)).toBe('/weight dog');
  });

  test('may stand in the schema that the branches build on', () => {
    const schema = {
      anyOf: [to('Cat'), to('Dog')],
      definitions: { ...definitions, Pet: { ...Pet, discriminator: by() } },
    };
    expect([branchFor(schema, 'Cat'), branchFor(schema, 'Dog')]).toEqual(['/weight cat', '/weight dog']);
  });

  test.each([by(), by(5), by({ Bird: null }), 'is', {}])(
    'leaves an unknown value to the matching, with %j',
    (discriminator) => {
      for (const value of ['Bird', 'constructor', undefined])
        expect(branchFor({ anyOf: [to('Cat'), to('Dog')], discriminator }, value)).toBe('/weight cat');
    },
  );
});
