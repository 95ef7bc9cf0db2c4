import { Command, InvalidArgumentError } from 'commander';
import Papa from 'papaparse';
import { type Lead, leads } from '../server/leads/inquiries.js';
import { type StoreFlags, withStore, withStoreFlags } from './with-store.js';

const COLUMNS: (keyof Lead)[] = [
  'id',
  'receivedAt',
  'name',
  'email',
  'phone',
  'message',
  'listingId',
  'address',
  'price',
  'filter',
  'page',
];
/** What a spreadsheet takes for the start of a formula, in full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

function since(text: string): number {
  if (isNaN(Date.parse(text))) throw new InvalidArgumentError('Expected a date such as 2026-05-01.');
  return Date.parse(text);
}

export const leadsCommand = (): Command =>
  withStoreFlags(
    new Command('leads')
      .description('print the stored inquiries as CSV')
      .option('--since <date>', 'only those from this date on', since),
  ).action((flags: StoreFlags & { since?: number }) =>
    withStore(flags, async (db) => {
      console.log(COLUMNS.join());
      for await (const lead of leads(db, flags.since))
        console.log(
          Papa.unparse([COLUMNS.map((column) => lead[column])], { quotes: true, escapeFormulae: FORMULA }),
        );
    }),
  );
