import { expect, test } from 'vitest';
import { sampleListings } from '../demo/sample-listings.js';
import { cardIds, expectCount, filterOf, openPage } from './support/browser.js';
import { cameraOf, clickPolygon, dragFinger, expectPinned, pickTool, pixelsOf } from './support/map.js';
import { startServe, startSite, tempFolder } from './support/servers.js';

const homes = sampleListings(3000);
const COLUMNS = ['id', 'status', 'price', 'beds', 'address', 'neighborhood', 'city', 'state', 'lat', 'lng'];
const csv = [COLUMNS, ...homes.map((home) => COLUMNS.map((column) => home[column]))].join('\n');

const BODY = `<mbb-search-form></mbb-search-form>
  <div style="display:flex"><mbb-results-map style="--mbb-map-height:640px"></mbb-results-map><mbb-results-list></mbb-results-list></div>`;

const count = (...tests) =>
  homes.filter((home) => /^(active|coming-soon)$/.test(home.status) && tests.every((passes) => passes(home)))
    .length;
const inHighland = (home) => home.neighborhood === 'Highland';
const affordable = (home) => home.price <= 1_000_000;

const inTriangle = (corners) => (home) =>
  Math.abs(
    corners.reduce((sum, [y1, x1], i) => {
      const [y2, x2] = corners[(i + 1) % 3];
      return sum + Math.sign((x2 - x1) * (home.lat - y1) - (y2 - y1) * (home.lng - x1));
    }, 0),
  ) === 3;

const inCircle = (lat, lng, miles) => (home) => {
  const rad = Math.PI / 180;
  const cosine =
    Math.sin(lat * rad) * Math.sin(home.lat * rad) +
    Math.cos(lat * rad) * Math.cos(home.lat * rad) * Math.cos((lng - home.lng) * rad);
  return (Math.acos(cosine) * 6371.0088) / 1.609344 <= miles;
};

test.each([
  ['a server', async () => [(await startServe([`${tempFolder({ 'homes.csv': csv })}/homes.csv`])).url, '']],
  [
    'a file',
    async () => [
      await startSite({}, { headers: { 'access-control-allow-origin': '*' } }),
      'data-source="homes.csv"',
    ],
  ],
])('a visitor searches %s from place to pasted link', { timeout: 180_000 }, async (_, start) => {
  const [scripts, source] = await start();
  const page = await openPage(scripts, BODY, {
    script: `data-map-style="none" ${source}`,
    files: { '/homes.csv': csv },
    hasTouch: true,
    search: '?utm=1',
  });
  const expectEverywhere = async (total, on = page) => {
    expect(total).toBeGreaterThan(3);
    await expectCount(on, total);
    await expectPinned(on, total);
  };
  await expectEverywhere(count());

  await page.getByRole('combobox', { name: 'Location' }).pressSequentially('Hihgland');
  await page.getByRole('option', { name: 'Highland Denver, CO' }).click();
  await expectEverywhere(count(inHighland));

  await page.getByRole('button', { name: 'Price', exact: true }).click();
  await page.getByLabel('Maximum').fill('1m');
  await page.getByRole('button', { name: /^Show/ }).click();
  await expectEverywhere(count(inHighland, affordable));

  await clickPolygon(page, [
    [-105.022, 39.752],
    [-105.002, 39.753],
    [-105.011, 39.766],
  ]);
  await expect.poll(() => filterOf(page)).toContain('shapesearch');
  const corners = /shapesearch:([^+]+)/
    .exec(filterOf(page))[1]
    .split(',')
    .map((corner) => corner.split(' ').map(Number));
  expect(corners.map(([lat]) => lat.toFixed(3)).sort()).toEqual(['39.752', '39.753', '39.766']);
  await expectEverywhere(count(inHighland, affordable, inTriangle(corners)));

  await pickTool(page, 'Radius');
  await dragFinger(
    page,
    ...(await pixelsOf(page, [
      [-105.012, 39.758],
      [-105.012, 39.7652],
    ])),
  );
  await expect.poll(() => filterOf(page)).toContain('radius');
  const circle = /radius:(\S+) (\S+),([\d.]+)/.exec(filterOf(page)).slice(1).map(Number);
  expect(circle).toEqual([expect.closeTo(39.758, 3), expect.closeTo(-105.012, 3), expect.closeTo(0.5, 1)]);
  const total = count(inHighland, affordable, inCircle(...circle));
  await expectEverywhere(total);

  const card = page.locator('mbb-results-list [part=card]').nth(3);
  await card.scrollIntoViewIfNeeded();
  const before = [
    page.url(),
    await cardIds(page, 'mbb-results-list'),
    await cameraOf(page),
    await page.evaluate(() => scrollY),
  ];
  const id = await card.getAttribute('data-id');
  await card.click();
  await page.getByRole('dialog', { name: homes.find((home) => home.id === id).address }).waitFor();
  await page.goBack();
  await page.locator('dialog').waitFor({ state: 'hidden' });
  expect([
    page.url(),
    await cardIds(page, 'mbb-results-list'),
    await cameraOf(page),
    await page.evaluate(() => scrollY),
  ]).toEqual(before);

  const tab = await page.context().newPage();
  await tab.goto(page.url());
  await expectEverywhere(total, tab);
  await tab.getByRole('button', { name: 'Remove Highland' }).waitFor();
  expect([await cardIds(tab), await cameraOf(tab)]).toEqual(before.slice(1, 3));
  expect(page.url()).toContain(
    '?utm=1&filter=location_id:neighborhood.highland.denver.co+price_max:1000000+radius:',
  );
  expect(page.sent.filter((url) => !/^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(url))).toEqual([]);
});
