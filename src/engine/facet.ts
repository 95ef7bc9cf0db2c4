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

function rangeFacet(column: DictionaryColumn, rows: Uint32Array): RangeFacet {
  const tallies = countCodes(column, rows);
  const values = column.values as number[];
  const codes = column.ascending();
  let [count, min, max, whole] = [0, NaN, NaN, true];
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i]!;
    if (!tallies[code]) continue;
    max = values[code]!;
    if (!count) min = max;
    count += tallies[code]!;
    whole &&= max % 1 === 0;
  }
  if (!count) return { count, histogram: [] };

  let at = codes.length;
  for (let above = count - Math.ceil(count * HISTOGRAM_PERCENTILE); above >= 0;)
    above -= tallies[codes[--at]!]!;
  const buckets = chooseBuckets(min, values[codes[at]!]!, whole);
  const { start, width } = buckets;
  const counts = new Uint32Array(buckets.count);
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i]!;
    if (!tallies[code]) continue;
    const bucket = Math.floor((values[code]! - start) / width + ON_THE_EDGE);
    counts[Math.min(bucket, counts.length - 1)]! += tallies[code]!;
  }
  return { count, min, max, histogram: histogram(buckets, counts) };
}

export function facetOf(column: Column | undefined, type: FieldType, rows: Uint32Array): Facet {
  if (type !== 'number') return valueFacet(tally(column, rows));
  const coded = column instanceof NumberColumn ? column.coded() : column;
  return coded instanceof DictionaryColumn ? rangeFacet(coded, rows) : { count: 0, histogram: [] };
}
