import { join } from 'node:path';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { beforeAll, expect, test } from 'vitest';
import { BUNDLERS } from '../../scripts/bundlers.js';
import { withPage } from '../../scripts/page.js';
import { Page } from './pages/lazy.js';

let files, rest;

beforeAll(async () => {
  const bundle = await BUNDLERS.esbuild(join(import.meta.dirname, 'pages/lazyMain.tsx'));
  files = bundle.files;
  rest = Object.keys(files).find((name) => !bundle.first.includes(name));
}, 60_000);

/** Opens the page, with the rules held back until `use` calls its second argument. */
function open(use, more = {}) {
  let release;
  const late = new Promise((resolve) => (release = resolve));
  return withPage({ ...files, [rest]: () => late, ...more }, {}, async (page) => {
    page.setDefaultTimeout(15_000);
    await page.waitForSelector('#root_guest');
    await use(page, async () => {
      release(files[rest]);
      await page.evaluate(`import("/${rest}").then(() => {})`);
      // Long enough for a handover that should not happen.
      await page.waitForTimeout(300);
    }).finally(release);
    expect(await page.pageErrors()).toEqual([]);
  });
}

const poll = (read) => expect.poll(read, { timeout: 15_000 });
const saved = (page) => page.evaluate(() => globalThis.saved ?? []);
const rulesRun = (page) => poll(() => page.inputValue('#root_nights')).toBe('2');

test('a schema without rules fetches none', () =>
  open(async (page) => {
    await page.goto(`${page.url()}#plain`);
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.reload();
    await page.click('text=Save');
    await poll(() => saved(page)).toHaveLength(1);
    expect(asked.join()).toContain('app.js');
    expect(asked.join()).not.toContain(rest);
  }));

test('a submit is refused until the rules are there, and then they judge what was entered', () =>
  open(async (page, arrive) => {
    await page.fill('#root_checkin', '2027-03-05');
    await page.fill('#root_checkout', '2027-03-01');
    await page.click('text=Save');
    await page.locator('.errors', { hasText: 'This form is still loading' }).waitFor();
    await arrive();
    await rulesRun(page);
    await page.keyboard.press('Enter');
    await page.locator('#root_checkout__error', { hasText: 'must be after' }).waitFor();
    expect(await saved(page)).toEqual([]);
  }));

test.each([
  ['guest', 'Ada Love', 'lace', 'Ada Lovelace'],
  ['price', '1.', '05', 1.05],
  ['checkin', '030520', '27', '2027-03-05'],
])('typing in %s goes on while the rules arrive', (name, before, after, value) =>
  open(async (page, arrive) => {
    await page.locator(`#root_${name}`).pressSequentially(before);
    await arrive();
    await page.keyboard.type(after);
    await page.getByText('Send').click({ delay: 200 });
    await poll(() => saved(page)).toMatchObject([{ [name]: value, nights: 2, by: 'Send' }]);
  }),
);

test('the rules take over when the person moves on, and the focus and the caret stay', () =>
  open(async (page, arrive) => {
    await page.fill('#root_guest', 'Aa');
    await page.$eval('#root_guest', (input) => input.setSelectionRange(1, 1));
    await page.locator('#root_price').pressSequentially('7');
    await arrive();
    await page.focus('#root_guest');
    await rulesRun(page);
    await page.keyboard.type('d');
    await page.keyboard.press('Enter');
    await poll(() => saved(page)).toMatchObject([{ guest: 'Ada', price: 7 }]);
  }));

test('a number that was entered without keys is continued at its end', () =>
  open(async (page, arrive) => {
    await page.fill('#root_price', '12');
    await arrive();
    await rulesRun(page);
    await page.keyboard.type('3');
    expect(await page.inputValue('#root_price')).toBe('123');
  }));

test('half a date, an open dropdown and a chosen option are not taken away', () =>
  open(async (page, arrive) => {
    const isWaiting = () => page.waitForTimeout(300).then(async () => (await page.inputValue('#root_nights')) === '');
    await page.locator('#root_checkin').pressSequentially('0305');
    await page.focus('#root_guest');
    await arrive();
    expect(await isWaiting()).toBe(true);
    await page.locator('#root_checkin').pressSequentially('03052027');
    await page.click('#root_room', { delay: 100 });
    expect(await isWaiting()).toBe(true);
    await page.selectOption('#root_payment__oneof_select', 'Bank');
    await page.keyboard.press('Escape');
    expect(await isWaiting()).toBe(true);
    await page.fill('#root_payment_iban', 'DE02');
    await rulesRun(page);
    expect(await page.inputValue('#root_payment_iban')).toBe('DE02');
  }));

test('a form whose rules cannot be fetched says so, and submits nothing', () =>
  open(
    async (page) => {
      await page.getByRole('alert').getByText('its rules could not be loaded').waitFor();
      await page.click('text=Save');
      await page.locator('.errors', { hasText: 'its rules could not be loaded' }).waitFor();
      expect(await saved(page)).toEqual([]);
    },
    { [rest]: undefined },
  ));

test('a page from the server hydrates, and then gets its rules', () => {
  const html = renderToString(createElement(Page, { hasRules: true }));
  expect(html).toContain('id="root_checkout"');
  return open(
    async (page, arrive) => {
      await arrive();
      await rulesRun(page);
    },
    { 'index.html': `<!doctype html><div id="app">${html}</div><script type="module" src="/app.js"></script>` },
  );
});
