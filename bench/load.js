// One minute of visitors' requests on loopback, while one import after another changes every listing.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../dist/bench/product.js';
import { writeCsv } from './data.js';
import { folder, run, serve } from './program.js';
import { median } from './timing.js';
import { statusOf, visitorPath } from './visitor.js';

const SECONDS = 60;
const VISITORS = 8;

export async function measure(size) {
  const db = join(folder, 'homes.db');
  const files = [0, 1].map((seed) => join(folder, `homes-${seed}.csv`));
  files.forEach((file, seed) => writeCsv(file, size, seed));
  await run('import', files[0], '--db', db);
  const server = await serve('--db', db);

  const until = performance.now() + SECONDS * 1000;
  const repeatedly = async (work) => {
    while (performance.now() < until) await work();
  };
  const [statuses, times, memory, random] = [{}, [], [], new Random(6)];
  let imports = 0;
  const visit = async () => {
    const start = performance.now();
    const status = await statusOf(server.url + visitorPath(random, size));
    statuses[status] = (statuses[status] ?? 0) + 1;
    times.push(performance.now() - start);
  };
  await Promise.all([
    ...Array.from({ length: VISITORS }, () => repeatedly(visit)),
    repeatedly(() => run('import', files[++imports % 2], '--db', db)),
    repeatedly(() => sleep(500, memory.push(server.megabytes()))),
  ]);
  await server.stop();
  const third = Math.floor(memory.length / 3);
  return {
    statuses,
    imports,
    medianMs: median(times),
    slowMs: times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.99)],
    megabytes: [0, 1, 2].map((i) => Math.max(...memory.slice(i * third, (i + 1) * third))),
  };
}
