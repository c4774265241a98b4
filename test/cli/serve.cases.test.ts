import { compileSchema } from 'rjsf-constraints/server';
import { afterAll, expect, test } from 'vitest';
import { de, es, fr } from '../../src/locales/index.js';
import { cases } from '../support/cases.js';
import { startService } from '../support/service.js';
import { sample } from './command.js';

const services = new Map();
afterAll(() => Promise.all([...services.values()].map(async (service) => (await service).stop())));

function serviceAt(NOW) {
  if (!services.has(NOW))
    services.set(NOW, startService(NOW ? ['--rules', sample('clock.mjs')] : [], { env: { NOW } }));
  return services.get(NOW);
}

const asJson = (value) => JSON.parse(JSON.stringify(value));

test.each(cases)('$name', async ({ schema, options, tests = [{ data: {} }] }) => {
  const { now, timeZone, locale, ...beyondHttp } = options;
  expect(beyondHttp).toEqual({});
  const { send } = await serviceAt(now?.().toISOString());
  const ask = async (path, { data = null, context }) => {
    const { status, json } = await send(path, { schema, data, context, timeZone, locale });
    return [status, json];
  };

  let compiled;
  try {
    compiled = compileSchema(schema, { ...options, messages: { de, es, fr }[locale] });
  } catch ({ problems }) {
    expect(await ask('/validate', tests[0])).toEqual([422, { error: expect.any(String), problems: asJson(problems) }]);
    return;
  }
  for (const each of tests) {
    const { data = null, context } = asJson(each);
    expect(await ask('/validate', each)).toEqual([200, asJson(compiled.validate(data, { context }))]);
    expect(await ask('/compute', each)).toEqual([200, asJson({ data: compiled.compute(data, { context }) ?? null })]);
  }
});
