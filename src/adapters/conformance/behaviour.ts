import type { FilterError } from '../../filter/error.js';
import { parseFilter } from '../../filter/parse.js';
import type { RangeFacet, ValueFacet } from '../../listing/results.js';
import { type Checks, failureOf, finds, idsOf, same } from './checks.js';

const query = parseFilter;

export const BEHAVIOUR: Checks = {
  'is newest first by default': async (adapter) =>
    same(await idsOf(adapter, 'city:denver'), ['A3', 'A1', 'A8', 'A2'], 'ids'),

  async 'pages from 1, with the whole total on every page'(adapter) {
    const { total, page, pageSize, listings } = await adapter.search({
      query: query('order:price'),
      page: 3,
      pageSize: 3,
    });
    same([total, page, pageSize, listings.map(({ id }) => id)], [8, 3, 3, ['A2', 'A4']], 'page 3');
    same(await idsOf(adapter, '', { page: 9, pageSize: 3 }), [], 'past the end');
  },

  async 'takes limit as a page size that never changes the total'(adapter) {
    const { total, listings } = await adapter.search({ query: query('limit:2') });
    same([total, listings.length], [8, 2], 'total and length');
  },

  async 'never repeats a listing across the pages of rand()'(adapter) {
    const pages = await Promise.all(
      [1, 2, 3].map((page) => idsOf(adapter, 'order:rand()', { page, pageSize: 3, seed: 5 })),
    );
    same(pages.flat().sort().join(' '), 'A1 A2 A3 A4 A5 A6 A7 A8', 'ids');
  },

  async 'names an unknown field, its position and the likely fix'(adapter) {
    const error = (await failureOf(adapter.search({ query: query('price_max:1m+agnt_id:123') }))) as
      FilterError | undefined;
    same(
      [error?.name, error?.term, error?.position, error?.suggestion],
      ['FilterError', 'agnt_id:123', 13, 'agent_id'],
      'error',
    );
  },

  async 'gives a listing by id, and undefined for an unknown one'(adapter) {
    const sold = await adapter.listing('S1');
    same(
      [sold?.status, sold?.price, sold?.sold_price, sold?.city, sold?.beds],
      ['sold', 520_000, 510_000, 'Denver', 3],
      'S1',
    );
    same(await adapter.listing('nothing'), undefined, 'unknown id');
  },

  async 'keeps a withheld address out of every answer'(adapter) {
    const everything = [
      await adapter.listing('A8'),
      await adapter.search({ query: query('price:640000') }),
      await adapter.autocomplete({ search: '41 Quail' }),
    ];
    same(/quail|39\.763/i.test(JSON.stringify(everything)), false, 'address or coordinates');
    same((await adapter.map({ query: query('price:640000') })).total, 0, 'pins');
  },

  async 'maps every match in the view'(adapter) {
    const { total, clusters } = await adapter.map({
      query: query('listing_status:any'),
      bbox: [-105.1, 39.7, -104.9, 39.8],
      zoom: 11,
    });
    same([total, clusters.reduce((sum, { count }) => sum + count, 0)], [6, 6], 'total and sum');
    const [pin] = (await adapter.map({ query: query('sold_price_min:915000') })).clusters;
    same([pin?.id, pin?.price, pin?.lat], ['S2', 925_000, 39.535], 'a single pin');
  },

  async 'counts facets, with or without a field’s own terms'(adapter) {
    const request = { query: query('city:denver+property_type:condo'), fields: ['property_type', 'price'] };
    const strict = await adapter.facets(request);
    same(
      [strict.total, (strict.facets.property_type as ValueFacet).values],
      [1, [{ value: 'Condo', count: 1 }]],
      'strict',
    );
    const { facets } = await adapter.facets({ ...request, alternatives: true });
    same(
      (facets.property_type as ValueFacet).values.map(({ value, count }) => `${value} ${count}`),
      ['House 3', 'Condo 1'],
      'alternatives',
    );
    const price = (await adapter.facets({ query: query(''), fields: ['price'] })).facets.price as RangeFacet;
    same(
      [price.min, price.max, price.histogram.reduce((sum, { count }) => sum + count, 0)],
      [250_000, 1_200_000, 8],
      'price',
    );
  },

  async 'suggests two towns of one name apart, and searches the one picked'(adapter) {
    const { locations } = await adapter.autocomplete({ search: 'ofallon', type: ['city'] });
    same(locations.map(({ address }) => address.state).sort(), ['IL', 'MO'], 'states');
    await finds(
      adapter,
      `location_id:${locations.find(({ address }) => address.state === 'IL')!.locationId}`,
      'A6',
    );
  },

  async 'searches picked places of different kinds as a union'(adapter) {
    const picks = await Promise.all(
      ['Baker', 'Lone Tree'].map(
        async (search) => (await adapter.autocomplete({ search })).locations[0]?.locationId,
      ),
    );
    await finds(adapter, `location_id:${picks}`, 'A3 A4');
  },

  async 'rejects a call that was aborted'(adapter) {
    same(
      (await failureOf(adapter.search({ query: query('beds_min:1') }, AbortSignal.abort())))?.name,
      'AbortError',
      'error',
    );
  },
};
