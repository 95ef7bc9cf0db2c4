import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import { engineAdapter } from '../src/adapters/engine/engine-adapter.js';
import { createServer } from '../src/server/server.js';
import { sampleBoundaries } from './districts.js';
import { picture } from './pictures/picture.js';
import { sampleListings, TIMEZONE } from './sample-listings.js';

const adapter = engineAdapter(
  { listings: sampleListings(3000), updatedAt: new Date().toISOString() },
  { clock: { timezone: TIMEZONE }, boundaries: sampleBoundaries() },
);
const app = await createServer({ adapter, page: false });
await app.register(fastifyStatic, {
  root: fileURLToPath(new URL('../../demo/site', import.meta.url)),
  decorateReply: false,
});
app.get<{ Params: { name: string } }>('/photos/:name.svg', ({ params }, reply) =>
  reply.type('image/svg+xml').header('cache-control', 'max-age=3600').send(picture(params.name)),
);

const listen = (port: number): Promise<string> => app.listen({ port, host: '127.0.0.1' });
const address = await (process.env.PORT
  ? listen(Number(process.env.PORT))
  : listen(8080).catch(() => listen(0)));
console.log(`The demo, on sample data: ${address}`);
