import { join } from 'node:path';
import { conformanceSuite } from '../../src/adapters/conformance/index.js';
import { parseFilter } from '../../src/filter/parse.js';
import { openStore } from '../../src/server/store/open.js';
import { openSync } from '../../src/server/sync/open-sync.js';
import { tempFolder } from '../support/servers.js';
import { openFeed, search } from './feeds.js';

/** Makes an adapter, and a sync where there is one, send every kind of request. @returns the calls that arrived */
export async function exercise(feed, filters = [], source = {}) {
  const { adapter, server, config, surroundings } = await openFeed(feed, { source });
  if (feed !== 'MLS Grid') {
    // Whether the answers are right is the conformance test's concern.
    for (const { run } of conformanceSuite(() => adapter)) await run().catch(() => {});
    for (const filter of filters) await search(adapter, filter);
    await adapter.map({ query: parseFilter(''), bbox: [-106, 39, -104, 40], zoom: 9 });
    await adapter.locations({
      type: ['city'],
      state: ['Colorado'],
      lat: 39.7,
      long: -105,
      radius: 2.5,
      sortBy: 'typeAsc',
    });
  }
  if (feed !== 'BatchData') {
    const db = await openStore(join(tempFolder(), 'store.db'));
    const sync = openSync(
      { ...config, source: { ...config.source, copyPhotos: false } },
      surroundings,
      () => {},
    );
    await sync(db);
    await sync(db, { sweep: true });
    await db.close();
  }
  return server.calls;
}
