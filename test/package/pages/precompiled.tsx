import Form from '@rjsf/core';
import { createPrecompiledValidator } from '@rjsf/validator-ajv8';
import { createRoot } from 'react-dom/client';
import { extendValidator } from 'rjsf-constraints';
import { withConstraints } from 'rjsf-constraints/react';

const Wrapped = withConstraints(Form);

function mayEvaluate() {
  try {
    return globalThis.setTimeout('0') !== 0;
  } catch {
    return false;
  }
}

/** Draws the schema with `extendValidator` and with `withConstraints`, both over a precompiled validator. */
export function start(validateFunctions, schema) {
  const base = createPrecompiledValidator(validateFunctions, schema);
  const props = { schema, noHtml5Validate: true, onSubmit: (_, { target }) => (target.dataset.submitted = 'yes') };
  document.body.dataset.mayEvaluate = mayEvaluate();
  createRoot(document.getElementById('app')).render(
    <>
      <Form {...props} id="extended" idPrefix="extended" validator={extendValidator(base, schema)} />
      <Wrapped {...props} id="wrapped" idPrefix="wrapped" validator={base} />
    </>,
  );
}
