import { existsSync, readdirSync } from 'node:fs';

const ROOT = '/usr/lib/postgresql';

/** The folder with the programs of a PostgreSQL server that has PostGIS. */
export function findPostgres() {
  const complete = (version) =>
    existsSync(`${ROOT}/${version}/bin/initdb`) &&
    existsSync(`/usr/share/postgresql/${version}/extension/postgis.control`);
  const version = existsSync(ROOT) ? readdirSync(ROOT).findLast(complete) : undefined;
  return version && `${ROOT}/${version}/bin`;
}
