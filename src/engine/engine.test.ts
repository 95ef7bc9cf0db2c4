import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampleListings } from '../../demo/sample-listings.js';
import { clock, listing, sampleOf, search } from '../../test/support/random-search.js';
import { backendAdapter } from '../adapters/engine/backend-adapter.js';
import { engineAdapter } from '../adapters/engine/engine-adapter.js';
import { parseFilter } from '../filter/parse.js';
import { Engine } from './engine.js';

const find = async (adapter, filter, request = {}) => {
  const { total, listings } = await adapter.search({ query: parseFilter(filter), ...request });
  return { total, ids: listings.map(({ id }) => id) };
};

test('agrees with a plain array filter and sort', async () => {
  const listings = sampleOf(400, 1);
  const adapter = engineAdapter(listings, { clock });
  await fc.assert(
    fc.asyncProperty(
      search,
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 40 }),
      async ({ text, expected }, page, pageSize) => {
        const ids = expected(listings);
        expect(await find(adapter, text, { page, pageSize })).toEqual({
          total: ids.length,
          ids: ids.slice((page - 1) * pageSize, page * pageSize),
        });
      },
    ),
    { seed: 7, numRuns: 2000 },
  );
});

test('still agrees while listings are added, replaced and removed in place', async () => {
  const held = new Map(sampleOf(150, 2).map((home) => [home.id, home]));
  const engine = Engine.of({ listings: [...held.values()] });
  const adapter = backendAdapter(engine, { clock });
  const change = fc.tuple(
    fc.nat(250).chain((n) => listing(`L${n}`)),
    fc.nat(2),
  );
  for (const [[home, kind], { text, expected }] of fc.sample(fc.tuple(change, search), {
    seed: 8,
    numRuns: 1000,
  })) {
    if (kind) engine.upsert(held.set(home.id, home).get(home.id));
    else expect(engine.remove(home.id)).toBe(held.delete(home.id));
    if (held.size % 7 === 0) await engine.arrange();
    const ids = expected([...held.values()]);
    expect(await find(adapter, text), text).toEqual({ total: ids.length, ids: ids.slice(0, 24) });
    expect(engine.get(home.id)).toEqual(held.get(home.id));
  }
});

test('clusters account for every match of 100,000, in any view', async () => {
  const listings = sampleListings(100_000);
  const adapter = engineAdapter(listings);
  for (const [bbox, zoom] of [
    [[-180, -90, 180, 90], 0],
    [[-105.1, 39.6, -104.9, 39.8], 11],
    [[-105.3, 39.4, -104.7, 40.1], 22],
    [[170, 39, -105, 41], 3],
  ]) {
    const { total, clusters } = await adapter.map({ query: parseFilter('listing_status:any'), bbox, zoom });
    const across = (lng) =>
      bbox[0] < bbox[2] ? lng >= bbox[0] && lng <= bbox[2] : lng >= bbox[0] || lng <= bbox[2];
    expect(total).toBe(
      listings.filter(({ lat, lng }) => lat >= bbox[1] && lat <= bbox[3] && across(lng)).length,
    );
    expect(clusters.reduce((sum, { count }) => sum + count, 0)).toBe(total);
    expect(clusters.length).toBeLessThan(5000);
  }
});

test.each([
  ['2026-05-08T23:30:00-06:00', 'sat sun', 'next'],
  ['2026-05-09T16:00:00-06:00', 'sun', 'next'],
  ['2026-05-10T12:00:00-06:00', 'sun', 'next'],
  ['2026-05-11T00:10:00-06:00', 'next', ''],
])('at %s the weekend is the site’s own', async (now, weekend, next) => {
  const home = (id, day) => ({
    id,
    status: 'active',
    open_houses: [{ start: `2026-05-${day}T13:00:00-06:00`, end: `2026-05-${day}T15:00:00-06:00` }],
  });
  const adapter = engineAdapter([home('sat', '09'), home('sun', '10'), home('next', '16')], {
    clock: { now: () => Date.parse(now), timezone: 'America/Denver' },
  });
  expect((await find(adapter, 'openhouse_dt:weekend')).ids.join(' ')).toBe(weekend);
  expect((await find(adapter, 'openhouse_dt:next-weekend')).ids.join(' ')).toBe(next);
});

test('mls_id picks among named sources', async () => {
  const adapter = engineAdapter([
    { id: 'a', status: 'active', mls_id: 'east' },
    { id: 'b', status: 'active', mls_id: 'west' },
  ]);
  expect((await find(adapter, 'mls_id:West')).ids).toEqual(['b']);
});

test.each([
  ['agent_id:1', 'no agent_id field'],
  ['radius:39 -105,1', 'no coordinates'],
  ['veiw:lake', 'did you mean view?'],
  ['min_price:3', 'did you mean price_min?'],
  ['price_mx:3', 'did you mean price_max?'],
  ['view_min:3', 'view holds text'],
  ['grade:high', 'not a number'],
  ['order:pirce', 'did you mean price?'],
  ['location_id:nowhere', 'Unknown location'],
])('refuses %s rather than dropping it', async (filter, message) => {
  const adapter = engineAdapter({
    listings: [{ id: 'a', status: 'active', price: 1, extra: { view: 'lake', grade: 3 } }],
    fields: ['price'],
  });
  await expect(find(adapter, filter)).rejects.toThrow(message);
});

test.each([
  ['c%2B%2B (loft)', 'signs'],
  ['CAFE owner’s', 'accents'],
  ['l.ft', ''],
])('keywords:%s is text, in any case or accent', async (words, id) => {
  const adapter = engineAdapter([
    { id: 'signs', status: 'active', description: 'A C++ coder’s (LOFT)' },
    { id: 'plain', status: 'active', description: 'Loft' },
    { id: 'accents', status: 'active', description: "Café by the OWNER'S door" },
  ]);
  expect((await find(adapter, `keywords:${words}`)).ids.join()).toBe(id);
});

test('small areas and rare values, which start from an index, stay right as homes move', async () => {
  const home = (i, lng) => ({ id: `h${i}`, status: 'active', city: `Town ${lng}`, lat: 10, lng, price: i });
  const engine = Engine.of({ listings: Array.from({ length: 361 }, (_, i) => home(i, i - 180)) });
  const adapter = backendAdapter(engine);
  const filters = [
    'bounds:9 179,11 -179.5',
    'any(radius:10 179,80|city:Town -180)',
    'city:Town 179,Town 180,Town -180',
  ];
  const found = () =>
    Promise.all(filters.map(async (text) => (await find(adapter, `${text}+order:price`)).ids.join()));
  expect(await found()).toEqual(['h0,h359,h360', 'h0,h358,h359,h360', 'h0,h359,h360']);
  engine.upsert(home(5, 179));
  engine.remove('h360');
  expect(await found()).toEqual(['h0,h5,h359', 'h0,h5,h358,h359', 'h0,h5,h359']);
  const { facets } = await adapter.facets({ query: parseFilter(filters[2]), fields: ['price'] });
  engine.upsert({ ...home(5, 179), price: 999 });
  const later = await adapter.facets({ query: parseFilter(filters[2]), fields: ['price'] });
  expect([facets.price, later.facets.price]).toMatchObject([
    { count: 3, max: 359 },
    { count: 3, max: 999 },
  ]);
});
