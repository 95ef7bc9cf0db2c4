import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { read, rowOf, workbook } from '../../test/support/listing-files.js';
import { engineAdapter } from '../adapters/engine/engine-adapter.js';
import { parseFilter } from '../filter/parse.js';

describe('one table, however it was saved', () => {
  const PLAIN =
    'MLS #,Address,City,Zip,List Price,Baths,List Date\nM1,1 Peña’s Way,Boston,02134,1250000,2.5,2026-04-25\n';
  const HOME = {
    id: 'M1',
    address: '1 Peña’s Way',
    city: 'Boston',
    zip: '02134',
    price: 1_250_000,
    baths: 2.5,
    list_date: '2026-04-25',
    status: 'active',
  };
  const record = {
    mlsNumber: 'M1',
    address: { street: HOME.address, city: 'Boston', zip: '02134' },
    listPrice: 1_250_000,
    baths: 2.5,
    listDate: '2026-04-25',
  };
  const bytes = strToU8(PLAIN);
  test.each([
    ['UTF-8 with a byte-order mark', `\ufeff${PLAIN}`],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${PLAIN.replace(/,/g, '\t')}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(PLAIN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(PLAIN.replace('’', '\x92'), 'latin1')],
    ['old Mac line ends', PLAIN.replace(/\n/g, '\r')],
    [
      'titles, blanks, a disclaimer and totals',
      `Price list,\r\n\r\n${PLAIN.replace('\n', '\n"Deemed reliable, not guaranteed"\n,,\n')}Total,,,,1250000,,\n`,
    ],
    [
      'semicolons and decimal commas',
      'sep=;\nMLS #;Address;City;Zip;List Price;Baths;List Date\nM1;1 Peña’s Way;Boston;2134;1.250.000,00 €;2,5;25.04.2026',
    ],
    [
      'a space after each comma',
      'MLS #, Address, City, Zip, List Price, Baths, List Date\nM1, 1 Peña’s Way, Boston, 2134.0, "$1,250,000", 2½, 4/25/26',
    ],
    [
      'chunks that split characters',
      {
        size: bytes.length,
        chunks: () => [
          bytes.subarray(0, 62),
          ...Array.from(bytes.subarray(62), (byte) => Uint8Array.of(byte)),
        ],
      },
    ],
    [
      'a workbook',
      workbook({
        Cover: [['Our homes']],
        Homes: [
          ['Spring'],
          PLAIN.split('\n')[0].split(','),
          ['M1', HOME.address, 'Boston', 2134, 1_250_000, 2.5, { serial: 46_137 }],
        ],
      }),
    ],
    ['JSON in an envelope', JSON.stringify({ meta: { count: 1 }, data: { results: [record] } })],
    [
      'JSON as Python and people write it',
      `\`\`\`json\n// ours\n[${JSON.stringify(record).replace('{', '{"sqft": NaN, "url": "http://a.example/#,]",')},]\n\`\`\``,
    ],
    ['a JSON value on each line', `${JSON.stringify(record)}\n${JSON.stringify(record)}\n`],
  ])('%s', async (_, file) => expect((await read(file)).listings).toMatchObject([HOME]));

  test('GeoJSON gives coordinates', async () => {
    const feature = {
      type: 'Feature',
      properties: record,
      geometry: { type: 'Point', coordinates: [-71.1, 42.3, 9] },
    };
    expect(
      (await read(JSON.stringify({ type: 'FeatureCollection', features: [feature] }))).listings,
    ).toMatchObject([{ ...HOME, lat: 42.3, lng: -71.1 }]);
  });

  test('another code page is announced as a guess, and can be named', async () => {
    const file = Buffer.from('Address,City,Price\n1 Alder St,\xcc\xe8\xf0,5', 'latin1');
    expect((await read(file)).said).toContain('--encoding');
    expect((await read(file, { encoding: 'windows-1251' })).listings[0].city).toBe('Мир');
  });
});

test.each([
  [{ Price: '1.2M' }, { price: 1_200_000 }],
  [{ Price: '1.225e+006' }, { price: 1_225_000 }],
  [{ Price: '450.000' }, { price: 450_000 }],
  [{ Price: '1\u00a0250\u00a0000' }, { price: 1_250_000 }],
  [
    { Price: '0', SqFt: '0', Beds: '0' },
    { price: undefined, sqft: undefined, beds: 0 },
  ],
  [{ Price: '$2,400/mo' }, { price: 2400, status: 'active-rental' }],
  [{ 'Sale Price': '$300,000' }, { price: 300_000, sold_price: undefined, status: 'active' }],
  [
    { Beds: 'Studio', Baths: '2 full, 1 half' },
    { beds: 0, baths: 2.5 },
  ],
  [{ BathroomsTotalInteger: '3', BathroomsFull: '2', BathroomsHalf: '1' }, { baths: 2.5 }],
  [
    { 'Living Area': '¤1,482 sqft', 'Lot Size': '0.14 Acres' },
    { sqft: 1482, lot_sqft: 6098, lot_acres: 0.14 },
  ],
  [
    { 'Size (m²)': '100', 'Land size': '500' },
    { sqft: 1076, lot_sqft: 5382 },
  ],
  [{ 'Lot Size': '0.25' }, { lot_sqft: 10_890 }],
  [{ 'HOA Dues': '$345 quarterly' }, { hoa_fee: 115 }],
  [
    { Lattitude: '39,74', Longtitude: '−104,99' },
    { lat: 39.74, lng: -104.99 },
  ],
  [{ Lat: '0', Lng: '0' }, { lat: undefined }],
  [{ Where: 'POINT (-104.99 39.74)' }, { lat: 39.74, lng: -104.99 }],
  [{ Postcode: '3067', Lat: '-37.8', Lng: '144.9' }, { zip: '3067' }],
  [
    { Address: '12 N Main St #4, Lone Tree, CO 80124' },
    {
      address: '12 N Main St #4',
      address_num: '12',
      street_name: 'N Main St',
      city: 'Lone Tree',
      state: 'CO',
      zip: '80124',
    },
  ],
  [
    { Suburb: 'Kew', Style: 'CONDO' },
    { city: 'Kew', property_type: 'CONDO' },
  ],
  [
    { 'Agent ID': '02588', Grade: '7', Parcel: '0012' },
    { agent_id: '02588', extra: { grade: 7, parcel: '0012' } },
  ],
  [
    { 'foreclosure.status': 'Notice of Sale', 'building.yearBuilt': '1990' },
    { status: 'active', year_built: 1990, extra: { foreclosure_status: 'Notice of Sale' } },
  ],
  [{ DOM: '5' }, { list_date: '2026-05-01' }],
  [{ DOM: '-1' }, { list_date: undefined }],
  [
    { 'Sold Date': 'March-5-2025', Price: '9' },
    { status: 'sold', sold_date: '2025-03-05', sold_price: 9, price: 9 },
  ],
  [{ 'Sale Type': 'PAST SALE', Status: '' }, { status: 'sold' }],
  [
    { Status: 'FOR_SALE', 'List Price': '9', 'Sold Price': '4', 'Last Sold Date': '2005-03-30' },
    { sold_price: undefined, sold_date: undefined, price_history: [{ price: 4, event: 'sold' }] },
  ],
  [
    { Price: '90', 'Price Change': '-10', 'Date Price Changed': '1777874400000.0' },
    { previous_price: 100, price_drop_date: '2026-05-04' },
  ],
  [{ Price: '90', 'Price Change': '10', 'Date Price Changed': '2026-05-04' }, { price_drop_date: undefined }],
  [
    { 'Open House': 'Sat, May 9, 2026 1-3pm' },
    { open_houses: [{ start: '2026-05-09T13:00:00-06:00', end: '2026-05-09T15:00:00-06:00' }] },
  ],
  [
    { 'Open House Date': '1/31/2026', 'Open House Start': '11:30 AM', 'Open House End': '2 PM' },
    { open_houses: [{ start: '2026-01-31T11:30:00-07:00', end: '2026-01-31T14:00:00-07:00' }] },
  ],
  [
    {
      'Photo 2': 'https://a.example/w_1,h_2/b.jpg,https://a.example/c',
      'Photo 1': 'a.jpg',
      URL: 'JavaScript:alert(1)',
    },
    { photos: ['a.jpg', 'https://a.example/w_1,h_2/b.jpg', 'https://a.example/c'], url: undefined },
  ],
  [{ Photo: 'javascript:alert(1)//a.jpg' }, { photos: [] }],
])('reads %j', async (cells, expected) => {
  const listing = await rowOf(cells);
  for (const [key, value] of Object.entries(expected))
    expect({ [key]: listing[key] }).toMatchObject({ [key]: value });
});

test.each([
  '2026-04-25',
  '4/25/2026',
  '25/4/2026',
  '25.04.26',
  '2026/04/25',
  '20260425T000000',
  'April-25-2026 01:00 PM',
  '25 Apr 2026',
  'Apr 25th, 2026',
  '25-Apr-26',
  '46137',
  '2026-04-25T00:00:00Z',
  '2026-04-26T03:00:00Z',
])('reads the date %s', async (date) =>
  expect((await rowOf({ 'List Date': date })).list_date).toBe('2026-04-25'),
);

test.each(
  Object.entries({
    active: ['A', 'FOR_SALE', 'Active', 'Back on Market', 'ForSale'],
    'coming-soon': ['Pre On-Market', 'ComingSoon', 'CS'],
    'under-contract': ['Pending', 'CONTINGENT', 'Active Under Contract', 'P', 'Sold STC'],
    sold: ['PAST SALE', 'Closed', 'S', 'RECENTLY_SOLD'],
    'active-rental': ['For Rent', 'FOR_LEASE'],
  }).flatMap(([status, words]) => words.map((word) => [word, status])),
)('reads the status %s as %s', async (word, status) =>
  expect((await rowOf({ Status: word })).status).toBe(status),
);

test('finds a column by its values, and lets --map overrule a guess', async () => {
  const file = ',Address,Price,Ours\nP,1 Alder St,5,7\nA,2 Alder St,6,8';
  expect((await read(file)).listings).toMatchObject([
    { status: 'under-contract', price: 5 },
    { status: 'active' },
  ]);
  expect((await read(file, { map: { price: 'ours', status: '' } })).listings[0]).toMatchObject({
    status: 'active',
    price: 7,
    extra: { source_price: 5 },
  });
  await expect(read(file, { map: { price: 'Theirs' } })).rejects.toThrow('"Theirs", but the file has');
  await expect(read(file, { map: { prise: 'Ours' } })).rejects.toThrow('did you mean price?');
});

test('a mapped column also answers to its own name', async () => {
  const adapter = engineAdapter((await read('id,price,floors,Pool YN\na,1,1,Yes\nb,2,2,No')).dataset);
  expect((await adapter.search({ query: parseFilter('floors_min:2+pool_yn:false') })).listings).toMatchObject(
    [{ id: 'b' }],
  );
});

describe('day and month', () => {
  const file = 'ID,Price,List Date\n1,5,03/04/2026\n';
  test('say so when they are ambiguous, and name the option', async () => {
    expect((await read(file)).said).toMatch(/ambiguous in "List Date".*--date-order/);
    const settled = await read(file, { dateOrder: 'dmy' });
    expect([settled.listings[0].list_date, settled.report.warnings]).toEqual(['2026-04-03', []]);
  });

  test('are settled by one date, however far down', async () => {
    const { listings, report } = await read(`${file}${'2,5,01/02/2026\n'.repeat(5000)}3,5,13/01/2026`);
    expect([listings[0].list_date, report.warnings]).toEqual(['2026-04-03', []]);
  });
});

describe('ids', () => {
  test('the last row of an id wins, even when it takes the home off the market', async () => {
    const { listings, report } = await read('ID,Status,Price\n1,A,5\n2,A,6\n\n1,A,7\n2,Expired,6\n3,Qux,8');
    expect(listings).toMatchObject([{ id: '1', price: 7 }]);
    expect(report.merged).toMatchObject([{ rows: [2, 3] }]);
    expect(report.skipped).toMatchObject([
      { reason: expect.stringContaining('off the market'), rows: [6] },
      { reason: expect.stringContaining('Qux'), rows: [7] },
    ]);
  });

  test('made-up ones survive a new order and a new price, and merge only exact copies', async () => {
    const ids = async (...rows) =>
      (await read(['Address,Price', ...rows].join('\n'))).listings.map(({ id }) => id);
    const first = await ids('1 Alder St,5', '2 Birch St,6', '2 Birch St,7', '1 Alder St,5');
    expect(new Set(first).size).toBe(3);
    expect(await ids('2 Birch St,7', '2 Birch St,6', '1 Alder St,4')).toEqual(first.toReversed());
  });

  test('ones that a spreadsheet has rounded do not merge', async () =>
    expect(
      (await read('ID,Address,Price\n1.23E+11,1 Alder St,5\n1.23E+11,2 Birch St,5')).listings,
    ).toHaveLength(2));
});
