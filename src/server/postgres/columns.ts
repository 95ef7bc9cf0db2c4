import { catalogueName } from '../../listing/fields.js';
import { Fragment, sql } from './fragment.js';

/** Only the catalogue's own names are ever written into SQL. The owner's are keys of a JSON column, passed as values. */
function column(field: string, suffix: string, key: string): Fragment {
  const name = catalogueName(field);
  return name ? new Fragment(name + suffix) : sql`(extra -> ${field}::text ->> ${key}::text)`;
}

export const foldedColumn = (field: string): Fragment => column(field, '', 'folded');

export const shownColumn = (field: string): Fragment => column(field, '_shown', 'shown');

/** Numbers, and dates as day numbers. */
export const numberColumn = (field: string): Fragment =>
  field === 'address_num'
    ? sql`address_number`
    : catalogueName(field)
      ? column(field, '', '')
      : sql`${column(field, '', 'number')}::float8`;

export const OPEN_HOUSES = sql`jsonb_to_recordset(open_houses) AS span (start float8, "end" float8, "firstDay" int, "lastDay" int)`;
