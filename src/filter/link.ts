import { writeValue } from './escapes.js';
import { isKnownKey, splitKey } from './keys.js';
import { parseFilter } from './parse.js';
import { formatFilter } from './print.js';
import type { Query } from './query.js';
import { encodeFilter, formDecode, linkedText, type RawParameter, rawParameters } from './raw-link.js';

function fieldTerm(key: string, raw: string): string[] {
  const value = formDecode(raw).trim();
  const text = key === 'order' ? value : writeValue(value, { list: false });
  return value ? [`${key}:${text}`] : [];
}

/** Links with one parameter for each field: `?data-filter=bb&city=Vista` and `?searchParams[city]=Falcon`. */
export function fieldParametersText(url: string | URL): string {
  const parameters = rawParameters(url);
  const marked = parameters.some(([name]) => name === 'data-filter');
  const lists = new Map<string, string>();
  return parameters
    .flatMap(([name, raw]): RawParameter[] => {
      const [, named, bare = '', listed] =
        /^(?:searchparams\[([^\]]+)\]|([^[]+))(\[\d*\])?$/.exec(name.toLowerCase()) ?? [];
      const key = named ?? (marked && (isKnownKey(bare) || splitKey(bare)[1]) ? bare : '');
      if (key && listed) lists.set(key, lists.has(key) ? `${lists.get(key)},${raw}` : raw);
      return key && !listed ? [[key, raw]] : [];
    })
    .concat([...lists])
    .flatMap(([key, raw]) => fieldTerm(key, raw))
    .join('+');
}

/**
 * The search that a link asks for, or `undefined` when it has none.
 * @param name the parameter to read, where it is not `filter`
 * @throws {FilterError} when the link has a filter that cannot be read.
 */
export function filterFromUrl(url: string | URL, name = 'filter'): Query | undefined {
  const text = linkedText(url, name) || (name === 'filter' && fieldParametersText(url));
  return text ? parseFilter(text) : undefined;
}

/** The query as the readable value of a `filter` parameter. */
export const filterParameter = (query: Query): string => encodeFilter(formatFilter(query));
