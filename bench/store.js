// `mbb import`, then `mbb serve --db`: time and memory.
import { join } from 'node:path';
import { Random } from '../dist/bench/product.js';
import { writeCsv } from './data.js';
import { folder, run, serve } from './program.js';
import { statusOf, visitorPath } from './visitor.js';

const REQUESTS = 400;

export async function measure(size) {
  const [file, db] = [join(folder, 'homes.csv'), join(folder, 'homes.db')];
  writeCsv(file, size);
  const imported = await run('import', file, '--db', db);
  const server = await serve('--db', db);
  const random = new Random(5);
  const paths = [
    '/v1/listings?filter=keywords:fireplace',
    ...Array.from({ length: REQUESTS }, () => visitorPath(random, size)),
  ];
  let peak = server.megabytes();
  for (const [i, path] of paths.entries()) {
    const status = await statusOf(server.url + path);
    if (status !== 200) throw new Error(`${path} answered ${status}`);
    if (i % 10 === 0) peak = Math.max(peak, server.megabytes());
  }
  await server.stop();
  return { import: imported, serve: { seconds: server.seconds, megabytes: peak } };
}
