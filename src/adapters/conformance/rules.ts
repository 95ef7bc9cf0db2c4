import { parseFilter } from '../../filter/parse.js';
import type { ValueFacet } from '../../listing/results.js';
import type { SynonymRule } from '../../listing/synonym-rule.js';
import type { Rules } from '../rules/with-rules.js';
import { type Checks, failureOf, finds, idsOf, same } from './checks.js';

const rule = (field: string, path: string, ...values: string[]): SynonymRule => ({
  values,
  request: { params: [field] },
  response: { fields: [path], normalizedValue: values[0]! },
});

export const RULES: Rules = {
  synonyms: [
    rule('propertyType', 'details.propertyType', 'Home', 'House', 'Detached'),
    { values: ['Condo', 'Townhouse', 'Detached'], request: { params: ['property_type'] } },
    rule('amenities', 'amenities', 'Pool', 'Swimming Pool'),
    rule('city', 'address.city', 'South Metro', 'Lone Tree', 'Cañon City'),
  ],
  quicklists: { starter: 'price_max:400k+beds_min:2', 'denver-new': 'city:denver+quicklist:new' },
};

const SEARCHES = {
  'property_type:home': 'A1 A2 A4 A5 A8',
  'property_type:townhouse': 'A3 A6 A7',
  'property_type_not:detached': 'A3 A6 A7',
  'amenities_all:swimming pool,fireplace': 'A1',
  'place:South Metro, CO': 'A4 A7',
  'location_id:city.lone-tree.co': 'A4 A7',
  'quicklist:starter,price-drop': 'A2 A5 A6',
  'quicklist_all:denver-new,not-open-this-weekend': 'A3',
  'quicklist:not-starter+state:MO,IL,CO+price_max:500k': 'A1 A3 A7',
  'quicklist:not-has-hoa+city:denver': 'A1 A2 A8',
  'quicklist:recently-sold,starter': 'A5 A6 S1 S2',
  'quicklist:not-on-market': 'R1 S1 S2',
  'comps:A1': 'A2',
  'comps:A1+comps_sqft:5+listing_status:any': 'S1',
  'comps:A1+comps_radius:0.2+listing_status:any': 'P1 S1',
  'comps:A1+comps_years:10+listing_status:any': 'S1',
};

export const RULE_CHECKS: Checks = {
  ...Object.fromEntries(
    Object.entries(SEARCHES).map(([filter, ids]) => [
      `finds "${filter}"`,
      (adapter) => finds(adapter, filter, ids),
    ]),
  ),

  async 'rewrites replies, except under a rule that only widens'(adapter) {
    const [a3, a4] = await Promise.all([adapter.listing('A3'), adapter.listing('A4')]);
    same(
      [a4?.property_type, a4?.city, a3?.property_type, a3?.amenities],
      ['Home', 'South Metro', 'Condo', ['Pool']],
      'values',
    );
  },

  async 'merges counts and suggestions'(adapter) {
    const { facets } = await adapter.facets({
      query: parseFilter(''),
      fields: ['property_type', 'amenities'],
    });
    const counts = Object.values(facets).map((facet) =>
      (facet as ValueFacet).values.map(({ value, count }) => `${value} ${count}`).sort(),
    );
    same(
      counts,
      [
        ['Condo 3', 'Home 5'],
        ['Fireplace 2', 'Pool 2'],
      ],
      'counts',
    );
    same(
      (await adapter.autocomplete({ search: 'south met' })).locations.map(({ name }) => name),
      ['South Metro'],
      'suggestions',
    );
  },

  async 'ranks comparables, and gives their medians'(adapter) {
    const { listings, comps } = await adapter.search({ query: parseFilter('comps:A1+listing_status:any') });
    same(
      [listings.map(({ id }) => id), comps],
      [['S1', 'P1', 'A2'], { medianPrice: 510_000, medianPricePerSqft: 291.43 }],
      'comparables',
    );
  },

  async 'refuses what the data cannot answer'(adapter) {
    for (const filter of [
      'quicklist:high-equity',
      'quicklist:not-vacant',
      'quicklist:startr',
      'comps:nothing',
      'comps:A7',
      'comps_radius:2',
    ]) {
      same((await failureOf(idsOf(adapter, filter)))?.name, 'FilterError', filter);
    }
  },
};

export const SCOPE: Rules = { scope: 'office_id:AB+state:CO' };

export const SCOPE_CHECKS: Checks = {
  'no filter reaches outside the scope': (adapter) =>
    finds(adapter, 'any(office_id:CD|city:Denver|state:MO)+listing_status:any', 'A1 A3 A4 P1 S1'),

  async 'nor does a lookup, a comparison, a count or a pin'(adapter) {
    same([(await adapter.listing('S1'))?.id, await adapter.listing('A2')], ['S1', undefined], 'lookups');
    same((await failureOf(idsOf(adapter, 'comps:A2')))?.name, 'FilterError', 'a subject outside');
    const { facets } = await adapter.facets({
      query: parseFilter(''),
      fields: ['state'],
      alternatives: true,
    });
    same((facets.state as ValueFacet).values, [{ value: 'CO', count: 3 }], 'states');
    same((await adapter.map({ query: parseFilter('') })).total, 3, 'pins');
  },

  async 'nor does a place or a suggestion'(adapter) {
    for (const search of ['ofallon', '340 Birch', 'MLS A2'])
      same((await adapter.autocomplete({ search })).locations, [], search);
    same(
      (await adapter.locations({ type: ['city'] })).locations.map(({ name }) => name),
      ['Denver', 'Lone Tree'],
      'cities',
    );
  },
};
