import { readValue } from './escapes.js';

const QUOTE = /['"‘’“”„′″]/;
const LIST_OPTION =
  /(?:^|[+\s]|(?<=\)))(limit|order|carousel|delay|columns|featured|nolistingshide|more-listings)\s*:(.*?)(?=[+\s]+(?:any\s*\(|[\d_]*\p{L}[\p{L}\p{N}_.-]*\s*:)|$)/gisu;

/** The filter with any quotes around it blanked, which keeps every position true. */
export function unquote(text: string): string {
  const start = text.search(/\S/);
  const end = text.trimEnd().length - 1;
  const quoted = end > start && QUOTE.test(text.charAt(start)) && QUOTE.test(text.charAt(end));
  return quoted ? ' '.repeat(start + 1) + text.slice(start + 1, end) : text;
}

/** A filter that is passed on unparsed, with the little that a list of cards must know of it. */
export interface Outline {
  text: string;
  /** `limit` and the display options of a list, by lower-case name. */
  options: Record<string, string | undefined>;
  /** The `order` term as it was written. */
  order?: string;
}

/**
 * Finds a list's options without judging the criteria. A page with only cards thus needs no parser, which is a
 * quarter of its weight: whoever answers the search reads the text, and reports errors at its own positions.
 * @param base supplies the order and options that the filter does not name
 */
export function outline(filter: string, base?: Outline): Outline {
  let text = unquote(filter);
  let order: string | undefined;
  const options = { ...base?.options };
  for (const [, key = '', value = ''] of text.matchAll(LIST_OPTION)) {
    if (/order/i.test(key)) order = `order:${value}`;
    else options[key.toLowerCase()] = readValue(value);
  }
  if (!order && base?.order) text += `+${(order = base.order)}`;
  return { text, options, order };
}

/** The criteria and order alone, for a link to a results page. */
export const withoutListOptions = (text: string): string =>
  text.replace(LIST_OPTION, (term, key: string) => (/order/i.test(key) ? term : '')).replace(/^[+\s]+/, '');
