/** Values that mean the same, in the shape of Repliers' account rules. Fields may have their names or ours. */
export interface SynonymRule {
  values: string[];
  /** The fields whose searches are widened. */
  request: { params: string[] };
  /** The fields in which replies show one value for all. */
  response?: { fields: string[]; normalizedValue: string };
}
