import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { parseConfig } from '../../src/server/config.js';
import { createServer } from '../../src/server/server.js';
import { Site } from '../../src/server/site.js';

export const DIST = resolve('dist');
export const MBB = join(DIST, 'node/mbb.js');
export const TOKEN = 'sample-admin-token';
export const ADMIN = { authorization: `Bearer ${TOKEN}` };

const cleanups = [];
export const atEnd = (cleanup) => void cleanups.push(cleanup);
afterAll(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

export function tempFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mbb-'));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Our server over an adapter, in this process. Resolves to its root. */
export const startApi = async (adapter, config = {}, options = {}) =>
  startServer(await Site.open({ outside: () => adapter, config: parseConfig(config) }), options);

export async function startServer(site, options = {}) {
  const app = await createServer(site, { assets: DIST, adminToken: TOKEN, ...options });
  atEnd(() => {
    app.server.closeAllConnections();
    return app.close();
  });
  return app.listen({ port: 0, host: '127.0.0.1' });
}

/** Any handler, on loopback. It gets the request with its `body` read. */
export async function startHttp(handle) {
  const server = createHttpServer(async (request, response) => {
    const chunks = [];
    for await (const chunk of request) chunks.push(chunk);
    await handle(Object.assign(request, { body: Buffer.concat(chunks).toString() }), response);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  atEnd(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

/** A static host with none of our server in it: `files` by path, then what is in `folder`. */
export function startSite(files = {}, { folder = DIST, headers = {} } = {}) {
  return startHttp((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://site').pathname).replace(
      /\/$/,
      '/index.html',
    );
    const onDisk = join(folder, path);
    const body =
      files[path] ?? (existsSync(onDisk) && statSync(onDisk).isFile() ? readFileSync(onDisk) : undefined);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(path) || '.html'] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(body);
  });
}

export const runCli = (args, options = {}) =>
  spawnSync(process.execPath, [MBB, ...args], { encoding: 'utf8', maxBuffer: 1e8, ...options });

/** A program that prints its address once it listens. */
export function startProgram(args, env = {}, cwd = undefined) {
  const child = spawn(process.execPath, args, { env: { ...process.env, ...env }, cwd });
  const exited = new Promise((done) => child.once('exit', (code) => done(code)));
  atEnd(() => child.kill('SIGKILL'));
  let output = '';
  return new Promise((ready, failed) => {
    child.stderr.on('data', (data) => (output += data));
    child.stdout.on('data', (data) => {
      output += data;
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec(data)?.[0];
      if (url) ready({ url, child, exited, output: () => output });
    });
    exited.then(() => failed(new Error(output)));
  });
}

export const startServe = (args, env = {}) => startProgram([MBB, 'serve', '--port', '0', ...args], env);

export async function getJson(url, init = {}) {
  const response = await fetch(url, init);
  const text = await response.text();
  return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
}

export const sendJson = (method, url, body, headers = {}) =>
  getJson(url, {
    method,
    headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
    body: JSON.stringify(body),
  });
