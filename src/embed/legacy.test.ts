import { beforeAll, expect, test } from 'vitest';
import { expectAccessible, expectCards, expectCount, openPage } from '../../test/support/browser.js';
import { fixtureApi } from '../../test/support/fixture-api.js';

let api;
beforeAll(async () => {
  api = await fixtureApi([], { page: { disclaimer: 'Sample terms.' } });
});

const warnings = (page) => page.logged.filter((line) => line.startsWith('mbb-widgets:'));

test('both kinds of markup become lists, with a repeated id, later insertion and later edits', async () => {
  const page = await openPage(
    api,
    `<div class="one" id="MBBv3_FeaturedList" filter="city:Denver" limit="2" order="price desc"></div>
     <div class="two" id="MBBv3_FeaturedList" filter="“city:Lone Tree”"></div>
     <bb-widget data-type="FeaturedGallery" data-filter="state:MO"></bb-widget>`,
  );
  await expectCards(page, 'A2 A8', '.one');
  await expectCards(page, 'A4', '.two');
  await expectCards(page, 'A5', 'bb-widget');
  await page.evaluate(() => {
    document.querySelector('bb-widget').dataset.filter = 'state:IL';
    const late = '<p class="late"><span id="MBBv3_FeaturedGallery" filter="beds_max:0"></span></p>';
    document.querySelector('main').insertAdjacentHTML('beforeend', late);
  });
  await expectCards(page, 'A6', 'bb-widget');
  await expectCards(page, 'A3', '.late');
  await expectAccessible(page);
  expect(warnings(page)).toEqual([]);
});

test('a page of results, details and disclaimer follows its link', async () => {
  const page = await openPage(
    api,
    '<div id="MBBv3_ListingResults"></div><div id="MBBv3_SearchDetails"></div><div id="MBBv3_Disclaimer"></div><div id="MBBv3_LcForm" filter="title:Write to us"></div>',
    { search: '?filter=city:Denver&listing=A2' },
  );
  await expectCount(page, 4);
  await page.locator('#MBBv3_SearchDetails').getByText('340 Birch Ave').first().waitFor();
  await page.locator('#MBBv3_Disclaimer').getByText('Sample terms.').waitFor();
  await page.getByRole('form', { name: 'Write to us' }).waitFor();
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test.each(['SearchForm', 'QuickSearch'])('a %s alone leads to the usual results page', async (type) => {
  const page = await openPage(api, `<div id="MBBv3_${type}" filter="beds_min:3"></div>`, {
    files: { '/listing-results/index.html': '<title>Results</title>' },
  });
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await page.waitForURL(/\/listing-results\/\?filter=beds_min:3$/);
});

test('each map shows its own filter', async () => {
  const page = await openPage(
    api,
    '<div id="MBBv3_InteractiveMap" class="one" filter="city:Lone Tree"></div><div id="MBBv3_InteractiveMap" class="two" filter="state:MO"></div>',
  );
  await page.locator('.one [data-count]').getByText('$1.2M').waitFor();
  await page.locator('.two').scrollIntoViewIfNeeded();
  await page.locator('.two [data-count]').getByText('$250K').waitFor();
});

test('another type is left as it is, and named once', async () => {
  const old = '<div id="MBBv3_MarketStats"><b>Kept</b></div>';
  const page = await openPage(api, `${old}${old}<div id="MBBv3_FeaturedList" filter="state:MO"></div>`);
  await expectCards(page, 'A5');
  expect(await page.locator('#MBBv3_MarketStats').first().innerHTML()).toBe('<b>Kept</b>');
  expect(warnings(page)).toEqual([expect.stringContaining('"MarketStats"')]);
});

test('tag names that another script has taken are reported, and the rest works', async () => {
  const page = await openPage(
    api,
    '<bb-widget data-type="FeaturedList">Theirs</bb-widget><mbb-disclaimer></mbb-disclaimer><mbb-featured-list filter="state:MO"></mbb-featured-list>',
    {
      before: (opening) =>
        opening.addInitScript(() => {
          for (const tag of ['bb-widget', 'mbb-disclaimer'])
            customElements.define(tag, class extends HTMLElement {});
        }),
    },
  );
  await expectCards(page, 'A5');
  await expect
    .poll(() =>
      warnings(page)
        .map((line) => /<(.+?)>/.exec(line)[1])
        .sort(),
    )
    .toEqual(['bb-widget', 'mbb-disclaimer']);
  expect(await page.locator('bb-widget').innerHTML()).toBe('Theirs');
});
