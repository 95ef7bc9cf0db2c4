import { dayNumber } from '../../listing/calendar.js';
import { catalogueName, type FieldName } from '../../listing/fields.js';
import { siteNow } from '../../listing/time-zone.js';
import type { ImportOptions } from '../options.js';
import { type ImportReport, warn } from '../report.js';
import { FILE_LIMITS, ImportError, type Row, type Sheet } from '../source.js';
import { type DateOrder, readDate } from '../values/dates.js';
import { type Column, sampleColumns } from './column.js';
import { areaUnits, dateOrders, isAmerican } from './conventions.js';
import { type Extra, extraColumns } from './extras.js';
import { mapColumns, type Mapping } from './mapping.js';
import { snakeCase } from './names.js';
import { type Target, TARGETS } from './synonyms.js';

/** Everything that was decided about a file before its rows are read. */
export interface Layout {
  columns: Column[];
  mapping: Mapping;
  extras: Extra[];
  dateOrders: Map<Column, DateOrder>;
  areaUnits: { living: number; lot: number };
  american: boolean;
  today: number;
  options: ImportOptions;
}

const SAMPLE_ROWS = 3000;

/** The fields that a target's column lets a filter ask about, besides its own. */
const GIVES: Partial<Record<Target, (FieldName | 'open_houses')[]>> = {
  address: ['street_name', 'address_num'],
  street_name: ['address'],
  price: ['sold_price'],
  sold_price: ['price'],
  rent: ['price'],
  full_baths: ['baths'],
  lot_sqft: ['lot_acres'],
  lot_acres: ['lot_sqft'],
  point: ['lat', 'lng'],
  days_on_market: ['list_date'],
  price_change_date: ['price_drop_date'],
  price_history: ['price_drop_date'],
  open_house_date: ['open_houses'],
  open_house_start: ['open_houses'],
  open_houses: ['open_houses'],
};

async function sampleRows(sheet: Sheet): Promise<Row[]> {
  let sample: Row[] = [];
  for await (const rows of sheet.batches()) {
    sample = sample.concat(rows.slice(0, SAMPLE_ROWS));
    if (sample.length >= SAMPLE_ROWS) break;
  }
  // A disclaimer says nothing about the first column, nor a row of units about any.
  const isData = ({ cells }: Row): boolean =>
    cells.filter((cell) => cell !== '').length > 1 && cells.some((cell) => /(^|[^a-z])\d/i.test(`${cell}`));
  return sample.slice(0, SAMPLE_ROWS).filter((row) => sheet.header.length < 3 || isData(row));
}

/** A column that is only called `Date` is one of sales if none of it is from the past year. */
function settleBareDate({ mapping, today }: Pick<Layout, 'mapping' | 'today'>, report: ImportReport): void {
  const [column] = mapping.get('date') ?? [];
  if (!column || mapping.has('list_date') || mapping.has('sold_date')) return;
  const recent = column.values.some(
    (value) => dayNumber(readDate(value, { order: 'mdy' })?.date ?? '') > today - 365,
  );
  const priceSaysSold = mapping.has('sold_price') && !mapping.has('price');
  const sales = !mapping.has('listing_status') && (priceSaysSold || !recent);
  mapping.set(sales ? 'sold_date' : 'list_date', [column]).delete('date');
  const [taken, other] = sales ? ['sale', 'list_date'] : ['listing', 'sold_date'];
  warn(
    report,
    `"${column.label}" was taken as the ${taken} date. If that is wrong, say --map ${other}=${column.label}.`,
  );
}

export async function readLayout(
  sheet: Sheet,
  options: ImportOptions,
  report: ImportReport,
): Promise<Layout> {
  if (sheet.header.length > FILE_LIMITS.columns)
    throw new ImportError(`The file has over ${FILE_LIMITS.columns} columns.`);
  const columns = sampleColumns(sheet.header, await sampleRows(sheet));
  const mapping = mapColumns(columns, options.map ?? {});
  const today = dayNumber(siteNow(options.clock ?? {}));
  settleBareDate({ mapping, today }, report);
  report.mapped = TARGETS.flatMap(
    (field) => mapping.get(field)?.map(({ label }) => ({ field, column: label })) ?? [],
  );
  const extras = extraColumns(columns, mapping, !!sheet.semicolons, report);
  const say = (warning: string): void => warn(report, warning);
  if (!(['price', 'sold_price', 'rent'] as const).some((target) => mapping.get(target)?.[0]?.values.length)) {
    say('No column holds prices. If one does, say --map price=COLUMN.');
  }
  const dated = new Set([
    ...[...mapping].flatMap(([target, own]) => (/date|open_house_/.test(target) ? own : [])),
    ...extras.flatMap(({ type, column }) => (type === 'date' ? column : [])),
  ]);
  return {
    columns,
    mapping,
    extras,
    dateOrders: await dateOrders([...dated], sheet, options, say),
    areaUnits: areaUnits(mapping, options, say),
    american: isAmerican(mapping),
    today,
    options,
  };
}

/** The fields that the file has, and its own names for them. */
export function describeLayout({ mapping, extras }: Layout): {
  fields: string[];
  aliases: Record<string, string>;
} {
  const fields = [...mapping.keys()].flatMap((target) =>
    [catalogueName(target) ?? [], GIVES[target] ?? []].flat(),
  );
  const aliases = [...mapping].flatMap(([target, [column]]) => {
    const name = snakeCase(column?.header ?? '');
    return name && catalogueName(target) && !catalogueName(name) ? [[name, target] as const] : [];
  });
  return {
    fields: [...new Set([...fields, ...extras.map(({ name }) => name)])],
    aliases: Object.fromEntries(aliases),
  };
}
