import type { Dataset, Listing } from '../listing/listing.js';
import type { Boundary } from '../listing/place.js';
import type { SynonymRule } from '../listing/synonym-rule.js';
import { ImportError } from './source.js';

const SIGNATURE = '{"format":"mbb-widgets"';
export const COMPACT_VERSION = 1;

/** What `mbb build` publishes: listings that are already imported and public, with their site's settings. */
export interface Published {
  dataset: Dataset;
  boundaries: Boundary[];
  timezone?: string;
  now?: string;
  synonyms?: SynonymRule[];
  quicklists?: Record<string, string>;
}

/** A value for each listing, or for values that repeat, each distinct one and an index for each listing. */
type PackedColumn = unknown[] | { values: unknown[]; indexes: number[] };

function pack(values: unknown[]): PackedColumn {
  const distinct = new Map<string, number>();
  const indexes = values.map((value) => {
    const text = JSON.stringify(value ?? null);
    if (!distinct.has(text)) distinct.set(text, distinct.size);
    return distinct.get(text)!;
  });
  return distinct.size > values.length / 2
    ? values
    : { values: [...distinct.keys()].map((text): unknown => JSON.parse(text)), indexes };
}

const packAll = (records: object[]): Record<string, PackedColumn> => {
  const keys = new Set(
    records.flatMap((record) =>
      Object.entries(record).flatMap(([key, value]) => (value === undefined ? [] : key)),
    ),
  );
  return Object.fromEntries(
    [...keys].map((key) => [key, pack(records.map((record) => (record as Record<string, unknown>)[key]))]),
  );
};

function unpackAll(columns: Record<string, PackedColumn>, count: number): Record<string, unknown>[] {
  const records = Array.from({ length: count }, (): Record<string, unknown> => ({}));
  for (const [key, column] of Object.entries(columns)) {
    records.forEach((record, i) => {
      const value = Array.isArray(column) ? column[i] : column.values[column.indexes[i]!];
      if (value !== null && value !== undefined) record[key] = value;
    });
  }
  return records;
}

/** By column, which compresses far better than by listing. */
export function writeCompact({ dataset: { listings, ...description }, ...site }: Published): string {
  return JSON.stringify({
    format: 'mbb-widgets',
    version: COMPACT_VERSION,
    count: listings.length,
    description,
    site,
    columns: packAll(listings.map(({ extra, ...listing }) => listing)),
    extras: packAll(listings.map(({ extra }) => extra ?? {})),
  });
}

export const isCompact = (bytes: Uint8Array): boolean =>
  new TextDecoder().decode(bytes.subarray(0, SIGNATURE.length)) === SIGNATURE;

export function readCompact(bytes: Uint8Array): Published {
  const { version, count, description, site, columns, extras } = JSON.parse(
    new TextDecoder().decode(bytes),
  ) as {
    version: number;
    count: number;
    description: Omit<Dataset, 'listings'>;
    site: Omit<Published, 'dataset'>;
    columns: Record<string, PackedColumn>;
    extras: Record<string, PackedColumn>;
  };
  if (version > COMPACT_VERSION) {
    throw new ImportError(
      `The data is in format ${version}, and this script reads up to ${COMPACT_VERSION}. Update the script.`,
    );
  }
  const extra = unpackAll(extras, count);
  const listings = unpackAll(columns, count).map(
    (listing, i) => ({ ...listing, extra: extra[i] }) as Listing,
  );
  return { ...site, dataset: { ...description, listings } };
}
