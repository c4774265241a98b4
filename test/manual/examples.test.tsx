// @vitest-environment jsdom
import { act } from '@testing-library/react';
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { lint } from 'rjsf-constraints/core';
import { withConstraints } from 'rjsf-constraints/react';
import { compileSchema } from 'rjsf-constraints/server';
import { expect, test, vi } from 'vitest';
import { BUILT_IN_FUNCTIONS } from '../../src/core/expression/functions/builtIn.js';
import { BUILT_IN_RULES } from '../../src/core/rules/builtIn.js';
import { Form, click, errorsOn, field, fill, show, submit } from '../support/form.js';
import { said } from '../support/judge.js';
import { backwards, booking, invoice } from '../support/schemas.js';
import '../support/setUpDom.js';
import { blocks, importBlock, pages } from './pages.js';

const now = () => new Date('2027-03-10T12:00Z');

const textOf = (file) => pages.find((page) => page.file === file).text;

const blocksIn = (language, mark = '') =>
  blocks.filter((block) => block.language === language && block.code.includes(mark));

test.each(blocksIn('json'))('$place is a sound schema', ({ schema }) => {
  expect(lint(schema)).toEqual([]);
});

test.each(blocksIn('text', ' → ').filter(({ schema }) => schema))(
  '$place shows the right issues',
  ({ code, schema }) => {
    const lines = code.trim().split('\n');
    const outcomeOf = (data) => said(schema, JSON.parse(data), { now }).join(' | ').replace(/\s/g, ' ') || 'valid';
    expect(lines.map((line) => line.split(' → ')[0]).map((data) => `${data} → ${outcomeOf(data)}`)).toEqual(lines);
  },
);

test.each(blocksIn('js', '// →'))('$place gives what it says', async (block) => {
  expect.assertions(block.code.split('// →').length - 1);
  await importBlock(block);
});

test.each(blocksIn('jsx'))('$place refuses a check-out before check-in', async (block) => {
  const [Page] = Object.values(await importBlock(block));
  // A form without `onError` logs its errors.
  vi.spyOn(console, 'error').mockImplementationOnce(() => {});
  show(Page, { schema: booking });
  await act(() => vi.dynamicImportSettled());
  await fill(backwards);
  await submit();
  expect(errorsOn('checkout')).toEqual(['must be after Mar 5, 2027 (Check-in)']);
});

test('the line for a plain form fills in computed values', async () => {
  const { Page } = await importBlock(blocksIn('jsx', 'compute(formData)')[0]);
  show(Page, { schema: invoice.properties.lines.items });
  await fill({ quantity: '3', price: '0.1' });
  expect(field('amount')).toHaveValue(0.3);
});

test.each(blocksIn('json').filter(({ place }) => place.startsWith('docs/recipes.md')))(
  '$place can be pasted into a form',
  async ({ schema }) => {
    show(withConstraints(Form), { schema, constraintOptions: { context: { booked: [] } } });
    for (const add of document.querySelectorAll('.btn-add')) await click(add);
    expect(document.querySelector('.unsupported-field')).toBeNull();
    expect(document.querySelector('input, select')).not.toBeNull();
  },
);

const recipeWith = (mark) => blocksIn('json', mark).find(({ place }) => place.startsWith('docs/recipes.md')).schema;

test.each([
  ['"shares"', { costs_staff: '700', costs_travel: '118.64' }, { shares: { grant: 450.25, own: 450.25 } }],
  ['fixed(', { fee: '2', travel: '9.5' }, { total: '11.50' }],
])('the recipe with %s submits what the server works out', async (mark, typed, expected) => {
  const schema = recipeWith(mark);
  const { onSubmit } = show(withConstraints(Form), { schema });
  await fill(typed);
  await submit();
  const [[{ formData }]] = onSubmit.mock.calls;
  const { compute, validate } = compileSchema(schema);
  expect(formData).toMatchObject(expected);
  expect(compute(formData)).toBe(formData);
  expect(validate(formData).issues).toEqual([]);
});

test.each(blocksIn('console'))('$place prints what it shows', async ({ code }) => {
  const [, command, output] = /^\$ rjsf-constraints (.*?)\n(.*)$/s.exec(code);
  const args = command.match(/'[^']*'|\S+/g).map((arg) => arg.replaceAll("'", ''));
  const printed = await new Promise((done) => {
    execFile(process.execPath, [resolve('dist/cli.mjs'), ...args], { cwd: 'test/manual/files' }, (_, stdout) =>
      done(stdout),
    );
  });
  expect(printed).toBe(output);
});

test('the rule reference has a heading and an example for every rule, or lists it as a long name', () => {
  const file = 'docs/rules.md';
  const [reference, longNames] = textOf(file).split('## Long names');
  const headings = reference.match(/^#+ .*/gm).join();
  const examples = blocksIn('json')
    .filter(({ place }) => place.startsWith(file))
    .map(({ code }) => code)
    .join();
  const shortNames = new Map(
    Array.from(longNames.matchAll(/`(\w+)` +\| `(\w+)`/g), ([, short, long]) => [long, short]),
  );
  const isCovered = (type) => headings.includes(`\`${type}\``) && examples.includes(`"${type}"`);
  expect(BUILT_IN_RULES.map(({ type }) => type).filter((type) => !isCovered(shortNames.get(type) ?? type))).toEqual([]);
});

test('every function has a row in a table of functions', () => {
  const tables = ['docs/expressions.md', 'docs/dates.md'].map((file) => textOf(file).split('## Functions')[1]).join();
  const firstCells = tables.match(/^\|[^|]*/gm).join();
  expect([...BUILT_IN_FUNCTIONS.keys()].filter((name) => !firstCells.includes(`\`${name}(`))).toEqual([]);
});

test.each(pages)('the links of $file lead somewhere', ({ file, text }) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-');
  const isDead = ([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    if (!anchor) return !existsSync(target);
    return !pages
      .find((page) => page.file === target)
      ?.text.match(/^#+ .*/gm)
      .map(anchorOf)
      .includes(anchor);
  };
  expect([...text.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(isDead).map(([link]) => link)).toEqual([]);
});
