import { rawParameters } from '../filter/raw-link.js';
import { pageChanged, pageValue, settings } from './settings.js';

/** Raw values by parameter name. `undefined` removes the parameter. */
export type Parameters = Record<string, string | undefined>;

/** Safari refuses a page that rewrites its address too often, and a moving map would. */
const REPLACE_DELAY_MS = 300;

const bar = pageValue('address', () => {
  const state: {
    unwritten?: string;
    timer?: ReturnType<typeof setTimeout>;
    restoring?: boolean;
    scroller?: Element;
  } = { restoring: true };
  globalThis.addEventListener?.('popstate', () => {
    clearTimeout(state.timer);
    state.unwritten = undefined;
    state.restoring = true;
    pageChanged();
  });
  return state;
});

/** The page's address, with any change that is yet to be written. */
export const currentUrl = (): string => bar.unwritten ?? location.href;

export function parameter(name: string): string | undefined {
  const raw = rawParameters(currentUrl()).find(([key]) => key === name)?.[1];
  return new URLSearchParams(`v=${raw ?? ''}`).get('v') || undefined;
}

/** The address with some parameters changed. The host's own, and its hash, stay exactly as they are. */
export function urlWith(changes: Parameters, from = currentUrl()): string {
  const url = new URL(from, document.baseURI);
  const names = rawParameters(url).map(([name]) => name);
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair, i) => pair && !Object.hasOwn(changes, names[i]!));
  const added = Object.entries(changes).flatMap(([name, value]) => (value ? `${name}=${value}` : []));
  url.search = [...kept, ...added].join('&');
  return url.href;
}

/** Writes what is pending, and the scroll position, to the current history entry. */
export function saveEntry(): void {
  clearTimeout(bar.timer);
  if (settings.history === 'off') return;
  history.replaceState({ ...history.state, mbbScroll: [scrollY, bar.scroller?.scrollTop] }, '', currentUrl());
  bar.unwritten = undefined;
}

export const listingDepth = (): number => (history.state as { mbbDepth?: number } | null)?.mbbDepth ?? 0;

export function navigate(changes: Parameters, mode: 'push' | 'replace'): void {
  const url = urlWith(changes);
  if (url === currentUrl()) return;
  bar.restoring = false;
  // A document without an address of its own (srcdoc, a sandbox) refuses history entries.
  if (!/^https?:/.test(location.href)) settings.history = 'off';
  if (mode === 'push' && settings.history !== 'off') {
    saveEntry();
    // How many steps back the search lies. A listing that was linked to directly has no search behind it.
    const mbbDepth = changes.listing && (parameter('listing') ? listingDepth() && listingDepth() + 1 : 1);
    history.pushState({ ...history.state, mbbScroll: undefined, mbbDepth }, '', url);
  } else {
    bar.unwritten = url;
    clearTimeout(bar.timer);
    bar.timer = setTimeout(saveEntry, REPLACE_DELAY_MS);
  }
  pageChanged();
}

/**
 * Browsers restore the scroll position before results have arrived, when the page may be too short for it, and
 * never that of a pane.
 * @param scroller the pane that the results scroll in, if they have one
 */
export function restoreScroll(scroller?: Element): void {
  const [top, paneTop] = (history.state as { mbbScroll?: number[] } | null)?.mbbScroll ?? [];
  if (bar.restoring && top !== undefined) {
    scrollTo({ top, behavior: 'instant' });
    scroller?.scrollTo({ top: paneTop, behavior: 'instant' });
  }
  bar.scroller = scroller;
  bar.restoring = false;
}
