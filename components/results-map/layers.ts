import type { LayerSpecification, StyleSpecification } from 'maplibre-gl';

export const OVERLAYS = ['boundaries', 'picked', 'drawn', 'names', 'pins', 'distance'] as const;
export type Overlay = (typeof OVERLAYS)[number];

/** As `#rrggbb`, the one form that both MapLibre and Terra Draw read. */
export type Palette = Record<'accent' | 'text' | 'muted' | 'surface' | 'subtle', `#${string}`>;

/** The theme's colours, whatever CSS they were written in. */
export function readPalette(within: HTMLElement): Palette {
  const probe = within.appendChild(document.createElement('i'));
  const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  const colors = ['accent', 'text', 'muted', 'surface', 'subtle'].map((name) => {
    probe.style.color = `var(--${name})`;
    canvas.fillStyle = getComputedStyle(probe).color;
    canvas.fillRect(0, 0, 1, 1);
    return [
      name,
      `#${Array.from(canvas.getImageData(0, 0, 1, 1).data.subarray(0, 3), (byte) => byte.toString(16).padStart(2, '0')).join('')}`,
    ];
  });
  probe.remove();
  return Object.fromEntries(colors) as Palette;
}

function overlayLayers({ accent, text, muted, surface }: Palette, plain: boolean): LayerSpecification[] {
  const area = (
    source: Overlay,
    fill: string,
    opacity: number,
    color: string,
    width: number,
  ): LayerSpecification[] => [
    {
      id: `mbb-${source}`,
      source: `mbb-${source}`,
      type: 'fill',
      paint: { 'fill-color': fill, 'fill-opacity': opacity },
    },
    {
      id: `mbb-${source}-line`,
      source: `mbb-${source}`,
      type: 'line',
      layout: { 'line-join': 'round' },
      paint: { 'line-color': color, 'line-width': width, 'line-opacity': width > 1 ? 1 : 0.45 },
    },
  ];
  const label = (source: Overlay, color: string, size: number, distance = false): LayerSpecification => ({
    id: `mbb-${source}`,
    source: `mbb-${source}`,
    type: 'symbol',
    // From far out, a small place's name would lie across its neighbours.
    filter: ['any', distance, ['==', ['get', 'rank'], 0], ['>=', ['zoom'], 9]],
    layout: {
      'text-field': ['get', 'name'],
      'text-font': [distance ? 'Noto Sans Bold' : 'Noto Sans Regular'],
      'text-size': ['case', ['==', ['get', 'rank'], 0], size + 2, size],
      'symbol-sort-key': ['get', 'rank'],
      'text-allow-overlap': distance,
      'text-variable-anchor': distance ? ['bottom'] : ['top', 'bottom', 'left', 'right'],
      'text-radial-offset': distance ? 0.5 : 1.8,
      'text-padding': 3,
    },
    paint: { 'text-color': color, 'text-halo-color': surface, 'text-halo-width': 1.5 },
  });
  // Pins are buttons above the canvas. An unseen word under each makes labels keep clear of it.
  const pinRoom: LayerSpecification = {
    id: 'mbb-pins',
    source: 'mbb-pins',
    type: 'symbol',
    layout: {
      'text-field': '000',
      'text-font': ['Noto Sans Regular'],
      'text-size': 22,
      'text-allow-overlap': true,
    },
    paint: { 'text-opacity': 0 },
  };
  return [
    ...area('boundaries', surface, plain ? 0.7 : 0.05, muted, 1),
    ...area('picked', accent, 0.08, accent, 2.5),
    ...area('drawn', accent, 0.12, accent, 2.5),
    label('names', muted, 11),
    pinRoom,
    label('distance', text, 14, true),
  ];
}

/** The basemap, or a plain background, with our own layers over it. */
export function mapStyle(basemap: StyleSpecification | undefined, palette: Palette): StyleSpecification {
  const overlays = OVERLAYS.map((name) => [
    `mbb-${name}`,
    { type: 'geojson', data: { type: 'FeatureCollection', features: [] } },
  ]);
  const plain: LayerSpecification = {
    id: 'mbb-plain',
    type: 'background',
    paint: { 'background-color': palette.subtle },
  };
  return {
    ...basemap,
    version: 8,
    sources: { ...basemap?.sources, ...Object.fromEntries(overlays) },
    layers: [plain, ...(basemap?.layers ?? []), ...overlayLayers(palette, !basemap)],
  };
}
