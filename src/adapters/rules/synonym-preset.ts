import type { SynonymRule } from '../../listing/synonym-rule.js';

const rules = (parameter: string, path: string, groups: string[]): SynonymRule[] =>
  groups.map((group) => {
    const values = group.split('|');
    return {
      values,
      request: { params: [parameter] },
      response: { fields: [path], normalizedValue: values[0]! },
    };
  });

/** Common US wording for property types and amenities. The first of each group is the one shown. */
export const US_PRESET: SynonymRule[] = [
  ...rules('propertyType', 'details.propertyType', [
    'House|Single Family|Single Family Residence|Single Family Residential|Single-Family|Single Family Home|Single Family Detached|SINGLE_FAMILY|SingleFamily|Single|Detached|SFR',
    'Condo|Condos|Condominium|Condominium Unit|Condo/Co-op|Co-op|Coop|Stock Cooperative|Cooperative Unit',
    'Townhouse|Townhome|Townhomes|Town House|Row House|Rowhouse',
    'Multi-family|Multi Family|Multifamily|MULTI_FAMILY|Multi-Family (2-4 Unit)|Multi-Family (5+ Unit)|Multi-Family Dwelling|Duplex|Triplex|Quadruplex|Residential Income',
    'Land|Lot|Lots/Land|Vacant Land|Unimproved Land',
    'Manufactured|Manufactured Home|Mobile|Mobile Home|Mobile/Manufactured Home|Manufactured In Park',
    'Farm|Ranch/Farm|Farm/Ranch',
  ]),
  ...rules('amenities', 'condominium.amenities', [
    'Pool|Swimming Pool|swimming_pool|Private Pool|In-Ground Pool|In Ground Pool',
    'Air Conditioning|Central Air|central_air|Central A/C|A/C|AC',
    'Fireplace|Fireplaces|Gas Fireplace|Wood Fireplace',
    'Hot Tub|Spa|Jacuzzi|spa_or_hot_tub',
    'Waterfront|Water Front|Lakefront|Oceanfront',
    'Hardwood Floors|Hardwood|Wood Floors|hardwood_floors',
    'Gym|Fitness Center|Exercise Room',
  ]),
];
