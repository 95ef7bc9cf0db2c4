import { dayNumber } from './calendar.js';
import { type IsoDate, type Listing, type OpenHouse, SQFT_PER_SQM } from './listing.js';

export interface Conventions {
  locale?: string;
  currency?: string;
  areaUnit?: string;
}

const formats = new Map<string, unknown>();

/** Making a format costs far more than using one. */
function formatOf<Options, Format>(
  Kind: new (locale?: string, options?: Options) => Format,
  locale?: string,
  options?: Options,
): Format {
  const key = JSON.stringify([locale, options]);
  if (!formats.has(key)) formats.set(key, new Kind(locale, options));
  return formats.get(key) as Format;
}

/** Writes numbers and dates the site's way. */
export class Formatter {
  constructor(readonly conventions: Conventions) {}

  get metric(): boolean {
    return this.conventions.areaUnit === 'sqm';
  }

  number(value: number, options?: Intl.NumberFormatOptions): string {
    return formatOf(Intl.NumberFormat, this.conventions.locale, options).format(value);
  }

  /** `short` gives `$450K` and `$1.25M`. */
  money(value: number, short = false): string {
    return this.number(value, {
      style: 'currency',
      currency: this.conventions.currency ?? 'USD',
      currencyDisplay: 'narrowSymbol',
      ...(short && value >= 10_000
        ? { notation: 'compact', maximumSignificantDigits: 3 }
        : { maximumFractionDigits: 0 }),
    });
  }

  /** The number alone, in the site's unit. */
  area(sqft: number): string {
    return this.number(Math.round(this.metric ? sqft / SQFT_PER_SQM : sqft));
  }

  /** Takes a date, or a time whose offset is the site's: either is shown as written, wherever the visitor is. */
  dates(from: string, until = from, options: Intl.DateTimeFormatOptions = { dateStyle: 'medium' }): string {
    const [start, end] = [from, until].map(
      (text) => new Date(`${text.slice(0, 10)}T${text.slice(11, 16) || '00:00'}Z`),
    ) as [Date, Date];
    const format = formatOf(Intl.DateTimeFormat, this.conventions.locale, { ...options, timeZone: 'UTC' });
    return end > start ? format.formatRange(start, end) : format.format(start);
  }

  openHouse({ start, end }: OpenHouse, day: Intl.DateTimeFormatOptions): string {
    const whole = start.slice(14, 16) === '00' && end.slice(14, 16) === '00';
    const hours =
      start.slice(11, 16) !== '00:00' &&
      this.dates(start, start.slice(0, 10) + end.slice(10), {
        hour: 'numeric',
        minute: whole ? undefined : '2-digit',
      });
    return joinParts(', ', this.dates(start, start, day), hours);
  }
}

export const joinParts = (separator: string, ...parts: unknown[]): string =>
  parts.filter(Boolean).join(separator);

export const cityLine = ({ city, state, zip }: Listing): string =>
  joinParts(', ', city, joinParts(' ', state, zip?.replace(/-\d{4}$/, '')));

/** `SINGLE_FAMILY` and `SingleFamily` as `Single family`. Ordinary wording stays as it is. */
export const readable = (code: string): string =>
  /^([A-Z]{4,}|[a-zA-Z]+(_[a-zA-Z]+)+|([A-Z][a-z]{2,}){2,})$/.test(code)
    ? code.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').replace(/(?<=^.).*/, (rest) => rest.toLowerCase())
    : code;

export const daysAgo = (date: IsoDate | undefined, now: string): number =>
  dayNumber(now) - dayNumber(date ?? '');

export const upcomingOpenHouses = ({ open_houses }: Listing, now: string): OpenHouse[] =>
  open_houses?.filter(({ end }) => Date.parse(end) > Date.parse(now)) ?? [];
