import { DISTRICTS } from './data.js';

/** A request such as a search page makes. */
export function visitorPath(random, size) {
  const { city, centre } = random.pick(DISTRICTS);
  const [lng, lat] = centre;
  const filter = (text) => `filter=${encodeURIComponent(text)}`;
  const usual = filter(`city:${city}+price_max:${random.whole(3, 12)}00000`);
  return random.pick([
    `/v1/listings?${usual}`,
    `/v1/listings?${filter(`place:${city}+order:price desc`)}`,
    `/v1/listings?${filter(`radius:${lat} ${lng},5+keywords:fireplace`)}`,
    `/v1/listings/S${100_001 + random.whole(0, size - 1)}`,
    `/v1/map?bbox=${[lng - 1, lat - 1, lng + 1, lat + 1]}&zoom=9`,
    `/v1/facets?${usual}&fields=beds,price,property_type`,
    `/v1/locations/autocomplete?search=${encodeURIComponent(city.slice(0, 5))}`,
    `/v1/locations/autocomplete?search=${random.whole(100, 9899)}+alder`,
  ]);
}

export async function statusOf(url) {
  const response = await fetch(url);
  await response.arrayBuffer();
  return response.status;
}
