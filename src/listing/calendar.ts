import type { IsoDate } from './listing.js';

export const DAY_MS = 86_400_000;

/** The site's clock. Both parts default to those of the machine that runs the search. */
export interface Clock {
  now?: () => number;
  /** An IANA name, such as `America/Denver`. */
  timezone?: string;
}

/** Days since 1970 of the date that an ISO date or time starts with. */
export const dayNumber = (date: string): number => Date.parse(date.slice(0, 10)) / DAY_MS;

export const isoDate = (day: number): IsoDate => new Date(day * DAY_MS).toISOString().slice(0, 10);

export const isIsoDate = (text: string): boolean =>
  /^\d{4}-\d\d-\d\d$/.test(text) && !isNaN(dayNumber(text)) && isoDate(dayNumber(text)) === text;
