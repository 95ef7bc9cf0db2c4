import { setFlagsFromString } from 'node:v8';

import { Command, Option } from 'commander';
import { backendAdapter } from '../adapters/engine/backend-adapter.js';
import { deferred } from '../adapters/forward.js';
import { Engine } from '../engine/engine.js';
import { emptyQuery } from '../filter/query.js';
import { UsageError } from '../server/config.js';
import { Site, type SiteOptions } from '../server/site.js';
import { openStore } from '../server/store/open.js';
import { readListings, readPlaces } from './files.js';
import { importFiles } from './import.js';
import { type DataFlags, readSetup, type Setup, wholeNumber, withDataFlags } from './options.js';

interface Flags extends DataFlags {
  port: number;
  host: string;
  logLevel: string;
}

const SHUTDOWN_MS = 20_000;

async function openSite(files: string[], address: string | undefined, setup: Setup): Promise<Site> {
  const { config, clock } = setup;
  if (!files.length && !address && !config.source)
    throw new UsageError('Name a listing file, a store with --db, or a source in --config.');
  const boundaries = await readPlaces(setup);
  const db = address ? await openStore(address) : undefined;
  let outside: SiteOptions['outside'];
  if (files.length && db) console.error(await importFiles(db, files, { ...setup, placeFiles: [] }));
  else if (files.length) {
    const engine = Engine.of(await readListings(files, setup));
    outside = (places) => backendAdapter(engine, { clock, boundaries: places });
  } else if (config.source) {
    const { openSource } = await import('../server/vendors/open-source.js');
    outside = (places) => {
      // Opened on first use: a server on a synced store has no need of the vendor's key.
      let feed: ReturnType<typeof openSource> | undefined;
      return {
        ...deferred(() => (feed ??= openSource(config, { clock, boundaries: places }))),
        forget: () => feed?.forget(),
      };
    };
  }
  const site = await Site.open({ config, clock, boundaries, db, outside });
  // A missing key or a mistake in the scope should stop the start, not fail every search.
  if (config.source && !site.stored && !files.length)
    await site.adapter
      .about()
      .catch((error: unknown) => error instanceof UsageError && Promise.reject(error));
  else if (!db || (await site.adapter.about()).updatedAt)
    await site.adapter.search({ query: emptyQuery(), pageSize: 1 });
  return site;
}

export const serveCommand = (): Command =>
  withDataFlags(
    new Command('serve')
      .description('serve the API, the script and a ready search page')
      .argument('[files...]', 'listing files; with --db they are imported first')
      .option('--db <path-or-url>', 'the store: a SQLite file, or a postgres:// URL')
      .option('--port <n>', 'the port; 0 picks a free one', wholeNumber(0, 65_535), 8080)
      .option('--host <address>', 'the address to listen on', '127.0.0.1')
      .addOption(
        new Option('--log-level <level>', 'info logs every request')
          .choices(['info', 'warn', 'error', 'silent'])
          .default('warn'),
      ),
  ).action(async (files: string[], flags: Flags) => {
    // Where memory is plentiful, V8 lets garbage grow to several times the listings before it collects any.
    setFlagsFromString('--heap-growing-percent=25');
    const setup = await readSetup(flags);
    const { MBB_ADMIN_TOKEN: adminToken, MBB_SMTP_URL: smtpUrl } = process.env;
    if (!!smtpUrl !== !!setup.config.mail)
      console.error('Warning: mail is off. It needs both MBB_SMTP_URL and "mail" in the configuration.');
    const site = await openSite(files, setup.config.db, setup);
    const { createServer } = await import('../server/server.js');
    const app = await createServer(site, { adminToken, smtpUrl, logLevel: flags.logLevel });

    const stop = async (): Promise<void> => {
      setTimeout(() => process.exit(1), SHUTDOWN_MS).unref();
      await app.close();
      await site.db?.close();
      process.exit(0);
    };
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void stop());
    console.log(`Listening on ${await app.listen({ port: flags.port, host: flags.host })}`);
  });
