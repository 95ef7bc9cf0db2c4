import { badParameter } from '../../listing/request-error.js';
import { box, flag, list, number, readParameters, text } from '../parameters.js';
import { FILTER, given, queryOf, type Route } from '../route.js';
import type { Site } from '../site.js';
import { withRevision } from './events.js';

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

export const summaryRoutes = (site: Site): Route[] => [
  {
    methods: ['GET', 'POST'],
    path: '/v1/map',
    summary: 'Every match in a view, as clusters',
    parameters: MAP,
    reply: 'MapResult',
    handle(call) {
      const { bbox, zoom } = readParameters(given(call), MAP);
      return withRevision(site, () => site.adapter.map({ query: queryOf(call), bbox, zoom }, call.signal));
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
      return site.adapter.facets({ query: queryOf(call), fields, alternatives }, call.signal);
    },
  },
];
