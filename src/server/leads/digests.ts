import { encodeFilter } from '../../filter/raw-link.js';
import { cityLine, Formatter, joinParts } from '../../listing/format.js';
import { type Listing, shownPrice } from '../../listing/listing.js';
import type { Config } from '../config.js';
import type { Database } from '../store/database.js';
import { type Mail, queueMail } from './mailer.js';
import { type SavedSearch, searchLink } from './saved-searches.js';

/** An import's matches arrive over some moments, and belong in one mail. */
const SETTLE_MS = 2000;
const MOST_LISTED = 25;

const DUE = `SELECT * FROM saved_searches WHERE coalesce(mailed_at, 0) <= ?
  AND id IN (SELECT search FROM digest_items GROUP BY search HAVING max(created_at) <= ? OR min(created_at) <= ?) LIMIT 50`;

function digestMail(
  search: SavedSearch,
  items: { kind: string; data: string }[],
  { mail, page }: Config,
  root: string,
): Mail {
  const format = new Formatter({ locale: 'en-US', ...page });
  const results = mail?.resultsUrl ?? `${root}/`;
  const link = (parameter: string): string => `${results}${results.includes('?') ? '&' : '?'}${parameter}`;
  const entries = items.slice(0, MOST_LISTED).map(({ kind, data }) => {
    const listing = JSON.parse(data) as Listing;
    const { id, address, beds, baths, previous_price, office_name } = listing;
    const price = shownPrice(listing);
    const was = price && previous_price && previous_price > price && `(was ${format.money(previous_price)})`;
    return joinParts(
      '\n',
      `${kind === 'created' ? 'New' : 'Updated'}: ${joinParts(', ', address, cityLine(listing)) || `listing ${id}`}`,
      joinParts(
        ' · ',
        joinParts(' ', price && format.money(price), was),
        beds && `${beds} bd`,
        baths && `${baths} ba`,
        office_name && `Listed by ${office_name}`,
      ),
      link(`listing=${encodeURIComponent(id)}`),
    );
  });
  const unsubscribe = searchLink(root, search, 'unsubscribe');
  const rest = items.length > MOST_LISTED && `And ${items.length - MOST_LISTED} more.`;
  return {
    to: search.email,
    subject: `${items.length} ${items.length === 1 ? 'home matches' : 'homes match'} your saved search`,
    text: joinParts(
      '\n\n',
      ...entries,
      rest,
      `See all matches: ${link(`filter=${encodeFilter(search.filter)}`)}`,
      `Stop these emails: ${unsubscribe}`,
    ),
    unsubscribe,
  };
}

/** Queues one mail for each search that has news and has had no mail lately. */
export async function queueDigests(db: Database, config: Config, root: string): Promise<void> {
  const now = Date.now();
  const times = [now - (config.mail?.digestMinutes ?? 0) * 60_000, now - SETTLE_MS, now - 30 * SETTLE_MS];
  if (!(await db.all(DUE, times)).length) return;
  await db.transaction(async (tx) => {
    await tx.lock('matching');
    for (const search of await tx.all<SavedSearch>(DUE, times)) {
      const items = await tx.all<{ kind: string; data: string }>(
        'DELETE FROM digest_items WHERE search = ? RETURNING kind, data',
        [search.id],
      );
      await tx.all('UPDATE saved_searches SET mailed_at = ? WHERE id = ?', [now, search.id]);
      await queueMail(tx, digestMail(search, items, config, root));
    }
  });
}
