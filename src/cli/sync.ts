import { setTimeout as sleep } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import { openStore } from '../server/store/open.js';
import { openSync } from '../server/sync/open-sync.js';
import type { SyncReport } from '../server/sync/sync.js';
import { type DataFlags, readSetup, storeAddress } from './options.js';

interface Flags extends DataFlags {
  db?: string;
  every?: number;
  full?: boolean;
  sweep?: boolean;
}

const UNIT_MS = { s: 1000, m: 60_000, h: 3_600_000 };

function interval(text: string): number {
  const [, count, unit] = /^(\d+)([smh])$/.exec(text) ?? [];
  const ms = Number(count) * UNIT_MS[unit as 's'];
  if (ms > 0 && ms <= 12 * UNIT_MS.h) return ms;
  throw new InvalidArgumentError('Expected a time such as 15m or 1h, of at most 12h.');
}

const summary = ({ added, updated, removed, unchanged, swept }: SyncReport): string =>
  `${added} added, ${updated} updated, ${removed} removed, ${unchanged} unchanged${swept ? '; swept for removals' : ''}.`;

/** With what the vendor said, from which the HTTP layer has already struck any secret. */
export const withCause = ({ message, cause }: Error): string =>
  cause instanceof Error ? `${message} ${cause.message}` : message;

/** @param wait pauses between syncs; it rejects when the signal aborts */
export const syncCommand = (
  wait = (ms: number, signal: AbortSignal): Promise<void> => sleep(ms, undefined, { signal }),
): Command =>
  new Command('sync')
    .description('copy a Repliers or RESO feed into the store')
    .requiredOption('--config <file>', 'a JSON configuration file with a source')
    .option('--db <path-or-url>', 'the store (default: the configuration’s db)')
    .option('--every <time>', 'keep running, and sync this often: 15m, 1h', interval)
    .option('--full', 'copy everything again')
    .option('--sweep', 'look for removed listings now')
    .option('--now <time>', 'an ISO time to use in place of the clock')
    .option('--timezone <name>', 'the site’s time zone (default: this machine’s)')
    .action(async (flags: Flags) => {
      const setup = await readSetup(flags);
      const sync = openSync(setup.config, setup, (message) => console.error(`Warning: ${message}`));
      const db = await openStore(storeAddress(flags, setup));
      const stopping = new AbortController();
      const { signal } = stopping;
      const stop = (): void => stopping.abort();
      process.once('SIGINT', stop).once('SIGTERM', stop);
      try {
        // `--full` holds for the first try only: a second would throw away what the first had copied.
        for (let { full, sweep } = flags; !signal.aborted; full = false) {
          try {
            console.log(summary(await sync(db, { full, sweep, signal })));
            sweep = false;
          } catch (error) {
            const message = signal.aborted
              ? 'Stopped. The next sync goes on from here.'
              : withCause(error as Error);
            if (!flags.every) throw new Error(message, { cause: error });
            console.error(`mbb: ${message}`);
          }
          if (!flags.every) break;
          await wait(flags.every, signal).catch(stop);
        }
      } finally {
        process.off('SIGINT', stop).off('SIGTERM', stop);
        await db.close();
      }
    });
