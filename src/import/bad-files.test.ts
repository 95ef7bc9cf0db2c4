import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { quote, read, workbook } from '../../test/support/listing-files.js';
import { engineAdapter } from '../adapters/engine/engine-adapter.js';
import { parseFilter } from '../filter/parse.js';
import { ImportError, MB } from './source.js';

test.each(
  [
    ['', 'empty'],
    ['Address,Price\n', 'no listings'],
    ['a,b\n1,2', 'No row names a column'],
    ['%PDF-1.7', 'PDF'],
    ['<!doctype html><p>Sign in', 'web page'],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), '.xls'],
    [new Uint8Array(5000), 'not text'],
    ['[{"price": 5,', 'not valid JSON'],
    ['ID,Address,Price\n1,1 Alder St,5\n2,"2 Birch St,6\n3,3 Cedar St,7', 'Row 3 opens a quote'],
    [workbook({ A: [['Price'], [5]] }).subarray(0, 300), 'damaged'],
    [zipSync({ 'a.txt': strToU8('a') }), 'not an Excel workbook'],
    [{ size: 3000 * MB, chunks: () => expect.unreachable() }, 'limit is 2048 MB'],
    [`Price\n${'9'.repeat(4 * MB)}`, 'longer than 2 MB'],
  ].map(([file, message]) => [message, file]),
)('refuses a file with "%s"', (message, file) => expect(read(file)).rejects.toThrow(message));

test('refuses a workbook that would unpack past the limit', () =>
  expect(
    read(workbook({ A: [['Price']] }, { 'xl/sharedStrings.xml': new Uint8Array(251 * MB) })),
  ).rejects.toThrow('limit is 250 MB'));

test('a row with an unquoted separator is skipped and named, not shifted', async () =>
  expect((await read('ID,Price,Beds\n1,5,2\n2,1,250,000,3')).said).toMatch(/more cells.*\(row 3\)/));

test('any table gives listings that the engine takes, or an ImportError', () => {
  const headers = [
    'ID',
    'Price',
    'Address',
    'List Date',
    'Sold Date',
    'DOM',
    'Status',
    'Lat',
    'Lng',
    'Lot Size',
    'Baths',
    'Open House',
    'Open House End',
    'Photos',
    'Price History',
    'Hide Address',
    '__proto__',
    'constructor',
    'Date',
    '',
  ];
  const parts = [
    '1',
    '99999999999',
    '-',
    '.',
    ',',
    '/',
    ' ',
    'e9',
    '2026-05-01',
    '13/1/26',
    'T25:61',
    'pm',
    'k',
    'x',
    'acres',
    'sold',
    '"',
    '[{"date":"',
    '"}]',
    'http://',
    '\n',
    'Y',
    '+14:00',
  ];
  const cell = fc.array(fc.constantFrom(...parts), { maxLength: 4 }).map((some) => some.join(''));
  const table = fc.tuple(
    fc.shuffledSubarray(headers, { minLength: 2, maxLength: 7 }),
    fc.array(fc.array(cell, { minLength: 7, maxLength: 7 }), { maxLength: 4 }),
    fc.boolean(),
  );
  return fc.assert(
    fc.asyncProperty(table, async ([header, rows, quoted]) => {
      const file = [
        header,
        ...rows.map((row) => row.slice(0, header.length).map(quoted ? quote : String)),
      ].join('\n');
      const outcome = await read(file).catch((error) => void expect(error).toBeInstanceOf(ImportError));
      if (outcome?.dataset)
        expect(
          (await engineAdapter(outcome.dataset).search({ query: parseFilter('status:any') })).listings,
        ).toHaveLength(outcome.listings.length);
    }),
    { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) },
  );
});
