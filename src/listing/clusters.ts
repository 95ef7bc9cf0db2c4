import { type Box, growBox, RADIANS } from './geo.js';
import type { Cluster } from './results.js';

const WORLD_PIXELS_AT_ZOOM_0 = 512;
const CELL_PIXELS = 32;
const MAX_CELLS = 16_384;
/** With this few homes in view, only pins that would cover each other are joined, so that most show a price. */
const FEW_HOMES = 300;
const MAX_LATITUDE = 85.051_129;

export const WORLD: Box = [-180, -90, 180, 90];

/** Web Mercator, from 0 in the north to 1 in the south. */
export function mercatorY(lat: number): number {
  const sine = Math.sin(Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat)) * RADIANS);
  return Math.max(0, Math.min(1, 0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI)));
}

/** Cells of about 32 screen pixels, fixed to the world so that clusters stay put while the map pans. */
export interface Grid {
  /** Cells around the world. */
  scale: number;
  /** Pixels around the world. */
  pixels: number;
  left: number;
  top: number;
  columns: number;
  rows: number;
}

/** The grid over a view. A zoom that is too deep for so large a view is lowered, which bounds the reply. */
export function clusterGrid([west, south, east, north]: Box, zoom: number): Grid {
  for (let level = zoom; ; level--) {
    const scale = (WORLD_PIXELS_AT_ZOOM_0 / CELL_PIXELS) * 2 ** Math.round(level);
    const pixels = WORLD_PIXELS_AT_ZOOM_0 * 2 ** level;
    const left = Math.floor(((west + 180) / 360) * scale);
    const top = Math.floor(mercatorY(north) * scale);
    const columns = Math.floor(((east + (east < west ? 540 : 180)) / 360) * scale) - left + 1;
    const rows = Math.floor(mercatorY(south) * scale) - top + 1;
    if (columns * rows <= MAX_CELLS) return { scale, pixels, left, top, columns, rows };
  }
}

/** Joins clusters of neighbouring cells whose pins would cover each other. */
export function mergeNeighbours(clusters: Cluster[], { pixels }: Grid): Cluster[] {
  const few = clusters.reduce((sum, { count }) => sum + count, 0) <= FEW_HOMES;
  const [width, height] = few ? [54, 30] : [62, 54];
  const kept = new Map<number, { cluster: Cluster; x: number; y: number }>();
  const cell = (x: number, y: number): number => Math.floor(y) * 2 ** 28 + Math.floor(x);
  const alone: Cluster[] = [];
  for (const cluster of [...clusters].sort((a, b) => b.count - a.count || a.lat - b.lat || a.lng - b.lng)) {
    const x = (((cluster.lng + 180) / 360) * pixels) / width;
    const y = (mercatorY(cluster.lat) * pixels) / height;
    let host: Cluster | undefined;
    for (let i = 0; i < 9 && !host; i++) {
      const near = kept.get(cell(x + (i % 3) - 1, y + Math.floor(i / 3) - 1));
      if (near && Math.abs(near.x - x) < 1 && Math.abs(near.y - y) < 1) host = near.cluster;
    }
    if (host) {
      host.count += cluster.count;
      growBox(host.bounds, cluster.bounds[0], cluster.bounds[1]);
      growBox(host.bounds, cluster.bounds[2], cluster.bounds[3]);
      host.id = host.price = host.status = undefined;
    } else {
      kept.set(cell(x, y), { cluster, x, y });
      alone.push(cluster);
    }
  }
  return alone;
}
