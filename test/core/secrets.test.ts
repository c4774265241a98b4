import { compile, createValidator, defineRule } from 'rjsf-constraints';
import { describe, expect, test } from 'vitest';
import { list, number, object, text } from '../support/schemas.js';

const password = text('', { format: 'password' });
const login = object({ name: text(), pw: password });
const ada = { name: 'ada', pw: 'hunter2' };

describe.each([
  ['an object', login, ada, {}],
  ['rows', list(login), [{ name: 'bob' }, ada], []],
  ['a map', { type: 'object', additionalProperties: login }, { a: {}, b: ada }, {}],
  ['lists in a list', list(list(password)), [[], ['a', 'hunter2']], []],
  ['an object far down', object({ in: object({ in: login }) }), { in: { in: ada } }, {}],
])('a password in %s', (_, shape, a, b) => {
  test.each([{ computed: 'a' }, { computed: 'true ? ^.a : ^.a' }, { sameAs: 'a' }, { expression: '@ in [^.a]' }])(
    'stays out of %j',
    (constraints) => {
      const { issues } = compile(object({ a: shape, b: { ...shape, constraints } })).validate({ a, b });
      expect(issues).toHaveLength(1);
      expect(JSON.stringify(issues)).not.toContain('hunter2');
    },
  );

  test('stays out of the value that a rule refuses', () => {
    const { issues } = compile(
      object({ a: { ...shape, constraints: { expression: '@ in [^.b]' } }, b: shape }),
    ).validate({ a, b });
    expect(issues).toHaveLength(1);
    expect(JSON.stringify(issues)).not.toContain('hunter2');
  });
});

test('a computed object without a secret is still named', () => {
  const schema = object({ a: login, b: { ...login, constraints: { computed: 'a' } } });
  expect(compile(schema).validate({ a: { name: 'ada' }, b: {} }).issues[0].params.expected).toEqual({ name: 'ada' });
});

test('a password widget inside a computed object makes a secret too', () => {
  const open = object({ pw: text() });
  const schema = object({ a: open, b: { ...open, constraints: { computed: 'a' } } });
  const uiSchema = { a: { pw: { 'ui:widget': 'password' } } };
  const { errors } = createValidator(schema).validateFormData(
    { a: ada, b: {} },
    schema,
    undefined,
    undefined,
    uiSchema,
  );
  expect(errors).toHaveLength(1);
  expect(JSON.stringify(errors)).not.toContain('hunter2');
});

describe('a custom rule', () => {
  const rows = [{ name: 'bob', pw: 'first' }, ada];
  function issuesOf(check, data = rows) {
    const rules = [defineRule({ type: 'weak', options: { fields: 'fields' }, check })];
    return compile(list(login, { constraints: { weak: '@[*].pw' } }), { rules }).validate(data).issues;
  }
  const onEach =
    (failure) =>
    ({ options }) =>
      options.fields.map((at) => ({ at, ...failure(at.value) }));

  test.each([
    ['a parameter', onEach((got) => ({ params: { got } }))],
    ['a part of a parameter', onEach((got) => ({ params: { got: [{ got }] } }))],
    ['a text in a parameter', onEach((got) => ({ params: { got: `“${got}”` } }))],
    ['its message', onEach((got) => ({ message: `${got} is weak` }))],
    ['the whole value', ({ value }) => ({ params: { value } })],
  ])('has the secret of every row masked in %s', (_, check) => {
    expect(issuesOf(check)).not.toEqual([]);
    expect(JSON.stringify(issuesOf(check))).not.toMatch(/first|hunter2/);
  });

  test('keeps all else, also while the password is a single letter', () => {
    const failure = { message: 'must have a digit', params: { name: 'ada', least: 8 } };
    expect(issuesOf(() => failure, [{ name: 'ada', pw: 'a' }])).toMatchObject([failure]);
  });

  test('is given data that goes round', () => {
    const row = { ...ada };
    row.self = row;
    expect(issuesOf(({ value }) => ({ params: { value } }), [row])).toMatchObject([
      { type: 'weak', params: { value: '…' } },
    ]);
  });
});

test.each([
  number('', { constraints: { computed: '$context.pin' } }),
  text('', { constraints: { computed: 'concat($context.pin)' } }),
  number('', { constraints: { sum: ['x'], equals: '$context.pin' } }),
  number('', { constraints: { sameAs: '$context.pin' } }),
  number('', { constraints: { inArray: '[$context.pin]' } }),
])('the one value that %j wants from $context is not named', (x) => {
  const { issues } = compile(object({ x })).validate({ x: x.type === 'number' ? 1 : 'a' }, { context: { pin: 4711 } });
  expect(issues).toHaveLength(1);
  expect(JSON.stringify(issues)).not.toMatch(/4,?711/);
});
