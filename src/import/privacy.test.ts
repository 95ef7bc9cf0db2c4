import { describe, expect, test } from 'vitest';
import { read, rowOf } from '../../test/support/listing-files.js';
import { engineAdapter } from '../adapters/engine/engine-adapter.js';
import { parseFilter } from '../filter/parse.js';

describe('privacy', () => {
  test.each([
    'Showing Instructions',
    'LockBoxSerialNumber',
    'Gate Code',
    "Owner's Name",
    'owner2_phone',
    'Seller Email',
    'OccupantName',
    'PrivateRemarks',
    'Agent Remarks',
    'Agent Only Notes',
    'BuyerAgencyCompensation',
    'Commission %',
    'Listing Agreement',
    'Notes',
  ])('%s is dropped and named', async (header) => {
    const { dataset, report } = await read(`ID,Price,${header}\n1,5,SECRET`);
    expect(JSON.stringify(dataset)).not.toContain('SECRET');
    expect(report.private).toEqual([header]);
  });

  test.each(['Private Pool', 'Ownership', 'Owner Occupied', 'Owner Financing'])(
    '%s is kept',
    async (header) => expect(Object.values((await rowOf({ [header]: 'Yes' })).extra)).toEqual(['Yes']),
  );

  test('a private column cannot be mapped, filtered on, or nested out of sight', async () => {
    const file = JSON.stringify([
      { id: 1, price: 5, lockbox: 'SECRET', owner: { name: 'SECRET' }, people: [{ phone: 'SECRET' }] },
    ]);
    const { dataset } = await read(file);
    expect(JSON.stringify(dataset)).not.toContain('SECRET');
    await expect(engineAdapter(dataset).search({ query: parseFilter('lockbox_starts:S') })).rejects.toThrow(
      'Unknown field',
    );
    await expect(read(file, { map: { description: 'lockbox' } })).rejects.toThrow('private');
  });

  test.each([
    { InternetAddressDisplayYN: 'false' },
    { 'Hide address?': 'x' },
    { 'Display Address on Web': 'N' },
  ])('%j withholds every trace of the address', async (flag) => {
    const traces = {
      Address: '41 Quail Ln',
      Lat: '39.7',
      Lng: '-105.1',
      URL: 'https://a.example/41',
      Title: 'Quail Ln gem',
      APN: '9-9',
      Photo: '/41-quail-ln.jpg',
    };
    const listing = await rowOf({
      ...traces,
      Remarks: 'Lovely home. Come to 41 Quail Lane today.',
      City: 'Denver',
      ...flag,
    });
    expect(listing).toMatchObject({ address_withheld: true, city: 'Denver', description: 'Lovely home.' });
    expect(JSON.stringify(listing)).not.toMatch(/41|quail|39\.7|9-9/i);
  });

  test('a seller who opted out is not listed', async () => {
    const { listings, said } = await read('ID,Price,InternetEntireListingDisplayYN\n1,5,N\n2,6,Y\n3,7,');
    expect(listings.map(({ id }) => id)).toEqual(['2', '3']);
    expect(said).toContain('opted out of display (row 2)');
  });
});
