import { defineRule } from 'rjsf-constraints';
import { withConstraints } from 'rjsf-constraints/react';
import { mount } from './mount.js';
import { save, schema as booking } from './schema.js';

const { guest, checkin, checkout, guests } = booking.properties;
const schema = {
  ...booking,
  properties: {
    guest: { ...guest, constraints: { type: 'welcome' } },
    checkin,
    checkout,
    guests,
    beds: { type: 'integer', title: 'Beds', constraints: { computed: '^.guests + 1' } },
  },
};

// Each theme has a date picker of its own, and no two are filled in alike.
const uiSchema = { checkin: { 'ui:widget': 'text' }, checkout: { 'ui:widget': 'text' } };

const welcome = defineRule({
  type: 'welcome',
  async: true,
  message: 'is not welcome',
  check: ({ value }) => new Promise((resolve) => setTimeout(resolve, 200, value !== 'Mallory')),
});

/** Draws the booking with a theme's `Form`, inside what that theme needs `around` it. */
export function start(ThemedForm, around = (form) => form, canFocus = true) {
  const Form = withConstraints(ThemedForm);
  const props = { schema, uiSchema, constraintOptions: { rules: [welcome] }, onSubmit: save, onError: () => {} };
  mount(around(<Form {...props} showErrorList={false} noHtml5Validate focusOnFirstError={canFocus} />));
}
