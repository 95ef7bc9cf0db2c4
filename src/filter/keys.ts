import { catalogueName } from '../listing/fields.js';
import type { DaysTerm } from './query.js';

const DISPLAY_NAMES =
  'carousel delay columns featured nolistingshide more-listings mappos mapzoom mapType tab hideMap formType show-options advancedSearch login-panel header-menu reportType form formname title description showtitle phone_rqd labelcolor textcolor backgroundpanel mbbagent representation_type';

/** Each display option's usual spelling, by its lower-case name. */
export const DISPLAY_OPTIONS = new Map(DISPLAY_NAMES.split(' ').map((name) => [name.toLowerCase(), name]));

/** The keys that count days back from today, with the date that each reads. */
export const DAY_KEYS = new Map<string, DaysTerm['field']>([
  ['create_dt', 'list_date'],
  ['sold_dt', 'sold_date'],
  ['price_drop', 'price_drop_date'],
]);

/** Keys with a syntax of their own. */
export const SPECIAL_KEYS =
  'order limit keywords openhouse_dt prop_img shapesearch radius bounds place location_id quicklist comps comps_radius comps_sqft comps_beds comps_baths comps_years comps_lot'.split(
    ' ',
  );

export function splitKey(key: string): [base: string, suffix: string] {
  const parts = /^(.+)_(not|min|max|contains|starts|ends|all)$/.exec(key);
  return parts ? [parts[1]!, parts[2]!] : [key, ''];
}

export function isKnownKey(key: string): boolean {
  const [base] = splitKey(key);
  return (
    DISPLAY_OPTIONS.has(key) || !!catalogueName(base) || DAY_KEYS.has(base) || SPECIAL_KEYS.includes(base)
  );
}

/** The key under which a date field is sorted or counted in days. */
export const dayKey = (field: string): string =>
  [...DAY_KEYS].find(([, date]) => date === field)?.[0] ?? field;
