import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { jsonApiAdapter } from '../../docs/examples/json-api-adapter.js';
import { fixture } from '../../src/adapters/conformance/index.js';
import { answering, ids, search } from './feeds.js';
import { PRIVATE, revealed, standIn } from './stand-ins/common.js';

vi.mock('mbb-widgets', () => import('../../src/index.js'));

const homes = fixture()
  .listings.map(revealed)
  .map(({ id, status, price, beds, address, city, state, lat, lng, address_withheld }) => ({
    ref: id,
    status,
    askingPrice: price,
    bedrooms: beds,
    street: address,
    town: city,
    region: state,
    lat,
    lng,
    hideAddress: address_withheld,
    owner: PRIVATE,
  }));

test('the example adapter searches, suggests, keeps secrets and recovers from a failure', async () => {
  const server = await standIn({}, () => ({ homes }));
  const adapter = jsonApiAdapter(server.url);
  server.fault = answering(500, '', { times: 1 });
  await expect(adapter.about()).rejects.toMatchObject({ status: 503 });
  expect(await ids(adapter, 'city:denver+beds_min:3+order:price')).toBe('A1 A8 A2');
  expect((await adapter.autocomplete({ search: 'lone' })).locations[0].name).toBe('Lone Tree');
  expect(JSON.stringify(await search(adapter, ''))).not.toMatch(new RegExp(`${PRIVATE}|Quail`));
  await expect(search(adapter, 'sqft_min:1')).rejects.toThrow('no sqft field');
  expect(server.calls.length).toBe(2);
});

test('the page shows the example as it is', () => {
  expect(readFileSync('docs/adapters.md', 'utf8')).toContain(
    readFileSync('docs/examples/json-api-adapter.js', 'utf8'),
  );
});
