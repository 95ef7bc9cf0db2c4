// One hand-written loop over typed arrays for each query, and nothing else: no parsing, and no listings made.
import { clusterGrid, mercatorY, mergeNeighbours } from '../../dist/bench/product.js';

export function loopContender(count) {
  const [active, beds, city] = [new Uint8Array(count), new Uint8Array(count), new Uint16Array(count)];
  const [price, lats, lngs, ys] = Array.from({ length: 4 }, () => new Float64Array(count));
  const codes = new Map();
  let size = 0;

  return {
    add(home) {
      if (!codes.has(home.city)) codes.set(home.city, codes.size);
      active[size] = +['active', 'coming-soon'].includes(home.status);
      [beds[size], city[size], price[size]] = [home.beds, codes.get(home.city), home.price];
      [lats[size], lngs[size], ys[size]] = [home.lat, home.lng, mercatorY(home.lat)];
      size++;
    },
    ready() {},
    search({ cities, low, high, beds: least }) {
      const wanted = new Uint8Array(codes.size);
      for (const name of cities) wanted[codes.get(name)] = 1;
      const prices = [];
      let total = 0;
      for (let row = 0; row < count; row++) {
        if (!wanted[city[row]] || !active[row] || beds[row] < least) continue;
        const asked = price[row];
        if (asked < low || asked > high) continue;
        if (total++ >= 24 && asked >= prices[23]) continue;
        let at = Math.min(prices.length, 23);
        for (; at > 0 && prices[at - 1] > asked; at--) prices[at] = prices[at - 1];
        prices[at] = asked;
      }
      return { total, prices };
    },
    clusters({ bbox, zoom }) {
      const [west, south, east, north] = bbox;
      const grid = clusterGrid(bbox, zoom);
      const { scale, left, top, columns, rows } = grid;
      const sums = new Float64Array(columns * rows * 3);
      for (let row = 0; row < count; row++) {
        const lng = lngs[row];
        const lat = lats[row];
        if (!(active[row] & (lng >= west) & (lng <= east) & (lat >= south) & (lat <= north))) continue;
        const at =
          3 * ((((ys[row] * scale) | 0) - top) * columns + ((((lng + 180) / 360) * scale) | 0) - left);
        sums[at]++;
        sums[at + 1] += lng;
        sums[at + 2] += lat;
      }
      const cells = [];
      for (let at = 0; at < sums.length; at += 3) {
        const [lng, lat] = [sums[at + 1] / sums[at], sums[at + 2] / sums[at]];
        if (sums[at]) cells.push({ count: sums[at], lng, lat, bounds: [lng, lat, lng, lat] });
      }
      return mergeNeighbours(cells, grid).map((cell) => cell.count);
    },
  };
}
