import { describe, expect, test } from 'vitest';
import { list, number, object, text } from '../support/schemas.js';
import { asJson, saved } from './command.js';

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const carrying = (schema) => ({ content: { json: { schema } } });
const REQUEST = '/paths/~1a/post/requestBody/content/json/schema';
const RESPONSE = '/paths/~1a/post/responses/default/content/json/schema';

const apiWith = (schema, schemas = {}, openapi = '3.0.3') => ({
  openapi,
  paths: { '/a': { post: { requestBody: carrying(schema), responses: { default: carrying(schema) } } } },
  components: { schemas },
});

async function issuesOf(api, pointer, data) {
  const { issues, failures } = await asJson(
    'validate',
    `${saved('api.json', api)}#${pointer}`,
    saved('data.json', JSON.stringify(data)),
  );
  expect(failures).toEqual([]);
  return issues.map(({ path, type }) => `${path.join('/')} ${type}`).sort();
}

describe('`required`', () => {
  const fields = { id: { ...number(), readOnly: true }, pin: { ...text(), writeOnly: true }, name: text() };
  const required = ['id', 'pin', 'name'];
  const User = object(fields, { required });

  test.each([
    ['in place', User, {}],
    ['behind a $ref', to('User'), { User }],
    ['with the mark behind a $ref', object({ ...fields, id: { allOf: [to('Id')] } }, { required }), { Id: fields.id }],
    ['in another part of allOf', { allOf: [to('Base'), { required }] }, { Base: object(fields) }],
    ['in a branch', object(fields, { anyOf: [{ required }] }), {}],
  ])('%s leaves readOnly out of a request, and writeOnly out of a response', async (_, schema, schemas) => {
    const api = apiWith(schema, schemas);
    expect(await issuesOf(api, REQUEST, { pin: 'a', name: 'b' })).toEqual([]);
    expect(await issuesOf(api, REQUEST, { id: 1, name: 'b' })).toContain('pin required');
    expect(await issuesOf(api, RESPONSE, { id: 1, name: 'b' })).toEqual([]);
    expect(await issuesOf(api, RESPONSE, { pin: 'a', name: 'b' })).toContain('id required');
  });

  test('does so in rows, in other files and where it goes round', async () => {
    saved('node.json', object({ id: fields.id, nodes: list({ $ref: '#' }) }, { required: ['id'] }));
    expect(await issuesOf(apiWith(list({ $ref: 'node.json' })), REQUEST, [{ nodes: [{}] }])).toEqual([]);
  });

  test('holds where it is shared with a schema that has no such mark', async () => {
    const schema = object({ made: { allOf: [to('HasId'), object(fields)] }, given: to('HasId') });
    expect(await issuesOf(apiWith(schema, { HasId: { required: ['id'] } }), REQUEST, { given: {} })).toEqual([
      'given/id required',
    ]);
  });

  test('holds as written where no direction is known, and from OpenAPI 3.1 on', async () => {
    const data = { pin: 'a', name: 'b' };
    const named = apiWith({}, { parameters: User });
    expect(await issuesOf(named, '/components/schemas/parameters', data)).toEqual(['id required']);
    expect(await issuesOf(apiWith(User, {}, '3.1.0'), REQUEST, data)).toEqual(['id required']);
  });
});

test.each([REQUEST, RESPONSE])('nullable beside allOf, and a pattern of ECMA 5.1, at %s', async (pointer) => {
  const Address = object({ zip: text('', { pattern: '^\\d{3}\\-\\d{4}$' }) });
  const api = apiWith(object({ address: { nullable: true, allOf: [to('Address')] } }), { Address });
  expect(await issuesOf(api, pointer, { address: null })).toEqual([]);
  expect(await issuesOf(api, pointer, { address: { zip: '123-4567' } })).toEqual([]);
  expect(await issuesOf(api, pointer, { address: { zip: '1234567' } })).toEqual(['address/zip pattern']);
});

test("a discriminator's mapping may lead to another file", async () => {
  const weighing = (maximum) => object({ weight: number('', { 'x-constraints': { maximum } }) });
  saved('cat.json', weighing(10));
  const pet = {
    anyOf: [to('Dog'), { $ref: 'cat.json' }],
    discriminator: { propertyName: 'is', mapping: { cat: './cat.json' } },
  };
  const api = apiWith(pet, { Dog: weighing(90) });
  expect(await issuesOf(api, REQUEST, { is: 'cat', weight: 50 })).toEqual(['weight maximum']);
  expect(await issuesOf(api, REQUEST, { is: 'Dog', weight: 50 })).toEqual([]);
});

test("Swagger 2 has x-nullable, and a parameter's `required` is no list", async () => {
  const parameters = {
    size: { name: 'size', in: 'query', required: true, type: 'integer', maximum: 5 },
    body: { name: 'body', in: 'body', schema: object({ note: text('', { 'x-nullable': true }) }) },
  };
  expect(await issuesOf({ swagger: '2.0', parameters }, '/parameters/size', 6)).toEqual([' maximum']);
  expect(await issuesOf({ swagger: '2.0', parameters }, '/parameters/body/schema', { note: null })).toEqual([]);
});

test('a part of a file has its own zone, or else that of the file', async () => {
  const schema = object({
    at: text('', { format: 'date-time' }),
    day: text('', { format: 'date', constraints: { computed: '^.at' } }),
  });
  const api = {
    ...apiWith(schema, { Own: { ...schema, 'x-constraints-zone': 'UTC' } }),
    'x-constraints-zone': 'Asia/Tokyo',
  };
  const data = { at: '2027-03-01T20:00:00Z', day: '2027-03-02' };
  expect(await issuesOf(api, REQUEST, data)).toEqual([]);
  expect(await issuesOf(api, '/components/schemas/Own', data)).toEqual(['day computed']);
});
