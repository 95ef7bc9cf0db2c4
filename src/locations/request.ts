import type { Term } from '../filter/query.js';
import type { Polygon } from '../listing/geo.js';
import type { Location, PlaceSource } from '../listing/place.js';

/** The parameters that both location routes share, under Repliers' names. Lists are ORed. */
export interface PlaceFilter {
  type?: Location['type'][];
  source?: PlaceSource[];
  state?: string[];
  area?: string[];
  city?: string[];
  classification?: string[];
  subType?: string[];
  /** Square kilometres. */
  minSize?: number;
  maxSize?: number;
  lat?: number;
  long?: number;
  /** Kilometres around `lat` and `long`. */
  radius?: number;
  map?: Polygon[];
  hasBoundary?: boolean;
  /** Dotted paths to keep in each location. */
  fields?: string[];
  resultsPerPage?: number;
  /** Only listings that match these give places and suggestions. Set by the owner's scope, never by a visitor. */
  scope?: Term[];
}

export interface LocationsRequest extends PlaceFilter {
  locationId?: string[];
  neighborhood?: string[];
  name?: string;
  pointWithinBoundary?: boolean;
  schoolType?: string[];
  schoolLevel?: string[];
  privateSchoolAffiliation?: string[];
  schoolDistrictName?: string[];
  pageNum?: number;
  sortBy?: 'typeAsc' | 'typeDesc';
  aggregates?: string[];
  /** `false` leaves the list empty, for a reply of aggregates alone. */
  locations?: boolean;
}

export interface AutocompleteRequest extends PlaceFilter {
  search: string;
  /** Includes each place's polygons. */
  boundary?: boolean;
}

export interface Aggregates {
  [key: string]: Aggregates | number;
}

export interface LocationsResult {
  page: number;
  numPages: number;
  pageSize: number;
  count: number;
  source?: PlaceSource[];
  aggregates?: Aggregates;
  /** With `fields`, only the parts asked for. */
  locations: Location[];
}

export const MIN_SEARCH_LENGTH = 3;
