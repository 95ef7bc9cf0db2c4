import { type Listing, SQFT_PER_ACRE } from './listing.js';
import { safeUrl } from './safe-url.js';
import { splitStreetLine, streetSpellings } from './street.js';
import { words } from './text.js';

const LOCATING_COLUMN =
  /addr|street|unit|parcel|apn|folio|tax_?(id|lot)|legal|direction|geo|coord|(^|_)(lat|lon|lng|pin|map|x|y)(_|$|g|i)|url|link|tour|slug/;

/** Removes everything that would say where the home is: not only the address, but each copy of it. */
function withholdAddress(listing: Listing): Listing {
  const { address, address_num, street_name, lat, lng, url, ...rest } = listing;
  const clues = [address, street_name && streetSpellings(street_name).at(-1)]
    .map((clue) => words(clue ?? '').join(' '))
    .filter(Boolean);
  const tells = (text: string): boolean => {
    const spaced = ` ${words(text.replace(/%20/g, ' ')).join(' ')} `;
    return clues.some((clue) => spaced.includes(` ${clue} `));
  };
  const sentences = rest.description?.split(/(?<=[\p{L}\d)]{4}[.!?])\s+|\n/u);
  const extra = Object.entries(rest.extra ?? {}).filter(
    ([name, value]) => !LOCATING_COLUMN.test(name) && !tells(String(value)),
  );
  return {
    ...rest,
    zip: rest.zip?.replace(/^(\d{5})-\d{4}$/, '$1'),
    description: sentences?.filter((sentence) => !tells(sentence)).join(' ') || undefined,
    photos: rest.photos?.filter((photo) => !tells(photo)),
    extra: extra.length ? Object.fromEntries(extra) : undefined,
  };
}

/** Fills in what follows from other fields and applies the display rules. Every backend's listings pass here. */
export function publicListing(source: Listing): Listing {
  const listing = { ...source };
  if (listing.status === 'sold') {
    listing.sold_price ??= listing.price;
    listing.price ??= listing.sold_price;
  }
  if (listing.lot_acres) listing.lot_sqft ??= Math.round(listing.lot_acres * SQFT_PER_ACRE);
  if (listing.lot_sqft) listing.lot_acres ??= Math.round((listing.lot_sqft / SQFT_PER_ACRE) * 1e6) / 1e6;
  if (listing.address && !(listing.street_name && listing.address_num)) {
    const { address_num, street_name } = splitStreetLine(listing.address);
    listing.address_num ??= address_num;
    listing.street_name ??= street_name;
  }
  if (listing.url) listing.url = safeUrl(listing.url);
  if (listing.photos) listing.photos = listing.photos.filter(safeUrl);
  return listing.address_withheld ? withholdAddress(listing) : listing;
}
