import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'libsql';
import { RequestError } from '../../listing/request-error.js';
import type { Database, Sql, Transaction, Value } from './database.js';

/** Long enough for another process to import a million listings. */
const PATIENCE_MS = 10 * 60_000;
const MAX_STATEMENTS = 300;

function statementsOn(connection: Sqlite.Database): Sql {
  const prepared = new Map<string, Sqlite.Statement>();
  return {
    async all<Row>(text: string, values: Value[] = []) {
      if (prepared.size > MAX_STATEMENTS) prepared.clear();
      if (!prepared.has(text)) prepared.set(text, connection.prepare(text));
      const statement = prepared.get(text)!;
      if (/^(SELECT|WITH|PRAGMA)|RETURNING/.test(text)) return statement.all(values) as Row[];
      statement.run(values);
      return [];
    },
  };
}

/** SQLite's own waiting would stop the event loop, and with it every search. */
async function whenFree(connection: Sqlite.Database, statement: string): Promise<void> {
  for (const giveUp = Date.now() + PATIENCE_MS; ; await sleep(20)) {
    try {
      return void connection.exec(statement);
    } catch (error) {
      if (!String((error as { code?: string }).code).startsWith('SQLITE_BUSY')) throw error;
      if (Date.now() > giveUp)
        throw new RequestError('Another process has been writing to the store for ten minutes.', 503);
    }
  }
}

/** One connection writes, a transaction at a time, and another reads what has been committed. */
export async function openSqlite(path: string): Promise<Database> {
  mkdirSync(dirname(path), { recursive: true });
  const writer = new Sqlite(path, { timeout: 0 } as Sqlite.Options);
  await whenFree(
    writer,
    'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -64000; PRAGMA journal_size_limit = 67108864',
  );
  const reader = new Sqlite(path);
  reader.exec('PRAGMA busy_timeout = 5000');
  const tx: Transaction = { ...statementsOn(writer), lock: async () => {} };
  let queue: Promise<unknown> = Promise.resolve();

  return {
    dialect: 'sqlite',
    ...statementsOn(reader),
    transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
      const turn = queue.then(async () => {
        await whenFree(writer, 'BEGIN IMMEDIATE');
        try {
          const result = await work(tx);
          writer.exec('COMMIT');
          return result;
        } catch (error) {
          if (writer.inTransaction) writer.exec('ROLLBACK');
          throw error;
        }
      });
      queue = turn.catch(() => {});
      return turn;
    },
    async close() {
      await queue;
      // The file alone is then a whole copy, for whoever backs it up.
      writer.exec('PRAGMA wal_checkpoint(TRUNCATE)');
      reader.close();
      writer.close();
    },
  };
}
