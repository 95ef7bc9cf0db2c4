import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { Database } from '../server/store/database.js';
import { openStore } from '../server/store/open.js';
import { readSetup, type Setup, storeAddress } from './options.js';

export interface StoreFlags {
  db?: string;
  config?: string;
}

export const withStoreFlags = (command: Command): Command =>
  command
    .option('--db <path-or-url>', 'the store: a SQLite file, or a postgres:// URL')
    .option('--config <file>', 'a JSON configuration file');

/** Runs `work` on a store that exists. A mistyped path must not look like an empty store. */
export async function withStore(
  flags: StoreFlags,
  work: (db: Database, setup: Setup) => Promise<void>,
): Promise<void> {
  const setup = await readSetup(flags);
  const address = storeAddress(flags, setup);
  if (!address.includes('://') && !existsSync(address)) throw new Error(`There is no store at ${address}.`);
  const db = await openStore(address);
  try {
    await work(db, setup);
  } finally {
    await db.close();
  }
}
