import { describe, expect, test } from 'vitest';
import { startApi, startSite } from '../../../test/support/servers.js';
import { writeCompact } from '../../import/compact.js';
import { engineAdapter } from '../engine/engine-adapter.js';
import { fileAdapter } from '../file/file-adapter.js';
import { httpAdapter } from '../http/http-adapter.js';
import { withRules } from '../rules/with-rules.js';
import { NOW } from './fixture.js';
import { conformanceSuite } from './index.js';

const engine = ({ listings, rules, ...options }) => withRules(engineAdapter(listings, options), rules);

describe.each([
  ['the engine', engine],
  [
    'HTTP',
    async ({ listings, rules, ...options }) =>
      httpAdapter(await startApi(engineAdapter(listings, options), rules)),
  ],
  [
    'a built file',
    async ({ listings, boundaries, clock, rules }) => {
      const data = writeCompact({ dataset: { listings }, boundaries, timezone: clock.timezone, now: NOW });
      return fileAdapter(`${await startSite({ '/listings.json': data })}/listings.json`, rules);
    },
  ],
])('%s', (_, create) => {
  for (const { name, run } of conformanceSuite(create, { rules: true })) test(name, run);
});

test('the suite fails an adapter that drops a criterion', async () => {
  const careless = (fixture) => {
    const adapter = engine(fixture);
    return {
      ...adapter,
      search: ({ query }) => adapter.search({ query: { ...query, terms: query.terms.slice(1) } }),
    };
  };
  const check = conformanceSuite(careless).find(({ name }) => name === 'finds "agent_id:02588"');
  await expect(check.run()).rejects.toThrow('expected "A1"');
});
