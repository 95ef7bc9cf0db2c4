import { describe, expect, test } from 'vitest';
import { sqliteStore, storeServer } from '../../../test/support/stores.js';
import { webhookSuite } from '../../../test/support/webhook-suite.js';
import { targetAddresses } from './target.js';

webhookSuite(sqliteStore);

// The guard alone, with a resolver of our own. Nothing here opens a connection.
describe('private targets', () => {
  const check = (addresses, url = 'https://hooks.example/a') =>
    targetAddresses(new URL(url), { resolve: async () => addresses });

  test.each([
    '127.0.0.1',
    '10.1.2.3',
    '172.20.0.1',
    '192.168.1.1',
    '169.254.0.9',
    '100.64.0.1',
    '0.0.0.0',
    '::1',
    '::',
    'fd00::1',
    'fe80::1',
    '::ffff:10.0.0.1',
    '64:ff9b::a00:1',
  ])('%s is refused, even beside a public address', (address) =>
    expect(check(['203.0.113.7', address])).rejects.toThrow('allowPrivateTargets'),
  );

  test.each(['http://2130706433/', 'http://0x7f.1/', 'http://[::ffff:127.0.0.1]/'])(
    '%s is seen for what it is',
    (url) => expect(check([], url)).rejects.toThrow('allowPrivateTargets'),
  );

  test('public addresses pass', () => expect(check(['203.0.113.7', '2001:db8::7'])).resolves.toHaveLength(2));

  test('the route refuses one unless they are allowed', async () => {
    const { admin } = await storeServer(sqliteStore(), {
      config: { webhooks: {} },
      targets: { resolve: async () => ['127.0.0.1'] },
    });
    const { status, body } = await admin('POST', '/v1/webhooks', {
      target_url: 'https://hooks.example/a',
      event: 'listing.created',
    });
    expect([status, body.detail]).toEqual([400, expect.stringContaining('allowPrivateTargets')]);
  });
});
