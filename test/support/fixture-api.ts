import { fixture } from '../../src/adapters/conformance/index.js';
import { engineAdapter } from '../../src/adapters/engine/engine-adapter.js';
import { startApi } from './servers.js';

/** The conformance fixture, and any more listings, as an adapter. */
export function fixtureAdapter(more = []) {
  const { listings, ...options } = fixture();
  return engineAdapter({ listings: [...listings, ...more], updatedAt: '2026-05-06T14:00:00Z' }, options);
}

export const fixtureApi = (more = [], options = {}) => startApi(fixtureAdapter(more), options);

/** Holds back the page's requests that match, until the test lets each go or fail. */
export async function holdRequests(page, pattern) {
  const held = [];
  await page.route(pattern, (route) => void held.push(route));
  return held;
}
