import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pushSynonymsCommand } from '../../src/cli/push-synonyms.js';
import { syncCommand } from '../../src/cli/sync.js';
import { tempFolder } from '../support/servers.js';
import { answering, ENV, openFeed } from './feeds.js';
import { KEY } from './stand-ins/common.js';

let printed;
beforeEach(() => {
  printed = [];
  for (const method of ['log', 'error'])
    vi.spyOn(console, method).mockImplementation((line) => printed.push(line));
  for (const [name, value] of Object.entries(ENV)) vi.stubEnv(name, value);
});
afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllEnvs()));

async function site(feed, settings = {}) {
  const { server, config } = await openFeed(feed, { source: { requestsPerSecond: 1000 } });
  const file = join(
    tempFolder({ 'mbb.json': JSON.stringify({ source: config.source, db: 'store.db', ...settings }) }),
    'mbb.json',
  );
  const run = (command, ...args) =>
    command
      .exitOverride()
      .configureOutput({ writeErr() {} })
      .parseAsync(['--config', file, ...args], { from: 'user' });
  return { server, run };
}

test('mbb sync copies once, and again with --full', async () => {
  const { run } = await site('Bridge');
  await run(syncCommand());
  await run(syncCommand(), '--full');
  expect(printed).toEqual([
    '12 added, 0 updated, 0 removed, 0 unchanged.',
    '0 added, 0 updated, 0 removed, 12 unchanged; swept for removals.',
  ]);
});

test('mbb sync --every carries on after a failure, which it reports without the key', async () => {
  const { run, server } = await site('Repliers');
  server.fault = answering(400, `Sample fault for ${KEY}`, { times: 1 });
  const waits = [];
  await run(
    syncCommand(async (ms) => (waits.push(ms) > 1 ? Promise.reject(new Error('stop')) : undefined)),
    '--every',
    '15m',
  );
  expect(waits).toEqual([900_000, 900_000]);
  expect(printed).toEqual([
    'mbb: Repliers refused the request (400). Sample fault for [secret]',
    expect.stringMatching(/^12 added/),
  ]);
});

test('mbb sync refuses BatchData, a missing store and too long an interval', async () => {
  await expect((await site('BatchData')).run(syncCommand())).rejects.toMatchObject({ name: 'UsageError' });
  const { run } = await site('Spark', { db: undefined });
  await expect(run(syncCommand())).rejects.toThrow('--db');
  await expect(run(syncCommand(), '--every', '13h')).rejects.toThrow('at most 12h');
});

const RULE = {
  values: ['Condo', 'Apartment'],
  request: { params: ['property_type', 'grade'] },
  response: { fields: ['property_type'], normalizedValue: 'Condo' },
};

test('mbb push-synonyms sends the rules under the vendor’s names, and keeps the account’s other rules', async () => {
  const { run, server } = await site('Repliers', { synonyms: [RULE] });
  server.account.rules = { synonyms: [{}, {}], other: true };
  await run(pushSynonymsCommand(), '--account', '42');
  const sent = {
    ...RULE,
    request: { params: ['propertyType'] },
    response: { ...RULE.response, fields: ['details.propertyType'] },
  };
  expect(server.account.rules).toEqual({ synonyms: [sent], other: true });
  expect(printed).toEqual([
    expect.stringContaining('no name for grade'),
    expect.stringContaining('Replaced 2 rules with 1'),
  ]);
});

test('mbb push-synonyms sends nothing on a dry run, or when there are no rules', async () => {
  const preset = await site('Repliers', { synonyms: 'us' });
  await preset.run(pushSynonymsCommand(), '--dry-run');
  expect([JSON.parse(printed.at(-1)).rules.synonyms.length > 1, preset.server.calls]).toEqual([true, []]);
  await expect((await site('Repliers')).run(pushSynonymsCommand(), '--account', '42')).rejects.toThrow(
    'erase',
  );
});
