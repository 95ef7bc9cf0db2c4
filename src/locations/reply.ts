import type { Location } from '../listing/place.js';
import type { Aggregates } from './request.js';

type Tree = Record<string, unknown>;

const at = (value: unknown, path: string[]): unknown =>
  path.reduce((part, key) => (part && Object.hasOwn(part, key) ? (part as Tree)[key] : undefined), value);

function put(tree: Tree, [key = '', ...rest]: string[], value: unknown): void {
  if (!rest.length) tree[key] = value;
  else put((tree[key] = { ...(tree[key] as Tree | undefined) }), rest, value);
}

/** The parts of a location that `fields` names. */
export function pickFields(location: Location, fields: string[] | undefined): Location {
  if (!fields) return location;
  const picked: Tree = {};
  for (const path of fields.map((field) => field.split('.'))) {
    const value = at(location, path);
    if (value !== undefined) put(picked, path, value);
  }
  return picked as unknown as Location;
}

export const withoutBoundary = (location: Location): Location =>
  location.map?.boundary ? { ...location, map: { ...location.map, boundary: undefined } } : location;

/** Each value's count, nested by path: `school.schoolType` gives `{ school: { schoolType: { public: 3 } } }`. */
export function aggregate(locations: Location[], fields: string[]): Aggregates {
  const aggregates: Aggregates = {};
  for (const path of fields.map((field) => field.split('.'))) {
    const counts = new Map<string, number>();
    for (const location of locations) {
      const value = String(at(location, path) ?? '');
      if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    put(aggregates, path, Object.fromEntries([...counts].sort((a, b) => b[1] - a[1])));
  }
  return aggregates;
}
