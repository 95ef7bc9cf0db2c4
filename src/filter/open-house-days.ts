import type { OpenHouseTerm } from './query.js';

/** The first and last day, as day numbers, on which an open house counts. */
export function openHouseDays(when: OpenHouseTerm['when'], today: number): [first: number, last: number] {
  if (typeof when === 'number') return [today, today + when];
  if (when === 'today') return [today, today];
  if (when === 'tomorrow') return [today + 1, today + 1];
  // Day 3 of 1970 was a Sunday.
  const sunday = today + ((((3 - today) % 7) + 7) % 7) + (when === 'next-weekend' ? 7 : 0);
  return [sunday - 1, sunday];
}
