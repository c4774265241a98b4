import type { Meta, StoryObj } from '@storybook/react-vite';
import { expect, screen, userEvent } from 'storybook/test';
import { inDays, spokenInDays } from './examples/fields.js';
import { calendar, connection, deposit, invoice, order, places, terms, wizard } from './examples/guided.js';
import { expectDays } from './support/calendar.js';
import { scenario } from './support/scenario.js';
import { Showcase } from './support/Showcase.js';

export default { title: 'Guidance', component: Showcase } satisfies Meta;
type Story = StoryObj<typeof Showcase>;

export const Invoice: Story = {
  name: 'Computed Values',
  args: invoice,
  play: scenario(async (form) => {
    await form.expectValues({ lines_0_amount: '0.30', lines_1_amount: '9.90', net: '10.20', tax: 2.04, total: 12.24 });
    await expect(form.field('total').matches(':read-only')).toBe(true);

    await userEvent.type(form.field('lines_0_quantity'), '3');
    await form.expectValues({ lines_0_quantity: 33, lines_0_amount: '3.30', total: 15.84 });
    await expect(form.field('lines_0_quantity')).toHaveFocus();

    await userEvent.click(screen.getByTitle(/^Add/));
    await form.fill({ lines_2_quantity: 2, lines_2_price: 0.4 });
    await form.expectValues({ lines_2_amount: '0.80', net: '14.00' });
    await userEvent.click(screen.getAllByTitle('Remove')[0]);
    await form.expectValues({ lines_0_amount: '9.90', net: '10.70' });
    await form.fill({ lines_1_price: '' });
    await form.expectValues({ lines_1_amount: '', total: 11.88 });
    await form.expectSubmit();
  }),
};

export const Defaults: Story = {
  args: terms,
  play: scenario(async (form) => {
    await form.expectValues({ issued: inDays(0), days: 14, due: inDays(14) });
    await form.fill({ days: 30 });
    await form.expectValues({ due: inDays(30) });

    await form.fill({ due: inDays(20) });
    await form.fill({ days: 7 });
    await form.expectValues({ days: 7, due: inDays(20) });
    await form.expectSubmit();
  }),
};

export const Calendar: Story = {
  name: 'Bounded Calendar',
  args: calendar,
  play: scenario(async (form) => {
    await form.expectValues({ total: 360 });
    await expectDays(form.field('checkout'), inDays(31), inDays(37));

    await form.fill({ checkin: inDays(26) });
    await form.expectRefusal();
    await form.expectErrors('checkout', `must be on or before ${spokenInDays(33)}`);

    await form.fill({ checkout: inDays(28) });
    await form.expectErrors('checkout');
    await form.expectValues({ total: 180 });
    await expectDays(form.field('checkout'), inDays(27), inDays(33));
    await form.expectSubmit();
  }),
};

export const Deposit: Story = {
  name: 'Bounded Number',
  args: deposit,
  play: scenario(async (form) => {
    await expect(form.field('deposit').matches('[min="12.5"], [aria-valuemin="12.5"]')).toBe(true);
    await form.fill({ deposit: 200 });
    await form.expectErrors('deposit', 'must be at most 125 (Price)');
    await form.expectValues({ deposit: 200 });

    await form.fill({ deposit: 30 });
    await expect(form.field('deposit').matches(':valid')).toBe(true);
    await form.expectSubmit();
  }),
};

export const Places: Story = {
  name: 'Dependent Dropdowns',
  args: places,
  play: scenario(async (form) => {
    await form.choose('country', 'Austria');
    await expect(await form.choose('region', 'Tyrol')).toEqual(['Styria', 'Tyrol']);
    await expect(await form.choose('town', 'Kufstein')).toEqual(['Innsbruck', 'Kufstein']);
    await form.expectSubmit();
    await form.expectText('.outcome', 'Submitted.');
  }),
};

export const Connection: Story = {
  name: 'Tucked Away and Locked',
  args: connection,
  play: scenario(async (form) => {
    await expect(form.field('host').matches(':read-only')).toBe(true);
    await form.toggle('managed');
    await form.fill({ host: 'localhost' });

    await expect(screen.queryByLabelText(/Port/)).toBeNull();
    await form.toggle('advanced');
    await form.expectValues({ port: 5432 });
    await form.fill({ port: 0 });
    await form.toggle('advanced');
    await form.expectRefusal();
    await form.expectErrors('port', 'must be at least 1');
    await form.fill({ port: 80 });
    await form.expectSubmit();
  }),
};

export const ShowAndHide: Story = {
  name: 'Hidden Fields',
  args: order,
  play: scenario(async (form) => {
    await expect(screen.queryByLabelText(/Address|Tip/)).toBeNull();
    await form.toggle('deliver');
    await form.expectRefusal();
    await form.expectErrors('address', 'is required when Deliver it is checked');
    await form.fill({ address: '1 High Street', tip: 3 });
    await form.expectValues({ total: 27 });

    await form.toggle('deliver');
    await form.expectValues({ total: 24 });
    await expect(screen.queryByLabelText(/Address|Tip/)).toBeNull();
    await form.expectSubmit();

    await form.toggle('deliver');
    await form.expectValues({ address: '1 High Street', tip: 3, total: 27 });
    await form.expectSubmit();
  }),
};

export const Wizard: Story = {
  name: 'Steps',
  args: wizard,
  play: scenario(async (form) => {
    const expectStep = (title: string): Promise<void> => form.expectText('[aria-current=step]', title);
    await form.press('Next');
    await form.press('Next');
    await form.expectErrors('rooms_doubles', 'is required');
    await form.fill({ rooms_doubles: 1 });
    await form.press('Next');
    await form.expectErrors('rooms_doubles', 'must be at least 3 for 5 guests');
    await expectStep('2. Rooms');

    await form.press('1. Party');
    await form.fill({ party_guests: 2 });
    await form.press('Next');
    await form.expectValues({ rooms_doubles: 1 });
    await form.press('Next');
    await expectStep('4. Payment');
    await form.press('Back');
    await expectStep('2. Rooms');
    await form.press('Back');
    await form.toggle('party_byCar');
    await form.press('Next');
    await form.press('Next');
    await expectStep('3. Parking');
    await form.fill({ parking_plate: 'W 123 AB' });
    await form.press('Next');
    await form.expectValues({ payment_total: 180 });

    await form.fill({ payment_deposit: 10 });
    await form.expectRefusal();
    await form.expectErrors('payment_deposit', 'must be at least 18');
    await form.fill({ payment_deposit: 18 });
    await form.expectSubmit();
  }),
};
