// Sample data: none of these homes exists.
import { strToU8, zipSync } from 'fflate';

const HEADER = [
  'Listing ID',
  'Address',
  'City',
  'Price',
  'Beds',
  'Agent ID',
  'Latitude',
  'Longitude',
  'Status',
];
const ROWS = [
  ['D1', '1 Sample St', 'Denver', 300_000, 2, 'A1', 39.74, -104.99, 'Active'],
  ['D2', '2 Sample St', 'Denver', 500_000, 3, 'A2', 39.75, -104.97, 'Active'],
  ['D3', '3 Sample St', 'Denver', 700_000, 4, 'A1', 39.72, -104.95, 'Active'],
  ['L1', '4 Sample Ct', 'Lone Tree', 600_000, 3, 'A1', 39.54, -104.88, 'Active'],
  ['L2', '5 Sample Ct', 'Lone Tree', 900_000, 5, 'A2', 39.53, -104.87, 'Active'],
  ['O1', '6 Sample Rd', "O'Fallon", 250_000, 2, 'A1', 38.81, -90.7, 'Active'],
];

const PUBLIC = [HEADER, ...ROWS];
const PRIVATE = [
  [...HEADER, 'Lockbox Code', 'OwnerPhone'],
  ...ROWS.map((row) => [...row, '0000', '555-0100']),
];

const delimited = (table, mark) => table.map((row) => row.join(mark)).join('\n');
const records = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

function workbook(table) {
  const cell = (value, column, row) =>
    `<c r="${String.fromCharCode(65 + column)}${row}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = table.map(
    (cells, i) =>
      `<row r="${i + 1}">${cells.map((value, column) => cell(value, column, i + 1)).join('')}</row>`,
  );
  const schemas = 'http://schemas.openxmlformats.org';
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${schemas}/package/2006/content-types"/>`,
    'xl/workbook.xml': `<workbook xmlns:r="${schemas}/officeDocument/2006/relationships"><sheets><sheet name="Sample" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="rId1" Type="${schemas}/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

export const SAMPLE_CSV = delimited(PUBLIC, ',');

/** The same listings with two private columns, in each format. */
export const PRIVATE_FILES = {
  'private.csv': delimited(PRIVATE, ','),
  'private.tsv': delimited(PRIVATE, '\t'),
  'private.json': JSON.stringify(records(PRIVATE)),
  'private.geojson': JSON.stringify({
    type: 'FeatureCollection',
    features: records(PRIVATE).map((properties) => ({ type: 'Feature', geometry: null, properties })),
  }),
  'private.xlsx': workbook(PRIVATE),
};
