import { Command } from 'commander';
import { noListings, streamListings } from '../import/import-listings.js';
import { ImportError } from '../import/source.js';
import { type Database, writeValue } from '../server/store/database.js';
import { writeListings } from '../server/store/listing-writer.js';
import { openStore } from '../server/store/open.js';
import { writeSettings } from '../server/store/site-settings.js';
import { printReport, readPlaces, withFile } from './files.js';
import { type DataFlags, readSetup, type Setup, storeAddress, withDataFlags } from './options.js';

interface Flags extends DataFlags {
  replace?: boolean;
  force?: boolean;
}

/** A file with less than this share of the stored listings is more likely a failed export than a quiet market. */
const LEAST_SHARE = 0.5;

const count = (number: number): string => number.toLocaleString('en-US');

/** One line that counts up on a terminal, and a line now and then in a log. */
function progress(path: string): (rows: number) => void {
  let shownAt = 0;
  return (rows) => {
    const { isTTY } = process.stderr;
    if (Date.now() - shownAt < (isTTY ? 100 : 5000)) return;
    shownAt = Date.now();
    process.stderr.write(`${path}: ${count(rows)} listings read…${isTTY ? '\r' : '\n'}`);
  };
}

/** Loads files into the store in one transaction. */
export async function importFiles(
  db: Database,
  paths: string[],
  setup: Setup,
  { replace, force }: Pick<Flags, 'replace' | 'force'> = {},
): Promise<string> {
  const { importing, clock } = setup;
  const places = await readPlaces(setup);
  const { counts } = await writeListings(db, { source: importing.mlsId, clock }, async (writer) => {
    const [before, kept] = [await writer.size(), new Set<string>()];
    for (const path of paths) {
      await withFile(path, async (source) => {
        const { changes, report, fields, aliases } = await streamListings(source, importing);
        const show = progress(path);
        const { removed } = writer.counts;
        for await (const batch of changes) {
          const ids = await writer.apply(batch);
          if (replace) for (const id of ids) kept.add(id);
          show(report.listings);
        }
        if (!report.listings && writer.counts.removed === removed && !(replace && force))
          throw noListings(report);
        printReport(path, report);
        await writer.describe({
          fields,
          aliases,
          updatedAt: new Date((clock.now ?? Date.now)()).toISOString(),
        });
      });
    }
    if (replace && !force && kept.size < before * LEAST_SHARE) {
      throw new ImportError(
        `--replace would leave ${count(kept.size)} of ${count(before)} listings, so nothing was changed. If that is right, add --force.`,
      );
    }
    if (replace) await writer.removeAllBut(kept);
    if (places.length)
      await writeSettings(writer.tx, writer.version, { places: places.map((place) => [place.id, place]) });
    if (paths.length) await writeValue(writer.tx, 'imported', true);
    // Until it has counted the new rows, PostgreSQL plans as if there were none.
    if (db.dialect === 'postgres') await writer.tx.all('ANALYZE listing_index, listings');
    return writer;
  });
  return [
    ...Object.entries(counts).map(([what, number]) => `${count(number)} ${what}`),
    ...(places.length ? [`${count(places.length)} places`] : []),
  ].join(', ');
}

export const importCommand = (): Command =>
  withDataFlags(
    new Command('import')
      .description('load listing files into the store, all or nothing')
      .argument('[files...]', 'CSV, TSV, XLSX, JSON or GeoJSON')
      .option('--db <path-or-url>', 'a SQLite file, or a postgres:// URL')
      .option('--replace', 'remove the source’s listings that the files no longer have')
      .option('--force', 'replace even with an empty or much smaller file'),
  ).action(async (files: string[], flags: Flags, command: Command) => {
    if (!files.length && (flags.replace || !flags.places))
      command.error('error: name a listing file, or --places', { exitCode: 2 });
    const setup = await readSetup(flags);
    const db = await openStore(storeAddress(flags, setup));
    try {
      console.log(await importFiles(db, files, setup, flags));
    } finally {
      await db.close();
    }
  });
