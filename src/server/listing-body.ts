import * as v from 'valibot';
import { isKnownKey } from '../filter/keys.js';
import { privacyOf } from '../import/columns/privacy.js';
import { isIsoDate } from '../listing/calendar.js';
import { publicListing } from '../listing/display-rules.js';
import { FIELD_NAMES, FIELDS, listingKey } from '../listing/fields.js';
import { type Listing, STATUSES } from '../listing/listing.js';
import { badParameter } from '../listing/request-error.js';
import { zonedTime } from '../listing/time-zone.js';
import { validated } from '../listing/validation.js';
import { line, paragraphs } from './leads/form-fields.js';

const date = v.pipe(v.string(), v.check(isIsoDate, 'must be a date as yyyy-mm-dd'));
const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(
    v.number(),
    v.minValue(least, `must be at least ${least}`),
    v.maxValue(most, `must be at most ${most}`),
  );
const amount = between(0, 1e12);
const time = v.pipe(
  v.string(),
  v.check(
    (text) => /^\d{4}-.*T.*(Z|[+-]\d\d:\d\d)$/.test(text) && !isNaN(Date.parse(text)),
    'must be an ISO time with an offset',
  ),
);
const some = <T>(item: v.GenericSchema<T>): v.GenericSchema<T[]> => v.pipe(v.array(item), v.maxLength(500));
const BY_TYPE = {
  number: amount,
  date,
  text: line(500),
  numbered: line(50),
  prose: paragraphs(50_000),
  list: some(line(200)),
};
const extraName = v.pipe(
  v.string(),
  v.regex(/^[a-z][a-z\d_]{0,99}$/, 'must be a snake_case name'),
  v.check((name) => !isKnownKey(name), 'is a name that the filter language has taken'),
  v.check((name) => !privacyOf(name), 'is private, and cannot be published'),
);

const ENTRIES = {
  ...Object.fromEntries(FIELD_NAMES.map((name) => [listingKey(name), BY_TYPE[FIELDS[name][0]]])),
  id: v.pipe(line(200), v.nonEmpty('is empty')),
  status: v.picklist(STATUSES),
  lat: between(-90, 90),
  lng: between(-180, 180),
  address_withheld: v.boolean(),
  photos: some(line(2000)),
  url: line(2000),
  open_houses: some(v.strictObject({ start: time, end: time })),
  price_history: some(
    v.strictObject({ date, price: amount, event: v.picklist(['listed', 'changed', 'sold']) }),
  ),
  extra: v.record(extraName, v.nullable(v.union([paragraphs(10_000), between(-1e15, 1e15)]))),
};
const BODY = v.strictObject(
  Object.fromEntries(Object.entries(ENTRIES).map(([key, schema]) => [key, v.nullish(schema)])),
);

/** Fields that were worked out from another, and so go stale when that one is patched. */
const DERIVED: Record<string, string[]> = {
  address: ['address_num', 'street_name'],
  lot_sqft: ['lot_acres'],
  lot_acres: ['lot_sqft'],
  status: ['sold_price', 'sold_date'],
};

const withoutNulls = <T extends object>(record: T): T =>
  Object.fromEntries(
    Object.entries(record).filter(([, value]) => value !== null && value !== undefined),
  ) as T;

/** The listing that an administrator's body gives, by itself or as a JSON merge patch on `base`. */
export function listingFromBody(
  id: string,
  body: unknown,
  timezone: string | undefined,
  base?: Listing,
): Listing {
  const given = validated(BODY, body, 'body') as Partial<Listing>;
  if (given.id && given.id !== id) badParameter('id', 'differs from the one in the address');
  const stale = Object.entries(DERIVED).flatMap(([key, derived]) =>
    key in given && given[key as 'id'] !== base?.[key as 'id'] ? derived : [],
  );
  const extra = withoutNulls({ ...(given.extra !== null && base?.extra), ...given.extra });
  const merged = {
    ...base,
    ...Object.fromEntries(stale.map((key) => [key, null])),
    ...given,
    extra: Object.keys(extra).length ? extra : undefined,
  };
  const listing = {
    status: 'active',
    ...withoutNulls(merged),
    id: validated(ENTRIES.id, id, 'id'),
  } as Listing;
  if ((listing.lat === undefined) !== (listing.lng === undefined))
    badParameter('lat', 'goes together with lng');
  for (const field of ['price', 'sold_price', 'sqft', 'lot_sqft'] as const) listing[field] ||= undefined;
  listing.open_houses &&= listing.open_houses.map(({ start, end }) => ({
    start: zonedTime(Date.parse(start), timezone),
    end: zonedTime(Date.parse(end), timezone),
  }));
  return publicListing(listing);
}
