import { regionSpellings } from '../../listing/regions.js';
import { readMoney, readPoint } from '../values/measures.js';
import { readStatus } from '../values/status-words.js';
import { IMAGE_URL, readUrls } from '../values/text.js';
import { type Column, isRecords, share } from './column.js';
import type { Target } from './synonyms.js';

const NOT_THE_PRICE =
  /tax|assess|estimat|valu|fee|dues|rent|per|\/|income|loan|mortgage|deposit|orig|prev|last|change|reduc|equity|balance/i;
const SOMEBODY_ELSES = /agent|office|broker|builder|school|logo|tour|video|plan|map/i;

/** What a column must hold to be taken for a field although its name, if it has one, says nothing. */
export const BY_VALUES: [Target, (value: string, header: string) => unknown][] = [
  // One letter under a name of its own is more likely a grade than a status.
  [
    'listing_status',
    (value, header) =>
      (!header || (value.length > 3 && value.length < 25 && !/cond|constr/i.test(header))) &&
      readStatus(value),
  ],
  ['photos', (value) => !isRecords(value) && IMAGE_URL.test(readUrls(value)[0] ?? '')],
  ['point', readPoint],
  [
    'address',
    (value) =>
      /^\d+\w? .*\b(st|street|ave|avenue|rd|road|dr|drive|ln|lane|blvd|ct|court|way|pl|place|cir|circle)\b/i.test(
        value,
      ) && value.length < 100,
  ],
  [
    'price',
    (value, header) => !NOT_THE_PRICE.test(header) && /^\p{Sc}/u.test(value) && readMoney(value)! >= 20_000,
  ],
  ['state', (value) => /^[A-Z]{2}$/.test(value) && regionSpellings(value)],
  ['zip', (value, header) => !header && /^\d{5}(-\d{4})?$/.test(value)],
];

export const looksLike = (column: Column, test: (value: string, header: string) => unknown): boolean =>
  !SOMEBODY_ELSES.test(column.header) && share(column, (value) => test(value, column.header)) >= 0.8;
