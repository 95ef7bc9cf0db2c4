import { expect, test } from 'vitest';
import { getJson, runCli } from '../../../test/support/servers.js';
import { storeSuite } from '../../../test/support/store-suite.js';
import { sqliteStore, storeServer, tempFile } from '../../../test/support/stores.js';
import { writeListings } from './listing-writer.js';

storeSuite(sqliteStore);

test('an import too large to apply in place is swapped in whole, while searches go on', async () => {
  const homes = (price) =>
    Array.from({ length: 31_000 }, (_, i) => ({ id: `H${i}`, status: 'active', price }));
  const { url, db } = await storeServer(sqliteStore(), { listings: homes(1).slice(0, 10) });
  await writeListings(db, {}, (writer) => writer.apply(homes(2)));
  const seen = new Set();
  await expect
    .poll(async () => [...seen.add((await getJson(`${url}/v1/listings`)).body.total)].at(-1), {
      interval: 10,
    })
    .toBe(31_000);
  expect([...seen].filter((total) => total !== 10)).toEqual([31_000]);
});

test('a file that is no store is refused by name', () =>
  expect(
    runCli([
      'import',
      tempFile('ID,Price\n1,5'),
      '--db',
      tempFile('Just some text, and long enough to have a header.'.repeat(9), 'notes.txt'),
    ]),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('notes.txt could not be opened as a store'),
  }));
