import { batchDataAdapter } from '../../adapters/batchdata/batchdata-adapter.js';
import { repliersAdapter } from '../../adapters/repliers/repliers-adapter.js';
import { resoAdapter } from '../../adapters/reso/reso-adapter.js';
import type { FeedAdapter } from '../../adapters/vendor/feed-adapter.js';
import type { Config } from '../config.js';
import { sourceOptions, type Surroundings } from './source-options.js';

/**
 * The adapter over the configuration's `source`. Nothing is asked of the vendor until the first call.
 * @throws {UsageError} for a missing secret or setting.
 */
export function openSource(config: Config, surroundings: Surroundings): FeedAdapter {
  const options = sourceOptions(config, surroundings);
  if (options.type === 'repliers') return repliersAdapter(options);
  return options.type === 'batchdata' ? batchDataAdapter(options) : resoAdapter(options);
}
