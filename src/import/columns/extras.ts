import { isKnownKey, splitKey } from '../../filter/keys.js';
import { catalogueName } from '../../listing/fields.js';
import type { ImportReport } from '../report.js';
import { readDateText } from '../values/dates.js';
import { type DecimalMark, markIn, readBareNumber } from '../values/numbers.js';
import { type Column, isRecords, share } from './column.js';
import type { Mapping } from './mapping.js';
import { snakeCase } from './names.js';
import { privacyOf } from './privacy.js';
import type { Target } from './synonyms.js';

/** One of the owner's other columns, kept as a field. */
export interface Extra {
  name: string;
  column: Column;
  type: 'number' | 'date' | 'text';
  mark: DecimalMark;
}

/** Read to work out another field, and still worth filtering on. */
const ALSO_KEPT: Target[] = [
  'full_baths',
  'half_baths',
  'three_quarter_baths',
  'days_on_market',
  'price_change',
  'price_change_date',
  'sale_type',
  'unit',
  'date',
];
const ID_NAME = /(^|_)(id|key|number|no|code|zip|phone|apn|parcel|mui|mls|unit)$/;
const MOSTLY = 0.9;

function commonMark(columns: Column[]): '.' | ',' | undefined {
  const votes = (mark: string): number =>
    columns.reduce(
      (sum, column) =>
        sum + share(column, (value) => markIn(value) === mark && readBareNumber(value, '.') !== undefined),
      0,
    );
  const [points, commas] = [votes('.'), votes(',')];
  return points || commas ? (commas > points ? ',' : '.') : undefined;
}

function typeOf(name: string, column: Column): Extra['type'] {
  if (share(column, (value) => readDateText(value, { order: 'mdy', timezone: 'UTC' })) >= MOSTLY)
    return 'date';
  const coded = ID_NAME.test(name) || column.values.some((value) => /^0\d|^\d{16}/.test(value));
  return !coded && share(column, (value) => readBareNumber(value, '.') !== undefined) >= MOSTLY
    ? 'number'
    : 'text';
}

/** Sorts the columns that no field took into extra fields, private ones and unusable ones. */
export function extraColumns(
  columns: Column[],
  mapping: Mapping,
  semicolons: boolean,
  report: ImportReport,
): Extra[] {
  const taken = [...mapping].flatMap(([target, own]) =>
    // An earlier sale is no part of an unsold listing's own fields, so its column stays too.
    own.filter(
      ({ header }) => !ALSO_KEPT.includes(target) && !(/^sold_/.test(target) && /last/i.test(header)),
    ),
  );
  const fileMark = commonMark(columns) ?? (semicolons ? ',' : '.');
  const extras: Extra[] = [];
  for (const column of columns.filter((other) => !taken.includes(other))) {
    const wanted = snakeCase(column.header);
    const ignore = (reason: string): unknown => report.ignored.push({ column: column.label, reason });
    if (privacyOf(column.header)) report.private.push(column.label);
    else if (!/\p{L}/u.test(wanted) || /^unnamed_\d+$/.test(wanted)) {
      if (column.values.length) ignore('no name');
    } else if (share(column, isRecords) > 0) ignore('nested records, which could hold private fields');
    else {
      // A filter could not reach a column under a name that the language has taken.
      const clashes =
        catalogueName(wanted) || (isKnownKey(wanted) && !splitKey(wanted)[1]) || wanted === 'open_houses';
      const base = clashes ? `source_${wanted}` : wanted;
      let name = base;
      for (let copy = 2; extras.some((extra) => extra.name === name); copy++) name = `${base}_${copy}`;
      extras.push({ name, column, type: typeOf(name, column), mark: commonMark([column]) ?? fileMark });
      report.extra.push({ field: name, column: column.label });
    }
  }
  return extras;
}
