import type { OrderKey } from '../filter/query.js';
import { isoDate } from '../listing/calendar.js';
import { fieldType } from '../listing/fields.js';
import { shuffled } from '../listing/shuffle.js';
import { fold } from '../listing/text.js';
import { DictionaryColumn, NumberColumn } from './columns.js';
import type { Table } from './table.js';

/** A row's sort value. NaN is "missing". */
type Reader = (row: number) => number | string;
type Compare = (a: number, b: number) => number;

export interface SortOptions {
  order: OrderKey[];
  seed: number;
  now: string;
}

function reader(table: Table, { field, ranking }: OrderKey, { seed, now }: SortOptions): Reader {
  const column = table.column(field);
  if (ranking) {
    const listed = ranking.map(fold);
    const rank = (value: unknown): number =>
      value === undefined ? 0 : listed.indexOf(fold(String(value))) + 1;
    if (column instanceof DictionaryColumn) {
      const ranks = column.values.map((value, code) => code && rank(value));
      return (row) => ranks[column.codes[row]!]!;
    }
    const dated = fieldType(field) === 'date';
    return (row) => {
      const value = column?.get(row);
      return rank(dated && value !== undefined ? isoDate(value as number) : value);
    };
  }
  if (field === 'rand()') return (row) => shuffled(table.idHashes.data[row]!, seed);
  if (field === 'openhouse_dt') {
    const time = Date.parse(now);
    return (row) => {
      const starts = table.openHouses.get(row)?.flatMap((span) => (span.end > time ? span.start : []));
      return starts?.length ? Math.min(...starts) : NaN;
    };
  }
  if (column instanceof NumberColumn) return (row) => column.data[row]!;
  if (column instanceof DictionaryColumn) {
    const ranks = column.ranks();
    return (row) => ranks[column.codes[row]!]!;
  }
  return (row) => column?.folded(row) || NaN;
}

function comparer(table: Table, options: SortOptions): Compare {
  const readers = options.order.map((key) => reader(table, key, options));
  const signs = options.order.map((key) => (key.desc ? -1 : 1));
  const ids = table.ids.data;
  return (a, b) => {
    for (let i = 0; i < readers.length; i++) {
      const x = readers[i]!(a);
      const y = readers[i]!(b);
      if (x < y) return -signs[i]!;
      if (x > y) return signs[i]!;
      const missing = +(x !== x) - +(y !== y);
      if (missing) return missing;
    }
    return ids[a]! < ids[b]! ? -1 : 1;
  };
}

/** Restores a heap whose root is the row that sorts last. */
function sink(heap: Uint32Array, at: number, compare: Compare): void {
  const row = heap[at]!;
  for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1]!, heap[child]!) > 0) child++;
    if (compare(heap[child]!, row) < 0) break;
    heap[at] = heap[child]!;
  }
  heap[at] = row;
}

/** The first `count` rows in order, without sorting the rest. */
export function topRows(table: Table, rows: Uint32Array, count: number, options: SortOptions): Uint32Array {
  const compare = comparer(table, options);
  const heap = rows.slice(0, count);
  if (count && count < rows.length) {
    for (let at = count >> 1; at >= 0; at--) sink(heap, at, compare);
    // Nearly every row loses on the first key alone, and a number column says so without a call.
    const [first] = options.order;
    const values = first && !first.ranking ? table.numbers(first.field) : undefined;
    const sign = first?.desc ? -1 : 1;
    let worst = values ? sign * values[heap[0]!]! : NaN;
    for (let i = count; i < rows.length; i++) {
      const row = rows[i]!;
      if ((values && sign * values[row]! > worst) || compare(row, heap[0]!) > 0) continue;
      heap[0] = row;
      sink(heap, 0, compare);
      if (values) worst = sign * values[heap[0]!]!;
    }
  }
  return heap.sort(compare);
}
