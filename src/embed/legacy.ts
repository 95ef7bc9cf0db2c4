import { settings } from '../state/settings.js';

const MARKUP = '[id^="MBBv3_"],bb-widget';
const SHOWS_RESULTS =
  'mbb-results-list,mbb-results-map,[id$=Results i],[id$=InteractiveMap i],[data-type$=Results i],[data-type=InteractiveMap i]';
/** Where Buying Buddy puts a site's results unless it is told otherwise. */
const USUAL_RESULTS_PAGE = '/listing-results/';

type Attributes = Record<string, string | undefined>;

function create(tag: string, attributes: Attributes = {}, style = ''): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, value);
  if (style) element.style.cssText = style;
  return element;
}

function form(filter: string | undefined): HTMLElement[] {
  const alone = !settings.resultsUrl && !document.querySelector(SHOWS_RESULTS);
  return [create('mbb-search-form', { filter, 'results-url': alone ? USUAL_RESULTS_PAGE : undefined })];
}

function results({ filter, order }: Attributes): HTMLElement[] {
  const panes = create('div', {}, 'display:flex;flex-wrap:wrap;gap:16px;align-items:start;margin-top:12px');
  panes.append(
    create('mbb-results-list', { filter, order }, 'flex:1 1 340px'),
    create('mbb-results-map', {}, 'flex:1 1 340px;position:sticky;top:16px;--mbb-map-height:min(80vh,760px)'),
  );
  return [create('mbb-search-form'), panes];
}

const WIDGETS = new Map<string, (given: Attributes, host: Element) => HTMLElement[]>(
  Object.entries({
    featuredlist: (given: Attributes) => [create('mbb-featured-list', { ...given, layout: 'list' })],
    featuredgallery: (given: Attributes) => [create('mbb-featured-list', given)],
    searchform: ({ filter }: Attributes) => form(filter),
    quicksearch: ({ filter = '' }: Attributes) =>
      form(/formtype\s*:/i.test(filter) ? filter : `${filter}+formType:simple1`),
    listingresults: results,
    searchresults: results,
    // Maps that shared a search would show only what all their filters have in common.
    interactivemap: ({ filter }: Attributes, host: Element) => {
      const another = [...document.querySelectorAll('mbb-results-map:not([standalone])')].some(
        (map) => !host.contains(map),
      );
      return [create('mbb-results-map', { filter, standalone: another ? '' : undefined })];
    },
    searchdetails: () => [create('mbb-listing-details', { inline: '' })],
    disclaimer: () => [create('mbb-disclaimer')],
    lcform: ({ filter }: Attributes) => [create('mbb-inquiry-form', { filter })],
  }),
);

const converted = new WeakMap<Element, string>();
const warned = new Set<string>();

function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`mbb-widgets: ${message}`);
  warned.add(message);
}

/** Fills the old markup with our elements. It stays in place itself, since the page's own styles and scripts know it. */
function convert(host: Element): void {
  const read = (name: string): string | undefined =>
    host.getAttribute(name) ?? host.getAttribute(`data-${name}`) ?? undefined;
  const type = (host.localName === 'bb-widget' ? (read('type') ?? '') : host.id).replace(/^MBBv3_/i, '');
  const given = {
    filter: read('filter')?.replace(/^\s*[“"](.*)[”"]\s*$/s, '$1'),
    limit: read('limit'),
    order: read('order'),
  };
  const key = JSON.stringify([type, given]);
  if (converted.get(host) === key) return;
  converted.set(host, key);
  if (host.localName === 'bb-widget' && customElements.get('bb-widget'))
    return warnOnce('another script has defined <bb-widget>, so it is left to that script.');
  const widget = WIDGETS.get(type.toLowerCase());
  if (!widget) return warnOnce(`there is no "${type}" widget here, so it is left as it is.`);
  if (host.localName === 'bb-widget' && getComputedStyle(host).display === 'inline')
    (host as HTMLElement).style.display = 'block';
  host.replaceChildren(...widget(given, host));
}

function convertAll(): void {
  document.querySelectorAll(MARKUP).forEach(convert);
}

function start(): void {
  const attributeFilter = [
    'id',
    'filter',
    'limit',
    'order',
    'data-type',
    'data-filter',
    'data-limit',
    'data-order',
  ];
  new MutationObserver(convertAll).observe(document, { childList: true, subtree: true, attributeFilter });
  convertAll();
}

// Whether a form has results beside it is known only once the whole page is there.
if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
else start();
