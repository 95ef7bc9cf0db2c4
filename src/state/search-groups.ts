import { safeUrl } from '../listing/safe-url.js';
import { SearchStore } from './search-store.js';
import { pageValue, settings } from './settings.js';

const INPUTS = 'mbb-search-form,mbb-location-autocomplete';
const OUTPUTS = 'mbb-results-list,mbb-results-map';

const groups = pageValue('groups', () => ({
  shared: new Map<string, SearchStore>(),
  own: new WeakMap<Element, Map<string, SearchStore>>(),
  /** Elements that have started, including any inside another shadow root. */
  joined: new Set<Element>(),
}));

export const joinedElements = groups.joined;

/** A property if the element has one, else the attribute: its code may not have arrived yet. */
function setting(element: Element, property: string, attribute = property): string | undefined {
  const value = (element as unknown as Record<string, unknown>)[property] ?? element.getAttribute(attribute);
  return value === null || value === false ? undefined : String(value);
}

const onPage = (selector: string): Element[] => [
  ...new Set([
    ...document.querySelectorAll(selector),
    ...[...groups.joined].filter((element) => element.matches(selector)),
  ]),
];

/** The other page that a form or a location box leads to, if it does. */
export function resultsPage(element: Element): string | undefined {
  if (!element.matches(INPUTS)) return undefined;
  const answered = (): boolean =>
    onPage(OUTPUTS).some((output) => setting(output, 'group') === setting(element, 'group'));
  const url = safeUrl(
    setting(element, 'resultsUrl', 'results-url') ??
      (settings.resultsUrl && !answered() ? settings.resultsUrl : undefined),
  );
  if (!url) return undefined;
  const target = new URL(url, document.baseURI);
  return target.origin + target.pathname === location.origin + location.pathname && answered()
    ? undefined
    : target.href;
}

/** How an element's store is found: whether it shares one, and how that one treats the address. */
function membership(element: Element): {
  key: string;
  alone: boolean;
  group?: string;
  reads: boolean;
  writes: boolean;
} {
  const group = setting(element, 'group') || undefined;
  const standalone = setting(element, 'standalone') !== undefined;
  // A form that leads elsewhere is a draft: editing it must not change this page.
  const draft = !!resultsPage(element);
  return {
    key: `${standalone}${draft}${group ?? ''}`,
    alone: draft || (standalone && !group),
    group,
    reads: !standalone,
    writes: !standalone && !draft,
  };
}

function sharing(element: Element, selector: string, own = membership(element)): Element[] {
  return own.alone
    ? [element].filter((self) => self.matches(selector))
    : onPage(selector).filter((other) => membership(other).key === own.key);
}

/** Whether an element shares its search with one of the given tag. */
export const hasPeer = (element: Element, tag: string): boolean => sharing(element, tag).length > 0;

/** The element's store. Its filter is read from the page itself, so the order in which elements load is of no account. */
export function storeOf(element: Element): SearchStore {
  const own = membership(element);
  if (own.alone && !groups.own.has(element)) groups.own.set(element, new Map());
  const stores = own.alone ? groups.own.get(element)! : groups.shared;
  let store = stores.get(own.key);
  if (!store) {
    const members = (): object[] =>
      sharing(element, `${INPUTS},${OUTPUTS}`, own).map((member) => ({
        filter: setting(member, 'filter'),
        order: setting(member, 'order'),
      }));
    stores.set(own.key, (store = new SearchStore({ ...own, members })));
  }
  return store;
}
