import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FilterError } from './error.js';
import { filterFromUrl, filterParameter } from './link.js';
import { outline, withoutListOptions } from './outline.js';
import { parseFilter } from './parse.js';
import { canonicalTerms, formatFilter } from './print.js';

const canonical = (text) => formatFilter(parseFilter(text));

function errorOf(text) {
  try {
    parseFilter(text);
  } catch (error) {
    return error;
  }
}

test.each([
  ['', ''],
  ['+ Beds_Min : 3 ++ CITY: Lone Tree , Parker +', 'city:Lone Tree,Parker+beds_min:3'],
  ['“city:Lone Tree”', 'city:Lone Tree'],
  ["'order:FIELD(agent_id,'1')'", "order:FIELD(agent_id,'1')"],
  ['city:Lone+Tree', 'city:Lone Tree'],
  ['city:Denver mappos:39.7,-104.9 mapzoom:11', 'city:Denver+mappos:39.7,-104.9+mapzoom:11'],
  ['keywords:note: 50% off', 'keywords:note%3A 50% off'],
  ['subdivision:A%2BB%2CC%7CD', 'subdivision:A%2BB%2CC%7CD'],
  ['price_max:$1,250,000+price_min:1.1m+sqft_min:2k', 'price_min:1100000+price_max:1250000+sqft_min:2000'],
  [
    'zip_code:92127, 92128+status:Active,coming soon+bedrooms_total_min:2',
    'zip:92127,92128+listing_status:active,coming-soon+beds_min:2',
  ],
  ['limit:3+order:city+limit:6+order:price DESC', 'order:price desc+limit:6'],
  ['order:FIELD(agent_id,‘a’, ‘b’) desc,list_date+desc', "order:FIELD(agent_id,'a','b') desc,create_dt desc"],
  ['order:openhouse_dt desc, RAND()', 'order:openhouse_dt,rand()'],
  ['shapesearch:1 2,3 4,5 2,1 2;7 8,9 9,8 7', 'shapesearch:1 2,3 4,5 2;7 8,9 9,8 7'],
  ['radius:39.95%20-105,0.5+radius:1 2,2 km', 'radius:1 2,2km+radius:39.95 -105,0.5'],
  ['place:Phoenix,AZ', 'place:Phoenix, AZ'],
  [
    'price_max:9+ANY( city:a+beds_min:3 | subdivision:Oaks (East) )',
    'any(city:a+beds_min:3|subdivision:Oaks %28East%29)+price_max:9',
  ],
  [
    'MAPTYPE:ROADMAP+backgroundpanel:0,0,0,0.25+labelcolor:#fff',
    'backgroundpanel:0,0,0,0.25+labelcolor:#fff+mapType:ROADMAP',
  ],
  [
    'comps_radius:2+comps:A1+quicklist_all:new,not-x+location_id:b,a',
    'location_id:b,a+comps:A1+comps_radius:2+quicklist_all:new,not-x',
  ],
  ['foreclosure.auctionDate_min:2026-01-02', 'foreclosure.auctiondate_min:2026-01-02'],
])('reads %j', (text, printed) => expect(canonical(text)).toBe(printed));

test.each([
  ['denver', 0, 'Expected key:value', undefined],
  ['city=denver', 0, 'Expected key:value', 'city:denver'],
  ['city:a+price_max:cheap', 7, 'not a number', undefined],
  ['beds_min:3,4', 0, 'not a number', '3'],
  ['price:500,000', 0, 'comma', 'price:500000'],
  ['city:+beds:2', 0, 'No value', undefined],
  ['beds:2+status:actve', 7, 'Expected one of', 'active'],
  ['status:pending', 0, 'Expected one of', 'under-contract'],
  ['price_drop:31', 0, '1 to 30', undefined],
  ['sold_range_min:2/3/2020', 0, 'yyyy-mm-dd', '2020-02-03'],
  ['sold_range_min:2021-02-30', 0, 'yyyy-mm-dd', undefined],
  ['radius:-105 39.7,1', 0, 'latitude', '39.7 -105'],
  ['radius:39 -105,0', 0, 'distance', undefined],
  ['shapesearch:1 2,3 4,1 2', 0, 'three points', undefined],
  ['order:price decs', 0, 'asc or desc', 'desc'],
  ['city_min:3', 0, 'not a number or date', 'city'],
  ['limit:0', 0, 'whole number', undefined],
  ['any(city:a|any(city:b))', 11, 'nested', undefined],
  ['any(city:a|beds_min:x)', 11, 'not a number', undefined],
  ['any(city:a|limit:3)', 11, 'outside', undefined],
  ['any(city:a|)', 0, 'empty', undefined],
  ['beds:1+any(city:a', 7, 'closes', undefined],
])('refuses %j', (text, position, reason, suggestion) => {
  const error = errorOf(text);
  expect(error).toBeInstanceOf(FilterError);
  expect(error).toMatchObject({ position, suggestion, message: expect.stringContaining(reason) });
});

test('takes a filter at each limit, and refuses one past it', () => {
  const many = (count, item, separator) => Array.from({ length: count }, (_, i) => item(i)).join(separator);
  const sizes = [
    [32_768, (n) => `city:${'a'.repeat(n - 5)}`],
    [200, (n) => many(n, (i) => `f${i}:x`, '+')],
    [500, (n) => `zip:${many(n, String, ',')}`],
    [2000, (n) => `shapesearch:${many(n, (i) => `${i % 90} ${Math.floor(i / 90)}`, ',')}`],
    [50, (n) => `any(${many(n, (i) => `zip:${i}`, '|')})`],
  ];
  for (const [limit, filter] of sizes) {
    expect(errorOf(filter(limit))).toBeUndefined();
    expect(errorOf(filter(limit + 1)).message).toContain(`More than ${limit}`);
  }
});

describe('links', () => {
  test.each([
    ['https://a.example/?x=1&filter=+city:Lone%20Tree+beds_min:3#top', 'city:Lone Tree+beds_min:3'],
    ['/?filter=city%3ALone+Tree%2Bbeds_min%3A3', 'city:Lone Tree+beds_min:3'],
    ['?filter=city:Denver%20mapzoom:11', 'city:Denver+mapzoom:11'],
    ['?filter=order:FIELD(agent_id,%271%27)%20desc', "order:FIELD(agent_id,'1') desc"],
    ['?filter=%22city:a%2Cb%22', 'city:a%2Cb'],
    [
      '?data-filter=bb&city=San+Marcos,Vista&price_drop=7&beds_min=&utm_source=x&grade_min=3',
      'city:San Marcos,Vista+price_drop:7+grade_min:3',
    ],
    [
      '?searchParams%5Bcity%5D=Colorado%20Springs&searchParams[zip][]=1&searchParams[zip][]=2',
      'city:Colorado Springs+zip:1,2',
    ],
  ])('reads %s', (url, text) => expect(formatFilter(filterFromUrl(url))).toBe(text));

  test.each(['https://a.example/', '?city=Vista', '?filter=', '/#?filter=city:a', '?myfilter=city:a'])(
    'finds none in %s',
    (url) => expect(filterFromUrl(url)).toBeUndefined(),
  );

  test('are written to be read', () =>
    expect(filterParameter(parseFilter('beds_min:3+city:Lone Tree'))).toBe('city:Lone%20Tree+beds_min:3'));
});

test('an outline keeps the base’s order and options unless the filter names its own', () => {
  const base = outline('agent_id:1+limit:3+carousel:true+order:price desc');
  expect(outline('"city:a limit:9"', base)).toMatchObject({
    text: ' city:a limit:9+order:price desc',
    options: { limit: '9', carousel: 'true' },
  });
  expect(canonical(withoutListOptions(base.text))).toBe('agent_id:1+order:price desc');
});

describe('properties', () => {
  const runs = { seed: 2026, numRuns: Number(process.env.FUZZ_RUNS ?? 3000) };
  const pieces = [
    ...' +,:|()%\'"“;#&=é.-',
    'any(',
    'city',
    'zip:',
    ' limit:',
    'order:',
    '%2B',
    '%zz',
    '%E9',
    'FIELD(',
    '1',
    '39 -105',
    'radius:',
    'shapesearch:',
    '_min',
    'desc',
    'k',
    '__proto__',
    'place:',
    'delay:',
  ];
  const soup = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'grapheme', maxLength: 2 })), {
      maxLength: 12,
    })
    .map((parts) => parts.join(''));
  const value = soup.map((text) => text.replace(/\s+/g, ' ').trim()).filter(Boolean);
  const values = fc.uniqueArray(value, { minLength: 1, maxLength: 3 });
  const within = (limit) => fc.double({ min: -limit, max: limit, noNaN: true }).map((number) => number + 0);
  const point = fc.tuple(within(180), within(90));
  const record = (kind, fields) =>
    fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
  const leaf = fc.oneof(
    record('match', {
      field: fc.constantFrom('city', 'amenities', 'view'),
      op: fc.constantFrom('is', 'not', 'contains', 'starts', 'ends', 'all'),
      values,
    }),
    record('range', {
      field: fc.constantFrom('price', 'baths', 'grade'),
      op: fc.constantFrom('min', 'max'),
      value: within(1e30),
    }),
    record('days', {
      field: fc.constantFrom('list_date', 'sold_date'),
      op: fc.constantFrom('min', 'max'),
      days: fc.nat(999),
    }),
    record('shape', {
      rings: fc.array(fc.uniqueArray(point, { minLength: 3, maxLength: 5, selector: String }), {
        minLength: 1,
        maxLength: 2,
      }),
    }),
    record('radius', {
      centre: point,
      distance: fc.double({ min: 1e-9, max: 1e25, noNaN: true }),
      unit: fc.constantFrom('mi', 'km'),
    }),
    record('location', { ids: values }),
    record('comps', { id: value }),
    record('openhouse', { when: fc.oneof(fc.nat(99), fc.constant('weekend')) }),
  );
  const branch = fc.array(leaf, { minLength: 1, maxLength: 2 }).map(canonicalTerms);
  const query = fc.record(
    {
      terms: fc
        .array(
          fc.oneof(leaf, record('any', { branches: fc.array(branch, { minLength: 1, maxLength: 3 }) })),
          { maxLength: 4 },
        )
        .map(canonicalTerms),
      order: fc.array(
        fc.record(
          { field: fc.constantFrom('price', 'list_date'), desc: fc.boolean(), ranking: values },
          { requiredKeys: ['field', 'desc'] },
        ),
        { maxLength: 2 },
      ),
      limit: fc.integer({ min: 1, max: 999 }),
      display: fc.dictionary(fc.constantFrom('title', 'maptype', 'nolistingshide'), value),
    },
    { requiredKeys: ['terms', 'order', 'display'] },
  );

  test('printing and then parsing gives the same query, as text and as a link', () =>
    fc.assert(
      fc.property(query, (original) => {
        expect(parseFilter(formatFilter(original))).toEqual(original);
        expect(
          filterFromUrl(new URL(`https://a.example/?filter=${filterParameter(original)}&b=1`)) ??
            parseFilter(''),
        ).toEqual(original);
      }),
      runs,
    ));

  test('an outline finds the same limit and options as the parser', () =>
    fc.assert(
      fc.property(query, (original) => {
        const { options } = outline(formatFilter(original));
        expect([options.limit, options.nolistingshide]).toEqual([
          original.limit?.toString(),
          original.display.nolistingshide,
        ]);
      }),
      runs,
    ));

  test('any text either round-trips or throws a FilterError inside it', () =>
    fc.assert(
      fc.property(
        fc.oneof(
          soup,
          soup.map((text) => `city:${text}`),
          soup.map((text) => `order:${text}`),
          fc.string({ unit: 'binary' }),
        ),
        (text) => {
          const error = errorOf(text);
          if (!error) return void expect(parseFilter(canonical(text))).toEqual(parseFilter(text));
          expect(error).toBeInstanceOf(FilterError);
          expect(text.startsWith(error.term, error.position)).toBe(true);
        },
      ),
      { ...runs, numRuns: runs.numRuns * 5 },
    ));

  test('any link gives a query, nothing, or a FilterError', () =>
    fc.assert(
      fc.property(
        fc.constantFrom('?filter=', '?data-filter=bb&city=', '?searchParams['),
        soup,
        (start, text) => {
          try {
            filterFromUrl(start + text);
          } catch (error) {
            expect(error).toBeInstanceOf(FilterError);
          }
        },
      ),
      runs,
    ));
});
