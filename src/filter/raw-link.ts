import { decodeEscapes, percentEscape } from './escapes.js';

export type RawParameter = [name: string, rawValue: string];

export const formDecode = (text: string): string => decodeEscapes(text.replace(/\+/g, ' '));

/** The query string's parameters, values still encoded: `URLSearchParams` would turn each `+` into a space. */
export function rawParameters(url: string | URL): RawParameter[] {
  const search = /^[^?#]*\?([^#]*)/.exec(String(url))?.[1] ?? '';
  return search.split('&').map((pair) => {
    const [name = '', ...value] = pair.split('=');
    return [formDecode(name), value.join('=')];
  });
}

/** The filter text in a link's parameter, or ''. Escapes that guard the filter's own punctuation are kept. */
export const linkedText = (url: string | URL, name: string): string =>
  rawParameters(url)
    .filter(([key]) => key === name)
    .map(([, raw]) =>
      (raw.includes(':')
        ? decodeEscapes(raw, (run) => run.replace(/[%+,|:()]/g, percentEscape))
        : formDecode(raw)
      ).trim(),
    )
    .filter(Boolean)
    .join('+');

/** Whether a link is of a form that has one parameter for each field. */
export const hasFieldParameters = (url: string | URL): boolean =>
  rawParameters(url).some(([name]) => /^(data-filter$|searchParams\[)/i.test(name));

/** Filter text as the readable value of a parameter. */
export const encodeFilter = (text: string): string =>
  text.replace(/%(?![\da-f]{2})|[^\w%+:,;|().~*!$/@-]+/gi, (run) =>
    String(new URLSearchParams({ '': run }))
      .slice(1)
      .replace(/\+/g, '%20'),
  );
