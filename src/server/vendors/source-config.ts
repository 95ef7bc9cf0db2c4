import * as v from 'valibot';

/** The configuration's `source`: a vendor's feed. */
export const SOURCE = v.strictObject({
  type: v.picklist(['repliers', 'batchdata', 'reso']),
  url: v.optional(v.string()),
});

export type SourceConfig = v.InferOutput<typeof SOURCE>;
