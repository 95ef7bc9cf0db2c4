export type ResoVendor = 'bridge' | 'trestle' | 'spark' | 'mlsgrid' | 'other';
export type EnumStyle = 'string' | 'compact' | 'namespaced';

/** Where one RESO server differs from the next. */
export interface VendorProfile {
  name: string;
  url?: string;
  host?: RegExp;
  /** For client credentials, from the root's origin. */
  tokenPath?: string;
  pageSize: number;
  requestsPerSecond: number;
  burst: number;
  /** The field that moves whenever a record does. */
  timestamp: string;
  /** How far back each update starts, for records that show up late. */
  overlapMinutes: number;
  /** It has `geo.distance` and `geo.intersects`. */
  geo?: boolean;
  /** The deepest row that `$skip` reaches. */
  deepest?: number;
}

const PLAIN = {
  pageSize: 200,
  requestsPerSecond: 2,
  burst: 10,
  timestamp: 'ModificationTimestamp',
  overlapMinutes: 5,
};

export const VENDORS: Record<ResoVendor, VendorProfile> = {
  bridge: {
    ...PLAIN,
    name: 'Bridge',
    host: /bridgedataoutput\.com$/,
    requestsPerSecond: 1.35,
    burst: 100,
    timestamp: 'BridgeModificationTimestamp',
    geo: true,
    deepest: 10_000,
  },
  trestle: {
    ...PLAIN,
    name: 'Trestle',
    url: 'https://api.cotality.com/trestle/odata',
    host: /(cotality|corelogic)\.com$/,
    tokenPath: '/trestle/oidc/connect/token',
    pageSize: 1000,
    requestsPerSecond: 1.95,
    burst: 50,
  },
  spark: {
    ...PLAIN,
    name: 'Spark',
    url: 'https://replication.sparkapi.com/Version/3/Reso/OData',
    host: /sparkapi\.com$/,
    pageSize: 1000,
    requestsPerSecond: 4.5,
    burst: 50,
    overlapMinutes: 20,
  },
  // Well under its two a second, since going over suspends the token.
  mlsgrid: {
    ...PLAIN,
    name: 'MLS Grid',
    url: 'https://api.mlsgrid.com/v2',
    host: /mlsgrid\.com$/,
    pageSize: 200,
    requestsPerSecond: 1.5,
    burst: 1,
  },
  other: { ...PLAIN, name: 'The RESO feed' },
};

export function vendorAt(url: string | undefined): ResoVendor {
  const host = url && URL.canParse(url) ? new URL(url).hostname : '';
  return (Object.keys(VENDORS) as ResoVendor[]).find((vendor) => VENDORS[vendor].host?.test(host)) ?? 'other';
}
