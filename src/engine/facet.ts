import { isoDate } from '../listing/calendar.js';
import { type FieldType } from '../listing/fields.js';
import {
  chooseBuckets,
  histogram,
  HISTOGRAM_PERCENTILE,
  MAX_FACET_VALUES,
  ON_THE_EDGE,
} from '../listing/histogram.js';
import type { Facet, RangeFacet, ValueFacet } from '../listing/results.js';
import { fold } from '../listing/text.js';
import { type Column, DictionaryColumn, LIST_SEPARATOR, NumberColumn } from './columns.js';

const SAMPLE_SIZE = 2000;

function countCodes({ codes, values }: DictionaryColumn, rows: Uint32Array): Uint32Array {
  const counts = new Uint32Array(values.length);
  for (let i = 0; i < rows.length; i++) counts[codes[rows[i]!]!]!++;
  return counts;
}

/** Adds up values that differ only in case or accents, under their commonest spelling. */
export function valueFacet(tallies: [value: string, count: number][]): ValueFacet {
  const commonest = (a: [string, number], b: [string, number]): number =>
    b[1] - a[1] || (a[0] < b[0] ? -1 : 1);
  const merged = new Map<string, [string, number]>();
  for (const [value, count] of tallies.sort(commonest)) {
    const entry = merged.get(fold(value));
    if (entry) entry[1] += count;
    else merged.set(fold(value), [value, count]);
  }
  const values = [...merged.values()].sort(commonest).slice(0, MAX_FACET_VALUES);
  return { values: values.map(([value, count]) => ({ value, count })) };
}

function tally(column: Column | undefined, rows: Uint32Array): [string, number][] {
  const tallies = new Map<string, number>();
  const add = (value: string, count: number): unknown =>
    tallies.set(value, (tallies.get(value) ?? 0) + count);
  if (column instanceof DictionaryColumn) {
    countCodes(column, rows).forEach((count, code) => {
      if (!code || !count) return;
      for (const item of String(column.values[code]).split(LIST_SEPARATOR)) add(item, count);
    });
  } else {
    for (const row of rows) {
      const value = column?.get(row);
      if (value !== undefined) add(typeof value === 'number' ? isoDate(value) : value, 1);
    }
  }
  return [...tallies];
}

function rangeFacet(data: Float64Array, rows: Uint32Array): RangeFacet {
  let [count, min, max] = [0, Infinity, -Infinity];
  for (let i = 0; i < rows.length; i++) {
    const value = data[rows[i]!]!;
    count += +(value === value);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (!count) return { count, histogram: [] };

  const sample: number[] = [];
  for (let i = 0; i < rows.length; i += Math.ceil(count / SAMPLE_SIZE)) sample.push(data[rows[i]!]!);
  const sorted = Float64Array.from(sample.filter((value) => value === value)).sort();
  const high = sorted[Math.ceil((sorted.length - 1) * HISTOGRAM_PERCENTILE)] ?? max;
  const buckets = chooseBuckets(min, high, sorted.every(Number.isInteger));

  const { start, width } = buckets;
  const last = buckets.count - 1;
  const counts = new Uint32Array(buckets.count);
  for (let i = 0; i < rows.length; i++) {
    const bucket = (data[rows[i]!]! - start) / width + ON_THE_EDGE;
    if (bucket === bucket) counts[bucket < last ? bucket | 0 : last]!++;
  }
  return { count, min, max, histogram: histogram(buckets, counts) };
}

export function facetOf(column: Column | undefined, type: FieldType, rows: Uint32Array): Facet {
  if (type !== 'number') return valueFacet(tally(column, rows));
  if (column instanceof NumberColumn) return rangeFacet(column.data, rows);
  const data = Float64Array.from(rows, (row) => Number(column?.get(row)));
  return rangeFacet(
    data,
    rows.map((_, i) => i),
  );
}
