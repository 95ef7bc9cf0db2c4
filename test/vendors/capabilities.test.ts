import { format } from 'prettier';
import { expect, test } from 'vitest';
import { withRules } from '../../src/adapters/rules/with-rules.js';
import { parseFilter } from '../../src/filter/parse.js';
import { openFeed } from './feeds.js';

const FEEDS = { Repliers: 'Repliers', BatchData: 'BatchData', Bridge: 'Bridge', 'Other RESO': 'Spark' };
const WORDS = { native: 'native', local: 'finished locally', unsupported: 'unsupported' };
const TRIANGLE = '39 -105,40 -105,40 -104';

// prettier-ignore
const TERMS = {
  Status: ['listing_status:sold', 'listing_status:coming-soon', 'listing_status:any'],
  Text: ['city:Denver', 'city_not:Denver', 'city_contains:den', 'neighborhood:Baker', 'subdivision:Baker', 'county:Douglas', 'state:CO', 'zip:80211', 'street_name:Alder', 'address_num:12', 'listing_id:A1', 'property_type:Condo', 'amenities:Pool', 'keywords:sunny'],
  Numbers: ['price_max:500k', 'price_not:500000', 'sold_price_min:500k', 'beds_min:3', 'baths_min:2', 'baths_max:2', 'sqft_min:1500', 'lot_acres_min:1', 'year_built_min:2000', 'garages_min:2', 'stories_max:1', 'hoa_fee_max:200'],
  'Dates and photos': ['create_dt:7', 'sold_dt:30', 'price_drop:7', 'openhouse_dt:today', 'openhouse_dt:tomorrow', 'prop_img:true'],
  Agents: ['agent_id:777', 'agent_id:777+listing_status:sold', 'office_id:AB', 'seller_id:777'],
  Places: ['place:Denver, CO', 'location_id:PICKED', 'bounds:39 -105,40 -104', 'radius:39.7 -105,2', `shapesearch:${TRIANGLE}`, `shapesearch:${TRIANGLE};38 -91,39 -91,39 -90`],
  'Bundles and lists': ['any(city:Denver|state:MO+beds_min:3)', 'quicklist:recently-sold', 'quicklist:not-new', 'quicklist:preforeclosure', 'comps:A1'],
  Order: ['order:price', 'order:year_built desc', 'order:create_dt', 'order:beds desc, price desc', 'order:city', "order:FIELD(agent_id,'777')", 'order:rand()'],
};

const INTRODUCTION = `# What each feed can evaluate

- **Native**: the vendor answers by itself, whatever the size of the search.
- **Finished locally**: the server fetches every listing that the rest of the filter matches, and its engine applies the
  term. Totals and paging stay exact. Past \`source.localLimit\` listings the search fails with a message.
- **Unsupported**: the search fails with a message that names the term.

A copy made by [\`mbb sync\`](sync.md) evaluates every term whose field it has, with no limit.

The tables are generated from the adapters: \`npx vitest run --project main capabilities --update\`. They assume
Repliers' \`buyerFields\`, BatchData's \`allow\`, and a RESO server that has each standard field. On RESO, \`_contains\`,
\`_starts\` and \`_ends\` are finished locally once the feed has more than \`localLimit\` listings. Outside BatchData,
\`comps\` becomes a radius with bounds, whose matches are ranked on the server.
`;

/** The adapter's own verdict on what reaches it once the rules have spelled out quick lists and comparables. */
async function supportOf(name) {
  const { adapter, server } = await openFeed(name, {
    source: name === 'BatchData' ? { allow: ['distress'] } : {},
  });
  server.fields?.push('SubdivisionName', 'GarageSpaces', 'Stories');
  const [picked] = (await adapter.autocomplete({ search: 'Lone Tree' })).locations;
  let verdict;
  const asking = withRules({
    ...adapter,
    search: async ({ query }) => ((verdict = await adapter.support(query)), { total: 0, listings: [] }),
  });
  return (filter) =>
    asking.search({ query: parseFilter(filter.replace('PICKED', picked.locationId)) }).then(
      () => WORDS[verdict],
      (error) => (error.name === 'FilterError' ? WORDS.unsupported : Promise.reject(error)),
    );
}

test('docs/capabilities.md is what the adapters say', async () => {
  const judges = await Promise.all(Object.values(FEEDS).map(supportOf));
  const row = (cells) => `| ${cells.join(' | ')} |`;
  const lines = [INTRODUCTION];
  for (const [heading, filters] of Object.entries(TERMS)) {
    lines.push(
      `\n## ${heading}\n`,
      row(['Term', ...Object.keys(FEEDS)]),
      row(Array(judges.length + 1).fill('---')),
    );
    for (const filter of filters) {
      const label = filter
        .replace(TRIANGLE, '…')
        .replace(/;.*/, ';…')
        .replace('PICKED', '…')
        .replace('|', '\\|');
      lines.push(row([`\`${label}\``, ...(await Promise.all(judges.map((judge) => judge(filter))))]));
    }
  }
  await expect(await format(lines.join('\n'), { parser: 'markdown' })).toMatchFileSnapshot(
    '../../docs/capabilities.md',
  );
});
