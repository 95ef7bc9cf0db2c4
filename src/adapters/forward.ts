import type { Adapter } from './adapter.js';

export type Method = keyof Adapter;
type Call = (method: Method, request: unknown, signal?: AbortSignal) => Promise<unknown>;

/** An adapter that hands every call to one function. */
export function forwarding(call: Call): Adapter {
  const method =
    (name: Method) =>
    (request: unknown, signal?: AbortSignal): Promise<never> =>
      call(name, request, signal) as Promise<never>;
  return {
    about: (signal) => method('about')(undefined, signal),
    search: method('search'),
    listing: method('listing'),
    map: method('map'),
    facets: method('facets'),
    locations: method('locations'),
    autocomplete: method('autocomplete'),
  };
}

export const invoke = (
  adapter: Adapter,
  method: Method,
  request: unknown,
  signal?: AbortSignal,
): Promise<unknown> =>
  method === 'about' ? adapter.about(signal) : adapter[method](request as never, signal);

/** An adapter that asks, at each call, which adapter is to answer. */
export const deferred = (current: () => Adapter | Promise<Adapter>): Adapter =>
  forwarding(async (method, request, signal) => invoke(await current(), method, request, signal));
