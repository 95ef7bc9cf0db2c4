import type { Adapter } from './adapter.js';
import type { Method } from './forward.js';

type AsText<Request> = Request extends { query: unknown }
  ? Omit<Request, 'query'> & { filter: string }
  : Request;

/** An adapter's request as it travels, to a server or a worker: with filter text in place of its query. */
export type WireRequest<M extends Method> = AsText<Parameters<Adapter[M]>[0]>;

/** A source that takes requests in that form. */
export type Wire = (method: Method, request: unknown, signal?: AbortSignal) => Promise<unknown>;
