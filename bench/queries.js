// Searches, clusters, polygons and facets: our engine beside SQLite, Orama and a bare loop.
import { Random } from '../dist/bench/product.js';
import { engineContender } from './contenders/engine.js';
import { loopContender } from './contenders/loop.js';
import { oramaContender } from './contenders/orama.js';
import { sqliteContender } from './contenders/sqlite.js';
import { DISTRICTS, listings } from './data.js';
import { expectSameAnswers, race } from './timing.js';

const ORAMA_UP_TO = 100_000;
const VIEW_SHARE = 0.4;

function cases() {
  const random = new Random(3);
  const several = (count, make) => Array.from({ length: count }, make);
  // Picking by district favours the large towns, as visitors do.
  const search = () => {
    const cities = new Set();
    while (cities.size < 3) cities.add(random.pick(DISTRICTS).city);
    const low = random.whole(2, 6) * 100_000;
    return { cities: [...cities], low, high: low + 400_000, beds: random.whole(2, 3) };
  };
  const polygon = () => {
    const [lng, lat] = random.pick(DISTRICTS).centre;
    const ring = several(200, (_, i) => {
      const [angle, reach] = [(i / 100) * Math.PI, 0.3 + 0.1 * Math.sin(i / 4.5) + random.between(0, 0.01)];
      return [lng + reach * Math.cos(angle), lat + reach * Math.sin(angle)].map((x) => +x.toFixed(6));
    });
    return { ring };
  };
  const lngs = DISTRICTS.map(({ centre }) => centre[0]).sort((a, b) => a - b);
  const view = (from) => ({
    bbox: [lngs[(from * lngs.length) | 0], 28, lngs[((from + VIEW_SHARE) * lngs.length) | 0], 49],
    zoom: 5,
  });
  return {
    search: several(20, search),
    clusters: [0.05, 0.3, 0.55].map(view),
    polygon: several(10, polygon),
    emptyForm: [{}],
    filledForm: several(10, search),
  };
}

export async function measure(size) {
  const contenders = {
    engine: engineContender(size),
    sqlite: sqliteContender(),
    loop: loopContender(size),
    ...(size <= ORAMA_UP_TO && { orama: oramaContender() }),
  };
  const all = Object.values(contenders);
  for (const listing of listings(size)) for (const { add } of all) add(listing);
  for (const { ready } of all) await ready();

  const results = {};
  for (const [work, own] of Object.entries(cases())) {
    const method = work.endsWith('Form') ? 'facets' : work;
    if (method === 'facets') for (const form of own) form.buckets = await contenders.engine.buckets(form);
    const runs = Object.fromEntries(Object.entries(contenders).map(([name, one]) => [name, one[method]]));
    await expectSameAnswers(own, runs);
    results[work] = await race(own, runs);
  }
  return results;
}
