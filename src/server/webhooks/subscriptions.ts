import { randomBytes } from 'node:crypto';
import { badParameter, RequestError } from '../../listing/request-error.js';
import { type Database, type Sql, write } from '../store/database.js';
import { post, type TargetOptions } from './target.js';

export interface Subscription {
  id: number;
  event: string;
  target_url: string;
  secret: string;
}

export const subscriptions = (sql: Sql): Promise<Subscription[]> =>
  sql.all('SELECT id, event, target_url, secret FROM subscriptions ORDER BY id');

/** Adds a subscriber, once it has answered the handshake. */
export async function subscribe(
  db: Database,
  target_url: string,
  event: string,
  options: TargetOptions,
): Promise<Subscription> {
  const repeated = new RequestError(
    'That target_url already has a subscription. Each needs a URL of its own.',
    409,
    'target_url',
  );
  if ((await db.all('SELECT 1 FROM subscriptions WHERE target_url = ?', [target_url])).length) throw repeated;
  const secret = `whsec_${randomBytes(24).toString('base64')}`;
  const answer = await post(target_url, { 'X-Hook-Secret': secret }, '', options).catch((error: Error) =>
    badParameter('target_url', error.message),
  );
  if (answer.status !== 200 || answer.hookSecret !== secret) {
    badParameter(
      'target_url',
      `it answered the handshake with ${answer.status}; it must answer 200 and repeat the X-Hook-Secret header`,
    );
  }
  const [row] = await write<{ id: number }>(
    db,
    'INSERT INTO subscriptions (event, target_url, secret, created_at) VALUES (?, ?, ?, ?) ON CONFLICT (target_url) DO NOTHING RETURNING id',
    [event, target_url, secret, Date.now()],
  );
  if (!row) throw repeated;
  return { id: row.id, event, target_url, secret };
}

/** Resolves to whether there was such a subscription. */
export const unsubscribe = (db: Database, id: number): Promise<boolean> =>
  db.transaction(async (tx) => {
    await tx.all('DELETE FROM deliveries WHERE subscription = ?', [id]);
    return (await tx.all('DELETE FROM subscriptions WHERE id = ? RETURNING id', [id])).length > 0;
  });
