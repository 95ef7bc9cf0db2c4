// The smallest InstantSearch page that shows the same cards from the same server.
import instantsearch from 'instantsearch.js/es/index.js';
import { configure, hits } from 'instantsearch.js/es/widgets/index.js';

const { api, filter } = document.querySelector('#hits').dataset;
const searchClient = {
  async search() {
    const reply = await (await fetch(`${api}/v1/listings?filter=${encodeURIComponent(filter)}`)).json();
    const found = reply.listings.map((listing) => ({ ...listing, objectID: listing.id }));
    return { results: [{ hits: found, nbHits: reply.total, page: 0, nbPages: 1, hitsPerPage: 12 }] };
  },
};
const money = new Intl.NumberFormat('en-US', {
  style: 'currency',
  currency: 'USD',
  maximumFractionDigits: 0,
});
const item = (home, { html }) =>
  html`<a class="card" href="?listing=${home.id}">
    <img src=${home.photos[0]} alt="" width="300" height="200" loading="lazy" />
    <h3>${money.format(home.price)}</h3>
    <p>${home.beds} bd, ${home.baths} ba, ${home.sqft} sq ft</p>
    <p>${home.address}, ${home.city}</p>
    <p>Listed by ${home.office_name}</p>
  </a>`;

instantsearch({ indexName: 'homes', searchClient })
  .addWidgets([configure({ hitsPerPage: 12 }), hits({ container: '#hits', templates: { item } })])
  .start();
