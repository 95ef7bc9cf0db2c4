import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { createServer } from 'node:net';
import pg from 'pg';
import { findPostgres } from '../../scripts/postgres.js';
import { isRoot } from '../../scripts/system.js';
import { atEnd, tempFolder } from '../support/servers.js';

async function freePort() {
  const server = createServer();
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return port;
}

/** PostgreSQL in a temporary folder, on loopback. It refuses to run as root, so root runs it as `postgres`. */
async function startCluster() {
  const [folder, port] = [tempFolder(), await freePort()];
  chmodSync(folder, 0o777);
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  const run = (program, ...args) =>
    execFileSync(`${findPostgres()}/${program}`, ['-D', `${folder}/data`, ...args], {
      cwd: folder,
      stdio: 'ignore',
      ...(isRoot && { uid: id('-u'), gid: id('-g') }),
    });
  const control = (action) =>
    run(
      'pg_ctl',
      action,
      '-w',
      '-m',
      'fast',
      '-l',
      `${folder}/log`,
      '-o',
      `-p ${port} -k ${folder} -h 127.0.0.1 -c fsync=off -c max_connections=300`,
    );
  run('initdb', '-U', 'mbb', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync');
  control('start');
  atEnd(() => control('stop'));
  return { root: `postgres://mbb@127.0.0.1:${port}`, control };
}

let started;
let count = 0;
export const cluster = () => (started ??= startCluster());

/** The URL of a new, empty database. */
export async function postgresStore() {
  const { root } = await cluster();
  const name = `site_${++count}`;
  const client = new pg.Client(`${root}/postgres`);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`);
  await client.end();
  return `${root}/${name}`;
}
