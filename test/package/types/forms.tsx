import Form from '@rjsf/core';
import type { RJSFSchema } from '@rjsf/utils';
import stock from '@rjsf/validator-ajv8';
import { createRef } from 'react';
import { createCustomValidate, createValidator, extendValidator, toExtraErrors } from 'rjsf-constraints';
import { withConstraints } from 'rjsf-constraints/react';
import { withConstraints as lazily } from 'rjsf-constraints/react/lazy';
import { expectTypeOf } from 'vitest';

interface Stay {
  nights: number;
}

const schema: RJSFSchema = {};
const stay: Stay = { nights: 2 };
const Wrapped = withConstraints(Form);
const Lazy = lazily(Form);

export const forms = [
  <Form schema={schema} validator={createValidator(schema)} extraErrors={toExtraErrors([])} />,
  <Form<Stay>
    schema={schema}
    validator={extendValidator(stock, schema)}
    customValidate={createCustomValidate(schema)}
  />,
  <Wrapped schema={schema} ref={createRef<Form>()} constraintOptions={{ locale: 'de', debounce: 0 }} />,
  <Wrapped
    schema={schema}
    formData={stay}
    onSubmit={({ formData }) => expectTypeOf(formData).toExtend<Stay | undefined>()}
  />,
  // @ts-expect-error -- data of the wrong type
  <Wrapped<Stay> schema={schema} formData={{ nights: '2' }} />,
  // @ts-expect-error -- no such option
  <Wrapped schema={schema} constraintOptions={{ timezone: 'UTC' }} />,
  <Lazy schema={schema} validator={stock} ref={createRef<Form>()} constraintOptions={{ locale: 'de' }} />,
  // @ts-expect-error -- data of the wrong type
  <Lazy<Stay> schema={schema} validator={stock} formData={{ nights: '2' }} />,
  // @ts-expect-error -- this form has no validator of its own
  <Lazy schema={schema} />,
];
