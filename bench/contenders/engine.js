// Our engine as the server calls it: from the filter's text to whole listings.
import { backendAdapter, Engine, parseFilter } from '../../dist/bench/product.js';
import { NOW } from '../data.js';

export const FORM_FIELDS = ['beds', 'baths', 'property_type', 'sqft', 'year_built', 'price'];

const criteria = ({ cities, low, high, beds }) =>
  cities ? `city:${cities}+price_min:${low}+price_max:${high}+beds_min:${beds}` : '';

export function engineContender(count) {
  const engine = new Engine({}, count);
  const adapter = backendAdapter(engine, { clock: { now: () => NOW } });
  const top = async (filter) => {
    const { total, listings } = await adapter.search({ query: parseFilter(`${filter}+order:price asc`) });
    return { total, prices: listings.map(({ price }) => price) };
  };
  const facets = (form) =>
    adapter.facets({ query: parseFilter(criteria(form)), fields: FORM_FIELDS, alternatives: true });
  return {
    add: (listing) => engine.upsert(listing),
    ready: () => engine.arrange(),
    search: (one) => top(criteria(one)),
    polygon: ({ ring }) => top(`shapesearch:${ring.map(([lng, lat]) => `${lat} ${lng}`)}`),
    clusters: async ({ bbox, zoom }) =>
      (await adapter.map({ query: parseFilter(''), bbox, zoom })).clusters.map(({ count }) => count),
    /** The histograms' edges, which the others are given. */
    buckets: async (form) => (await facets(form)).facets,
    async facets(form) {
      const counted = (await facets(form)).facets;
      return FORM_FIELDS.map(
        (field) =>
          counted[field].histogram?.map(({ count }) => count) ??
          counted[field].values.map(({ value, count }) => `${value} ${count}`).sort(),
      );
    },
  };
}
