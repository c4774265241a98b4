import type { Meta, StoryObj } from '@storybook/react-vite';
import { EditorView } from 'codemirror';
import { expect, screen, userEvent } from 'storybook/test';
import { inDays } from './examples/fields.js';
import { calendar, invoice, order, wizard } from './examples/guided.js';
import { Playground as Page } from './playground/Playground.js';
import { expectDays } from './support/calendar.js';
import { scenario } from './support/scenario.js';
import type { Example } from './support/Showcase.js';

export default { title: 'Playground', component: Page } satisfies Meta;

function edit(before: string, after: string): void {
  const editor = EditorView.findFromDOM(screen.getByRole('textbox', { name: 'Schema' }));
  const from = editor?.state.doc.toString().indexOf(before) ?? -1;
  editor?.dispatch({ changes: { from, to: from + before.length, insert: after } });
}

/** Types after a text, as a person would. */
function typeAfter(text: string, insert: string): void {
  const editor = EditorView.findFromDOM(screen.getByRole('textbox', { name: 'Schema' }));
  const from = (editor?.state.doc.toString().indexOf(text) ?? 0) + text.length;
  editor?.focus();
  editor?.dispatch({ changes: { from, insert }, selection: { anchor: from + insert.length }, userEvent: 'input.type' });
}

export const Playground: StoryObj<typeof Page> = {
  play: scenario(async (form) => {
    edit('"beds" }', '"$.beds + $.cots" }');
    await form.expectText('.cm-lintRange-error', 'cots');
    await form.expectText('.findings', /^There is no field `cots`/);

    edit('$.cots" }', '1" ');
    await form.expectText('.findings', /^This is not JSON/);
    await expect(form.field('guests')).toBeVisible();

    edit('1" ', '1" }');
    await form.expectText('.findings', 'None.');
    await form.fill({ guests: 4 });
    await form.expectErrors('guests', 'must be at most 3');
    await form.expectText('.findings', 'error: /guests must be at most 3');
    await form.fill({ beds: 3 });
    await form.expectErrors('guests');

    edit('"$.beds + 1" }', '"$.beds + 1", "when": "$.beds > 9 && $.beds < 2" }');
    await form.expectText('.cm-lintRange-warning', '$.beds > 9 && $.beds < 2');
    await form.expectText('.warnings', 'This is never true, so the rule never applies.');
    edit('> 9 && $.beds < 2', '< $.');
    typeAfter('$.beds < $.', 'gu');
    await form.expectText('.cm-completionLabel', 'guests');
    await userEvent.click(screen.getByRole('option', { name: /^guests/ }));
    await form.expectText('.findings', 'None.');
    await form.expectText('.warnings', '');

    const startFrom = ({ title }: Example): Promise<void> =>
      userEvent.selectOptions(screen.getByLabelText('Start from'), title);
    await startFrom(invoice);
    await form.expectText('.findings', 'None.');
    edit('* 0.2', '* 0.1');
    await form.expectValues({ tax: 1.02, total: 11.22 });
    await form.expectText('[aria-label=Data]', /"total": "11.22"/);
    await form.expectText('.findings', 'None.');

    await startFrom(calendar);
    edit('P7D', 'P5D');
    await form.expectValues({ total: 360 });
    await expectDays(form.field('checkout'), inDays(31), inDays(35));

    await startFrom(order);
    await expect(screen.queryByLabelText(/Tip/)).toBeNull();
    await form.toggle('deliver');
    await expect(form.field('tip')).toBeVisible();

    await startFrom(wizard);
    await form.press('Next');
    await form.fill({ rooms_doubles: 3 });
    await form.press('Next');
    await form.expectText('[aria-label=Data]', /"total": 540/);
  }),
};
