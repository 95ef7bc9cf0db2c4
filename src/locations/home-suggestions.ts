import type { MatchTerm } from '../filter/query.js';
import type { Listing } from '../listing/listing.js';
import { pointMap } from '../listing/place.js';
import { streetSpellings } from '../listing/street.js';
import { editDistance, fold, words } from '../listing/text.js';
import { stateKey } from './address-places.js';
import type { Place } from './place.js';
import { allowedEdits } from './word-trie.js';

/** Finds listings of any status that match the terms. */
export type FindListings = (terms: MatchTerm[]) => Promise<Listing[]>;

const SHORT_WORDS = new Map(
  'street st,avenue ave,road rd,drive dr,boulevard blvd,lane ln,court ct,place pl,circle cir,terrace ter,parkway pkwy,north n,south s,east e,west w,northeast ne,northwest nw,southeast se,southwest sw,apt unit'
    .split(',')
    .map((pair) => pair.split(' ') as [string, string]),
);
const shortened = (word: string): string => SHORT_WORDS.get(word) ?? word;
const term = (field: string, op: MatchTerm['op'], value: string): MatchTerm => ({
  kind: 'match',
  field,
  op,
  values: [value],
});

function homePlace(listing: Listing, byNumber: boolean): Place {
  const { id, address, state, city, neighborhood, zip, lat, lng } = listing;
  const area = listing.area ?? listing.county;
  const centre = lat === undefined || lng === undefined ? undefined : ([lng, lat] as [number, number]);
  const folded = (...values: (string | undefined)[]): string[] =>
    values.flatMap((value) => (value ? fold(value) : []));
  return {
    location: {
      locationId: `property.${id}`,
      listingId: id,
      name: byNumber ? id : address!,
      type: 'property',
      subType: byNumber ? 'mlsNumber' : 'address',
      source: 'MLS',
      address: { state, area, city, neighborhood, zip },
      map: centre && pointMap(centre),
    },
    criteria: [],
    parents: {
      state: folded(state).map(stateKey),
      area: folded(area, listing.county),
      city: folded(city),
      neighborhood: folded(neighborhood),
    },
    centre,
    listings: 1,
  };
}

/** How far the typed words are from an address, or Infinity where one of them is not in it. */
function addressCost(typed: string[], { address, city, state, zip }: Listing): number {
  const own = [...words([address, city, state, zip].join(' ')), 'unit'];
  const known = [...own, ...own.map(shortened)];
  return typed.reduce((sum, word) => {
    if (known.includes(shortened(word))) return sum;
    const edits = Math.min(...known.map((other) => editDistance(word, other, true)));
    return sum + (edits <= allowedEdits(word) ? edits + 0.5 : Infinity);
  }, 0);
}

async function byAddress(text: string, find: FindListings): Promise<Listing[]> {
  const typed = words(text).slice(0, 12);
  const [, number, rest = ''] = /^(?:\w+\/)?(\d+[a-z]?)(?: (.*))?$/.exec(fold(text)) ?? [];
  const street = streetSpellings((number ? rest : text).split(',')[0]!)
    .at(-1)!
    .split(' ')[0]!;
  const numbered = number ? [term('address_num', rest ? 'is' : 'starts', number)] : [];
  const onStreet = street ? [term('street_name', 'starts', street)] : [];
  let found = await find([...numbered, ...onStreet]);
  // The street may be misspelt; the number alone still leaves few enough homes to compare.
  if (!found.length && number && street) found = await find(numbered);
  return found
    .map((listing) => ({ listing, cost: listing.address ? addressCost(typed, listing) : Infinity }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost)
    .map(({ listing }) => listing);
}

/** Homes whose listing number or address fits what was typed. Ordinary searches find them, on any backend. */
export async function suggestHomes(text: string, find: FindListings): Promise<Place[]> {
  const id = /^(?:mls)?[ #]*([\w-]*\d[\w-]*)$/i.exec(text.trim())?.[1] ?? '';
  const [exact, started, addressed] = await Promise.all([
    id ? find([term('listing_id', 'is', id)]) : [],
    id.length >= 4 ? find([term('listing_id', 'starts', id)]) : [],
    words(text).length ? byAddress(text, find) : [],
  ]);
  const places = [
    ...exact.map((listing) => homePlace(listing, true)),
    ...addressed.map((listing) => homePlace(listing, false)),
    ...started.map((listing) => homePlace(listing, true)),
  ];
  return places.filter(
    (place, i) => places.findIndex((other) => other.location.listingId === place.location.listingId) === i,
  );
}
