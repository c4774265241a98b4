import { setImmediate as nextTurn } from 'node:timers/promises';
import { compile, defineRule } from 'rjsf-constraints/core';
import { compileSchema } from 'rjsf-constraints/server';
import { describe, expect, test } from 'vitest';
import { list, object, text } from '../support/schemas.js';

const sku = (more?) => text('', { constraints: { exists: true }, ...more });
const skus = (length) => Array.from({ length }, (_, at) => `S${at}`);

/** Validates with a rule that refuses every value, and watches its calls. */
async function watched(host, schema, data, { signal, onCall, ...options } = {}) {
  const seen = { asked: [], peak: 0 };
  let open = 0;
  async function check({ value }) {
    seen.asked.push(value);
    seen.peak = Math.max(seen.peak, ++open);
    await onCall?.(value, seen);
    await nextTurn();
    open--;
    return false;
  }
  const rules = [defineRule({ type: 'exists', async: true, check })];
  const { issues } = await host(schema, { rules, ...options }).validateAsync(data, { signal });
  return { ...seen, issues };
}

describe.each(Object.entries({ compile, compileSchema }))('%s', (_, host) => {
  test.each([
    [undefined, 32],
    [1, 1],
    [Infinity, 200],
  ])('with a concurrency of %s has %i calls under way, and makes them all', async (concurrency, peak) => {
    const seen = await watched(host, list(sku()), skus(200), { concurrency });
    expect([seen.peak, seen.asked, seen.issues.length]).toEqual([peak, skus(200), 200]);
  });

  test.each([0, -1, 1.5, '4', NaN])('refuses a concurrency of %j', (concurrency) => {
    expect(() => host({}, { concurrency })).toThrow('`concurrency`');
  });

  test('lets no slow call hold up those behind it', async () => {
    const onCall = (value, seen) => value === 'S0' && expect.poll(() => seen.asked.length).toBe(20);
    const { issues } = await watched(host, list(sku()), skus(20), { concurrency: 2, onCall });
    expect(issues.filter(({ params }) => params.cause)).toEqual([]);
  });

  test('makes no more calls once it is aborted', async () => {
    const [controller, asked] = [new AbortController(), []];
    const onCall = (value) => asked.push(value) === 3 && controller.abort(new Error('gone'));
    await expect(
      watched(host, list(sku()), skus(99), { concurrency: 2, onCall, signal: controller.signal }),
    ).rejects.toThrow('gone');
    for (let turn = 0; turn < 5; turn++) await nextTurn();
    expect(asked).toHaveLength(3);
  });

  test.each([
    ['error', []],
    ['warning', skus(3)],
  ])("asks beneath a rule's %s for %j", async (severity, asked) => {
    expect(await watched(host, list(sku(), { constraints: { maxItems: 2, severity } }), skus(3))).toMatchObject({
      asked,
    });
  });
});

describe("beside JSON Schema's errors", () => {
  test('no call is made beneath one', async () => {
    const schema = object({ rows: list(sku(), { maxItems: 5 }), other: sku() });
    const { asked, issues } = await watched(compileSchema, schema, { rows: skus(1000), other: 'a' });
    expect([asked, issues.map(({ type }) => type)]).toEqual([['a'], ['maxItems', 'exists']]);
  });

  test('nor at one, unless a sound field asks the same', async () => {
    const schema = list(
      { $ref: '#/definitions/sku' },
      { definitions: { sku: sku({ maxLength: 3 }) }, allOf: [{ items: [{ const: 'a' }] }] },
    );
    expect((await watched(compileSchema, schema, ['b', 'far too long', 'c', 'b'])).asked).toEqual(['b', 'c']);
  });

  test('a missing field keeps no other from being asked', async () => {
    expect((await watched(compileSchema, object({ a: sku() }, { required: ['b'] }), { a: 'a' })).asked).toEqual(['a']);
  });

  test('a format that throws refuses the data, with no call', async () => {
    const formats = { broken: () => JSON.parse('{') };
    expect(await watched(compileSchema, sku({ format: 'broken' }), 'a', { formats })).toMatchObject({
      asked: [],
      issues: [{ type: 'unreadable' }],
    });
  });
});
