import { parseFilter } from '../../filter/parse.js';
import type { Term } from '../../filter/query.js';
import type { SynonymRule } from '../../listing/synonym-rule.js';
import type { Adapter } from '../adapter.js';
import { withComparables } from './comparables.js';
import { quickListExpander } from './quick-lists.js';
import { rewriting } from './rewriting.js';
import { withScope } from './scope.js';
import { withSynonyms } from './synonyms.js';

export interface Rules {
  /** A filter that is ANDed to every search. */
  scope?: string;
  synonyms?: SynonymRule[];
  /** Filters by name. */
  quicklists?: Record<string, string>;
}

const ADDED: Term['kind'][] = ['quicklist', 'comps', 'comps-bound'];

/** Adds quick lists, comparables, the scope and synonyms to any adapter, outermost first. */
export function withRules(
  source: Adapter,
  { scope = '', synonyms = [], quicklists = {} }: Rules = {},
): Adapter {
  const expand = quickListExpander(source, quicklists);
  const fence = parseFilter(scope).terms;
  const widened = withSynonyms(source, synonyms);
  const scoped = fence.length ? withScope(widened, (signal) => expand(fence, signal)) : widened;
  return {
    ...rewriting(withComparables(scoped), async (query, signal) => ({
      ...query,
      terms: await expand(query.terms, signal),
    })),
    async about(signal) {
      const about = await source.about(signal);
      return { ...about, terms: [...new Set([...about.terms, ...ADDED])] };
    },
  };
}
