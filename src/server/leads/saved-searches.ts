import * as v from 'valibot';
import { parseFilter } from '../../filter/parse.js';
import { formatFilter } from '../../filter/print.js';
import { termError } from '../../filter/term-error.js';
import { leafTerms } from '../../filter/walk.js';
import { validated } from '../../listing/validation.js';
import { newToken } from '../secrets.js';
import type { Site } from '../site.js';
import type { Database, Sql } from '../store/database.js';
import { type Event, raise } from '../store/outbox.js';
import { email, filterText, website } from './form-fields.js';
import { queueMail } from './mailer.js';

export interface SavedSearch {
  id: number;
  email: string;
  filter: string;
  token: string;
  confirmed_at: number | null;
  mailed_at: number | null;
}

const REQUEST = v.strictObject({ email, filter: v.optional(filterText, ''), website });
const DAY_MS = 86_400_000;
const MOST_SEARCHES = 50;
/** Anyone can type anyone's address, so few mails go to one that has not answered. */
const MOST_UNCONFIRMED = 3;

export const searchLink = (
  root: string,
  { token }: Pick<SavedSearch, 'token'>,
  action: 'confirm' | 'unsubscribe',
): string => `${root}/v1/saved-searches/${token}/${action}`;

export const searchData = ({ id, email: address, filter, confirmed_at }: SavedSearch): object => ({
  searchId: id,
  email: address,
  filter,
  confirmed: confirmed_at !== null,
});

const searchEvent = (verb: string, search: SavedSearch, previous?: object): Event => ({
  event: `search.${verb}`,
  subject: `search ${search.id}`,
  data: searchData(search),
  previous,
});

async function remove(tx: Sql, condition: string, value: string | number): Promise<number> {
  const removed = await tx.all<SavedSearch>(`DELETE FROM saved_searches WHERE ${condition} RETURNING *`, [
    value,
  ]);
  for (const { id } of removed) await tx.all('DELETE FROM digest_items WHERE search = ?', [id]);
  await raise(
    tx,
    removed.map((search) => searchEvent('deleted', search)),
  );
  return removed.length;
}

/** Keeps a search and asks its owner to confirm. The outcome is the same to the caller whether or not the address is known. */
export async function saveSearch(site: Site, db: Database, body: unknown, root: string): Promise<void> {
  const { email: typed, filter: text, website: trap } = validated(REQUEST, body, 'body');
  if (trap) return;
  const { terms } = parseFilter(text);
  const comps = leafTerms(terms).find(({ kind }) => kind === 'comps');
  if (comps) throw termError(comps, 'A search for comparables cannot be saved');
  const query = { terms, order: [], display: {} };
  await site.adapter.search({ query, pageSize: 1 });
  const address = typed.toLowerCase();

  await db.transaction(async (tx) => {
    await tx.lock('saved searches');
    await remove(tx, 'confirmed_at IS NULL AND created_at < ?', Date.now() - 2 * DAY_MS);
    const own = await tx.all<SavedSearch>('SELECT * FROM saved_searches WHERE email = ?', [address]);
    if (
      own.length >= MOST_SEARCHES ||
      own.filter(({ confirmed_at }) => confirmed_at === null).length >= MOST_UNCONFIRMED
    )
      return;
    const statement =
      'INSERT INTO saved_searches (email, filter, token, created_at) VALUES (?, ?, ?, ?) ON CONFLICT (email, filter) DO NOTHING RETURNING *';
    const [search] = await tx.all<SavedSearch>(statement, [
      address,
      formatFilter(query),
      newToken(),
      Date.now(),
    ]);
    if (!search) return;
    await raise(tx, [searchEvent('created', search)]);
    // The filter is left out: it is a stranger's text, and this mail goes wherever the stranger says.
    const message = `Open this link to get an email when new homes match your search:\n\n${searchLink(root, search, 'confirm')}\n\nIf you did not ask for this, ignore it, and you will get no alerts.`;
    await queueMail(tx, { to: address, subject: 'Confirm your saved search', text: message });
  });
}

/** Resolves to whether the link is still good. */
export const confirmSearch = (db: Database, token: string): Promise<boolean> =>
  db.transaction(async (tx) => {
    const [search] = await tx.all<SavedSearch>(
      'UPDATE saved_searches SET confirmed_at = ? WHERE token = ? AND confirmed_at IS NULL RETURNING *',
      [Date.now(), token],
    );
    if (search) await raise(tx, [searchEvent('updated', search, { confirmed: false })]);
    return (await tx.all('SELECT 1 FROM saved_searches WHERE token = ?', [token])).length > 0;
  });

export const deleteSearch = (db: Database, token: string): Promise<number> =>
  db.transaction((tx) => remove(tx, 'token = ?', token));
