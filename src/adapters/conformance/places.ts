import type { LocationsRequest } from '../../locations/request.js';
import { type Checks, same } from './checks.js';

const LISTS: [request: LocationsRequest, names: string][] = [
  [{ type: ['city'], state: ['CO'] }, 'Cañon City, Denver, Lone Tree'],
  [{ type: ['neighborhood'], city: ['denver'] }, 'Baker, Highland'],
  [{ type: ['city', 'area'], area: ['Douglas'], sortBy: 'typeDesc' }, 'Lone Tree, Douglas'],
  [{ neighborhood: ['Baker'] }, 'Baker'],
  [{ name: 'LONE TREE' }, 'Lone Tree'],
  [{ locationId: ['zip.80223', 'north-zone'] }, '80223, North Zone'],
  [{ subType: ['county'], state: ['Missouri'] }, 'St. Charles'],
  [{ source: ['UserDefined'], hasBoundary: true, minSize: 10, maxSize: 11 }, 'North Zone'],
  [{ schoolType: ['public'], schoolLevel: ['high'], schoolDistrictName: ['sample district'] }, 'North Zone'],
  [{ schoolType: ['private'] }, ''],
  [{ type: ['neighborhood'], lat: 39.72, long: -104.99, radius: 1 }, 'Baker'],
  [{ lat: 39.762, long: -105.011, pointWithinBoundary: true }, 'North Zone'],
  [{ lat: 39.765, long: -105.015, pointWithinBoundary: true }, ''],
  [
    {
      type: ['postalCode'],
      map: [
        [
          [
            [-91, 38],
            [-89, 38],
            [-90, 41],
            [-91, 39],
          ],
        ],
      ],
    },
    '62269, 63366',
  ],
  [{ type: ['postalCode'], pageNum: 2, resultsPerPage: 4 }, '80223, 81212'],
];

export const PLACE_CHECKS: Checks = {
  ...Object.fromEntries(
    LISTS.map(([request, names]) => [
      `lists the places of ${JSON.stringify(request)}`,
      async (adapter) =>
        same((await adapter.locations(request)).locations.map(({ name }) => name).join(', '), names, 'names'),
    ]),
  ),

  async 'keeps the fields asked for, and boundaries only where wanted'(adapter) {
    same(
      (await adapter.locations({ name: 'Baker', fields: ['name', 'address.city'] })).locations,
      [{ name: 'Baker', address: { city: 'Denver' } }],
      'fields',
    );
    const outlined = async (boundary: boolean): Promise<boolean> =>
      !!(await adapter.autocomplete({ search: 'north zone', boundary })).locations[0]?.map?.boundary;
    same([await outlined(false), await outlined(true)], [false, true], 'boundaries');
  },

  async 'nests aggregates, without the list'(adapter) {
    const { locations, count, aggregates } = await adapter.locations({
      type: ['city', 'school'],
      aggregates: ['type', 'school.schoolType'],
      locations: false,
    });
    same(
      [locations, count, aggregates],
      [[], 6, { type: { city: 5, school: 1 }, school: { schoolType: { public: 1 } } }],
      'reply',
    );
  },
};
