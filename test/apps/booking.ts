import { expect } from 'vitest';
import { withPage } from '../../scripts/page.js';

/** Opens a bundle in Chromium. Fails if the page throws, with that as the reason. */
export async function open(files, headers, use) {
  await withPage(files, headers, async (page) => {
    page.setDefaultTimeout(20_000);
    const expectNothingThrown = async () => expect((await page.pageErrors()).map(String)).toEqual([]);
    await expectNothingThrown();
    await use(page).finally(expectNothingThrown);
  });
}

const errorsOn = (page, name) => () => page.locator(`#root_${name}__error li`).allTextContents();
const saved = (page) => async () => JSON.parse((await page.getAttribute('body', 'data-saved')) ?? 'null');
const submit = (page) => page.getByRole('button', { name: 'Submit' }).click();

/** Is refused for an error of a rule and one of JSON Schema, mends both, and gets through. */
export async function book(page) {
  await page.fill('#root_checkin', '2027-03-05');
  await page.fill('#root_checkout', '2027-03-01');
  await submit(page);
  await expect.poll(errorsOn(page, 'checkout')).toEqual([expect.stringMatching(/^must be after .*Check-in/)]);
  await expect.poll(errorsOn(page, 'guest')).toEqual([expect.stringMatching(/^must have required property/)]);
  expect(await saved(page)()).toBeNull();

  await page.fill('#root_guest', 'Ada');
  await page.fill('#root_checkout', '2027-03-09');
  await submit(page);
  await expect.poll(saved(page)).toMatchObject({ guest: 'Ada', checkout: '2027-03-09' });
  await expect.poll(errorsOn(page, 'checkout')).toEqual([]);
}

/** Books with what only the wrapper has: a warning and a dropdown. */
export async function bookWithGuidance(page) {
  await page.fill('#root_guests', '5');
  await page.getByText('A large party needs a cot').waitFor();
  expect((await page.locator('#root_room option').allTextContents()).filter(Boolean)).toEqual(['Garden', 'Attic']);
  await page.selectOption('#root_room', { label: 'Attic' });
  await book(page);
  expect(await saved(page)()).toMatchObject({ guests: 5, room: 9 });
}

/** Books by what the page says, since each theme has its own markup for an error. */
export async function bookInAnyTheme(page, canFocus) {
  const input = (name) => page.locator(`input#root_${name}, #root_${name} input`);
  const expectSaid = (text, times) =>
    expect.poll(async () => (await page.innerText('body')).split(text).length - 1, { message: text }).toBe(times);
  const tooEarly = 'must be after Mar 5, 2027 (Check-in)';

  await input('checkin').fill('2027-03-05');
  await input('checkout').fill('2027-03-01');
  await input('guests').fill('5');
  await input('guest').focus();
  await expectSaid(tooEarly, 1);
  await expectSaid('A large party needs a cot', 1);
  await expect.poll(() => input('beds').inputValue()).toBe('6');

  await input('guest').fill('Mallory');
  await expectSaid('is not welcome', 1);
  await submit(page);
  await expect.poll(() => input('guest').evaluate((element) => element.matches(':focus'))).toBe(canFocus);
  expect(await saved(page)()).toBeNull();

  await input('checkout').fill('2027-03-09');
  await expectSaid(tooEarly, 0);
  // The submit must wait for the answer about this name.
  await input('guest').fill('Ada');
  await submit(page);
  await expect
    .poll(saved(page))
    .toEqual({ guest: 'Ada', checkin: '2027-03-05', checkout: '2027-03-09', guests: 5, beds: 6 });
}
