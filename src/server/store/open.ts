import type { Database } from './database.js';
import { migrate } from './migrations.js';

/** Opens the store at a SQLite path, creating or migrating it. */
export async function openStore(where: string): Promise<Database> {
  const { openSqlite } = await import('./sqlite.js');
  const db = await openSqlite(where).catch((error: Error) => {
    throw new Error(`${where} could not be opened as a store: ${error.message}`);
  });
  try {
    await migrate(db);
    return db;
  } catch (error) {
    await db.close();
    throw error;
  }
}
