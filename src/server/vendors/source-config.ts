import { dirname, join, resolve } from 'node:path';
import * as v from 'valibot';

const name = v.pipe(v.string(), v.trim(), v.nonEmpty('is empty'));
const whole = (least: number, most = Infinity): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const fieldName = v.optional(v.pipe(v.string(), v.regex(/^\w+$/, 'must be a field name')));

/** Keys are sent there, so only this machine may be asked without TLS. */
const url = v.pipe(
  v.string(),
  v.regex(
    /^(https:\/\/[^/\s@?#]+|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?)(\/[^\s?#]*)?$/,
    'must be an https URL without credentials or a query',
  ),
);

const COMMON = {
  url: v.optional(url),
  mlsId: v.optional(name),
  credit: v.optional(name),
  localLimit: v.optional(whole(0)),
  overviewLimit: v.optional(whole(0)),
  cacheSeconds: v.optional(whole(1, 43_200)),
  timeoutSeconds: v.optional(v.pipe(v.number(), v.gtValue(0))),
  requestsPerSecond: v.optional(v.pipe(v.number(), v.gtValue(0))),
  /** Where the budget's ledger and photo copies are kept. */
  folder: v.optional(name),
};

/** The configuration's `source`: a vendor's feed. */
export const SOURCE = v.variant('type', [
  v.strictObject({
    type: v.literal('repliers'),
    ...COMMON,
    boardId: v.optional(whole(1)),
    buyerFields: v.optional(v.strictObject({ agent: fieldName, office: fieldName })),
  }),
  v.strictObject({
    type: v.literal('batchdata'),
    ...COMMON,
    dailyRecords: v.optional(whole(0)),
    allow: v.optional(v.array(v.picklist(['owner', 'distress']))),
    datasets: v.optional(v.array(name)),
  }),
  v.strictObject({
    type: v.literal('reso'),
    ...COMMON,
    vendor: v.optional(v.picklist(['bridge', 'trestle', 'spark', 'mlsgrid', 'other'])),
    tokenUrl: v.optional(url),
    tokenScope: v.optional(name),
    enums: v.optional(v.picklist(['string', 'compact', 'namespaced'])),
    pageSize: v.optional(whole(1, 5000)),
    originatingSystem: v.optional(name),
    copyPhotos: v.optional(v.boolean()),
  }),
]);

export type SourceConfig = v.InferOutput<typeof SOURCE>;

interface Settings {
  source?: SourceConfig;
  db?: string;
}

/** The name under which the store keeps the feed's listings. */
export const sourceName = ({ source }: Settings): string => source?.mlsId ?? source?.type ?? '';

/** For what must outlast a restart: `source.folder`, or else `mbb-data` beside the SQLite file or in the working folder. */
export const dataFolder = ({ source, db }: Settings): string =>
  resolve(source?.folder ?? join(db && !db.includes('://') ? dirname(db) : '.', 'mbb-data'));

export const isMlsGrid = (source: SourceConfig | undefined): boolean =>
  source?.type === 'reso' &&
  (source.vendor ? source.vendor === 'mlsgrid' : /\.mlsgrid\.com\//.test(`${source.url}/`));

/** Where `mbb sync` keeps copies of photos, if it does. MLS Grid forbids linking to its own. */
export function photoFolder(config: Settings): string | undefined {
  const { source } = config;
  return source?.type === 'reso' && (source.copyPhotos ?? isMlsGrid(source))
    ? join(dataFolder(config), 'photos')
    : undefined;
}
