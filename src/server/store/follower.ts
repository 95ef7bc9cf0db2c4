import { setImmediate as breathe } from 'node:timers/promises';
import type { Backend } from '../../adapters/engine/backend.js';
import { type Description, Engine } from '../../engine/engine.js';
import type { Listing } from '../../listing/listing.js';
import { type Database, readValue } from './database.js';
import { photosFromStore, withFirstPhoto } from './stored-photos.js';

/** What searches a store, and keeps up with it. */
export interface Follower {
  readonly backend: Backend;
  /** Whether catching up with the store is quick enough for a request to wait for. */
  isNear(): Promise<boolean>;
  catchUp(version: number): Promise<void>;
}

interface Row {
  id: string;
  version: number;
  data: string | null;
}

/** More changes than this would stall every request if applied at once. */
const IN_PLACE = 30_000;
const PAGE = 1000;

function apply(engine: Engine, rows: Row[]): void {
  for (const { id, data } of rows) {
    if (data) engine.upsert(withFirstPhoto(JSON.parse(data) as Listing));
    else engine.remove(id);
  }
}

/** Feeds the engine from SQLite. Either way of catching up is a single step to a search: it sees all of an import or none. */
export class EngineFollower implements Follower {
  backend: Backend;
  #engine = new Engine();
  #version = 0;

  constructor(readonly db: Database) {
    this.backend = photosFromStore(this.#engine, db);
  }

  async isNear(): Promise<boolean> {
    return !(
      await this.db.all('SELECT 1 FROM listings WHERE version > ? LIMIT 1 OFFSET ?', [
        this.#version,
        IN_PLACE,
      ])
    ).length;
  }

  async catchUp(version: number): Promise<void> {
    const near = await this.isNear();
    const rows = near
      ? await this.db.all<Row>('SELECT id, version, data FROM listings WHERE version > ?', [this.#version])
      : [];
    const engine = near ? this.#engine : await this.#rebuilt();
    const description = await readValue<Description>(this.db, 'description');
    apply(engine, rows);
    engine.description = description ?? {};
    if (engine !== this.#engine) this.backend = photosFromStore(engine, this.db);
    [this.#engine, this.#version] = [engine, version];
  }

  /** A new engine, filled between requests. A row that changes meanwhile moves to the end, and is read again there. */
  async #rebuilt(): Promise<Engine> {
    const [{ count } = { count: 0 }] = await this.db.all<{ count: number }>(
      'SELECT count(*) AS count FROM listings',
    );
    const engine = new Engine({}, Math.ceil(count * 1.02));
    for (let last: Omit<Row, 'data'> | undefined = { version: 0, id: '' }; last; await breathe()) {
      const rows: Row[] = await this.db.all<Row>(
        'SELECT id, version, data FROM listings WHERE (version, id) > (?, ?) ORDER BY version, id LIMIT ?',
        [last.version, last.id, PAGE],
      );
      apply(engine, rows);
      last = rows[PAGE - 1];
    }
    await engine.arrange(breathe);
    return engine;
  }
}
