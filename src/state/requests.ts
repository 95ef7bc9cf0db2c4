import type { Method } from '../adapters/forward.js';
import type { Wire, WireRequest } from '../adapters/wire.js';
import { live, watchRevision } from './live.js';
import { pageValue } from './settings.js';

interface Shared {
  reply: Promise<unknown>;
  abort: AbortController;
  waiting: number;
  settledAt?: number;
}

const FRESH_MS = 60_000;
const KEPT = 60;

export const requests = pageValue('requests', () => ({
  bySource: new WeakMap<Wire, Map<string, Shared>>(),
  /** The order of `rand()` for this page view. */
  seed: Math.floor(Math.random() * 1e6),
}));

/** Identical requests are made once and kept for a minute. One is aborted when nobody waits for it any more. */
export function sharedRequest(
  source: Wire,
  method: Method,
  request: unknown,
  signal: AbortSignal,
): Promise<unknown> {
  const cache = requests.bySource.get(source) ?? new Map<string, Shared>();
  requests.bySource.set(source, cache);
  const key = JSON.stringify([method, request, live.epoch]);
  let shared = cache.get(key);
  const forget = (): unknown => cache.get(key) === shared && cache.delete(key);
  if (!shared || Date.now() - (shared.settledAt ?? Infinity) > FRESH_MS) {
    const abort = new AbortController();
    shared = { abort, waiting: 0, reply: source(method, request, abort.signal) };
    shared.reply.then((reply) => {
      shared!.settledAt = Date.now();
      watchRevision((reply as { revision?: string } | undefined)?.revision);
    }, forget);
    cache.set(key, shared);
    if (cache.size > KEPT) cache.delete(cache.keys().next().value!);
  }
  shared.waiting++;
  signal.addEventListener('abort', () => {
    if (--shared.waiting || shared.settledAt) return;
    forget();
    shared.abort.abort();
  });
  return shared.reply;
}

/** The seed is sent only where it matters, so that other searches stay cacheable. */
export const searchRequest = (filter: string, page: number, pageSize: number): WireRequest<'search'> => ({
  filter,
  page,
  pageSize,
  seed: /rand/i.test(filter) ? requests.seed : undefined,
});
