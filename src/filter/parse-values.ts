import { isIsoDate } from '../listing/calendar.js';
import type { Position } from '../listing/geo.js';
import { STATUSES } from '../listing/listing.js';
import { closest } from '../listing/text.js';
import type { Fail } from './error.js';
import { readValue } from './escapes.js';
import { LIMITS } from './query.js';

/** Reads `500000`, `$500,000`, `500k` or `1.2m`. Gives NaN for anything else. */
export function parseAmount(text: string): number {
  const parts = /^(-?)[$€£]? ?(\d{1,3}(?:, ?\d{3})+(?:\.\d+)?|\d+(?:\.\d*)?|\.\d+)(e-?\d+| ?k| ?m)?$/i.exec(
    text,
  );
  if (!parts) return NaN;
  // An exponent, not a product: 1.1 * 1e6 is not 1100000.
  const exponent = (parts[3] ?? '').replace(/ ?k/i, 'e3').replace(/ ?m/i, 'e6');
  const amount = Number(parts[1] + parts[2]!.replace(/[, ]/g, '') + exponent) + 0;
  return isFinite(amount) ? amount : NaN;
}

export function readNumber(text: string, fail: Fail): number {
  const number = parseAmount(text);
  return isNaN(number) ? fail(`"${text}" is not a number`, /\d+/.exec(text)?.[0]) : number;
}

export function readCount(text: string, fail: Fail, least = 0, most = 1e6): number {
  const count = /^\d+$/.test(text) ? Number(text) : NaN;
  return count >= least && count <= most ? count : fail(`Expected a whole number from ${least} to ${most}`);
}

export function readDate(text: string, fail: Fail): string {
  const iso = text.replace(/^(\d\d?)\/(\d\d?)\/(\d{4})$/, '$3-$1-$2').replace(/[-/](\d)\b/g, '-0$1');
  return isIsoDate(text) ? text : fail('Expected a date as yyyy-mm-dd', isIsoDate(iso) ? iso : undefined);
}

export function readList(raw: string, fail: Fail): string[] {
  const values = raw.split(',').map(readValue).filter(Boolean);
  if (values.length > LIMITS.values) fail(`More than ${LIMITS.values} values`);
  return values.length ? values : fail('No value');
}

export function readChoice<T extends string>(text: string, choices: readonly T[], fail: Fail): T {
  const choice = text.toLowerCase().replace(/[ _]/g, '-') as T;
  return choices.includes(choice)
    ? choice
    : fail(`Expected one of ${choices.join(', ')}`, closest(choice, choices));
}

export function readStatus(text: string, fail: Fail): string {
  const meant = /pend|conting/i.test(text)
    ? 'under-contract'
    : /rent|lease/i.test(text)
      ? 'active-rental'
      : undefined;
  return readChoice(text, [...STATUSES, 'any'], (reason, near) => fail(reason, meant ?? near));
}

/** Reads `lat lng,lat lng,…`. */
export function readPoints(text: string, fail: Fail): Position[] {
  const numbers =
    text.match(/[^\s,]+/g)?.map((part) => (/[km$]/i.test(part) ? NaN : parseAmount(part))) ?? [];
  if (numbers.length % 2 || numbers.some(isNaN)) fail('Expected points as "latitude longitude"');
  const points: Position[] = [];
  for (let i = 0; i < numbers.length; i += 2) {
    const [lat, lng] = [numbers[i]!, numbers[i + 1]!];
    if (Math.abs(lat) > 90 || Math.abs(lng) > 180) {
      fail(
        `"${lat} ${lng}" is not a latitude and longitude`,
        Math.abs(lng) <= 90 ? `${lng} ${lat}` : undefined,
      );
    }
    points.push([lng, lat]);
  }
  return points;
}
