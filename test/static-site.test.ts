import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectCards, expectCount, htmlPage, newPage, openPage } from './support/browser.js';
import { fixtureApi } from './support/fixture-api.js';
import { expectPinned, pickTool } from './support/map.js';
import { runCli, startSite, tempFolder } from './support/servers.js';
import { manyHomes, tempFile } from './support/stores.js';

function build(csv, config = {}) {
  const out = tempFolder();
  const settings = tempFile({ page: { mapStyle: 'none' }, ...config }, 'mbb.json');
  expect(runCli(['build', tempFile(csv), '--out', out, '--config', settings]).status).toBe(0);
  return out;
}

test('mbb build publishes nothing private or out of scope, and works from a subfolder', async () => {
  const out = build(
    'ID,Price,City,Lockbox Code,Agent Remarks\nin,300000,Denver,9183,Seller is away\nout,400000,Golden,7,x',
    { scope: 'city:Denver' },
  );
  expect(readFileSync(join(out, 'listings.json'), 'utf8')).not.toMatch(/9183|Seller|Golden/);
  const page = await newPage();
  await page.goto(`${await startSite({}, { folder: join(out, '..') })}/${out.split(/[\\/]/).pop()}/`);
  await expectCards(page, 'in', 'mbb-results-list');
  expect(page.sent.filter((url) => url.includes('/v1/'))).toEqual([]);
});

test('a large file is searched in a worker', async () => {
  const folder = build(manyHomes(8000, 300_000));
  const files = {
    '/list.html': htmlPage(
      '<script src="mbb.js" data-source="listings.json"></script>',
      '<mbb-results-list></mbb-results-list>',
    ),
  };
  const page = await newPage();
  await page.goto(`${await startSite(files, { folder })}/list.html`);
  await expectCount(page, 8000);
  expect(page.workers()).toHaveLength(1);
});

test('everything works under the policy that the docs state', async () => {
  const api = await fixtureApi();
  const stated = /```text\n(default-src[^`]+)```/.exec(readFileSync('docs/embedding.md', 'utf8'))[1];
  const policy = stated.replaceAll('https://search.example.com', api).replace(/\s+/g, ' ');
  const page = await openPage(
    api,
    `<mbb-search-form drill-down></mbb-search-form><mbb-results-map></mbb-results-map><mbb-results-list></mbb-results-list>
     <div id="MBBv3_FeaturedGallery" filter="carousel:true+columns:2"></div><mbb-inquiry-form></mbb-inquiry-form>`,
    {
      headers: { 'content-security-policy': policy },
      before: (opening) =>
        opening.addInitScript(() => {
          window.refused = [];
          addEventListener('securitypolicyviolation', (event) =>
            window.refused.push(`${event.violatedDirective} ${event.blockedURI} ${event.sourceFile}`),
          );
        }),
    },
  );
  await expectCount(page, 8);
  await expectPinned(page, 6);
  await pickTool(page, 'Polygon');
  await page.getByRole('button', { name: 'Price' }).click();
  await page.keyboard.press('Escape');
  await page.locator('mbb-results-list [data-id=A1]').click();
  await page.getByText('Sunny bungalow').waitFor();
  expect(await page.evaluate(() => window.refused)).toEqual([]);
  expect(policy).not.toContain('unsafe');
});
