import type { Dataset, Listing } from '../listing/listing.js';
import { describeLayout, type Layout, readLayout } from './columns/layout.js';
import { headerKey, targetsOf } from './columns/names.js';
import { isBlank } from './formats/header-row.js';
import { openSheet } from './formats/open-sheet.js';
import type { ImportOptions } from './options.js';
import { describeRows, emptyReport, type ImportReport, noteRow, warn } from './report.js';
import { readRow } from './rows/read-row.js';
import { homeId, rowId } from './rows/stable-id.js';
import { type ByteSource, bytesSource, ImportError, type Sheet } from './source.js';

/** A listing to add or replace, or the id of one that must no longer be shown. */
export type Change = Listing | { withdraw: string };

export interface ListingStream extends Omit<Dataset, 'listings'> {
  /** Complete once `changes` has been read to its end. */
  report: ImportReport;
  changes: AsyncIterable<Change[]>;
}

/** The ids that `homeId` gives to rows that differ. Knowing them first makes ids independent of row order. */
async function sharedHomeIds(sheet: Sheet, layout: Layout): Promise<Set<string>> {
  const firstRows = new Map<string, string>();
  const shared = new Set<string>();
  for await (const rows of sheet.batches()) {
    for (const row of rows) {
      const outcome = readRow(layout, row);
      if (!('listing' in outcome) || outcome.listing.id) continue;
      const [home, whole] = [homeId(outcome.listing), rowId(layout, row)];
      if ((firstRows.get(home) ?? whole) === whole) firstRows.set(home, whole);
      else shared.add(home);
    }
  }
  return shared;
}

async function* readChanges(sheet: Sheet, layout: Layout, report: ImportReport): AsyncIterable<Change[]> {
  const rowOf = new Map<string, number>();
  let shared: Set<string> | undefined;
  for (const row of sheet.preamble) noteRow(report.skipped, 'above the header', row);
  for await (const rows of sheet.batches()) {
    const changes: Change[] = [];
    for (const row of rows) {
      if (isBlank(row)) continue;
      const outcome = readRow(layout, row);
      const id = 'listing' in outcome ? outcome.listing.id : outcome.withdraws;
      if (id && rowOf.has(id))
        noteRow(report.merged, 'replaced by a later row with the same id', rowOf.get(id)!);
      if ('skip' in outcome) {
        noteRow(report.skipped, outcome.skip, row.number);
        if (id) changes.push({ withdraw: id });
        if (id) rowOf.delete(id);
        continue;
      }
      const { listing, notes } = outcome;
      if (!id) {
        shared ??= await sharedHomeIds(sheet, layout);
        const home = homeId(listing);
        listing.id = shared.has(home) ? rowId(layout, row) : home;
        if (rowOf.has(listing.id)) noteRow(report.merged, 'an exact copy of an earlier row', row.number);
      }
      for (const note of notes) noteRow(report.noted, note, row.number);
      rowOf.set(listing.id, row.number);
      changes.push(listing);
    }
    report.listings = rowOf.size;
    yield changes;
  }
}

/**
 * Opens a CSV, TSV, XLSX, JSON or GeoJSON file of listings. Separated text is read as a stream.
 * @throws {ImportError} naming the cause, here or while `changes` is read.
 */
export async function streamListings(
  source: ByteSource,
  options: ImportOptions = {},
): Promise<ListingStream> {
  const report = emptyReport();
  const chosen = Object.values(options.map ?? {})
    .map(headerKey)
    .filter(Boolean);
  const score = (cells: string[]): number =>
    new Set(cells.filter((cell) => targetsOf(cell, false).size || chosen.includes(headerKey(cell)))).size;
  const sheet = await openSheet(source, options, score, (warning) => warn(report, warning));
  const layout = await readLayout(sheet, options, report);
  return { report, ...describeLayout(layout), changes: readChanges(sheet, layout, report) };
}

/** Why a file gave no listings. */
export function noListings({ skipped }: ImportReport): ImportError {
  const causes = skipped.slice(0, 5).map(describeRows).join('; ');
  return new ImportError(
    causes
      ? `The file has no listings to show. Skipped: ${causes}.`
      : 'The file has a header, but no listings.',
  );
}

/** Reads a whole file into memory. */
export async function importListings(
  file: ByteSource | Uint8Array,
  options?: ImportOptions,
): Promise<{ dataset: Dataset; report: ImportReport }> {
  const { changes, report, ...description } = await streamListings(
    file instanceof Uint8Array ? bytesSource(file) : file,
    options,
  );
  const listings = new Map<string, Listing>();
  for await (const batch of changes) {
    for (const change of batch) {
      if ('withdraw' in change) listings.delete(change.withdraw);
      else listings.set(change.id, change);
    }
  }
  if (!listings.size) throw noListings(report);
  return { dataset: { ...description, listings: [...listings.values()] }, report };
}
