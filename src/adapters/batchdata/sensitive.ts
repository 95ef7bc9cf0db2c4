import { openFieldName } from '../../filter/repliers-names.js';
import type { FieldType } from '../../listing/fields.js';

/** Criteria that tell a visitor about the people in a home. Each group is off until the configuration allows it. */
export type SensitiveGroup = 'owner' | 'distress';

const words = (text: string): string[] => text.split(' ');

const QUICK_LISTS: Record<SensitiveGroup | 'open', string[]> = {
  open: words(
    'on-market active-listing pending-listing expired-listing canceled-listing failed-listing recently-sold for-sale-by-owner listed-below-market-price has-hoa has-hoa-fees vacant-lot fix-and-flip',
  ),
  distress: words(
    'preforeclosure active-auction notice-of-default notice-of-lis-pendens notice-of-sale tax-default involuntary-lien',
  ),
  owner: words(
    'vacant owner-occupied absentee-owner in-state-absentee-owner out-of-state-absentee-owner out-of-state-owner corporate-owned trust-owned senior-owner cash-buyer inherited tired-landlord mailing-address-vacant same-property-and-mailing-address high-equity low-equity unknown-equity free-and-clear',
  ),
};

export const QUICK_LIST_GROUPS = new Map(
  Object.entries(QUICK_LISTS).flatMap(([group, names]) =>
    names.map((name) => [name, group as SensitiveGroup | 'open']),
  ),
);

export interface SearchOnlyField {
  path: string;
  type: FieldType;
  group: SensitiveGroup | 'open';
}

// Owners' names and demographics are in no group: no setting lets a visitor search by them.
const PATHS: [group: SearchOnlyField['group'], type: FieldType, paths: string][] = [
  [
    'open',
    'text',
    'general.propertyTypeCategory building.pool building.basementType building.airConditioningSource building.heatSource lot.zoningCode address.countyFipsCode',
  ],
  [
    'open',
    'number',
    'building.unitCount building.roomCount listing.daysOnMarket valuation.estimatedValue assessment.totalAssessedValue sale.lastSalePrice',
  ],
  ['open', 'date', 'sale.lastSaleDate'],
  ['owner', 'text', 'owner.ownerOccupied owner.ownerStatusType owner.mailingState'],
  [
    'owner',
    'number',
    'owner.lengthOfResidenceYears valuation.equityPercent valuation.estimatedEquity valuation.ltv openLien.totalOpenLienCount openLien.totalOpenLienBalance',
  ],
  ['owner', 'date', 'owner.ownershipStartDate'],
  ['distress', 'text', 'foreclosure.status involuntaryLien.lienType'],
  [
    'distress',
    'number',
    'foreclosure.auctionMinimumBidAmount foreclosure.pastDueAmount tax.taxDelinquentYear',
  ],
  ['distress', 'date', 'foreclosure.auctionDate foreclosure.recordingDate'],
];

/** Fields that can be searched but are never shown, by our name: `foreclosure_auction_date`. */
export const SEARCH_ONLY = new Map<string, SearchOnlyField>(
  PATHS.flatMap(([group, type, paths]) =>
    words(paths).map((path) => [openFieldName(path), { path, type, group }]),
  ),
);
