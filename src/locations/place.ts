import type { Criterion } from '../filter/query.js';
import type { Position } from '../listing/geo.js';
import type { Location } from '../listing/place.js';

export const PARENT_LEVELS = ['state', 'area', 'city', 'neighborhood'] as const;
export type ParentLevel = (typeof PARENT_LEVELS)[number];

/** A location, with what is needed to search for it and in it. */
export interface Place {
  location: Location;
  /** What its listings match. */
  criteria: Criterion[];
  /** The folded names of all that it lies in. A city can span two counties, though its address names one. */
  parents: Record<ParentLevel, string[]>;
  centre?: Position;
  listings: number;
}
