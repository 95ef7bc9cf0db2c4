import { expect, test } from 'vitest';
import { ADMIN, getJson, runCli, sendJson, startServe, TOKEN } from '../support/servers.js';
import { importText, manyHomes, startReceiver, subscribeTo, tempFile } from '../support/stores.js';
import { webhookSuite } from '../support/webhook-suite.js';
import { cluster, postgresStore } from './cluster.js';

webhookSuite(postgresStore);

const serve = (address) =>
  startServe(
    ['--db', address, '--config', tempFile({ webhooks: { allowPrivateTargets: true } }, 'mbb.json')],
    { MBB_ADMIN_TOKEN: TOKEN },
  );

test('two servers on one database neither miss nor double an event', async () => {
  const [address, receiver] = [await postgresStore(), await startReceiver()];
  const servers = await Promise.all([serve(address), serve(address)]);
  await subscribeTo(servers[0].url, receiver, 'listing.created', 'listing.updated');
  importText(address, manyHomes(300, 9999));
  for (let price = 1; price <= 10; price++) {
    await Promise.all(
      Array.from({ length: 20 }, (_, home) =>
        sendJson('PATCH', `${servers[(home + price) % 2].url}/v1/listings/H${home}`, { price }, ADMIN),
      ),
    );
    for (const { url } of servers)
      expect((await getJson(`${url}/v1/listings?filter=price:${price}`)).body.total).toBe(20);
  }
  await expect
    .poll(async () =>
      (await sendJson('GET', `${servers[1].url}/v1/webhooks`, undefined, ADMIN)).body.webhooks.map(
        ({ waiting }) => waiting,
      ),
    )
    .toEqual([0, 0]);
  expect([receiver.received.length, new Set(receiver.received.map(({ id }) => id)).size]).toEqual([500, 500]);
  expect(receiver.of('listing.updated').flatMap(({ data }) => (data.id === 'H3' ? data.price : []))).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
  ]);
});

test('a restart of PostgreSQL is survived', async () => {
  const [address, receiver] = [await postgresStore(), await startReceiver()];
  importText(address, manyHomes(3, 5));
  const { url } = await serve(address);
  await subscribeTo(url, receiver, 'listing.deleted');
  const statuses = () =>
    Promise.all(['listings', 'health'].map(async (path) => (await fetch(`${url}/v1/${path}`)).status));
  (await cluster()).control('stop');
  const whileDown = await statuses();
  (await cluster()).control('start');
  expect(whileDown).toEqual([503, 503]);
  await expect.poll(statuses).toEqual([200, 200]);
  await sendJson('DELETE', `${url}/v1/listings/H0`, undefined, ADMIN);
  await expect.poll(() => receiver.received.length).toBe(1);
});

test('a database that cannot be opened is reported without its password', async () => {
  const { stderr, status } = runCli([
    'serve',
    '--db',
    `${(await cluster()).root.replace('mbb@', 'mbb:SECRET@')}/missing`,
  ]);
  expect([status, stderr.includes('could not be opened'), stderr.includes('SECRET')]).toEqual([
    1,
    true,
    false,
  ]);
});
