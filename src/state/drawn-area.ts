import { kinks } from '@turf/kinks';
import { simplify } from '@turf/simplify';
import { unkinkPolygon } from '@turf/unkink-polygon';
import { LIMITS, type RadiusTerm, type ShapeTerm } from '../filter/query.js';
import { boxAround, distanceKm, KM_PER_MILE, type Position } from '../listing/geo.js';

export const MAX_LINK_LENGTH = 2048;

/** Five decimals are about a metre. */
const rounded = ([lng, lat]: number[]): Position => [
  Number((((((lng! + 180) % 360) + 360) % 360) - 180).toFixed(5)),
  Number(lat!.toFixed(5)),
];

const polygonOf = (ring: number[][]): GeoJSON.Polygon => ({
  type: 'Polygon',
  coordinates: [[...ring, ring[0]!]],
});

/** Rounded and unclosed, with each point once. */
const tidy = (ring: number[][]): Position[] => [
  ...new Map(ring.map(rounded).map((point) => [`${point}`, point])).values(),
];

const encloses = (ring: Position[]): boolean =>
  ring.some(
    ([x, y], i) =>
      i > 1 &&
      Math.abs(
        (ring[1]![0] - ring[0]![0]) * (y - ring[0]![1]) - (ring[1]![1] - ring[0]![1]) * (x - ring[0]![0]),
      ) > 1e-13,
  );

/** A ring that crosses itself becomes the simple rings that it encloses. */
export function repairRing(points: number[][]): Position[][] {
  const ring = tidy(points);
  if (!encloses(ring)) return [];
  if (!kinks(polygonOf(ring)).features.length) return [ring];
  try {
    return unkinkPolygon(polygonOf(ring))
      .features.map(({ geometry }) => tidy(geometry.coordinates[0]!))
      .filter(encloses);
  } catch {
    // Turf refuses edges that touch without crossing. Such a ring is searched correctly as it is.
    return [ring];
  }
}

const extent = (ring: Position[]): number => {
  const [west, south, east, north] = boxAround(ring);
  return Math.hypot(east - west, north - south);
};

/**
 * The rings as a term, simplified no more than its link needs, so that the search is exactly what the link says.
 * @param linkLength the length of the address that a term would give
 */
export function fittedShape(
  drawn: number[][][],
  linkLength: (term: ShapeTerm) => number,
): ShapeTerm | undefined {
  const whole = drawn.flatMap(repairRing);
  if (!whole.length) return undefined;
  let term: ShapeTerm = { kind: 'shape', rings: whole };
  const largest = Math.max(...whole.map(extent));
  for (let tolerance = largest / 4000; tolerance < largest / 8; tolerance *= 1.3) {
    if (term.rings.flat().length <= LIMITS.points && linkLength(term) <= MAX_LINK_LENGTH) break;
    const simplified = whole.map((ring) =>
      extent(ring) > 4 * tolerance ? simplify(polygonOf(ring), { tolerance }).coordinates[0]! : ring,
    );
    const rings = simplified.flatMap(repairRing);
    if (rings.length) term = { kind: 'shape', rings };
  }
  return term;
}

/** The circle that a drawn ring stands for. */
export function ringAsRadius(ring: number[][], unit: RadiusTerm['unit']): RadiusTerm {
  const points = ring.slice(0, -1) as Position[];
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const centre: Position = [mean(points.map(([lng]) => lng)), mean(points.map(([, lat]) => lat))];
  const distance = mean(points.map((point) => distanceKm(centre, point))) / (unit === 'km' ? 1 : KM_PER_MILE);
  return {
    kind: 'radius',
    centre: rounded(centre),
    distance: Math.max(0.01, Number(distance.toFixed(distance < 10 ? 2 : 1))),
    unit,
  };
}
