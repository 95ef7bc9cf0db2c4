import type { Boundary } from '../../listing/place.js';
import type { SynonymRule } from '../../listing/synonym-rule.js';
import { readValue, type Sql, writeValue } from './database.js';

/** What an owner changes while the server runs. */
export interface SiteSettings {
  /** Once set, these stand in for the configuration's. */
  synonyms?: SynonymRule[];
  places: Boundary[];
}

export interface SettingsChange {
  synonyms?: SynonymRule[];
  /** `undefined` removes the place. */
  places?: [id: string, place: Boundary | undefined][];
}

export async function readSettings(sql: Sql): Promise<SiteSettings> {
  const rows = await sql.all<{ data: string }>('SELECT data FROM places ORDER BY id');
  return {
    synonyms: await readValue(sql, 'synonyms'),
    places: rows.map(({ data }) => JSON.parse(data) as Boundary),
  };
}

/** The store's version when they last changed, so that servers need not read every boundary after every change. */
export const settingsVersion = async (sql: Sql): Promise<number> =>
  (await readValue<number>(sql, 'settingsVersion')) ?? 0;

export async function writeSettings(
  tx: Sql,
  version: number,
  { synonyms, places = [] }: SettingsChange,
): Promise<void> {
  if (synonyms) await writeValue(tx, 'synonyms', synonyms);
  for (const [id, place] of places) {
    if (place)
      await tx.all(
        'INSERT INTO places (id, data) VALUES (?, ?) ON CONFLICT (id) DO UPDATE SET data = excluded.data',
        [id, JSON.stringify(place)],
      );
    else await tx.all('DELETE FROM places WHERE id = ?', [id]);
  }
  await writeValue(tx, 'settingsVersion', version);
}
