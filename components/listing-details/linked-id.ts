import { decodeEscapes } from '../../src/filter/escapes.js';

/**
 * The listing that an address names by its path or its own parameter: as in the owner's `details-url` template,
 * or ending in `/ID--some-text` as Buying Buddy's links do.
 */
export function idInAddress(
  { pathname, search }: Pick<URL, 'pathname' | 'search'>,
  template?: string,
): string | undefined {
  let id: string | undefined;
  if (template?.includes('{id}')) {
    const parameter = /[?&]([^=&]+)=\{id\}/.exec(template)?.[1];
    if (parameter) return new URLSearchParams(search).get(parameter) ?? undefined;
    const path = template
      .replace(/^(https?:)?\/\/[^/]+|^[./]*\/|\/?([?#].*)?$/g, '')
      .replace(/[.*+?^$()|[\]\\]/g, '\\$&');
    id = new RegExp(`${path.replace('{id}', '([^/]+?)').replace(/\{\w+\}/g, '[^/]*')}/?$`).exec(
      pathname,
    )?.[1];
  }
  id ??= /\/([^/]+?)--[^/]*\/?$/.exec(pathname)?.[1];
  return id && decodeEscapes(id);
}
