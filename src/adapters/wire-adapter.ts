import { FilterError, termSources } from '../filter/error.js';
import { parseFilter } from '../filter/parse.js';
import { formatFilter, formatTerm } from '../filter/print.js';
import type { Query } from '../filter/query.js';
import { leafTerms } from '../filter/walk.js';
import type { Adapter } from './adapter.js';
import { forwarding, invoke } from './forward.js';
import type { Wire } from './wire.js';

/** An error in a filter that was printed and sent, pointing at the term as its author wrote it. */
export function relocated(error: Error, query: Query | undefined): Error {
  if (error.name !== 'FilterError' || !query) return error;
  const { reason, term, suggestion } = error as FilterError;
  const part = term.startsWith('order:')
    ? query.order[0]
    : leafTerms(query.terms).find((own) => formatTerm(own) === term);
  const source = part && termSources.get(part);
  return source ? new FilterError(reason, source, suggestion) : error;
}

export const adapterOverWire = (wire: Wire): Adapter =>
  forwarding(async (method, request, signal) => {
    const { query, ...rest } = (typeof request === 'object' ? request : {}) as { query?: Query };
    try {
      return await wire(
        method,
        query ? { filter: formatFilter({ ...query, display: {} }), ...rest } : request,
        signal,
      );
    } catch (error) {
      throw relocated(error as Error, query);
    }
  });

export const wireOverAdapter =
  (adapter: Adapter): Wire =>
  async (method, request, signal) => {
    const { filter, ...rest } = (typeof request === 'object' ? request : {}) as { filter?: string };
    return invoke(
      adapter,
      method,
      filter === undefined ? request : { query: parseFilter(filter), ...rest },
      signal,
    );
  };
