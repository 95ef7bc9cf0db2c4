/** Longitude, then latitude, as in GeoJSON. */
export type Position = [lng: number, lat: number];
/** An outer ring, then its holes. Rings may be closed or not, and wind either way. */
export type Polygon = Position[][];
export type Box = [west: number, south: number, east: number, north: number];

export const EARTH_RADIUS_KM = 6371.0088;
export const KM_PER_MILE = 1.609344;
export const RADIANS = Math.PI / 180;

export function distanceKm([lng1, lat1]: Position, [lng2, lat2]: Position): number {
  const half =
    Math.sin(((lat2 - lat1) * RADIANS) / 2) ** 2 +
    Math.cos(lat1 * RADIANS) * Math.cos(lat2 * RADIANS) * Math.sin(((lng2 - lng1) * RADIANS) / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(half)));
}

/** A box that holds a circle. It is a hair wider, so that rounding never cuts the circle's edge off. */
export function circleBox([lng, lat]: Position, km: number): Box {
  const reach = Math.min(180, km / EARTH_RADIUS_KM / RADIANS + 1e-9);
  const spread = Math.asin(Math.sin(reach * RADIANS) / Math.cos(lat * RADIANS)) / RADIANS + 1e-9;
  const wraps = Math.abs(lat) + reach >= 90 || !(Math.abs(lng) + spread <= 180);
  return [wraps ? -180 : lng - spread, lat - reach, wraps ? 180 : lng + spread, lat + reach];
}

export function boxAround(points: Iterable<Position>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lng, lat] of points) growBox(box, lng, lat);
  return box;
}

export function growBox(box: Box, lng: number, lat: number): void {
  if (lng < box[0]) box[0] = lng;
  if (lat < box[1]) box[1] = lat;
  if (lng > box[2]) box[2] = lng;
  if (lat > box[3]) box[3] = lat;
}

export const boxCentre = (box: Box): Position => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

export type PointTest = (lng: number, lat: number) => boolean;

/** Ray casting over edges sorted into bands of latitude, so a point meets only the few edges beside it. */
function polygonTest(polygon: Polygon): PointTest {
  const points = polygon.flat();
  const [west, south, east, north] = boxAround(points);
  const last = Math.min(points.length, 1024);
  const scale = last / (north - south || 1);
  const bands: number[][] = Array.from({ length: last + 1 }, () => []);
  for (const ring of polygon) {
    ring.forEach(([x1, y1], i) => {
      const [x2, y2] = ring[(i + 1) % ring.length]!;
      if (y1 === y2) return;
      const top = Math.floor((Math.max(y1, y2) - south) * scale);
      for (let band = Math.floor((Math.min(y1, y2) - south) * scale); band <= top; band++) {
        bands[band]!.push(x1, y1, y2, (x2 - x1) / (y2 - y1));
      }
    });
  }
  return (lng, lat) => {
    if (!(lat >= south && lat <= north && lng >= west && lng <= east)) return false;
    const edges = bands[Math.floor((lat - south) * scale)]!;
    let inside = false;
    for (let i = 0; i < edges.length; i += 4) {
      const y1 = edges[i + 1]!;
      if (y1 > lat !== edges[i + 2]! > lat && lng < edges[i]! + (lat - y1) * edges[i + 3]!) inside = !inside;
    }
    return inside;
  };
}

const prepared = new WeakMap<Polygon[], PointTest>();

/** Whether a point lies in the union of the polygons. */
export function areaTest(polygons: Polygon[]): PointTest {
  let test = prepared.get(polygons);
  if (!test) {
    const parts = polygons.map(polygonTest);
    test = parts.length === 1 ? parts[0]! : (lng, lat) => parts.some((part) => part(lng, lat));
    prepared.set(polygons, test);
  }
  return test;
}
