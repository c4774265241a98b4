// @vitest-environment node
import { renderToString } from 'react-dom/server';
import { withConstraints } from 'rjsf-constraints/react';
import { expect, test, vi } from 'vitest';
import { Form } from '../support/form.js';
import { number, object } from '../support/schemas.js';

const Wrapped = withConstraints(Form);

test('renders on the server', () => {
  const complaints = vi.spyOn(console, 'error');
  const schema = object({ a: number('A', { constraints: { valueLesserThan: 10, severity: 'warning' } }) });
  expect(renderToString(<Wrapped schema={schema} formData={{ a: 12 }} />)).toContain('must be less than 10');
  expect(complaints).not.toHaveBeenCalled();
});
