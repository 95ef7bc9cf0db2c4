import { dayNumber } from './calendar.js';
import type { OpenHouse } from './listing.js';

/** An open house as searches compare it: its moments, and its days on the site's calendar. */
export interface OpenHouseSpan {
  start: number;
  end: number;
  firstDay: number;
  lastDay: number;
}

export const openHouseSpans = (openHouses: OpenHouse[]): OpenHouseSpan[] =>
  openHouses.map(({ start, end }) => ({
    start: Date.parse(start),
    end: Date.parse(end),
    firstDay: dayNumber(start),
    lastDay: dayNumber(end),
  }));
