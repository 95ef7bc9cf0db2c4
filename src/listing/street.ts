import { fold } from './text.js';

const DIRECTION = '(?:[ns][ew]?|[ew]|north|south|east|west|(?:north|south)(?:east|west))';
const SUFFIX =
  '(?:st|street|ave?|avenue|rd|road|dr|drive|blvd|boulevard|ln|lane|ct|court|pl|place|way|wy|cir|circle|ter|terrace|pkwy|parkway|hwy|highway|trl|trail|loop|cres|crescent|sq|square)';
const TRAILING_DIRECTION = new RegExp(` ${DIRECTION}$`);
const TRAILING_SUFFIX = new RegExp(` ${SUFFIX}$`);
const LEADING_DIRECTION = new RegExp(`^${DIRECTION} `);
const UNIT = /(?:,| #| (?:unit|apt|apartment|ste|suite|spc|bldg)\b).*$/i;

/** The house number and street of a line such as `7/72 Victoria St` or `250 NE 5th Ave Unit#4`. */
export function splitStreetLine(line: string): { address_num?: string; street_name?: string } {
  const parts = /^(?:\w+\/)?(\d+[a-z]?)(?:-\d+[a-z]?)?(?: 1\/2)? (.+)$/i.exec(line);
  return parts ? { address_num: parts[1], street_name: parts[2]!.replace(UNIT, '').trim() || undefined } : {};
}

/** The names that a street answers to: `N Main St` is also `Main St`, `N Main` and `Main`. */
export function streetSpellings(street: string): string[] {
  const full = fold(street).replace(/\./g, '');
  const undirected = full.replace(TRAILING_DIRECTION, '');
  const bare = undirected.replace(TRAILING_SUFFIX, '');
  const suffixed = bare.includes(' ') ? undirected.replace(LEADING_DIRECTION, '') : undirected;
  return [fold(street), full, undirected, suffixed, bare, bare.replace(LEADING_DIRECTION, '')];
}
