import { createValidator } from 'rjsf-constraints';
import { withConstraints } from 'rjsf-constraints/react';
import { afterEach, expect, test, vi } from 'vitest';
import { Form, fill, show } from '../support/form.js';

const crossed = (name) => ({
  type: 'object',
  properties: { [name]: { type: 'number', maximum: 5, constraints: { minimum: 10 } } },
});

const watch = () => vi.spyOn(console, 'warn').mockImplementation(() => {});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('createValidator prints a finding once', () => {
  const warn = watch();
  createValidator(crossed('a'));
  createValidator(crossed('a'));
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/^rjsf-constraints: #\/properties\/a\/constraints\/minimum \(contradiction\)\n`\$\.a` can/)],
  ]);
});

test('withConstraints prints a finding once, however often the form is drawn', async () => {
  const warn = watch();
  const Wrapped = withConstraints(Form);
  show(Wrapped, { schema: crossed('b') });
  await fill({ b: '3' });
  show(Wrapped, { schema: crossed('b'), idPrefix: 'second' });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('`$.b` can never be filled in validly')]]);
});

test('in production nothing is printed', () => {
  const warn = watch();
  vi.stubEnv('NODE_ENV', 'production');
  createValidator(crossed('c'));
  show(withConstraints(Form), { schema: crossed('c') });
  expect(warn).not.toHaveBeenCalled();
});
