import { beforeAll, expect, test } from 'vitest';
import { expectAccessible, expectCards, filterOf, openPage } from '../../test/support/browser.js';
import { fixtureApi, holdRequests } from '../../test/support/fixture-api.js';

let api;
beforeAll(async () => {
  api = await fixtureApi();
});

const BOX = '<mbb-location-autocomplete></mbb-location-autocomplete>';
const LIST = '<mbb-results-list order="listing_id"></mbb-results-list>';
const box = (page, nth = 0) => page.getByRole('combobox', { name: 'Location' }).nth(nth);
const asked = (page) => page.sent.filter((url) => url.includes('autocomplete?'));

test('tells two O’Fallons apart, and searches the union of the picks', async () => {
  const page = await openPage(api, BOX + LIST);
  await box(page).fill('ofalon');
  await page.getByRole('group', { name: 'Cities' }).getByRole('option').nth(1).waitFor();
  await expectAccessible(page);
  await page.getByRole('option', { name: /Fallon IL/ }).click();
  await expectCards(page, 'A6');

  await box(page).pressSequentially('baker');
  await page.getByRole('option', { name: 'Baker Denver, CO' }).waitFor();
  await page.keyboard.press('ArrowDown');
  expect(
    await box(page).evaluate(
      (input) => input.getRootNode().getElementById(input.getAttribute('aria-activedescendant')).textContent,
    ),
  ).toContain('Baker');
  await page.keyboard.press('Enter');
  await expectCards(page, 'A3 A6');

  await page.reload();
  await page.getByRole('button', { name: /Remove O.Fallon/ }).click();
  await expectCards(page, 'A3');
  await page.keyboard.press('Backspace');
  await expect.poll(() => filterOf(page)).toBe('');
});

test('boxes share one debounced, cached store, and each has its own list', async () => {
  const page = await openPage(api, BOX + BOX, { before: (blank) => blank.clock.install() });
  await box(page).waitFor();
  await page.clock.pauseAt(Date.now() + 60_000);
  await box(page).pressSequentially('denver');
  await page.clock.runFor(240);
  expect(asked(page)).toEqual([]);
  await page.clock.runFor(20);
  await page.getByRole('listbox').waitFor();
  await box(page, 1).fill('Denver');
  await expect
    .poll(() => page.getByRole('combobox').evaluateAll((inputs) => inputs.map((input) => input.ariaExpanded)))
    .toEqual(['false', 'true']);
  expect(asked(page)).toHaveLength(1);
});

test.each([
  ['Escape', (page) => page.keyboard.press('Escape')],
  ['leaving', (page) => box(page).blur()],
  ['clearing', (page) => box(page).fill('')],
])('a reply that comes after %s does not open the list', async (_, dismiss) => {
  const page = await openPage(api, BOX);
  const held = await holdRequests(page, /autocomplete\?/);
  await box(page).fill('denver');
  await expect.poll(() => held.length).toBe(1);
  const failed = page.waitForEvent('requestfailed');
  await dismiss(page);
  await failed;
  expect(await box(page).getAttribute('aria-expanded')).toBe('false');
});

test('keys during an IME composition are the IME’s, while suggestions keep coming', async () => {
  const page = await openPage(api, BOX);
  await box(page).focus();
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: 'denver', selectionStart: 6, selectionEnd: 6 });
  await page.getByRole('listbox').waitFor();
  for (const key of ['ArrowDown', 'Enter', 'Escape'])
    await box(page).dispatchEvent('keydown', { key, isComposing: true });
  expect([
    await box(page).getAttribute('aria-expanded'),
    await box(page).getAttribute('aria-activedescendant'),
    filterOf(page),
  ]).toEqual(['true', null, '']);
});

test('an address opens its home, and a miss says so', async () => {
  const page = await openPage(api, BOX);
  await box(page).fill('qqqq');
  await expect.poll(() => page.getByRole('status').textContent()).toBe('No place or address matches.');
  await expectAccessible(page);
  await box(page).fill('340 birch');
  await page.keyboard.press('Enter');
  expect(await page.locator('dialog h2').textContent()).toContain('340 Birch Ave');
});

test('belongs to a form: validity, value, Enter, reset and a disabled fieldset', async () => {
  const page = await openPage(
    api,
    '<form onsubmit="window.sent=new FormData(this).get(`where`);return false"><fieldset><mbb-location-autocomplete name="where" required standalone></mbb-location-autocomplete></fieldset></form>',
  );
  const form = (act) => page.locator('form').evaluate(act);
  await box(page).fill('lone tre');
  expect(await form((element) => element.checkValidity())).toBe(false);
  await page.keyboard.press('Enter');
  await expect.poll(() => page.evaluate(() => window.sent)).toBe('city.lone-tree.co');
  await form((element) => element.reset());
  await expect.poll(() => form((element) => new FormData(element).get('where'))).toBe('');
  await form((element) => (element.firstChild.disabled = true));
  expect([
    await form((element) => element.checkValidity()),
    await page.locator('input').isDisabled(),
  ]).toEqual([true, true]);
});
