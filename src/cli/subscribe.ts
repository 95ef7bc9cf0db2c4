import { setTimeout as sleep } from 'node:timers/promises';
import { Argument, Command } from 'commander';
import { type Config, UsageError } from '../server/config.js';
import { newToken } from '../server/secrets.js';
import { type Database, write } from '../server/store/database.js';
import { EVENTS } from '../server/store/outbox.js';
import { inboundHook } from '../server/webhooks/receive.js';
import { type StoreFlags, withStore, withStoreFlags } from './with-store.js';

interface Flags extends StoreFlags {
  publicUrl?: string;
  remove?: boolean;
}

const HANDSHAKE_MS = 30_000;

async function callRepliers(
  { source }: Config,
  method: string,
  path: string,
  body?: object,
): Promise<{ id?: unknown }> {
  const key = process.env.REPLIERS_API_KEY;
  if (!key) throw new UsageError('Set REPLIERS_API_KEY.');
  const root = ((source?.type === 'repliers' && source.url) || 'https://api.repliers.io').replace(/\/+$/, '');
  const response = await fetch(root + path, {
    method,
    headers: { 'REPLIERS-API-KEY': key, ...(body && { 'content-type': 'application/json' }) },
    body: body && JSON.stringify(body),
    redirect: 'error',
    signal: AbortSignal.timeout(HANDSHAKE_MS),
  }).catch(() => Promise.reject(new Error('Repliers could not be reached.')));
  if (!response.ok && !(method === 'DELETE' && response.status === 404))
    throw new Error(`Repliers answered ${response.status} to ${method} ${path}.`);
  return response.json().catch(() => ({})) as Promise<object>;
}

async function remove(db: Database, config: Config, event: string): Promise<void> {
  for (const { token, vendor_id } of await db.all<{ token: string; vendor_id: string | null }>(
    'SELECT token, vendor_id FROM inbound_hooks WHERE event = ?',
    [event],
  )) {
    if (vendor_id) await callRepliers(config, 'DELETE', `/webhooks/${encodeURIComponent(vendor_id)}`);
    await write(db, 'DELETE FROM inbound_hooks WHERE token = ?', [token]);
  }
}

async function add(db: Database, config: Config, event: string, root: string): Promise<void> {
  const token = newToken();
  const until = Date.now() + HANDSHAKE_MS;
  await write(db, 'INSERT INTO inbound_hooks (token, event, pending_until) VALUES (?, ?, ?)', [
    token,
    event,
    until,
  ]);
  try {
    const { id } = await callRepliers(config, 'POST', '/webhooks', {
      target_url: `${root}/v1/hooks/repliers/${token}`,
      event,
    });
    await write(db, 'UPDATE inbound_hooks SET vendor_id = ? WHERE token = ?', [
      id === undefined ? null : String(id),
      token,
    ]);
    while (!(await inboundHook(db, token))?.secret) {
      if (Date.now() > until)
        throw new Error(
          `No handshake came for ${event}. Is mbb serve running on this store, and reachable at ${root}?`,
        );
      await sleep(100);
    }
  } catch (error) {
    await remove(db, config, event).catch(() =>
      write(db, 'DELETE FROM inbound_hooks WHERE token = ?', [token]),
    );
    throw error;
  }
}

export const subscribeCommand = (): Command =>
  withStoreFlags(
    new Command('subscribe')
      .description('have Repliers send its webhooks to a running mbb serve')
      .addArgument(
        new Argument('[events...]', 'the default is the three listing events').choices([...EVENTS, 'all']),
      )
      .option(
        '--public-url <url>',
        'where Repliers can reach the server (default: publicUrl in the configuration)',
      )
      .option('--remove', 'end these subscriptions'),
  ).action((named: string[], flags: Flags) =>
    withStore(flags, async (db, { config }) => {
      const root = flags.publicUrl?.replace(/\/+$/, '') ?? config.publicUrl;
      if (!root && !flags.remove)
        throw new UsageError('Say where Repliers can reach the server, with --public-url.');
      const events = named.includes('all')
        ? EVENTS
        : named.length
          ? named
          : EVENTS.filter((event) => event.startsWith('listing.'));
      for (const event of events) {
        const already =
          (await db.all('SELECT 1 FROM inbound_hooks WHERE event = ? AND secret IS NOT NULL', [event]))
            .length > 0;
        if (flags.remove || !already) await remove(db, config, event);
        if (!flags.remove && !already) await add(db, config, event, root!);
        console.log(`${event}: ${flags.remove ? 'removed' : already ? 'already subscribed' : 'subscribed'}`);
      }
    }),
  );
