import compress from '@fastify/compress';
import cors from '@fastify/cors';
import fastify, { type FastifyInstance } from 'fastify';
import type { Adapter } from '../adapters/adapter.js';
import { BUILT_ASSETS, serveAssets } from './assets.js';
import { openApiDocument } from './openapi.js';
import { handleError, sendProblem } from './problems.js';
import type { Call, Route } from './route.js';
import { locationRoutes } from './routes/locations.js';
import { searchRoutes } from './routes/search.js';
import { type PageOptions, searchPage, startingFilter } from './search-page.js';

export interface ServerOptions {
  adapter: Adapter;
  /** The ready page at `/`, or `false` to leave that address free. */
  page?: PageOptions | false;
  /** The folder with `mbb.js` and `chunks/`. */
  assets?: string;
}

/** Room for the longest filter, fully percent-encoded. */
const MAX_HEADER_BYTES = 112 * 1024;

function register(app: FastifyInstance, route: Route): void {
  app.route({
    method: route.methods,
    url: route.path.replace(/\{(\w+)\}/g, ':$1'),
    async handler(request, reply) {
      const abort = new AbortController();
      reply.raw.once('close', () => reply.raw.writableFinished || abort.abort());
      reply.code(route.status ?? 200);
      return route.handle({ request, reply, signal: abort.signal } as Call);
    },
  });
}

export async function createServer({
  adapter,
  page = {},
  assets = BUILT_ASSETS,
}: ServerOptions): Promise<FastifyInstance> {
  const app = fastify({
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: 2000, ignoreTrailingSlash: true },
    frameworkErrors: handleError,
  });
  app.setErrorHandler(handleError);
  app.setNotFoundHandler((_, reply) =>
    sendProblem(reply, { status: 404, detail: 'There is no such route. See /v1/openapi.json.' }),
  );
  app.addHook('onRequest', async (_, reply) => void reply.header('x-content-type-options', 'nosniff'));
  await app.register(cors, { origin: '*', methods: ['GET', 'HEAD', 'POST'], maxAge: 86_400 });
  await app.register(compress, { globalDecompression: false, encodings: ['br', 'gzip'] });
  await serveAssets(app, assets);

  const routes: Route[] = [
    ...searchRoutes(adapter),
    ...locationRoutes(adapter),
    {
      methods: ['GET'],
      path: '/v1/about',
      summary: 'The source’s fields, and the terms that it can evaluate',
      reply: 'About',
      handle: async ({ signal }) => ({
        ...(await adapter.about(signal)),
        ...(page && { disclaimer: page.disclaimer }),
      }),
    },
    {
      methods: ['GET'],
      path: '/v1/openapi.json',
      summary: 'This document',
      handle: () => openApiDocument(routes),
    },
  ];
  for (const route of routes) register(app, route);
  if (page)
    app.get('/', async (_, reply) =>
      reply.type('text/html; charset=utf-8').send(searchPage(page, await startingFilter(adapter))),
    );
  return app;
}
