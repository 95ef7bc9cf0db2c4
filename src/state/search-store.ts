import { filterFromUrl, filterParameter } from '../filter/link.js';
import { canonicalTerms, formatFilter } from '../filter/print.js';
import { emptyQuery, overrideQuery, type Query, type Term } from '../filter/query.js';
import { rawParameters } from '../filter/raw-link.js';
import { isKnownKey, splitKey } from '../filter/keys.js';
import { statusTerm } from '../filter/status.js';
import type { Listing } from '../listing/listing.js';
import { currentUrl, navigate, parameter, type Parameters, urlWith } from './address-bar.js';
import { groupParameter } from './group.js';
import { type FilterAttributes, ownQuery } from './own-query.js';
import { pageChanged } from './settings.js';

export interface SearchState {
  /** What is searched for. */
  query: Query;
  /** What the elements' own attributes ask for. */
  base: Query;
  /** The display options that the visitor or their link chose, such as the map's position. */
  chosen: Query['display'];
  page: number;
  /** Why the attributes or the link could not be read. */
  error?: Error;
}

export interface Change {
  terms?: Term[];
  order?: Query['order'];
  /** `undefined` removes an option. */
  display?: Record<string, string | undefined>;
}

export interface StoreOptions {
  group?: string;
  /** Whether it reads the page's address, and whether it also writes it. */
  reads: boolean;
  writes: boolean;
  /** The attributes of its elements, including those whose code has not arrived. */
  members(): FilterAttributes[];
}

/** Every element's criteria hold; of orders and display options, the last in the page. */
function mergedQuery(members: FilterAttributes[]): Query {
  const merged = members
    .map(ownQuery)
    .reduce(
      (all, own) => ({ ...overrideQuery(all, own), terms: [...all.terms, ...own.terms] }),
      emptyQuery(),
    );
  return { ...merged, terms: canonicalTerms(merged.terms), limit: undefined };
}

/** The parameters of a link with one for each field, which `filter` is about to replace. */
function fieldParameters(): Parameters {
  const names = rawParameters(currentUrl()).map(([name]) => name);
  const isField = (name: string): boolean =>
    name === 'data-filter' || isKnownKey(name.toLowerCase()) || !!splitKey(name)[1];
  const ours = names.filter(
    (name) =>
      /^searchParams\[/i.test(name) ||
      (names.includes('data-filter') && isField(name.replace(/\[\d*\]$/, ''))),
  );
  return Object.fromEntries(ours.map((name) => [name, undefined]));
}

/**
 * One search, shared by the elements of a group. Where it writes the address, the address is its only memory,
 * so Back, a reload and a pasted link all take the same path.
 */
export class SearchStore {
  /** The home under the pointer or the focus, in the list or on the map. */
  highlighted?: Pick<Listing, 'id' | 'lat' | 'lng'>;
  readonly listeners = new Set<() => void>();
  #unlinked?: { query: Query; page: number };
  #memo?: { key: string; state: SearchState };

  constructor(readonly options: StoreOptions) {}

  get #filterName(): string {
    return groupParameter('filter', this.options.group);
  }

  /** Not `page`, which WordPress and many other hosts use themselves. */
  get #pageName(): string {
    return groupParameter('results-page', this.options.group);
  }

  read(): SearchState {
    const { reads, members } = this.options;
    const attributes = members();
    const key = JSON.stringify([attributes, reads && currentUrl(), this.#unlinked]);
    if (this.#memo?.key === key) return this.#memo.state;
    const state: SearchState = { query: emptyQuery(), base: emptyQuery(), chosen: {}, page: 1 };
    try {
      state.query = state.base = mergedQuery(attributes);
      const over =
        this.#unlinked?.query ?? (reads ? filterFromUrl(currentUrl(), this.#filterName) : undefined);
      if (over) state.query = { ...overrideQuery(state.base, over), limit: undefined };
      state.chosen = over?.display ?? {};
      state.page =
        this.#unlinked?.page ??
        ((reads && Number(/^[1-9]\d{0,6}$/.exec(parameter(this.#pageName) ?? ''))) || 1);
    } catch (error) {
      state.error = error as Error;
    }
    this.#memo = { key, state };
    return state;
  }

  #changed({ terms, order, display }: Change): Query {
    const { query, chosen } = this.read();
    const options = Object.entries({ ...chosen, ...display }).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    );
    return {
      terms: canonicalTerms(terms ?? query.terms),
      order: order ?? query.order,
      display: Object.fromEntries(options),
    };
  }

  #parameters(query: Query, page: number): Parameters {
    const unchanged = formatFilter(query) === formatFilter({ ...this.read().base, display: {} });
    // An empty filter would bring the attributes' criteria back, so the default status stands in for it.
    const filter = unchanged
      ? undefined
      : filterParameter(query) || filterParameter({ ...query, terms: [statusTerm('active')] });
    return {
      ...(!this.options.group && fieldParameters()),
      [this.#filterName]: filter,
      [this.#pageName]: page > 1 ? `${page}` : undefined,
    };
  }

  /** The address that a change, or another page of the results, would have. */
  href(change: Change, page = 1): string {
    return urlWith(this.#parameters(this.#changed(change), page));
  }

  /** A deliberate search is pushed onto the history, and a move of the map replaces the entry. */
  dispatch(
    change: Change,
    mode: 'push' | 'replace' = 'push',
    page = change.terms || change.order ? 1 : this.read().page,
  ): void {
    const query = this.#changed(change);
    if (this.options.writes) return navigate(this.#parameters(query, page), mode);
    this.#unlinked = { query, page };
    pageChanged();
  }

  highlight(listing: SearchStore['highlighted']): void {
    if (listing?.id === this.highlighted?.id) return;
    this.highlighted = listing;
    this.listeners.forEach((listener) => listener());
  }
}

/** The criteria and order as text for the source. */
export const criteriaText = ({ terms, order }: Pick<Query, 'terms'> & Partial<Query>): string =>
  formatFilter({ terms, order: order ?? [], display: {} });

/** Forgets where the map was, so that it moves to what is now searched for. */
export const withoutView = (terms: Term[]): Change => ({
  terms: terms.filter((term) => term.kind !== 'bounds'),
  display: { mappos: undefined, mapzoom: undefined },
});
