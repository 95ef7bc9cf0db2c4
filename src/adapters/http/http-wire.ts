import { type Problem, problemError } from '../problem.js';
import type { Wire } from '../wire.js';

const PATHS: Record<string, string> = { search: 'listings', autocomplete: 'locations/autocomplete' };
/** Longer requests go as a body, since proxies refuse long addresses. */
const MAX_QUERY_STRING = 4000;
const TIMEOUT_MS = 30_000;

export const apiUrl = (root: string, path: string): string => `${root.replace(/\/*$/, '')}/v1/${path}`;

/** One call to an mbb server: a GET, or with a body a POST. */
export async function fetchJson(url: string, body?: object, signal?: AbortSignal): Promise<unknown> {
  const timeout = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(url, {
    signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    ...(body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    }),
  });
  const reply = (await response.json().catch(() => signal?.throwIfAborted())) as Problem | undefined;
  if (response.ok && reply) return reply;
  throw problemError({
    status: 502,
    detail: `${url.split('?')[0]} answered ${response.status}, and not as an mbb server does.`,
    ...reply,
  });
}

export const httpWire =
  (root: string): Wire =>
  (method, request = {}, signal) => {
    if (method === 'listing') {
      return fetchJson(
        apiUrl(root, `listings/${encodeURIComponent(request as string)}`),
        undefined,
        signal,
      ).catch((error: Problem) => (error.status === 404 ? undefined : Promise.reject(error)));
    }
    const parameters = new URLSearchParams();
    for (const [name, value] of Object.entries(request as object)) {
      const values: unknown[] =
        name === 'map' ? [JSON.stringify(value)] : name === 'bbox' ? [value] : [value].flat();
      for (const item of values) if (item !== undefined && item !== '') parameters.append(name, String(item));
    }
    const url = apiUrl(root, PATHS[method] ?? method);
    const search = String(parameters);
    return search.length > MAX_QUERY_STRING
      ? fetchJson(url, request as object, signal)
      : fetchJson(url + (search && `?${search}`), undefined, signal);
  };
