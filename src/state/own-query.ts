import { parseFilter } from '../filter/parse.js';
import { overrideQuery, type Query } from '../filter/query.js';

export interface FilterAttributes {
  filter?: string | null;
  limit?: string | number | null;
  order?: string | null;
}

/** What an element's own attributes ask for. The filter's terms win over the older `limit` and `order`. */
export const ownQuery = ({ filter, limit, order }: FilterAttributes): Query =>
  overrideQuery(
    parseFilter(`${limit ? `limit:${limit}` : ''}+${order ? `order:${order}` : ''}`),
    parseFilter(filter ?? ''),
  );
