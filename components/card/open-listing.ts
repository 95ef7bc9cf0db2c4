import type { Listing } from '../../src/listing/listing.js';
import { safeUrl } from '../../src/listing/safe-url.js';
import { navigate, parameter, saveEntry, urlWith } from '../../src/state/address-bar.js';
import { pageValue, settings } from '../../src/state/settings.js';
import type { MbbElement } from '../base/element.js';

export type Opener = Pick<
  MbbElement,
  keyof HTMLElement | 'emit' | 'report' | 'format' | 'strings' | 'theme'
> & { detailsUrl?: string };
type Linked = Pick<Listing, 'id'> & Partial<Listing>;

/** The element whose card was last opened: the dialog takes its settings, and gives the focus back to it. */
export const opener = pageValue('opener', (): { host?: Opener } => ({}));

const detailsUrl = (host: Opener): string | undefined => safeUrl(host.detailsUrl ?? settings.detailsUrl);

export function listingHref(host: Opener, { id, address, city }: Linked): string {
  const template = detailsUrl(host);
  const listing = encodeURIComponent(id);
  const slug =
    `${address ?? ''} ${city ?? ''}`
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'home';
  return template?.includes('{id}')
    ? template.replace(/\{id\}/g, listing).replace(/\{slug\}/g, slug)
    : urlWith({ listing }, template);
}

/** Opens a listing, on a click on its link or without one. A click with a modifier key is left to the browser. */
export function openListing(host: Opener, listing: Linked, click?: MouseEvent): void {
  if (click && (click.metaKey || click.ctrlKey || click.shiftKey || click.altKey)) return;
  if (!host.emit('mbb-select', { id: listing.id, listing })) return click?.preventDefault();
  if (detailsUrl(host)) {
    saveEntry();
    if (!click) location.assign(listingHref(host, listing));
    return;
  }
  click?.preventDefault();
  if (host.localName !== 'mbb-listing-details') opener.host = host;
  navigate({ listing: encodeURIComponent(listing.id) }, 'push');
}

/** Gives the page a details dialog when its address names a listing and it has no element to show one. */
export function provideDetails(host: Opener): void {
  if (!parameter('listing')) return;
  opener.host ??= host;
  const placed = 'mbb-listing-details:not([listing-id])';
  if (document.querySelector(placed) ?? (host.getRootNode() as ShadowRoot).querySelector(placed)) return;
  const details = document.createElement('mbb-listing-details');
  details.setAttribute('dialog', '');
  details.dataset.mbbAdded = '';
  document.body.append(details);
  import('../listing-details/index.js').catch((error: Error) => {
    details.remove();
    host.report(error);
  });
}
