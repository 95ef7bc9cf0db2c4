import { publicListing } from '../../listing/display-rules.js';
import type { Listing, Scalar } from '../../listing/listing.js';
import type { Extra } from '../columns/extras.js';
import type { Layout } from '../columns/layout.js';
import type { Row } from '../source.js';
import { readDateText } from '../values/dates.js';
import { readBareNumber } from '../values/numbers.js';
import { cleanText, readId, readList } from '../values/text.js';
import { readFacts, readParties } from './read-facts.js';
import { readOpenHouses } from './read-open-houses.js';
import { optedOut, readPlace } from './read-place.js';
import { readSale } from './read-sale.js';
import { RowReader } from './row-reader.js';

/** A listing, whose id is empty if the row has none; or why the row gives none, with the id that it withdraws. */
export type RowOutcome = { listing: Listing; notes: string[] } | { skip: string; withdraws?: string };

const TOTALS = /^(grand |sub-?)?(totals?|sum|averages?|avg|median|mean|count|min|max)\b[^\d]{0,15}$/i;
const MAX_ID_LENGTH = 200;

function extraValue(reader: RowReader, { column, type, mark }: Extra): Scalar | undefined {
  if (type === 'text') {
    // "None" is an answer here: a home with no basement.
    const text = cleanText(reader.row.cells[column.index]);
    return (/^\[\s*["']/.test(text) ? readList(text).join(', ') : text) || undefined;
  }
  const cell = reader.cellOf(column);
  if (cell === undefined) return undefined;
  return (
    (type === 'number'
      ? readBareNumber(cell, mark)
      : readDateText(String(cell), reader.dates(column))?.date) ?? cell
  );
}

function readExtras(reader: RowReader): Listing['extra'] {
  let extra: Listing['extra'];
  for (const column of reader.layout.extras) {
    const value = extraValue(reader, column);
    if (value !== undefined) (extra ??= {})[column.name] = value;
  }
  return extra;
}

/** Why a row is part of the sheet's furniture and not a listing. */
function furniture({ columns }: Layout, { cells }: Row): string | undefined {
  if (cells.length > columns.length && cells.slice(columns.length).some((cell) => cleanText(cell))) {
    return 'more cells than the header has; is a separator inside a value unquoted?';
  }
  const first = cells.findIndex((cell) => cell !== '');
  const text = cleanText(cells[first]);
  if (
    text === columns[first]?.header &&
    columns.filter(({ index, header }) => header && cleanText(cells[index]) === header).length > 1
  ) {
    return 'the header again';
  }
  const onlyNumbers = (): boolean => cells.slice(first + 1).every((cell) => !/\p{L}{3}/u.test(String(cell)));
  return TOTALS.test(text) && onlyNumbers() ? 'a row of totals' : undefined;
}

export function readRow(layout: Layout, row: Row): RowOutcome {
  const unusable = furniture(layout, row);
  if (unusable) return { skip: unusable };
  const reader = new RowReader(layout, row);
  const id = reader.read('listing_id', (cell) =>
    String(cell).length > MAX_ID_LENGTH ? undefined : readId(String(cell)),
  );
  if (optedOut(reader, 'show_listing', 'hide_listing'))
    return { skip: 'the seller opted out of display', withdraws: id };
  const sale = readSale(reader);
  const listing = Object.assign(
    { id: id ?? '' },
    sale,
    readPlace(reader),
    readFacts(reader),
    readParties(reader),
  ) as Listing;

  const { price, sold_price, lat, beds, sqft, address, city } = listing;
  const measured = (price ?? sold_price ?? lat ?? beds ?? sqft) !== undefined;
  const placed =
    !!(address && (city || /^\d+\w? \D{3,40}/.test(address))) || !!(id && (address || city) && /\d/.test(id));
  if ('skip' in sale && (measured || placed || id)) return { skip: sale.skip, withdraws: id };
  if (!measured && !placed) return { skip: 'a note or other text, with no price, address or size' };

  listing.open_houses = readOpenHouses(reader);
  listing.extra = readExtras(reader);
  if (listing.address_withheld) reader.notes.push('with the address withheld, as the seller asked');
  else if (lat === undefined) reader.notes.push('without coordinates, so listed but not mapped');
  return { listing: publicListing(listing), notes: reader.notes };
}
