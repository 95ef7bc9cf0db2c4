import { percentEscape } from '../../src/filter/escapes.js';
import { filterFromUrl, filterParameter } from '../../src/filter/link.js';
import { formatFilter } from '../../src/filter/print.js';
import type { Query } from '../../src/filter/query.js';
import { urlWith } from '../../src/state/address-bar.js';

/** Each widget's name in a shortcode, and the display option that makes it. */
export const WIDGETS = {
  grid: ['FeaturedGallery'],
  list: ['FeaturedList'],
  large: ['FeaturedGallery', 'featured'],
  carousel: ['FeaturedGallery', 'carousel'],
  results: ['ListingResults'],
  map: ['InteractiveMap'],
  form: ['SearchForm'],
} as const;
export type Widget = keyof typeof WIDGETS;

export const showsCards = (widget: Widget): boolean => WIDGETS[widget][0].startsWith('Featured');

/** The query with only the options that the widget has a use for. */
export function widgetQuery(widget: Widget, query: Query): Query {
  const { featured, carousel, tab, mappos, mapzoom, ...rest } = query.display;
  const [, option] = WIDGETS[widget] as readonly string[];
  const view = (widget === 'map' || widget === 'results') &&
    mappos && { mappos, ...(mapzoom && { mapzoom }) };
  return {
    ...query,
    limit: showsCards(widget) ? query.limit : undefined,
    display: { ...rest, ...view, ...(option && { [option]: 'true' }) },
  };
}

export function snippets(
  widget: Widget,
  query: Query,
  script: string,
  resultsUrl: string,
): Record<'html' | 'shortcode' | 'link', string> {
  // As percent escapes, which mean the same to a filter and nothing to HTML or WordPress.
  const text = formatFilter(query).replace(/["&<>[\]\\]/g, percentEscape);
  const filter = text && ` filter="${text}"`;
  const element = (name: string, attributes = ''): string => `<mbb-${name}${attributes}></mbb-${name}>`;
  const markup = showsCards(widget)
    ? [element('featured-list', filter + (widget === 'list' ? ' layout="list"' : ''))]
    : widget === 'results'
      ? [element('search-form'), element('results-list', filter), element('results-map')]
      : [
          widget === 'map'
            ? element('results-map', filter)
            : element('search-form', `${filter} results-url="${resultsUrl}"`),
        ];
  return {
    html: [script, ...markup].join('\n'),
    shortcode: `[mbb_widget id="MBBv3_${WIDGETS[widget][0]}"${filter}]`,
    link: urlWith({ filter: filterParameter({ ...query, limit: undefined, display: {} }) }, resultsUrl),
  };
}

/** The filter in whatever was pasted: an element, a shortcode, a link, or the filter itself. */
export function pastedFilter(pasted: string): string {
  const text = pasted.trim();
  const quoted = /^[<[][^]*?filter=(?:["“”″]([^"“”″]*)|'([^']*))/.exec(text);
  if (quoted) return (quoted[1] ?? quoted[2]!).replace(/&amp;/g, '&');
  if (!/^(https?:\/\/|\/|\?)/.test(text)) return text;
  const query = filterFromUrl(text);
  return query ? formatFilter(query) : '';
}
