import { compile, createValidator, defineRule } from 'rjsf-constraints';
import { compileSchema } from 'rjsf-constraints/server';
import { afterAll, expect } from 'vitest';
import { command, saved } from '../cli/command.js';
import { SECRETS, law, withRules } from '../support/generator/index.js';
import { startService } from '../support/service.js';

/** The secrets, also in capitals, with grouped digits, or with a little added. */
const TRACES = new RegExp([...SECRETS.text.map((secret) => secret.slice(0, 5)), '987\\D?6\\d\\d'].join('|'), 'i');

/** A careless rule, which repeats all that it is given. */
const echo = defineRule({
  type: 'echo',
  check: ({ value }) => ({
    message: `${JSON.stringify(value)} is refused`,
    params: { value, parts: Object.values(value) },
  }),
});

/** The schema with a copy of the data beside it, and with `echo` on the data. */
function copiedAndEchoed(schema) {
  const { definitions, $defs, ...unruled } = withRules(schema, () => false);
  const original = { ...unruled, constraints: { echo: true } };
  return { definitions, $defs, properties: { original, copy: { constraints: { computed: 'original' } } } };
}

/** Counts the issues on data with a secret in it, so that a law cannot hold for want of any. */
function tally(least) {
  let count = 0;
  return {
    expectDiscreet(said, data, issues) {
      expect(typeof said === 'string' ? said : JSON.stringify(said)).not.toMatch(TRACES);
      if (TRACES.test(JSON.stringify(data))) count += issues.length;
    },
    after: () => expect(count).toBeGreaterThan(least),
  };
}

const SHARES = [{}, { blanks: 0 }, { blanks: 0 }, { odd: 0.2 }];

const inProcess = tally(300);
law(
  "a secret's value stands in no issue",
  ({ schema, options, context, sample }) => {
    const [server, form] = [compileSchema(schema, options), createValidator(schema, { ...options, context })];
    const careless = compile(copiedAndEchoed(schema), { ...options, rules: [echo] });
    for (const shares of SHARES) {
      const data = sample(shares);
      const { errors } = form.validateFormData(data, schema);
      inProcess.expectDiscreet([server.validate(data, { context }), errors], data, errors);
      inProcess.expectDiscreet(careless.validate({ original: data, copy: {} }), data, []);
    }
  },
  { favour: ['secret'], after: inProcess.after },
);

let service;
afterAll(() => service?.stop());

const outside = tally(50);
law(
  "nor in a response or the command's output",
  async ({ schema, options: { timeZone }, context, sample }) => {
    service ??= await startService();
    const files = [saved('schema.json', schema), '-', '--context', saved('context.json', context)];
    for (const [at, shares] of SHARES.entries()) {
      const data = sample(shares);
      const { status, text, json } = await service.send('/validate', { schema, data, context, timeZone });
      expect(status).toBe(200);
      // The last line is cut off.
      const stdin = `${JSON.stringify(data)}\n${JSON.stringify(data).slice(0, -1)}`;
      const { stdout, stderr } = await command(['validate', ...files, '--format', at % 2 ? 'json' : 'text'], { stdin });
      outside.expectDiscreet(text + stdout + stderr, data, json.issues);
    }
  },
  { favour: ['secret'], runs: 40, after: outside.after },
);
