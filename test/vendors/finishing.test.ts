import { describe, expect, test } from 'vitest';
import { fixture } from '../../src/adapters/conformance/index.js';
import { withRules } from '../../src/adapters/rules/with-rules.js';
import { parseFilter } from '../../src/filter/parse.js';
import { ids, manyHomes, openFeed, search } from './feeds.js';

const names = ({ locations }) => locations.map(({ name }) => name);
const homes = manyHomes(230, (i) => ({ agent_id: i % 100 === 7 ? 'first' : 'other', beds: i % 4 }));

describe.each(['Repliers', 'BatchData', 'Spark'])('%s', (feed) => {
  async function open(options) {
    const opened = await openFeed(feed, options);
    opened.server.pageCap = 100;
    return opened.adapter;
  }

  test('finishes an order over several of the vendor’s pages', async () => {
    const adapter = await open({ listings: homes, source: { localLimit: 230 } });
    const filter = "order:FIELD(agent_id,'first') desc, price desc";
    const { total, listings } = await search(adapter, filter, { page: 2, pageSize: 2 });
    expect([total, listings.map(({ id }) => id)]).toEqual([230, ['M0007', 'M0229']]);
  });

  test('past the bound, names the term and mbb sync', async () => {
    const adapter = await open({ listings: homes, source: { localLimit: 229 } });
    await expect(search(adapter, 'price_min:1+beds_not:2')).rejects.toMatchObject({
      name: 'FilterError',
      term: 'beds_not:2',
      position: 12,
      message: expect.stringMatching(/230 listings.*mbb sync/),
    });
    await expect(search(adapter, 'order:rand()')).rejects.toThrow('mbb sync');
    expect((await search(adapter, 'price_max:199k+beds_not:2')).total).toBe(75);
  });

  test('maps and counts more homes than it may fetch', async () => {
    const adapter = await open({ listings: homes, source: { localLimit: 10, overviewLimit: 10 } });
    const query = parseFilter('');
    const whole = await adapter.map({ query });
    expect([whole.total, Math.round(whole.clusters[0].lng)]).toEqual([230, -105]);
    expect((await adapter.map({ query, bbox: [-105.00005, 39, -104.99005, 40], zoom: 12 })).total).toBe(100);
    const { total, facets } = await adapter.facets({
      query,
      fields: ['listing_status', 'beds'],
      alternatives: true,
    });
    expect([total, facets.listing_status.values]).toEqual([230, [{ value: 'active', count: 230 }]]);
    expect(facets.beds?.count).toBe(feed === 'Repliers' ? 230 : undefined);
  });

  test('offers the kinds of home in a search too large to fetch', async () => {
    const adapter = await open({ source: { overviewLimit: 1 } });
    const { facets } = await adapter.facets({ query: parseFilter(''), fields: ['property_type'] });
    expect(facets.property_type.values).toContainEqual({ value: 'Townhouse', count: 1 });
  });

  test('keeps searches, details and suggestions inside the owner’s scope', async () => {
    const adapter = withRules(await open(), { scope: 'state:MO' });
    expect(await ids(adapter, 'any(city:Denver|beds:3)')).toBe('A5');
    expect([await adapter.listing('A1'), (await adapter.listing('A5')).id]).toEqual([undefined, 'A5']);
    const { locations } = await adapter.autocomplete({ search: 'ofallon' });
    expect(locations.map(({ address }) => address.state)).toEqual(['MO']);
    for (const search of ['Denver', '12 N Alder'])
      expect(names(await adapter.autocomplete({ search }))).toEqual([]);
  });

  test('suggests, names and searches the owner’s boundaries beside the vendor’s places', async () => {
    const adapter = await open();
    expect(names(await adapter.autocomplete({ search: 'north z' }))).toEqual(['North Zone']);
    const [town] = (await adapter.autocomplete({ search: 'Lone Tree' })).locations;
    const locationId = ['north-zone', town.locationId];
    expect(names(await adapter.locations({ locationId }))).toEqual(['North Zone', 'Lone Tree']);
    expect(await ids(adapter, `location_id:${locationId}+status:any+order:price`)).toBe('P1 A1 S1 S2 A4');
  });

  test('picks by mls_id once the source is named, and credits it', async () => {
    const adapter = await open({ source: { mlsId: 'metro', credit: 'Sample MLS' } });
    expect([await ids(adapter, 'mls_id:METRO+beds:5'), await ids(adapter, 'mls_id:other')]).toEqual([
      'A4',
      '',
    ]);
    expect(await adapter.listing('A4')).toMatchObject({ mls_id: 'metro', source: 'Sample MLS' });
  });

  test('answers quick lists, their opposites and comparables through the rules', async () => {
    const adapter = withRules(await open(), { quicklists: { cheap: 'price_max:400k' } });
    expect(await ids(adapter, 'quicklist:not-cheap+city:Denver+order:price')).toBe('A1 A8 A2');
    expect(await ids(adapter, 'quicklist:has-hoa')).toBe('A3');
    expect(await ids(adapter, 'comps:A1+status:sold', { pageSize: 3 })).toBe('S1');
  });

  test('never shows an expired listing', async () => {
    const adapter = await open({ listings: [{ ...fixture().listings[0], status: 'expired' }] });
    expect([await ids(adapter, 'status:any'), await adapter.listing('A1')]).toEqual(['', undefined]);
  });
});

test.each(['Repliers', 'Bridge', 'Spark'])(
  '%s does not let a search locate a withheld address',
  async (feed) => {
    const listings = fixture().listings.map((home) =>
      home.address_withheld ? { ...home, zip: '80211-0041' } : home,
    );
    const { adapter } = await openFeed(feed, { listings });
    const probes = [
      'zip:80211-0041',
      'radius:39.763 -105.012,0.01',
      'bounds:39.7629 -105.0121,39.7631 -105.0119',
      'address_num:41',
      'street_name:Quail',
      'address_contains:quail',
      'lat_min:39.7629+lat_max:39.7631',
    ];
    for (const filter of probes) expect((await search(adapter, filter)).total, filter).toBe(0);
  },
);

test('pages through the owner’s places and then the vendor’s, each once', async () => {
  const { adapter } = await openFeed('Repliers');
  const all = names(await adapter.locations({}));
  const pages = await Promise.all(
    [1, 2, 3, 4].map((pageNum) => adapter.locations({ pageNum, resultsPerPage: 4 })),
  );
  expect([all[0], all.length, pages[0].count]).toEqual(['North Zone', 13, 13]);
  expect(pages.flatMap(names)).toEqual(all);
});
