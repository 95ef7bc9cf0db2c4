import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command } from 'commander';
import { matchingIds } from '../adapters/matching-ids.js';
import { statusTerm } from '../filter/status.js';
import { writeCompact } from '../import/compact.js';
import { BUILT_ASSETS } from '../server/assets.js';
import { searchPage, startingFilter } from '../server/search-page.js';
import { readListings, readPlaces } from './files.js';
import { type DataFlags, readSetup, withDataFlags } from './options.js';
import { searchable } from './searchable.js';

const DATA = 'listings.json';

export const buildCommand = (): Command =>
  withDataFlags(
    new Command('build')
      .description('write the script, a search page and public data, for any static host')
      .argument('<files...>', 'CSV, TSV, XLSX, JSON or GeoJSON')
      .requiredOption('--out <folder>', 'where to write them'),
  ).action(async (files: string[], flags: DataFlags & { out: string }) => {
    const setup = await readSetup(flags);
    const { config, clock } = setup;
    const [boundaries, dataset] = [await readPlaces(setup), await readListings(files, setup)];
    const adapter = searchable(dataset, boundaries, setup);
    // Anyone can download the data, so what is outside the scope must not be in it.
    const inScope =
      config.scope &&
      (await matchingIds(
        adapter,
        [statusTerm('any')],
        dataset.listings.map(({ id }) => id),
      ));
    const listings = inScope ? dataset.listings.filter(({ id }) => inScope.has(id)) : dataset.listings;
    const timezone = clock.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
    const data = writeCompact({
      dataset: { ...dataset, listings },
      boundaries,
      timezone,
      now: flags.now,
      synonyms: config.synonyms.rules,
      quicklists: config.quicklists,
    });

    await mkdir(flags.out, { recursive: true });
    for (const name of ['mbb.js', 'chunks'])
      await cp(join(BUILT_ASSETS, name), join(flags.out, name), { recursive: true });
    await writeFile(join(flags.out, DATA), data);
    await writeFile(
      join(flags.out, 'index.html'),
      searchPage(config.page, await startingFilter(adapter), DATA),
    );
    console.log(
      `Wrote ${listings.length.toLocaleString('en-US')} listings and a search page to ${flags.out}`,
    );
  });
