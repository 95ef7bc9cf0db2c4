import { beforeAll, expect, test } from 'vitest';
import { expectAccessible, expectCards, filterOf, openPage, PHONE } from '../../../test/support/browser.js';
import { fixtureApi } from '../../../test/support/fixture-api.js';
import { clickPolygon, dragMouse, onMap, pickTool, pixelsOf, renderedIn } from '../../../test/support/map.js';

let api;
beforeAll(async () => {
  api = await fixtureApi();
});

const page = (filter = '', options = {}) =>
  openPage(
    api,
    `<mbb-results-map style="--mbb-map-height:640px" filter="mappos:39.735 -105+mapzoom:12.5+${filter}"></mbb-results-map><mbb-results-list order="listing_id"></mbb-results-list>`,
    options,
  );
const AROUND_HIGHLAND = [
  [-105.03, 39.75],
  [-105.0, 39.75],
  [-105.0, 39.772],
  [-105.03, 39.772],
];
const AROUND_BAKER = [
  [-105.01, 39.71],
  [-104.98, 39.71],
  [-104.98, 39.73],
  [-105.01, 39.73],
];
const press = (on, name) => on.getByRole('button', { name, exact: true }).click();

test('a polygon and a freehand shape are a union, with undo and clear', async () => {
  const on = await page();
  await clickPolygon(on, AROUND_HIGHLAND);
  await expectCards(on, 'A1 A2');
  await pickTool(on, 'Freehand');
  await dragMouse(on, await pixelsOf(on, AROUND_BAKER));
  await expectCards(on, 'A1 A2 A3');
  await press(on, 'Undo');
  await expectCards(on, 'A1 A2');
  await press(on, 'Clear');
  await expect.poll(() => filterOf(on)).not.toContain('shapesearch');
  await press(on, 'Undo');
  await expectCards(on, 'A1 A2');
});

test('a shape that crosses itself is repaired', async () => {
  const on = await page();
  await clickPolygon(on, [
    [-105.04, 39.772],
    [-104.96, 39.71],
    [-105.03, 39.71],
    [-104.98, 39.772],
  ]);
  await expectCards(on, 'A1 A2 A3');
  expect(filterOf(on).split(';')).toHaveLength(2);
});

test('a corner can be dragged, or typed', async () => {
  const on = await page('shapesearch:39.75 -105.04,39.772 -105.04,39.772 -105,39.75 -105');
  await pickTool(on, 'Edit');
  await dragMouse(
    on,
    await pixelsOf(on, [
      [-105, 39.75],
      [-104.98, 39.7],
    ]),
  );
  await expectCards(on, 'A1 A2 A3');
  await on.getByText('Type it instead').click();
  await expectAccessible(on);
  await on.getByLabel('Corners').fill('39.7, -105\n39.73, -105\n39.716, -104.98');
  await press(on, 'Apply');
  await expectCards(on, 'A3');
});

test('a radius can be typed, shows its distance, and refuses a bad centre', async () => {
  const on = await page();
  await pickTool(on, 'Radius');
  await on.getByText('Type it instead').press('Enter');
  await on.getByLabel('Center').fill('downtown');
  await on.keyboard.press('Enter');
  expect(await on.getByLabel('Center').evaluate((input) => input.validationMessage)).toContain('latitude');
  await on.getByLabel('Center').fill('39.762, -105.011');
  await on.getByLabel('Distance (mi)').fill('0.25');
  await on.keyboard.press('Enter');
  await expectCards(on, 'A1');
  expect(filterOf(on)).toContain('radius:39.762 -105.011,0.25');
  await expect.poll(() => renderedIn(on, 'mbb-distance')).toEqual(['0.25 mi']);
});

test('a polygon can be drawn with the keyboard alone', async () => {
  const on = await page('mappos:39.71 -105.01');
  await pickTool(on, 'Polygon');
  await expectAccessible(on);
  await on.getByRole('region', { name: 'Map of homes' }).focus();
  for (const key of ['ArrowRight', 'ArrowUp', 'ArrowLeft', 'ArrowLeft']) {
    await on.keyboard.press('Space');
    await on.keyboard.press(key);
    await onMap(on, () => {});
  }
  await on.keyboard.press('Enter');
  await expectCards(on, 'A3');
});

test('a polygon can be drawn by taps alone', async () => {
  const on = await page('tab:map+mappos:39.716 -104.994', PHONE);
  await on.evaluate(() => scrollTo(0, 0));
  await pickTool(on, 'Polygon');
  for (const point of await pixelsOf(on, [
    [-105.01, 39.706],
    [-104.978, 39.706],
    [-104.994, 39.728],
  ]))
    await on.touchscreen.tap(...point);
  await on.getByRole('button', { name: 'Finish' }).tap();
  await expectCards(on, 'A3');
});
