import { type FindListings, suggestHomes } from './home-suggestions.js';
import { placeTest } from './place-filter.js';
import { pickFields, withoutBoundary } from './reply.js';
import type { AutocompleteRequest, LocationsResult } from './request.js';
import type { Suggester } from './suggester.js';

/** Homes beside places: enough to be found, too few to bury the places. */
const HOMES_AMONG_PLACES = 3;

/** Places, then homes, for what a visitor has typed. */
export async function autocomplete(
  suggester: Suggester,
  find: FindListings,
  request: AutocompleteRequest,
): Promise<LocationsResult> {
  const { search, resultsPerPage: pageSize = 10 } = request;
  const accepts = placeTest(request);
  const places = suggester.suggest(search, pageSize, accepts);
  const wantsHomes =
    (request.type?.includes('property') ?? true) && (places.length < pageSize || /\d/.test(search));
  const homes = wantsHomes ? (await suggestHomes(search, find)).filter(accepts) : [];
  const room = /\d/.test(search) || !places.length ? pageSize : HOMES_AMONG_PLACES;
  const kept = homes.slice(0, Math.min(room, pageSize - Math.min(places.length, Math.ceil(pageSize / 2))));
  const locations = [...places.slice(0, pageSize - kept.length), ...kept].map(({ location }) =>
    pickFields(request.boundary ? location : withoutBoundary(location), request.fields),
  );
  return { page: 1, numPages: locations.length ? 1 : 0, pageSize, count: locations.length, locations };
}
