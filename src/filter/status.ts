import { type Status, STATUSES } from '../listing/listing.js';
import type { AnyTerm, MatchTerm, Term } from './query.js';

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
  const bundles = terms.filter((term): term is AnyTerm => term.kind === 'any' && decidesStatus([term]));
  if (!bundles.length) return [fallback];

  const deciding = bundles
    .flatMap(({ branches }) => branches.filter(decidesStatus))
    .map((branch) => [...branch, ...impliedStatus(branch)]);
  const silent = bundles.map((bundle): Term => ({
    ...bundle,
    branches: bundle.branches.filter((branch) => !decidesStatus(branch)),
  }));
  return [{ kind: 'any', branches: [...deciding, [fallback, ...silent]] }];
}

/** Whether the terms say or imply a status other than the default. */
export const decidesStatus = (terms: Term[]): boolean =>
  terms.some((term) =>
    term.kind === 'any'
      ? !term.negated && term.branches.some(decidesStatus)
      : isStatusTerm(term) || impliesSold(term),
  );
