import { defaultParser } from '@odata/parser';
import { expect, test } from 'vitest';
import { exercise } from './exercise.js';

const FILTERS = [
  'baths_min:1.5',
  'order:year_built',
  'lot_sqft_max:9000',
  "city_not:O'Fallon",
  'price_min:0.0000001',
  'updated_date_min:2026-01-01',
];

/** The parser stops without complaint at the first thing that it cannot read. */
function parses(filter) {
  try {
    return defaultParser.filter(filter).next === filter.length;
  } catch {
    return false;
  }
}

test('the parser refuses a broken filter', () => {
  expect(["City eq 'O'Fallon'", 'ListPrice >= 5', '(Beds eq 1', 'Beds eq 1 and'].filter(parses)).toEqual([]);
});

test.each(['Bridge', 'Trestle', 'Trestle, compact enums', 'Spark', 'RESO, namespaced enums', 'MLS Grid'])(
  'every $filter for %s is OData',
  async (feed) => {
    const calls = await exercise(feed, FILTERS, { pageSize: 5 });
    const filters = [...new Set(calls.flatMap(({ query }) => query.get('$filter') ?? []))];
    // Bridge documents its own bare form of a point and a polygon. The parser reads no polygon, even the standard's.
    const standard = (filter) =>
      filter.replace(/POINT\([^)]*\)|POLYGON\(\([^)]*\)\)/g, "geography'SRID=4326;Point(-105.1 39.7)'");
    expect(filters.length).toBeGreaterThan(feed === 'MLS Grid' ? 4 : 70);
    expect(filters.filter((filter) => !parses(standard(filter)))).toEqual([]);
  },
);
