import type { Position } from '../src/listing/geo.js';
import type { Boundary } from '../src/listing/place.js';
import { slug } from '../src/listing/text.js';

export interface District {
  city: string;
  neighborhood?: string;
  county: string;
  state: string;
  zip: string;
  centre: Position;
  /** Degrees of latitude from the centre to its edge. */
  reach: number;
  pricePerSqft: number;
}

const NEIGHBORHOODS =
  'Highland 80211 39.762 -105.011 540|Berkeley 80212 39.776 -105.039 480|Sunnyside 80211 39.778 -105.011 450|Sloan Lake 80212 39.752 -105.043 490|Five Points 80205 39.759 -104.982 460|Capitol Hill 80203 39.733 -104.980 410|Congress Park 80206 39.733 -104.950 480|Park Hill 80207 39.754 -104.922 430|Central Park 80238 39.768 -104.885 350|Cherry Creek 80206 39.717 -104.949 720|Washington Park 80209 39.701 -104.966 640|Baker 80223 39.716 -104.994 450|Hilltop 80220 39.720 -104.926 590|Lowry 80230 39.719 -104.893 370|University Park 80210 39.676 -104.950 470|Platt Park 80210 39.686 -104.982 530|Harvey Park 80219 39.674 -105.039 310|Barnum 80219 39.718 -105.032 330|Hampden 80231 39.660 -104.890 270|Montbello 80239 39.786 -104.835 240';
const SUBURBS =
  'Aurora Arapahoe 80013 39.675 -104.790 240|Lakewood Jefferson 80226 39.705 -105.105 310|Littleton Arapahoe 80120 39.600 -105.012 320|Arvada Jefferson 80004 39.815 -105.110 300|Westminster Adams 80031 39.868 -105.045 270|Thornton Adams 80229 39.880 -104.955 240|Centennial Arapahoe 80112 39.590 -104.880 290|Parker Douglas 80134 39.519 -104.765 250|Lone Tree Douglas 80124 39.530 -104.880 310|Golden Jefferson 80401 39.748 -105.205 400|Highlands Ranch Douglas 80126 39.540 -104.970 290|Boulder Boulder 80302 40.017 -105.260 650';

const parse = (
  list: string,
  pattern: RegExp,
  read: (parts: string[]) => Pick<District, 'city' | 'county' | 'reach'>,
): District[] =>
  list.split('|').map((entry) => {
    const parts = entry.split(' ');
    const [zip = '', lat, lng, price] = parts.splice(-4);
    const names = pattern.exec(parts.join(' '))!.slice(1);
    return {
      ...read(names),
      state: 'CO',
      zip,
      centre: [Number(lng), Number(lat)],
      pricePerSqft: Number(price),
    };
  });

/** Real places around Denver, at rough positions and with made-up prices. */
export const DENVER: District[] = [
  ...parse(NEIGHBORHOODS, /(.+)/, ([neighborhood]) => ({
    city: 'Denver',
    neighborhood,
    county: 'Denver',
    reach: 0.019,
  })),
  ...parse(SUBURBS, /(.+) (\S+)/, ([city = '', county = '']) => ({ city, county, reach: 0.036 })),
];

/** Degrees of longitude that are as long as one of latitude, near Denver. */
export const STRETCH = 1.3;

/** An octagon around the district, cut back wherever another district is nearer. */
export function outline(district: District, all: District[]): Position[] {
  const { centre, reach } = district;
  let ring = Array.from({ length: 8 }, (_, i): Position => {
    const angle = ((i + 0.5) * Math.PI) / 4;
    return [centre[0] + Math.cos(angle) * reach * STRETCH, centre[1] + Math.sin(angle) * reach];
  });
  const power = ([lng, lat]: Position, to: District): number =>
    ((lng - to.centre[0]) / STRETCH) ** 2 + (lat - to.centre[1]) ** 2 - to.reach ** 2;
  for (const other of all.filter((candidate) => candidate !== district)) {
    const excess = (point: Position): number => power(point, district) - power(point, other);
    ring = ring.flatMap((from, i, points): Position[] => {
      const to = points[(i + 1) % points.length]!;
      const along = excess(from) / (excess(from) - excess(to));
      const crossing: Position[] =
        along > 0 && along < 1
          ? [[from[0] + (to[0] - from[0]) * along, from[1] + (to[1] - from[1]) * along]]
          : [];
      return excess(from) <= 0 ? [from, ...crossing] : crossing;
    });
  }
  return [...ring, ring[0]!].map(([lng, lat]) => [Number(lng.toFixed(5)), Number(lat.toFixed(5))]);
}

/** Sample outlines. They are not the places' real boundaries. */
export const sampleBoundaries = (): Boundary[] =>
  DENVER.map((district) => {
    const { city, neighborhood, county, state } = district;
    const name = neighborhood ?? city;
    return {
      id: `sample-${slug(name)}`,
      name,
      type: neighborhood ? 'neighborhood' : 'city',
      source: 'UserDefined',
      classification: 'sample',
      address: { state, area: county, city },
      polygons: [[outline(district, DENVER)]],
    };
  });
