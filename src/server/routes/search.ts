import { type Adapter, MAX_PAGE_SIZE } from '../../adapters/adapter.js';
import { badParameter, RequestError } from '../../listing/request-error.js';
import { box, flag, integer, list, number, readParameters, text } from '../parameters.js';
import { FILTER, given, queryOf, type Route } from '../route.js';

const SEARCH = {
  filter: FILTER,
  page: integer('The page, from 1.', 1, 1e9),
  pageSize: integer(
    `Listings a page, up to ${MAX_PAGE_SIZE}; more gives ${MAX_PAGE_SIZE}. The default is the filter's limit, or 24.`,
    1,
    1e9,
  ),
  seed: integer('Fixes the order of `rand()`, so that its pages do not overlap.', 0, 2 ** 31),
};
const MAP = {
  filter: FILTER,
  bbox: box('The view, as west,south,east,north. The default is the world.'),
  zoom: number('The map’s zoom. Clusters are far enough apart not to cover each other at it.', 0, 24),
};
const FACETS = {
  filter: FILTER,
  fields: list(text('The fields to count.', 1, 100)),
  alternatives: flag('Counts each field without the filter’s own terms on it.'),
};
const MAX_FACETS = 30;

export const searchRoutes = (adapter: Adapter): Route[] => [
  {
    methods: ['GET', 'POST'],
    path: '/v1/listings',
    summary: 'Search listings',
    parameters: SEARCH,
    body: 'SearchBody',
    reply: 'SearchResult',
    handle(call) {
      const { page, pageSize, seed } = readParameters(given(call), SEARCH);
      return adapter.search({ query: queryOf(call), page, pageSize, seed }, call.signal);
    },
  },
  {
    methods: ['GET'],
    path: '/v1/listings/{id}',
    summary: 'One listing',
    reply: 'Listing',
    async handle({ request, signal }) {
      const listing = await adapter.listing(request.params.id!, signal);
      if (!listing) throw new RequestError('There is no listing with that id.', 404, 'id');
      return listing;
    },
  },
  {
    methods: ['GET', 'POST'],
    path: '/v1/map',
    summary: 'Every match in a view, as clusters',
    parameters: MAP,
    reply: 'MapResult',
    handle(call) {
      const { bbox, zoom } = readParameters(given(call), MAP);
      return adapter.map({ query: queryOf(call), bbox, zoom }, call.signal);
    },
  },
  {
    methods: ['GET', 'POST'],
    path: '/v1/facets',
    summary: 'Values with counts, and ranges with histograms',
    parameters: FACETS,
    reply: 'FacetsResult',
    handle(call) {
      const { fields = ['listing_status', 'city', 'property_type', 'price', 'beds', 'baths'], alternatives } =
        readParameters(given(call), FACETS);
      if (fields.length > MAX_FACETS) badParameter('fields', `more than ${MAX_FACETS} fields`);
      return adapter.facets({ query: queryOf(call), fields, alternatives }, call.signal);
    },
  },
];
