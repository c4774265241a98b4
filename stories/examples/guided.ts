import type { RJSFSchema } from '@rjsf/utils';
import { columns, table } from '../support/layout.js';
import type { Example } from '../support/Showcase.js';
import { checkbox, date, inDays, integer, list, number, object, text } from './fields.js';

/** Text keeps the zeros that a number would lose. */
const money = (title: string, computed?: string): RJSFSchema => ({
  ...text(title, computed ? { computed: `fixed(${computed}, 2)` } : undefined),
  format: 'decimal',
});

export const invoice: Example = {
  title: 'An invoice that adds itself up',
  about:
    'Change a quantity or add a line: the amounts, the tax and the total follow. The arithmetic is decimal, so 3 × 0.10 is 0.30.',
  schema: object({
    lines: list(
      'Lines',
      object({
        item: text('Item'),
        quantity: number('Quantity'),
        price: money('Price'),
        amount: money('Amount', '^.quantity * ^.price'),
      }),
    ),
    net: money('Net', 'sum($.lines[*].amount)'),
    tax: money('Tax at 20%', '$.net * 0.2'),
    total: money('Total', '$.net + $.tax'),
  }),
  uiSchema: { lines: table({ 'ui:leastWidth': '76px' }) },
  data: {
    lines: [
      { item: 'Screws', quantity: 3, price: '0.10' },
      { item: 'Hinges', quantity: 2, price: '4.95' },
    ],
  },
};

export const calendar: Example = {
  title: 'A calendar of possible days',
  about:
    'Open the check-out calendar: it offers the seven days after the check-in. Move the check-in, and they move with it.',
  schema: {
    ...object({
      checkin: date('Check-in', { minimum: 'today()' }),
      checkout: date('Check-out', { after: 'checkin', maximum: "plus($.checkin, 'P7D')" }),
      total: number('Total, at 90 a night', { computed: "90 * diff($.checkin, $.checkout, 'days')" }),
    }),
    required: ['checkin', 'checkout'],
  },
  uiSchema: { ...columns('150px'), 'ui:globalOptions': { bounds: true } },
  data: { checkin: inDays(30), checkout: inDays(34) },
  code: `const uiSchema = { 'ui:globalOptions': { bounds: true } };`,
};

export const order: Example = {
  title: 'A form that shows and hides',
  about:
    'Tick Deliver it, fill in the address and add a tip. Untick it: both leave the form and the total. Tick it again, and they are back.',
  schema: object({
    food: number('Food'),
    deliver: checkbox('Deliver it'),
    address: text('Address', { required: '$.deliver', forbidden: '!$.deliver' }),
    tip: number('Tip for the driver', { forbidden: '!$.deliver' }),
    total: number('Total', { computed: 'sum($.food, $.tip)' }),
  }),
  uiSchema: { 'ui:globalOptions': { hideForbidden: true } },
  data: { food: 24 },
  code: `const uiSchema = { 'ui:globalOptions': { hideForbidden: true } };`,
};

export const terms: Example = {
  title: 'Values that can be typed over',
  about:
    'The invoice is stamped with today, and the due date follows it and the days to pay. Type a due date of your own, and it stays.',
  schema: object({
    issued: date('Issued', { default: 'today()' }),
    days: integer('Days to pay', { default: 14 }),
    due: date('Due', { default: "plus($.issued, $.days, 'days')", minimum: 'issued' }),
  }),
  uiSchema: columns('140px'),
};

export const connection: Example = {
  title: 'Tucked away, and locked',
  about:
    'Tick Advanced to see the port. Enter 0 and untick it: the value is kept and judged, so the field comes back with its error. A managed host is read-only.',
  schema: object({
    managed: checkbox('Managed by IT'),
    host: text('Host', { readOnly: '$.managed' }),
    advanced: checkbox('Advanced'),
    port: integer('Port', { hidden: '!$.advanced', minimum: 1 }),
  }),
  data: { managed: true, host: 'db.example.org', port: 5432 },
};

export const places: Example = {
  title: 'Dropdowns that depend on each other',
  about:
    'Choose another country: the region and the town are cleared, and each offers only what lies in the one before.',
  schema: object(
    { country: text('Country'), region: text('Region'), town: text('Town') },
    {
      type: 'association',
      fields: ['country', 'region', 'town'],
      allowed: [
        ['Austria', 'Styria', 'Graz'],
        ['Austria', 'Tyrol', 'Innsbruck'],
        ['Austria', 'Tyrol', 'Kufstein'],
        ['Germany', 'Bavaria', 'Munich'],
        ['Germany', 'Saxony', 'Leipzig'],
      ],
    },
  ),
  uiSchema: { ...columns('130px'), 'ui:globalOptions': { choices: { clear: true } } },
  data: { country: 'Germany', region: 'Saxony', town: 'Leipzig' },
  code: `const uiSchema = {
  'ui:globalOptions': { choices: { clear: true } },
};`,
};

export const deposit: Example = {
  title: 'A number within its bounds',
  about:
    'The deposit lies between a tenth of the price and all of it. Type more: your number stays, and the form says why it cannot be.',
  schema: object({ price: number('Price'), deposit: number('Deposit', { minimum: '$.price / 10', maximum: 'price' }) }),
  uiSchema: { ...columns(), 'ui:globalOptions': { bounds: true }, deposit: { 'ui:widget': 'updown' } },
  data: { price: 125, deposit: 20 },
  code: `const uiSchema = { 'ui:globalOptions': { bounds: true } };`,
};

export const wizard: Example = {
  title: 'A wizard with rules across steps',
  about:
    'The rooms of step 2 must sleep the party of step 1, and step 4 works out the price. Try one room. Step 3 is skipped unless you come by car.',
  schema: {
    ...object({
      party: {
        title: 'Party',
        ...object({ guests: integer('Guests'), nights: integer('Nights'), byCar: checkbox('By car') }),
        required: ['guests', 'nights'],
      },
      rooms: {
        title: 'Rooms',
        ...object({
          doubles: integer('Double rooms', [
            { required: true },
            { minimum: 'ceil($.party.guests / 2)', message: 'must be at least {limit} for {$.party.guests} guests' },
          ]),
        }),
      },
      parking: {
        title: 'Parking',
        ...object({ plate: text('Number plate', { required: '$.party.byCar', forbidden: '!$.party.byCar' }) }),
      },
      payment: {
        title: 'Payment',
        ...object({
          total: number('Total', { computed: '90 * $.rooms.doubles * $.party.nights' }),
          deposit: number('Deposit', { required: true, minimum: '^.total / 10', maximum: 'total' }),
        }),
      },
    }),
    // The rules of a section that is left out do not apply.
    required: ['party', 'rooms', 'payment'],
  },
  uiSchema: {
    'ui:globalOptions': { hideForbidden: true },
    party: { 'ui:label': false },
    rooms: columns(),
    parking: columns(),
    payment: columns(),
  },
  data: { party: { guests: 5, nights: 2 } },
  hasSteps: true,
  code: `const step = {
  type: 'object',
  properties: { [name]: schema.properties[name] },
};

// Says which steps have nothing to ask.
const guides = compile(schema).guide(data);

<Form
  schema={step}
  constraintOptions={{ rootSchema: schema }}
  formData={data}
  onChange={({ formData }) => setData(formData)}
  onSubmit={next}
/>`,
};
