import CoreForm from '@rjsf/core';
import validator from '@rjsf/validator-ajv8';
import { withConstraints } from 'rjsf-constraints/react/lazy';
import { mount } from './mount.js';
import { formData, save, schema, uiSchema } from './schema.js';

const Form = withConstraints(CoreForm);

mount(<Form {...{ schema, uiSchema, formData, validator }} onSubmit={save} onError={() => {}} noHtml5Validate />);
