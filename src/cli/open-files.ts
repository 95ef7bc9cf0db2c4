import type { Adapter } from '../adapters/adapter.js';
import { backendAdapter } from '../adapters/engine/backend-adapter.js';
import { Engine } from '../engine/engine.js';
import { readListings, readPlaces } from './files.js';
import type { Setup } from './options.js';

/** An adapter over listing files, held in memory. */
export async function openFiles(paths: string[], setup: Setup): Promise<Adapter> {
  const boundaries = await readPlaces(setup);
  return backendAdapter(Engine.of(await readListings(paths, setup)), { clock: setup.clock, boundaries });
}
