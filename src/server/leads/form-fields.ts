import * as v from 'valibot';
import { LIMITS } from '../../filter/query.js';
import { squish } from '../../listing/squish.js';

/* eslint-disable-next-line no-control-regex -- these are what it removes */
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f]/g;

export const paragraphs = (most: number): v.GenericSchema<string> =>
  v.pipe(
    v.string(),
    v.maxLength(most, `is longer than ${most} characters`),
    v.transform((text) => text.replace(CONTROLS, '').trim()),
  );

/** Text without line breaks, which could otherwise start a header of their own. */
export const line = (most: number): v.GenericSchema<string> => v.pipe(paragraphs(most), v.transform(squish));

/** One mailbox and nothing else: no name, comment or second address. */
export const email = v.pipe(
  line(254),
  v.regex(/^[^\s@<>(),;:"\\[\]]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+$/u, 'is not an email address'),
);

export const filterText = line(LIMITS.characters);

/** The honeypot: a field that people do not see, and so leave empty. */
export const website = v.optional(v.string());
