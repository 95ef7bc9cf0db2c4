import type { Adapter } from '../adapters/adapter.js';
import { parseFilter } from '../filter/parse.js';
import { attributes, escapeHtml } from './html.js';

export interface PageOptions {
  title?: string;
  locale?: string;
  currency?: string;
  areaUnit?: string;
  mapStyle?: string;
  disclaimer?: string;
}

/** A file of past sales or of rentals would open on an empty page under the default status. */
export async function startingFilter(adapter: Adapter): Promise<string | undefined> {
  for (const status of ['active', 'active-rental', 'sold', 'under-contract']) {
    const filter = `listing_status:${status}`;
    const { total } = await adapter.search({ query: parseFilter(filter), pageSize: 1 });
    if (total) return status === 'active' ? undefined : filter;
  }
  return undefined;
}

export const scriptTag = (
  { locale, currency, areaUnit, mapStyle, disclaimer }: PageOptions,
  source?: string,
): string =>
  `<script src="mbb.js"${attributes({
    'data-source': source,
    'data-locale': locale,
    'data-currency': currency,
    'data-area-unit': areaUnit,
    'data-map-style': mapStyle,
    'data-disclaimer': disclaimer,
  })}></script>`;

const STYLE = `
  :root { color-scheme: light dark; font-family: system-ui, sans-serif; background: light-dark(#fff, #12171e); }
  body { margin: 0; }
  header { padding: 12px 16px; border-bottom: 1px solid light-dark(#d9dee5, #3b4553); background: inherit; }
  h1 { margin: 0 0 10px; font-size: 18px; }
  main { display: grid; gap: 8px; padding: 12px 16px 24px; }
  mbb-results-map { --mbb-map-height: calc(100svh - 230px); }
  @media (min-width: 768px) {
    body { display: grid; grid-template-rows: auto minmax(0, 1fr); height: 100vh; }
    header { display: flex; align-items: start; gap: 24px; }
    h1 { flex: none; margin: 0; line-height: 44px; }
    main { grid-template-columns: minmax(0, 1fr) clamp(340px, 42%, 880px); grid-template-rows: minmax(0, 1fr); gap: 0; padding: 0; }
    mbb-results-map { --mbb-map-height: 100%; --mbb-map-radius: 0; order: -1; }
    mbb-results-list { box-sizing: border-box; padding: 12px 16px 24px; overflow-y: auto; }
  }`;

/** The ready search page. Its addresses are relative, so it works under any path. */
export const searchPage = (options: PageOptions, filter?: string, source?: string): string => {
  const title = escapeHtml(options.title ?? 'Property search');
  return `<!doctype html>
<html${attributes({ lang: options.locale ?? 'en' })}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${STYLE}
</style>
${scriptTag(options, source)}
</head>
<body>
<header><h1>${title}</h1><mbb-search-form${attributes({ filter })}></mbb-search-form></header>
<main><mbb-results-list></mbb-results-list><mbb-results-map></mbb-results-map></main>
</body>
</html>
`;
};
