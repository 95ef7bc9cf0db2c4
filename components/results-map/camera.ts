import { formatTerm } from '../../src/filter/print.js';
import type { Term } from '../../src/filter/query.js';
import type { Box, Position } from '../../src/listing/geo.js';
import type { Change, SearchState } from '../../src/state/search-store.js';
import { withoutView } from '../../src/state/search-store.js';

/** `exact` fits a box that was itself a view, so with no margin. */
export type Camera = { centre: Position; zoom: number } | { box: Box; exact?: boolean; zoom?: number };

export interface Viewport {
  bbox: Box;
  centre: Position;
  zoom: number;
}

const DEFAULT_ZOOM = 12;

const isGeographic = (term: Term): boolean =>
  /place|location|shape|radius|bounds|any/.test(term.kind) ||
  ('field' in term && /^(city|neighborhood|subdivision|area|county|state|zip)$/.test(term.field));

/** `mapzoom` counts as Google's maps do, whose tiles are half the size of MapLibre's: the same view is one level more. */
const readZoom = (text: string | undefined): number | undefined =>
  Number(text) >= 1 ? Math.min(Number(text), 20) - 1 : undefined;

function position({ mappos, mapzoom }: Record<string, string>): Camera | undefined {
  const [lat = NaN, lng = NaN] = mappos?.split(/[ ,]+/).map(Number) ?? [];
  return Math.abs(lat) <= 90 && Math.abs(lng) <= 180
    ? { centre: [lng, lat], zoom: readZoom(mapzoom) ?? DEFAULT_ZOOM }
    : undefined;
}

/**
 * Where the map belongs: where the visitor left it, else where the owner put it, else around the results.
 * @param extent what there is to see, once that is known
 */
export function wantedCamera(
  { query, base, chosen }: SearchState,
  extent: Box | undefined,
): Camera | undefined {
  const view = query.terms.find((term) => term.kind === 'bounds');
  const places = (terms: Term[]): string =>
    terms
      .filter(isGeographic)
      .map((term) => formatTerm(term))
      .join();
  // The owner's position suits the owner's places, and not those that the visitor went on to pick.
  const owners = places(query.terms) === places(base.terms) ? base.display : {};
  return (
    position(chosen) ??
    (view && { box: view.box, exact: true }) ??
    position(owners) ??
    (extent && { box: extent, zoom: readZoom(chosen.mapzoom ?? owners.mapzoom) })
  );
}

/** Remembers the view without searching it. */
export const keepView = ({ centre: [lng, lat], zoom }: Viewport): Change['display'] => ({
  mappos: `${lat} ${lng}`,
  mapzoom: `${Number((zoom + 1).toFixed(2))}`,
});

export function searchView(terms: Term[], { bbox }: Viewport): Change {
  const change = withoutView(terms);
  return { ...change, terms: [...change.terms!, { kind: 'bounds', box: bbox }] };
}
