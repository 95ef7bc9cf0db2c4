import type { Clock } from './calendar.js';

const formats = new Map<string | undefined, Intl.DateTimeFormat>();

function offsetAt(time: number, timeZone: string | undefined): string {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    formats.set(timeZone, format);
  }
  return /[+-]\d\d:\d\d/.exec(format.format(time))?.[0] ?? '+00:00';
}

const offsetMs = (offset: string): number => -Date.parse(`1970-01-01T00:00:00${offset}`);

/** A moment as the site's wall clock shows it, with its offset. */
export function zonedTime(time: number, timezone?: string): string {
  const offset = offsetAt(time, timezone);
  return new Date(time + offsetMs(offset)).toISOString().slice(0, 19) + offset;
}

/** The moment at which the site's wall clock shows what a UTC clock shows at `wall`. */
export function fromWallClock(wall: number, timezone?: string): number {
  const guess = wall - offsetMs(offsetAt(wall, timezone));
  return wall - offsetMs(offsetAt(guess, timezone));
}

/** To the minute, so that replies within one are alike and can be answered with a 304. */
export const siteNow = (clock: Clock): string =>
  zonedTime(Math.floor((clock.now ?? Date.now)() / 60_000) * 60_000, clock.timezone);

/** Checks a clock that an owner typed. A time without an offset is read in the time zone. */
export function readClock(now: string | undefined, timezone: string | undefined): Clock {
  try {
    offsetAt(0, timezone);
  } catch {
    throw new RangeError(`"${timezone}" is not a time zone. Use a name such as America/Denver.`);
  }
  if (now === undefined) return { timezone };
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d[\d:.]*)(Z|[+-]\d\d:?\d\d)?)?$/.exec(now);
  const time = parts ? Date.parse(`${parts[1]}T${parts[2] ?? '00:00'}${parts[3] ?? 'Z'}`) : NaN;
  if (isNaN(time)) throw new RangeError(`"${now}" is not an ISO time such as 2026-05-02T09:00:00-06:00.`);
  const fixed = parts?.[3] ? time : fromWallClock(time, timezone);
  return { now: () => fixed, timezone };
}
