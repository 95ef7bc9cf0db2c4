import { Engine } from '../../engine/engine.js';
import { publicListing } from '../../listing/display-rules.js';
import type { Dataset, Listing } from '../../listing/listing.js';
import type { Adapter } from '../adapter.js';
import { backendAdapter, type LocalOptions } from './backend-adapter.js';

/** Searches listings that are already in memory. */
export function engineAdapter(data: Dataset | Listing[], options?: LocalOptions): Adapter {
  const dataset = Array.isArray(data) ? { listings: data } : data;
  return backendAdapter(Engine.of({ ...dataset, listings: dataset.listings.map(publicListing) }), options);
}
