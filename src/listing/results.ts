import type { FieldType } from './fields.js';
import type { Box } from './geo.js';
import type { Scalar, Status } from './listing.js';

export interface FieldInfo {
  name: string;
  type: FieldType;
}

export interface Cluster {
  count: number;
  lat: number;
  lng: number;
  /** Around its homes. A box with no size means that they all stand at one point. */
  bounds: Box;
  /** These three are set when the cluster is one home. */
  id?: string;
  price?: number;
  status?: Status;
}

export interface ValueFacet {
  /** The commonest first. */
  values: { value: Scalar; count: number }[];
}

export interface RangeFacet {
  /** How many listings have a value. The rest is left out when none has. */
  count: number;
  min?: number;
  max?: number;
  /** Each bucket holds `from` up to, but not including, `to`. The last also holds everything above. */
  histogram: { from: number; to: number; count: number }[];
}

export type Facet = ValueFacet | RangeFacet;

export const ADDRESS_PARTS = [
  'state',
  'county',
  'area',
  'city',
  'neighborhood',
  'subdivision',
  'zip',
] as const;
export type AddressPart = (typeof ADDRESS_PARTS)[number];

/** The listings that share every part of their address above the street. */
export type AddressGroup = Partial<Record<AddressPart, string>> & {
  count: number;
  /** Left out when none of them has coordinates. */
  bounds?: Box;
};
