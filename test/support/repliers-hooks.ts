import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { MBB, sendJson, startHttp } from './servers.js';
import { tempFile } from './stores.js';

/** Runs `mbb subscribe` against a stand-in for Repliers' side, and gives a way to deliver as it would. */
export async function subscribeAtRepliers(server, address, ...events) {
  const hooks = new Map();
  const vendor = await startHttp(async ({ body, headers }, response) => {
    if (headers['repliers-api-key'] !== 'sample-key') return response.writeHead(401).end();
    const { target_url, event } = JSON.parse(body);
    const secret = `vendor-secret-${event}`;
    const answer = await fetch(target_url, {
      method: 'POST',
      headers: { 'X-Hook-Secret': secret, 'content-type': 'application/json' },
    });
    hooks.set(event, { id: hooks.size + 1, event, header: 'x-api-key', secret, target_url });
    response
      .writeHead(answer.headers.get('x-hook-secret') === secret ? 200 : 400)
      .end(JSON.stringify({ id: hooks.size }));
  });
  const config = tempFile({ source: { type: 'repliers', url: vendor } }, 'mbb.json');
  await promisify(execFile)(
    process.execPath,
    [MBB, 'subscribe', ...events, '--db', address, '--config', config, '--public-url', server],
    { env: { ...process.env, REPLIERS_API_KEY: 'sample-key' } },
  );
  const deliver = (event, body, header = 'X-Hook-Secret') =>
    sendJson(
      'POST',
      hooks.get(event).target_url,
      { ...body, hook: hooks.get(event) },
      { [header]: hooks.get(event).secret },
    );
  return { hooks, deliver };
}

export const repliersListing = (listPrice, day) => ({
  mlsNumber: 'W1',
  status: 'A',
  type: 'Sale',
  listPrice,
  updatedOn: `2026-05-${day}T12:00:00.000Z`,
  address: { streetNumber: '1', streetName: 'Alder', streetSuffix: 'St', city: 'Denver' },
  details: { numBedrooms: 3 },
  permissions: { displayPublic: 'Y', displayInternetEntireListing: 'Y', displayAddressOnInternet: 'Y' },
});
