import { expect, test } from 'vitest';
import { NOW } from '../../src/adapters/conformance/fixture.js';
import { expectCount, openPage } from '../support/browser.js';
import { expectPinned } from '../support/map.js';
import { startServe } from '../support/servers.js';
import { tempFile } from '../support/stores.js';
import { ENV, openFeed } from './feeds.js';
import { KEY } from './stand-ins/common.js';

test.each(['Repliers', 'BatchData', 'Bridge'])('the same page works when the source is %s', async (feed) => {
  const { source } = (await openFeed(feed, { source: { requestsPerSecond: 1000 } })).config;
  const config = tempFile({ source, timezone: 'America/Denver' }, 'mbb.json');
  const { url, output } = await startServe(['--config', config, '--now', NOW, '--log-level', 'info'], ENV);
  const page = await openPage(
    url,
    '<mbb-search-form></mbb-search-form><mbb-results-map></mbb-results-map><mbb-results-list></mbb-results-list>',
    { search: '?filter=city:Denver+price_max:700000' },
  );
  await expectCount(page, 3);
  await expectPinned(page, 2);
  await page.getByRole('button', { name: 'Home type' }).click();
  await page.getByRole('checkbox', { name: /Condo/ }).check();
  await expectCount(page, 1);
  await page.keyboard.press('Escape');
  await page.locator('mbb-results-list [data-id=A3]').click();
  await page.getByRole('dialog', { name: /7 Cedar Ct/ }).waitFor();
  expect(page.logged.filter((line) => line.startsWith('mbb-widgets'))).toEqual([]);
  expect(output()).not.toContain(KEY);
});
