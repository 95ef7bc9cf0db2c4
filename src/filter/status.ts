import { type Status, STATUSES } from '../listing/listing.js';
import type { MatchTerm, Term } from './query.js';

export const isStatusTerm = (term: Term): term is MatchTerm =>
  term.kind === 'match' && term.field === 'listing_status';

export const impliesSold = (term: Term): boolean =>
  'field' in term && ['sold_date', 'sold_price', 'seller_id'].includes(term.field);

export const statusTerm = (...values: string[]): MatchTerm => ({
  kind: 'match',
  field: 'listing_status',
  op: 'is',
  values,
});

/** The statuses that one value of `listing_status` stands for. */
export const statusesOf = (value: string): readonly Status[] =>
  value === 'any' ? STATUSES : value === 'active' ? ['active', 'coming-soon'] : [value as Status];

/**
 * The status that terms leave unsaid, as terms to AND to them. Each branch of an `any(…)` has its own
 * default, so `any(sold_dt:30|city:Denver)` finds recent sales and Denver's active listings.
 */
export function impliedStatus(terms: Term[]): Term[] {
  if (terms.some(isStatusTerm)) return [];
  const sold = terms.some(impliesSold);
  const fallback = statusTerm(sold ? 'sold' : 'active');
  const decides = (branch: Term[]): boolean => branch.some((term) => isStatusTerm(term) || impliesSold(term));
  const bundles = terms.flatMap((term) =>
    term.kind === 'any' && term.branches.some(decides) ? [term.branches] : [],
  );
  if (!bundles.length) return [fallback];

  const deciding = bundles
    .flat()
    .filter(decides)
    .map((branch) => (branch.some(isStatusTerm) ? branch : [...branch, statusTerm('sold')]));
  const silent = bundles.map((branches): Term => ({
    kind: 'any',
    branches: branches.filter((branch) => !decides(branch)),
  }));
  return [{ kind: 'any', branches: [...deciding, [fallback, ...silent]] }];
}
