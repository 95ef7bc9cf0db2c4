import {
  areaTest,
  boxAround,
  boxCentre,
  EARTH_RADIUS_KM,
  type Polygon,
  type Position,
  RADIANS,
} from '../listing/geo.js';
import { type Boundary, pointMap } from '../listing/place.js';
import type { AddressGroup } from '../listing/results.js';
import { fold } from '../listing/text.js';
import { commonAddress, stateKey } from './address-places.js';
import type { Place } from './place.js';

function ringKm2(ring: Position[]): number {
  const sum = ring.reduce((total, [lng, lat], i) => {
    const [nextLng, nextLat] = ring[(i + 1) % ring.length]!;
    return total + (nextLng - lng) * RADIANS * (Math.sin(lat * RADIANS) + Math.sin(nextLat * RADIANS));
  }, 0);
  return (Math.abs(sum) * EARTH_RADIUS_KM ** 2) / 2;
}

const squareKm = (polygons: Polygon[]): number =>
  polygons
    .flatMap((rings) => rings.map((ring, i) => (i ? -1 : 1) * ringKm2(ring)))
    .reduce((a, b) => a + b, 0);

/** A file of outlines rarely says which city they lie in, but the listings inside them do. */
function groupsAround({ polygons }: Boundary, centre: Position, groups: AddressGroup[]): AddressGroup[] {
  const contains = areaTest(polygons);
  const inside = groups.filter(({ bounds }) => bounds && contains(...boxCentre(bounds)));
  if (inside.length) return inside;
  const [lng, lat] = centre;
  return groups.filter(
    ({ bounds: box }) => box && lng >= box[0] && lat >= box[1] && lng <= box[2] && lat <= box[3],
  );
}

export function boundaryPlace(boundary: Boundary, groups: AddressGroup[]): Place {
  const { id, polygons, point, ...facts } = boundary;
  const { name, type } = facts;
  const bounds = boxAround(polygons.length ? polygons.flat(2) : [point!]);
  const centre = point ?? boxCentre(bounds);
  const around = groupsAround(boundary, centre, groups);
  const found = commonAddress(around);
  const level = type === 'postalCode' ? 'zip' : /^(area|city|neighborhood)/.exec(type)?.[0];
  const address = {
    ...found,
    ...(type === 'area' && { city: undefined }),
    ...(level && { [level]: name }),
    ...facts.address,
  };
  const folded = (value: string | undefined): string[] => (value ? [fold(value)] : []);
  const single = polygons.length === 1;
  return {
    location: {
      locationId: id,
      ...facts,
      address,
      size: polygons.length ? Number(squareKm(polygons).toPrecision(5)) : undefined,
      map: {
        ...pointMap(centre),
        bounds,
        ...(polygons.length && {
          geometryType: single ? 'Polygon' : 'MultiPolygon',
          boundary: single ? polygons[0] : polygons,
        }),
      },
    },
    criteria: [{ kind: 'boundary', polygons }],
    parents: {
      state: folded(address.state).map(stateKey),
      area: folded(address.area),
      city: folded(address.city),
      neighborhood: folded(address.neighborhood),
    },
    centre,
    listings: around.reduce((sum, group) => sum + group.count, 0),
  };
}
