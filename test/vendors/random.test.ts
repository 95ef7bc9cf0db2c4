import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampleOf, search as randomSearch } from '../support/random-search.js';
import { ids, LIVE_FEEDS, openFeed } from './feeds.js';

// Only what every vendor's record can hold: an address, and no co-listing agent without an agent.
const listings = sampleOf(45, 11).map((home) => ({
  ...home,
  city: home.city ?? 'Parker',
  zip: home.zip ?? '80134',
  baths: home.baths || undefined,
  co_agent_id: home.agent_id && home.co_agent_id,
  stamp: '2026-05-01T00:00:00.000Z',
}));

test.each(LIVE_FEEDS)('%s finds what random filters mean', async (feed) => {
  const { adapter, server } = await openFeed(feed, { listings });
  server.pageCap = 100;
  const lacks = feed === 'BatchData' ? /grade|openhouse/ : /grade/;
  const searches = randomSearch.filter(({ text }) => !lacks.test(text));
  const agrees = async ({ text, expected }) => {
    expect(await ids(adapter, text, { pageSize: 100 }), text).toBe(expected(listings).join(' '));
  };
  await fc.assert(fc.asyncProperty(searches, agrees), {
    numRuns: Number(process.env.RUNS ?? 60),
    seed: 6,
    endOnFailure: true,
  });
});
