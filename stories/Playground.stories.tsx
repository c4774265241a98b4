import type { Meta, StoryObj } from '@storybook/react-vite';
import { EditorView } from 'codemirror';
import { expect, screen, userEvent } from 'storybook/test';
import { Playground as Page } from './playground/Playground.js';
import { scenario } from './support/scenario.js';

export default { title: 'Playground', component: Page } satisfies Meta;

function edit(before: string, after: string): void {
  const editor = EditorView.findFromDOM(screen.getByRole('textbox', { name: 'Schema' }));
  const from = editor?.state.doc.toString().indexOf(before) ?? -1;
  editor?.dispatch({ changes: { from, to: from + before.length, insert: after } });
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

    await userEvent.selectOptions(screen.getByLabelText('Start from'), 'Password change');
    await expect(form.field('confirm')).toBeVisible();
  }),
};
