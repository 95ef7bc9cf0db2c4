const BUCKETS = 30;

export interface Buckets {
  start: number;
  width: number;
  count: number;
}

/**
 * About thirty round buckets from the lowest value to `high`. Pass a high percentile rather than the maximum,
 * or one mansion squeezes every other home into the first bucket.
 */
export function chooseBuckets(min: number, high: number, whole: boolean): Buckets {
  const rough = (high - min) / BUCKETS || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = [1, 2, 2.5, 5, 10].map((step) => step * power).filter((step) => !whole || step % 1 === 0);
  const width = round.find((step) => step >= rough) ?? 1;
  const start = Math.floor(min / width) * width;
  return { start, width, count: Math.floor((high - start) / width) + 1 };
}

export function histogram(
  { start, width }: Buckets,
  counts: ArrayLike<number>,
): { from: number; to: number; count: number }[] {
  const exact = Number.isInteger(width);
  const edge = (i: number): number =>
    exact ? start + i * width : Number((start + i * width).toPrecision(12));
  return Array.from(counts, (count, i) => ({ from: edge(i), to: edge(i + 1), count }));
}

export const HISTOGRAM_PERCENTILE = 0.98;
export const MAX_FACET_VALUES = 200;
/** Added to a value's bucket number, so that rounding cannot put a value on an edge into the bucket below. */
export const ON_THE_EDGE = 1e-9;
