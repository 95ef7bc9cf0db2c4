import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { parseJson } from '../import/formats/json.js';
import { importBoundaries } from '../import/import-boundaries.js';
import { importListings } from '../import/import-listings.js';
import { type ImportReport, reportLines } from '../import/report.js';
import {
  allBytes,
  type ByteSource,
  bytesSource,
  checkSize,
  FILE_LIMITS,
  ImportError,
  MB,
} from '../import/source.js';
import type { Dataset } from '../listing/listing.js';
import type { Boundary } from '../listing/place.js';
import type { Setup } from './options.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EACCES: 'Permission to read it was denied.',
};
/** Every listing of a file is held as an object at once. A larger file belongs in the store, which streams. */
const MAX_IN_MEMORY = 300 * MB;

/** Runs `read` on a file, and puts the file's name in front of whatever goes wrong with it. */
export async function withFile<T>(
  path: string,
  read: (source: ByteSource, modified: Date) => Promise<T>,
): Promise<T> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new ImportError('This is a folder, not a file.');
    const chunks = (): AsyncIterable<Uint8Array> => createReadStream(path, { highWaterMark: MB / 4 });
    // A pipe can be read only once, and the importer reads twice.
    const source =
      stats.isFIFO() || stats.isSocket() ? bytesSource(await buffer(chunks())) : { size: stats.size, chunks };
    return await read(source, stats.mtime);
  } catch (error) {
    const cause =
      error instanceof ImportError ? error.message : CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new ImportError(`${path}: ${cause}`) : error;
  }
}

/** Reports go to standard error, which keeps standard output for results. */
export function printReport(path: string, report: ImportReport): void {
  const count = `${report.listings.toLocaleString('en-US')} ${report.listings === 1 ? 'listing' : 'listings'}`;
  console.error([`${path}: ${count}`, ...reportLines(report)].join('\n  '));
}

export async function readPlaces({ placeFiles }: Setup): Promise<Boundary[]> {
  const read = (path: string): Promise<Boundary[]> =>
    withFile(path, async (source) => {
      checkSize(source.size, FILE_LIMITS.json, 'The file');
      return importBoundaries(parseJson(new TextDecoder().decode(await allBytes(source))), path);
    });
  return (await Promise.all(placeFiles.map(read))).flat();
}

/** The files as one set of listings. Of listings that share an id, that of the later file wins. */
export async function readListings(paths: string[], { importing }: Setup): Promise<Dataset> {
  const sets: Dataset[] = [];
  for (const path of paths) {
    await withFile(path, async (source, modified) => {
      checkSize(source.size, MAX_IN_MEMORY, 'Load it with "mbb import": to be read directly, the file');
      const { dataset, report } = await importListings(source, importing);
      printReport(path, report);
      sets.push({ ...dataset, updatedAt: modified.toISOString() });
    });
  }
  const all = sets.flatMap((set) => set.listings);
  const listings = [...new Map(all.map((listing) => [listing.id, listing])).values()];
  if (listings.length < all.length)
    console.error(`Merged ${all.length - listings.length}: the same id in a later file.`);
  return {
    listings,
    fields: [...new Set(sets.flatMap((set) => set.fields ?? []))],
    aliases: Object.assign({}, ...sets.map((set) => set.aliases)) as Dataset['aliases'],
    updatedAt: sets.map((set) => set.updatedAt).sort()[0],
  };
}
