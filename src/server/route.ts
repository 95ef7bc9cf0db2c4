import type { FastifyReply, FastifyRequest } from 'fastify';
import { filterFromUrl } from '../filter/link.js';
import { parseFilter } from '../filter/parse.js';
import { emptyQuery, type Query } from '../filter/query.js';
import { isRecord } from '../import/formats/json.js';
import { badParameter, RequestError } from '../listing/request-error.js';
import type { Parameter, Parameters } from './parameters.js';
import type { SchemaName } from './schemas.js';
import type { Site } from './site.js';
import type { Database } from './store/database.js';

export interface Call {
  request: FastifyRequest<{ Params: Record<string, string>; Querystring: Record<string, unknown> }>;
  reply: FastifyReply;
  /** Aborted when the caller hangs up. */
  signal: AbortSignal;
}

/** A route with its description, from which both the server and the OpenAPI document are made. */
export interface Route {
  methods: ('GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE')[];
  /** With `{name}` for a part that varies. */
  path: string;
  summary: string;
  /**
   * Who calls it, where that is not any page: the administrator, a visitor's form, a link in a mail or a stream,
   * a vendor's webhook, or a load balancer.
   */
  access?: 'admin' | 'form' | 'link' | 'hook' | 'probe';
  /** Refuses a caller before its body is read. */
  admit?(call: Pick<Call, 'request'>): Promise<unknown>;
  parameters?: Parameters;
  body?: SchemaName;
  reply?: SchemaName;
  status?: number;
  handle(call: Call): unknown;
}

export function storeOf({ db }: Site): Database {
  if (!db) throw new RequestError('This needs a store. Start the server with --db.', 409);
  return db;
}

export function bodyOf({ request: { body } }: Call): Record<string, unknown> {
  return body === undefined ? {} : isRecord(body) ? body : badParameter('body', 'expected a JSON object');
}

/** A POST takes what a GET does, in its query string or its body. */
export const given = (call: Call): Record<string, unknown> => ({ ...call.request.query, ...bodyOf(call) });

/** Only listed, not read: `queryOf` takes it from the raw address, where a `+` is still a `+`. */
export const FILTER: Parameter<undefined> = {
  description: 'A filter, such as `city:denver+price_max:600000`.',
  schema: { type: 'string' },
  read: () => undefined,
};

/** The filter of the address and that of the body. Where there are both, both hold. */
export function queryOf(call: Call): Query {
  const linked = filterFromUrl(call.request.url) ?? emptyQuery();
  const filter = bodyOf(call).filter ?? '';
  const posted = typeof filter === 'string' ? parseFilter(filter) : badParameter('filter', 'expected text');
  return {
    ...linked,
    ...posted,
    terms: [...linked.terms, ...posted.terms],
    order: posted.order.length ? posted.order : linked.order,
  };
}
