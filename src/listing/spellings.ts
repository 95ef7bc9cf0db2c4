import { streetSpellings } from './street.js';
import { fold } from './text.js';

/** The folded texts that a stored value answers to. Every backend that we run compares these. */
export function spellings(field: string, value: string): string[] {
  if (field === 'street_name') return [...new Set(streetSpellings(value))];
  const folded = fold(value);
  return field === 'zip' && /^\d{5}-\d{4}$/.test(folded) ? [folded, folded.slice(0, 5)] : [folded];
}

/** The ids beside the listing agent's or office's that a filter also matches, before and after a sale. */
export const OTHER_SIDE = new Map([
  ['agent_id', { unsold: 'co_agent_id', sold: 'seller_id' }],
  ['office_id', { unsold: 'co_office_id', sold: 'buyer_office_id' }],
]);
