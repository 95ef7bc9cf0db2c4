import { beforeAll, expect, test } from 'vitest';
import { fixtureAdapter, fixtureApi } from '../../test/support/fixture-api.js';
import { getJson, sendJson, startApi } from '../../test/support/servers.js';
import { httpAdapter } from '../adapters/http/http-adapter.js';
import { parseFilter } from '../filter/parse.js';

let api;
beforeAll(async () => {
  api = await fixtureApi([{ id: 'a/b?c', status: 'sold' }]);
});
const get = (path, init) => getJson(api + path, init);

test.each(['filter=city:Lone%20Tree+beds_min:5', 'filter=city%3ALone+Tree%2Bbeds_min%3A5'])(
  'reads ?%s',
  async (search) =>
    expect((await get(`/v1/listings?${search}`)).body).toMatchObject({
      total: 1,
      page: 1,
      pageSize: 24,
      listings: [{ id: 'A4', price: 1_200_000 }],
    }),
);

test('a posted filter holds together with that of the address', async () =>
  expect(
    (await sendJson('POST', `${api}/v1/listings?filter=city:denver`, { filter: 'beds_min:4', pageSize: 500 }))
      .body,
  ).toMatchObject({ total: 1, pageSize: 100 }));

test('the longest filter is taken by GET, and the adapter posts it', async () => {
  const filter = `city:Denver,${'x'.repeat(32_000)}`;
  expect((await get(`/v1/listings?filter=${filter}`)).body.total).toBe(4);
  expect((await httpAdapter(api).map({ query: parseFilter(filter), bbox: [-106, 39, -104, 40] })).total).toBe(
    3,
  );
});

test('an id may hold any character', async () =>
  expect((await httpAdapter(api).listing('a/b?c')).status).toBe('sold'));

test.each([
  ['/v1/listings?filter=beds:3+agnt_id:1', 400, { term: 'agnt_id:1', position: 7, suggestion: 'agent_id' }],
  ['/v1/listings?page=0', 400, { parameter: 'page' }],
  ['/v1/listings?pagesize=3', 400, { parameter: 'pagesize', detail: expect.stringContaining('pageSize') }],
  ['/v1/listings/nothing', 404, {}],
  ['/v1/listings/%E0%A4%A', 400, {}],
  ['/v1/map?bbox=1,2,3', 400, { parameter: 'bbox' }],
  ['/v1/facets?fields=ctiy', 400, { detail: expect.stringContaining('did you mean city') }],
  ['/v1/locations/autocomplete', 400, { parameter: 'search' }],
  ['/v1/nothing', 404, {}],
  ['/node/mbb.js', 404, {}],
])('%s is a problem with status %i', async (path, status, problem) => {
  const reply = await get(path);
  expect([
    reply.status,
    reply.headers.get('content-type'),
    reply.headers.get('access-control-allow-origin'),
  ]).toEqual([status, expect.stringContaining('application/problem+json'), '*']);
  expect(reply.body).toMatchObject({ type: 'about:blank', status, title: expect.any(String), ...problem });
});

test('a failure inside says nothing of its cause', async () => {
  const broken = await startApi({ ...fixtureAdapter(), search: () => Promise.reject(new Error('SECRET')) });
  const { status, body } = await getJson(`${broken}/v1/listings`);
  expect([status, JSON.stringify(body).includes('SECRET')]).toEqual([500, false]);
});

test('replies and scripts are compressed and open to other origins', async () => {
  for (const path of ['/v1/listings', '/mbb.js']) {
    const { headers } = await fetch(api + path, {
      headers: { 'accept-encoding': 'gzip', origin: 'http://localhost' },
    });
    expect([headers.get('content-encoding'), headers.get('access-control-allow-origin')]).toEqual([
      'gzip',
      '*',
    ]);
  }
});

test('the OpenAPI document describes every key of a listing, and has no dangling reference', async () => {
  const { body } = await get('/v1/openapi.json');
  const keys = (await get('/v1/listings?filter=status:any')).body.listings.flatMap(Object.keys);
  expect(Object.keys(body.components.schemas.Listing.properties)).toEqual(expect.arrayContaining(keys));
  expect(Object.keys(body.paths)).toEqual(
    expect.arrayContaining(['/v1/listings', '/v1/listings/{id}', '/v1/map', '/v1/facets']),
  );
  for (const [, name] of JSON.stringify(body).matchAll(/schemas\/(\w+)/g))
    expect(body.components.schemas).toHaveProperty(name);
});
