import { squish } from '../listing/squish.js';

export const percentEscape = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase()}`;

/** Decodes percent escapes, passing each decoded run through `after`. What is no escape stays as it is. */
export const decodeEscapes = (text: string, after = (run: string): string => run): string =>
  text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return after(decodeURIComponent(run));
    } catch {
      return run.replace(/%[0-7]./g, (ascii) => after(decodeURIComponent(ascii)));
    }
  });

/** One value, after the filter has been split. A `+` that is still there was a space. */
export const readValue = (raw: string): string => squish(decodeEscapes(raw.replace(/\+/g, ' ')));

/** Escapes only what would end or split the value, so that filters stay readable. */
export function writeValue(value: string, { list = true, enclosed = false } = {}): string {
  let text = value.replace(/%(?=[\da-f]{2})|[+|]/gi, percentEscape);
  if (list) text = text.replace(/,/g, percentEscape);
  if (/\s/.test(text)) text = text.replace(/:/g, percentEscape);
  return enclosed || /any\s*\(/i.test(text) ? text.replace(/[()]/g, percentEscape) : text;
}
