import type { Adapter } from '../adapters/adapter.js';
import { backendAdapter } from '../adapters/engine/backend-adapter.js';
import { withRules } from '../adapters/rules/with-rules.js';
import { Engine } from '../engine/engine.js';
import type { Dataset } from '../listing/listing.js';
import type { Boundary } from '../listing/place.js';
import type { Setup } from './options.js';

/** An adapter over listings that were read from files, under the configuration's rules. */
export function searchable(dataset: Dataset, boundaries: Boundary[], { clock, config }: Setup): Adapter {
  const { scope, quicklists, synonyms } = config;
  return withRules(backendAdapter(Engine.of(dataset), { clock, boundaries }), {
    scope,
    quicklists,
    synonyms: synonyms.rules,
  });
}
