import { engineAdapter, RequestError } from 'mbb-widgets';

const FRESH_MS = 5 * 60_000;

/** Name each public field: a record that is copied whole takes its private fields to the page. */
const toListing = (home) => ({
  id: String(home.ref),
  status: home.status,
  price: home.askingPrice,
  beds: home.bedrooms,
  address: home.street,
  city: home.town,
  state: home.region,
  lat: home.lat,
  lng: home.lng,
  address_withheld: home.hideAddress,
});

/** An adapter over an API that lists a few thousand homes at one address. The engine does the searching. */
export function jsonApiAdapter(url, options = {}) {
  let loaded;

  async function load() {
    const response = await fetch(url, { signal: AbortSignal.timeout(10_000) }).catch(() => undefined);
    if (!response?.ok) throw new RequestError('The listings are not available just now.', 503);
    const listings = (await response.json()).homes.map(toListing);
    // Naming no fields leaves those that have values, so a filter on any other is an error.
    return engineAdapter({ listings, fields: [], updatedAt: new Date().toISOString() }, options);
  }

  function current() {
    if (!loaded || Date.now() - loaded.at > FRESH_MS) {
      loaded = { at: Date.now(), adapter: load() };
      loaded.adapter.catch(() => (loaded = undefined));
    }
    return loaded.adapter;
  }

  const methods = ['about', 'search', 'listing', 'map', 'facets', 'locations', 'autocomplete'];
  return Object.fromEntries(
    methods.map((name) => [name, async (...args) => (await current())[name](...args)]),
  );
}
