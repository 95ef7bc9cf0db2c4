import { regionSpellings } from '../../listing/regions.js';
import { readId } from './text.js';

export const WITHHELD_ADDRESS =
  /undisclosed|not disclosed|withheld|confidential|address (not available|unavailable|hidden|(up)?on request)/i;

export interface WholeAddress {
  address: string;
  city?: string;
  state?: string;
  zip?: string;
}

/** Takes the city, state and ZIP off `12 Main St, Denver, CO 80202`. Any other text stays whole. */
export function splitAddress(text: string, knownCity?: string): WholeAddress {
  if (!text.includes(',')) return { address: text };
  const [, front = text, zip] =
    /^(.*?)(?:[, ]+(\d{5}(?:-\d{4})?|[a-z]\d[a-z] ?\d[a-z]\d))?(?:, ?(?:usa?|united states|canada))?$/i.exec(
      text,
    ) ?? [];
  const parts = front.split(/ ?, ?/);
  const last = parts.pop()!;
  const [, town, code = ''] = /^(.+) ([A-Z]{2})$/.exec(last) ?? [];
  if (parts.length > 1 && regionSpellings(last))
    return { city: parts.pop(), state: last, zip, address: parts.join(', ') };
  if (parts.length && regionSpellings(code))
    return { city: town, state: code, zip, address: parts.join(', ') };
  if (parts.length && (last === knownCity || (zip && !/\d/.test(last) && !regionSpellings(last)))) {
    return { city: last, zip, address: parts.join(', ') };
  }
  return { address: text };
}

export function withUnit(address: string, unit: string): string {
  const bare = unit.replace(/^(#|unit|apt|suite|ste)[.# ]*/i, '');
  const mentioned =
    address
      .toLowerCase()
      .split(/[\s#,/]+/)
      .slice(1)
      .includes(bare.toLowerCase()) || address.startsWith(`${bare}/`);
  return !bare || mentioned ? address : `${address} #${bare}`;
}

/** Gives a US ZIP code back the zeros that a spreadsheet dropped. Other countries have four-digit codes. */
export function readZip(text: string, american: boolean): string | undefined {
  const code = /^\d(\.\d+)?e\+?\d+$/i.test(text) ? String(Number(text)) : readId(text.normalize('NFKC'));
  const [, five, four] = /^(\d{3,5})(?:[- ]?(\d{4}))?$/.exec(code ?? '') ?? [];
  return five && american ? five.padStart(5, '0') + (four ? `-${four}` : '') : code;
}
