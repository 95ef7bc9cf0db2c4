import { Command } from 'commander';
import { UsageError } from '../server/config.js';
import { openFiles } from './open-files.js';
import { type DataFlags, readSetup, wholeNumber, withDataFlags } from './options.js';

interface Flags extends DataFlags {
  port: number;
  host: string;
}

export const serveCommand = (): Command =>
  withDataFlags(
    new Command('serve')
      .description('serve the API, the script and a ready search page')
      .argument('[files...]', 'CSV, TSV, XLSX, JSON or GeoJSON')
      .option('--port <n>', 'the port; 0 picks a free one', wholeNumber(0, 65_535), 8080)
      .option('--host <address>', 'the address to listen on', '127.0.0.1'),
  ).action(async (files: string[], flags: Flags) => {
    if (!files.length) throw new UsageError('Name a listing file.');
    const setup = await readSetup(flags);
    const adapter = await openFiles(files, setup);
    const { createServer } = await import('../server/server.js');
    const app = await createServer({ adapter, page: setup.config.page });
    console.log(`Listening on ${await app.listen({ port: flags.port, host: flags.host })}`);
  });
