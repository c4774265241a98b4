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
