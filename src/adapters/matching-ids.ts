import { emptyQuery, type Term } from '../filter/query.js';
import { type Adapter, MAX_PAGE_SIZE } from './adapter.js';

/** Which of some listings match. Asking by id stays quick where paging through every match would not. */
export async function matchingIds(adapter: Adapter, terms: Term[], ids: string[]): Promise<Set<string>> {
  const found = new Set<string>();
  // Half a page, since ids that differ only in case answer to each other.
  for (let at = 0; at < ids.length; at += MAX_PAGE_SIZE / 2) {
    const among: Term = {
      kind: 'match',
      field: 'listing_id',
      op: 'is',
      values: ids.slice(at, at + MAX_PAGE_SIZE / 2),
    };
    const { listings } = await adapter.search({
      query: { ...emptyQuery(), terms: [...terms, among] },
      pageSize: MAX_PAGE_SIZE,
    });
    for (const { id } of listings) found.add(id);
  }
  return found;
}
