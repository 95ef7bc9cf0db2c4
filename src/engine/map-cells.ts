import type { Box } from '../listing/geo.js';

/** Cells of about 14 km: few enough to test each, small enough that a town's search reads little else. */
const CELLS_PER_DEGREE = 8;
const COLUMN_BITS = 12;

const across = (lng: number): number => Math.floor((lng + 180) * CELLS_PER_DEGREE);
const up = (lat: number): number => Math.floor((lat + 90) * CELLS_PER_DEGREE);

export const cellOf = (lng: number, lat: number): number => (up(lat) << COLUMN_BITS) | across(lng);

/** Whether a cell touches the box. */
export function cellTest([west, south, east, north]: Box): (cell: number) => boolean {
  const [left, bottom, right, top] = [across(west), up(south), across(east), up(north)];
  return (cell) => {
    const x = cell & ((1 << COLUMN_BITS) - 1);
    const y = cell >> COLUMN_BITS;
    return y >= bottom && y <= top && (west <= east ? x >= left && x <= right : x >= left || x <= right);
  };
}
