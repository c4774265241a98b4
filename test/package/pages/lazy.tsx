import CoreForm from '@rjsf/core';
import validator from '@rjsf/validator-ajv8';
import { withConstraints } from 'rjsf-constraints/react/lazy';

const Form = withConstraints(CoreForm);

const plain = {
  type: 'object',
  properties: {
    guest: { type: 'string' },
    price: { type: 'number' },
    checkin: { type: 'string', format: 'date' },
    room: { enum: ['Garden', 'Attic'] },
    payment: {
      type: 'object',
      oneOf: [
        { title: 'Card', properties: { card: { type: 'string' } } },
        { title: 'Bank', properties: { iban: { type: 'string' } } },
      ],
    },
  },
};

const ruled = {
  ...plain,
  properties: {
    ...plain.properties,
    checkout: { type: 'string', format: 'date', constraints: { subsequentTo: 'checkin' } },
    nights: { type: 'integer', constraints: { computed: '1 + 1' } },
  },
};

function save({ formData }, { nativeEvent }) {
  (globalThis.saved ??= []).push({ ...formData, by: nativeEvent.submitter?.textContent });
}

export function Page({ hasRules }) {
  return (
    <Form schema={hasRules ? ruled : plain} validator={validator} onSubmit={save} onError={() => {}}>
      <button>Save</button>
      <button>Send</button>
    </Form>
  );
}
