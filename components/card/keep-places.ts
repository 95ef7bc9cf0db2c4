import type { SearchResult } from '../../src/adapters/adapter.js';

/** A refreshed page in which every home that is still there keeps its place. Newcomers fill the gaps, then the end. */
export function keepPlaces(shown: SearchResult, fresh: SearchResult): SearchResult {
  const among = ({ listings }: SearchResult, id: string): SearchResult['listings'][0] | undefined =>
    listings.find((listing) => listing.id === id);
  const newcomers = fresh.listings.filter(({ id }) => !among(shown, id));
  return {
    ...fresh,
    listings: shown.listings
      .flatMap(({ id }) => among(fresh, id) ?? newcomers.shift() ?? [])
      .concat(newcomers),
  };
}
