import type { StyleSpecification } from 'maplibre-gl';
import { settings } from '../../src/state/settings.js';

const OPEN_FREE_MAP = 'https://tiles.openfreemap.org/styles/';
const CREDIT =
  '<a href="https://openfreemap.org">OpenFreeMap</a> <a href="https://www.openmaptiles.org/">© OpenMapTiles</a> Data from <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a>';
const PATIENCE_MS = 4000;

function styleUrl(mapType: string, dark: boolean): string | undefined {
  const { mapStyle, satelliteStyle } = settings;
  if (mapStyle === 'none') return undefined;
  if (/satellite|hybrid/i.test(mapType)) {
    if (satelliteStyle) return satelliteStyle;
    console.warn('mbb-widgets: satellite imagery needs a style of your own, in data-satellite-style.');
  }
  return (
    mapStyle ??
    OPEN_FREE_MAP + (/terrain|satellite|hybrid/i.test(mapType) ? 'liberty' : dark ? 'dark' : 'positron')
  );
}

/** The basemap's style, or `undefined` when there is none or it cannot be had in time. The map works without. */
export async function fetchBasemap(mapType: string, dark: boolean): Promise<StyleSpecification | undefined> {
  const url = styleUrl(mapType, dark);
  if (!url) return undefined;
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
    const style = (await response.json()) as StyleSpecification;
    if (!Array.isArray(style.layers)) throw new Error('not a MapLibre style');
    const absolute = (address: string): string =>
      new URL(address, response.url).href.replace(/%7B(\w+)%7D/g, '{$1}');
    if (style.glyphs) style.glyphs = absolute(style.glyphs);
    if (typeof style.sprite === 'string') style.sprite = absolute(style.sprite);
    for (const source of Object.values(style.sources ?? {}) as {
      url?: string;
      tiles?: string[];
      attribution?: string;
    }[]) {
      source.url &&= absolute(source.url);
      source.tiles &&= source.tiles.map(absolute);
      if (url.startsWith(OPEN_FREE_MAP)) source.attribution = CREDIT;
    }
    return style;
  } catch (error) {
    console.warn(
      `mbb-widgets: the basemap could not be loaded (${(error as Error).message}), so the map has a plain background.`,
    );
    return undefined;
  }
}
