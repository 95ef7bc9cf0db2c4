import { parseFilter } from '../../filter/parse.js';
import type { Query } from '../../filter/query.js';
import { leafTerms } from '../../filter/walk.js';
import type { Adapter } from '../adapter.js';
import type { Fixture } from './fixture.js';

/** Gives an adapter over the fixture. A source with no room for boundaries may leave them out. */
export type CreateAdapter = (fixture: Fixture) => Adapter | Promise<Adapter>;
export type Checks = Record<string, (adapter: Adapter) => Promise<void>>;

export function same(actual: unknown, expected: unknown, what: string): void {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`${what}: expected ${wanted}, got ${got}`);
}

export const failureOf = (call: Promise<unknown>): Promise<Error | undefined> =>
  call.then(
    () => undefined,
    (error: Error) => error,
  );

export async function idsOf(adapter: Adapter, filter: string, request: object = {}): Promise<string[]> {
  const { listings } = await adapter.search({ query: parseFilter(filter), ...request });
  return listings.map(({ id }) => id);
}

/** Whether the adapter says that it can evaluate every term. */
async function claims(adapter: Adapter, { terms }: Query): Promise<boolean> {
  const about = await adapter.about();
  const has = (field: string): boolean =>
    ['mls_id', 'keywords', 'listing_status'].includes(field) ||
    about.fields.some(({ name }) => name === field);
  return leafTerms(terms).every(
    (term) => about.terms.includes(term.kind) && (!('field' in term) || has(term.field)),
  );
}

/** A filter finds exactly these ids. Only an adapter that does not claim its terms may refuse it instead. */
export async function finds(adapter: Adapter, filter: string, expected: string): Promise<void> {
  const query = parseFilter(filter);
  if (!(await claims(adapter, query))) {
    return same(
      (await failureOf(adapter.search({ query })))?.name,
      'FilterError',
      'a term that it does not claim',
    );
  }
  const { total, listings } = await adapter.search({ query });
  const ids = listings.map(({ id }) => id);
  same((query.order.length ? ids : ids.sort()).join(' '), expected, 'ids');
  same(total, ids.length, 'total');
}
