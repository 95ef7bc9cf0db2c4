/**
 * The inner loops. Each copies the rows that pass from `rows[0..count)` to `out`, which may be `rows` itself, and
 * returns how many did. They add the outcome instead of branching on it: a filter's outcomes are too random for
 * the processor to predict.
 */
export type Scan = (rows: Uint32Array, count: number, out: Uint32Array) => number;

export function scanMask(
  codes: Uint32Array,
  mask: Uint8Array,
  rows: Uint32Array,
  count: number,
  out: Uint32Array,
): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i]!;
    out[kept] = row;
    kept += mask[codes[row]!]!;
  }
  return kept;
}

export function scanRange(
  data: Float64Array,
  min: number,
  max: number,
  rows: Uint32Array,
  count: number,
  out: Uint32Array,
): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const row = rows[i]!;
    const value = data[row]!;
    out[kept] = row;
    kept += +(value >= min) & +(value <= max);
  }
  return kept;
}

export const scanWith =
  (passes: (row: number) => boolean): Scan =>
  (rows, count, out) => {
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i]!;
      if (passes(row)) out[kept++] = row;
    }
    return kept;
  };

export const scanNone: Scan = () => 0;

export const scanEvery =
  (scans: Scan[]): Scan =>
  (rows, count, out) => {
    if (!scans.length) out.set(rows.subarray(0, count));
    return scans.reduce((left, scan, i) => scan(i ? out : rows, left, out), count);
  };

/** The rows that some scan passes or, with `keep` false, those that none does. All rows are below `length`. */
export const scanSome =
  (scans: Scan[], length: number, keep = true): Scan =>
  (rows, count, out) => {
    const passed = new Uint8Array(length);
    const [found, union] = [new Uint32Array(count), new Uint32Array(count)];
    let size = 0;
    for (const scan of scans) {
      for (let i = 0, end = scan(rows, count, found); i < end; i++) {
        const row = found[i]!;
        if (!passed[row]) union[size++] = row;
        passed[row] = 1;
      }
    }
    if (!keep) return scanWith((row) => !passed[row])(rows, count, out);
    out.set(union.subarray(0, size));
    return size;
  };
