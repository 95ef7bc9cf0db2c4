import type { Listing } from '../../listing/listing.js';
import { fold, hash } from '../../listing/text.js';
import type { Layout } from '../columns/layout.js';
import { headerKey } from '../columns/names.js';
import type { Row } from '../source.js';
import { cleanText } from '../values/text.js';

/** Stores and visitors' links keep these ids, so neither this nor what it digests may change. */
const digest = (text: string): string =>
  `h${[hash(text), hash([...text].reverse().join(''), 0x9747b28c)]
    .map((part) => part.toString(36).padStart(7, '0'))
    .join('')
    .slice(1, 13)}`;

/** An id from what stays the same while a home is for sale, so that a new price keeps its link and its history. */
export function homeId(listing: Listing): string {
  const { address, city, zip, lat, lng, beds, baths, sqft, year_built, url, sold_date, status } = listing;
  const which = address ? [address] : [url, lat, lng, beds, baths, sqft, year_built];
  return digest(fold([...which, city, zip, sold_date, status === 'active-rental'].join('|')));
}

/** An id from every named cell, for rows that `homeId` cannot tell apart. */
export const rowId = ({ columns }: Layout, { cells }: Row): string =>
  digest(
    columns
      .flatMap(({ header, index }) => (header ? `${headerKey(header)}=${cleanText(cells[index])}` : []))
      .sort()
      .join('|'),
  );
