import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { fixedKey, VendorHttp } from '../../src/adapters/vendor/http.js';
import { answering, ENV, ids, instantTime, openFeed } from './feeds.js';
import { KEY, standIn } from './stand-ins/common.js';

const HOUR = 3_600_000;
const hang = () => true;
const cutOff = (_, response) =>
  response.writeHead(200, { 'content-length': 500 }).write('{"count":', () => response.destroy()) || true;

describe.each(['Repliers', 'BatchData', 'Bridge'])('%s', (feed) => {
  test.each([
    ['a 500', answering(500, `Fault for ${KEY}`), 503, /not available/],
    ['a 429', answering(429, ''), 429, /busy/],
    [
      'a 400 that repeats the key',
      answering(400, { message: `Bad request from ${KEY}` }),
      502,
      /refused the request/,
    ],
    ['an HTML error page', answering(502, '<html>Bad gateway</html>'), 503, /not available/],
    ['an HTML page with status 200', answering(200, '<html>Sign in</html>'), 502, /could not be read/],
    ['truncated JSON', answering(200, '{"count": 3, "listings": [{"mls'), 502, /could not be read/],
    ['JSON of another shape', answering(200, {}), 502, /could not be read/],
    ['an empty body', answering(200, ''), 502, /could not be read/],
    ['a connection that breaks off', cutOff, 503, /broke off/],
    ['a redirect', answering(302, '', { headers: { location: '/elsewhere' } }), 502, /302/],
  ])('turns %s into a safe error, and recovers', async (_, fault, status, message) => {
    const { adapter, server } = await openFeed(feed);
    await adapter.about();
    server.fault = fault;
    const error = await ids(adapter, 'beds_min:5').catch((thrown) => thrown);
    expect([error.name, error.status]).toEqual(['RequestError', status]);
    expect(error.message).toMatch(message);
    expect(inspect(error, { depth: 9 })).not.toContain(KEY);
    expect(server.calls.map(({ url }) => url).join()).not.toMatch(new RegExp(`${KEY}|elsewhere`));
    server.fault = undefined;
    expect(await ids(adapter, 'beds_min:5')).toBe('A4');
  });

  test('gives up on a hang', async () => {
    const { adapter, server } = await openFeed(feed, { source: { timeoutSeconds: 0.02 } });
    server.fault = hang;
    await expect(ids(adapter, '')).rejects.toMatchObject({ status: 504 });
  });

  test('reports a wrong key once, without the key', async () => {
    const env = Object.fromEntries(Object.keys(ENV).map((name) => [name, 'sample-wrong-key']));
    const { adapter, server } = await openFeed(feed, { env });
    const error = await ids(adapter, '').catch((thrown) => thrown);
    expect([error.status, server.calls.length]).toEqual([502, 1]);
    expect(error.message).toMatch(/credentials.*401/);
    expect(inspect(error, { depth: 9 })).not.toContain('sample-wrong-key');
  });

  test('names a missing secret', async () => {
    await expect(openFeed(feed, { env: {} })).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringMatching(/REPLIERS_API_KEY|BATCHDATA_TOKEN|RESO_TOKEN/),
    });
  });

  test('answers an empty page with no listings', async () => {
    expect(await ids((await openFeed(feed, { listings: [] })).adapter, 'city:Denver')).toBe('');
  });

  test('serves the last good answer in an outage, says how old it is, and stops at twelve hours', async () => {
    const { adapter, server, time } = await openFeed(feed);
    await ids(adapter, 'beds_min:5');
    server.fault = answering(503, '');
    time.at += 11 * HOUR;
    expect(await ids(adapter, 'beds_min:5')).toBe('A4');
    expect(time.at - Date.parse((await adapter.about()).updatedAt)).toBeGreaterThanOrEqual(11 * HOUR);
    time.at += HOUR;
    await expect(ids(adapter, 'beds_min:5')).rejects.toMatchObject({ status: 503 });
  });

  test('asks again only after forget()', async () => {
    const { adapter, server } = await openFeed(feed);
    await ids(adapter, 'beds_min:5');
    Object.assign(server, { rows: [], records: [] });
    expect(await ids(adapter, 'beds_min:5')).toBe('A4');
    adapter.forget();
    expect(await ids(adapter, 'beds_min:5')).toBe('');
    expect(await adapter.listing('A4')).toBeUndefined();
  });
});

describe('the HTTP layer', () => {
  async function open(options = {}) {
    const server = await standIn({}, ({ path }) => ({ path }));
    const time = instantTime();
    const http = new VendorHttp('Sample', fixedKey('x-key', KEY), {
      requestsPerSecond: 1e6,
      burst: 100,
      now: time.now,
      sleep: time.sleep,
      ...options,
    });
    return {
      server,
      time,
      http,
      get: (path, signal) => http.request({ url: server.url + path, read: (reply) => reply.path }, signal),
    };
  }

  test('retries with a growing wait', async () => {
    const { server, time, get } = await open();
    server.fault = answering(500, '', { times: 2 });
    expect(await get('/a')).toBe('/a');
    expect(time.slept[1]).toBeGreaterThan(time.slept[0]);
  });

  test.each([['7'], [new Date(1e12 + 7000).toUTCString()]])(
    'waits for a Retry-After of %s',
    async (value) => {
      const { server, time, get } = await open();
      server.fault = answering(429, '', { times: 1, headers: { 'retry-after': value } });
      expect([await get('/a'), Math.round(time.at - 1e12)]).toEqual(['/a', 7000]);
    },
  );

  test('sends nothing during a long Retry-After', async () => {
    const { server, time, get } = await open();
    server.fault = answering(429, '', { times: 1, headers: { 'retry-after': '600' } });
    for (const path of ['/a', '/b']) await expect(get(path)).rejects.toMatchObject({ status: 429 });
    expect(server.calls.length).toBe(1);
    time.at += 600_000;
    expect(await get('/b')).toBe('/b');
  });

  test('spaces requests out, and refuses those that would wait too long', async () => {
    const waits = [];
    const { get } = await open({
      requestsPerSecond: 5,
      burst: 1,
      patienceMs: 500,
      sleep: async (ms) => waits.push(ms),
    });
    const results = await Promise.allSettled(['/a', '/b', '/c', '/d'].map((path) => get(path)));
    expect([waits, results.map(({ reason }) => reason?.status)]).toEqual([
      [200, 400],
      [undefined, undefined, undefined, 429],
    ]);
  });

  test('shares one request among callers, even if the first of them leaves', async () => {
    const { server, get } = await open();
    const leaving = new AbortController();
    const calls = Promise.allSettled([get('/a', leaving.signal), get('/a'), get('/a')]);
    leaving.abort();
    expect((await calls).map(({ value, reason }) => value ?? reason.name)).toEqual([
      'AbortError',
      '/a',
      '/a',
    ]);
    expect(server.calls.length).toBe(1);
  });

  test('drops the least recently used answer when the cache is full', async () => {
    const { server, get } = await open({ cacheSize: 90 });
    for (const path of ['/a', '/b', '/a', '/c', '/a', '/b']) await get(path);
    expect(server.calls.map(({ path }) => path)).toEqual(['/a', '/b', '/c', '/b']);
  });

  test('does not keep an answer that was on its way during forget()', async () => {
    const { server, http, get } = await open();
    server.fault = () => void http.forget();
    for (const path of ['/a', '/a']) await get(path);
    expect(server.calls.length).toBe(2);
  });

  test('stops asking for a while in an outage, but gives no old answer for a refused key', async () => {
    const { server, time, get } = await open({ retries: 0 });
    await get('/a');
    time.at += HOUR;
    server.fault = answering(500, '');
    expect([await get('/a'), await get('/a'), server.calls.length]).toEqual(['/a', '/a', 2]);
    time.at += HOUR;
    server.fault = answering(401, '');
    await expect(get('/a')).rejects.toThrow('credentials');
  });
});
