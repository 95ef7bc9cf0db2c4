import type { MatchTerm } from '../filter/query.js';
import { type Box, boxCentre, growBox } from '../listing/geo.js';
import { type PlaceAddress, type PlaceType, pointMap } from '../listing/place.js';
import { regionSpellings } from '../listing/regions.js';
import type { AddressGroup, AddressPart } from '../listing/results.js';
import { fold, slug } from '../listing/text.js';
import type { Place } from './place.js';

interface Kind {
  part: AddressPart;
  type: PlaceType;
  subType?: string;
  /** The parts that tell two places of one name apart. */
  qualifiers: AddressPart[];
  shows: (keyof PlaceAddress)[];
}

/** In the order in which free text is tried against them. */
export const ADDRESS_KINDS: Kind[] = [
  { part: 'city', type: 'city', qualifiers: ['state'], shows: ['state', 'area', 'city'] },
  { part: 'zip', type: 'postalCode', qualifiers: [], shows: ['state', 'area', 'city', 'zip'] },
  { part: 'county', type: 'area', subType: 'county', qualifiers: ['state'], shows: ['state', 'area'] },
  {
    part: 'neighborhood',
    type: 'neighborhood',
    qualifiers: ['city', 'state'],
    shows: ['state', 'area', 'city', 'neighborhood'],
  },
  { part: 'area', type: 'area', qualifiers: ['state'], shows: ['state', 'area'] },
  {
    part: 'subdivision',
    type: 'neighborhood',
    subType: 'subdivision',
    qualifiers: ['city', 'state'],
    shows: ['state', 'area', 'city', 'neighborhood'],
  },
];

const partOf = (group: AddressGroup, part: AddressPart): string | undefined =>
  part === 'zip' ? group.zip?.replace(/^(\d{5})-\d{4}$/, '$1') : group[part];

export const stateKey = (state: string): string => regionSpellings(state)?.[0] ?? fold(state);

/** Made of names alone (`city.ofallon.mo`), so it is the same after every import and readable in a link. */
function placeId(group: AddressGroup, { part, qualifiers }: Kind): string | undefined {
  const name = slug(partOf(group, part) ?? '');
  // Some exports repeat the city where they know no neighborhood.
  if (!name || (qualifiers.includes('city') && name === slug(group.city ?? ''))) return undefined;
  const parents = qualifiers.map((parent) =>
    slug(parent === 'state' ? stateKey(group.state ?? '') : (group[parent] ?? '')),
  );
  return [part, name, ...parents].join('.').replace(/\.+$/, '');
}

function distinct(groups: AddressGroup[], ...parts: AddressPart[]): string[] {
  return [...new Set(groups.flatMap((group) => parts.flatMap((part) => partOf(group, part) ?? [])))];
}

function commonest(groups: AddressGroup[], part: AddressPart): string | undefined {
  if (groups.length === 1) return partOf(groups[0]!, part);
  const counts = new Map<string, number>();
  for (const group of groups) {
    const value = partOf(group, part);
    if (value) counts.set(value, (counts.get(value) ?? 0) + group.count);
  }
  return [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1))[0]?.[0];
}

/** The state, area and city that most of these listings give. */
export const commonAddress = (groups: AddressGroup[]): PlaceAddress => ({
  state: commonest(groups, 'state'),
  area: commonest(groups, 'area') ?? commonest(groups, 'county'),
  city: commonest(groups, 'city'),
});

function addressPlace(locationId: string, kind: Kind, groups: AddressGroup[]): Place {
  const name = commonest(groups, kind.part)!;
  const known: PlaceAddress = { ...commonAddress(groups), neighborhood: name, zip: name, [kind.type]: name };
  let bounds: Box | undefined;
  for (const { bounds: box } of groups) {
    if (!box) continue;
    growBox((bounds ??= [...box]), box[0], box[1]);
    growBox(bounds, box[2], box[3]);
  }
  const centre = bounds && boxCentre(bounds);
  const within = (level: keyof PlaceAddress, ...parts: AddressPart[]): string[] =>
    kind.shows.includes(level) ? distinct(groups, ...parts).map(level === 'state' ? stateKey : fold) : [];
  const criteria = [kind.part, ...kind.qualifiers]
    .map((field): MatchTerm => ({ kind: 'match', field, op: 'is', values: distinct(groups, field) }))
    .filter((term) => term.values.length);
  return {
    location: {
      locationId,
      name,
      type: kind.type,
      subType: kind.subType,
      source: 'MLS',
      address: Object.fromEntries(kind.shows.map((level) => [level, known[level]])),
      map: centre && { ...pointMap(centre), bounds },
    },
    criteria,
    parents: {
      state: within('state', 'state'),
      area: kind.type === 'area' ? [fold(name)] : within('area', 'area', 'county'),
      city: within('city', 'city'),
      neighborhood: within('neighborhood', kind.part),
    },
    centre,
    listings: groups.reduce((sum, group) => sum + group.count, 0),
  };
}

/** The places that the listings' own addresses name. */
export function addressPlaces(groups: AddressGroup[]): Place[] {
  return ADDRESS_KINDS.flatMap((kind) => {
    const members = new Map<string, AddressGroup[]>();
    for (const group of groups) {
      const id = group[kind.part] && placeId(group, kind);
      if (id && !members.get(id)?.push(group)) members.set(id, [group]);
    }
    return [...members].map(([id, own]) => addressPlace(id, kind, own));
  });
}
