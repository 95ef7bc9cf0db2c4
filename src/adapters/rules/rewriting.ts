import type { Query } from '../../filter/query.js';
import type { Adapter } from '../adapter.js';
import { deferred } from '../forward.js';

export type Rewrite = (query: Query, signal?: AbortSignal) => Query | Promise<Query>;

/** The adapter, with every query rewritten on its way in. */
export const rewriting = (adapter: Adapter, rewrite: Rewrite): Adapter => ({
  ...deferred(() => adapter),
  search: async (request, signal) =>
    adapter.search({ ...request, query: await rewrite(request.query, signal) }, signal),
  map: async (request, signal) =>
    adapter.map({ ...request, query: await rewrite(request.query, signal) }, signal),
  facets: async (request, signal) =>
    adapter.facets({ ...request, query: await rewrite(request.query, signal) }, signal),
});
