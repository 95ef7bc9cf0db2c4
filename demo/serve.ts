import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import { engineAdapter } from '../src/adapters/engine/engine-adapter.js';
import { createServer } from '../src/server/server.js';
import { Site } from '../src/server/site.js';
import { openStore } from '../src/server/store/open.js';
import { sampleBoundaries } from './districts.js';
import { picture } from './pictures/picture.js';
import { sampleListings, TIMEZONE } from './sample-listings.js';

const adapter = engineAdapter(
  { listings: sampleListings(3000), updatedAt: new Date().toISOString() },
  { clock: { timezone: TIMEZONE }, boundaries: sampleBoundaries() },
);
// A store of its own for each run, so that the inquiry form has somewhere to send to.
const folder = mkdtempSync(join(tmpdir(), 'mbb-demo-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
const site = await Site.open({ outside: () => adapter, db: await openStore(join(folder, 'demo.db')) });
const app = await createServer(site, { pages: false });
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
