// The package as its users get it, installed outside the checkout.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { expectCards, expectCount, newPage } from '../support/browser.js';
import { expectPinned } from '../support/map.js';
import { getJson, startProgram, startSite, tempFolder } from '../support/servers.js';
import { manyHomes } from '../support/stores.js';

const HOMES = `${manyHomes(6000, 300_000)}\nG1,500000,Golden,39.75,-105.2`;
const { exports, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// Under a test runner NODE_ENV is "test", and npm's own variables point at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|npm_(package|lifecycle|config_local))/.test(name),
  ),
);
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const tool = (path) => resolve('node_modules', path);

function install(...packages) {
  const folder = tempFolder({ 'package.json': '{ "type": "module" }', 'homes.csv': HOMES });
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages);
  return folder;
}

/** A repository of the working tree, so that uncommitted changes are tested too. */
function repository() {
  const folder = tempFolder();
  const files = (...flags) => run('.', 'git', 'ls-files', '-z', '--exclude-standard', ...flags).split('\0');
  const deleted = files('--deleted');
  for (const file of files('--cached', '--others'))
    if (!deleted.includes(file)) cpSync(file, join(folder, file));
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Test']])
    run(folder, 'git', ...args);
  return `git+${pathToFileURL(folder)}`;
}

async function expectWorkingCommand(folder) {
  const mbb = join(folder, 'node_modules/.bin/mbb');
  expect(JSON.parse(run(folder, mbb, 'search', 'homes.csv', 'city:golden', '--json')).total).toBe(1);
  const { url } = await startProgram(
    [mbb, 'serve', 'homes.csv', '--db', 'site.db', '--port', '0'],
    {},
    folder,
  );
  expect((await getJson(`${url}/v1/listings`)).body.total).toBe(6001);
  const page = await newPage();
  await page.goto(`${url}/?filter=city:Golden`);
  await expectCards(page, 'G1', 'mbb-results-list');
}

let packed;
beforeAll(() => {
  // From a copy: packing builds, and other tests are reading this checkout's dist/.
  const copy = tempFolder();
  run('.', 'git', 'clone', repository().slice(4), copy);
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const tarball = run(copy, 'npm', 'pack', '--silent').trim().split('\n').at(-1);
  packed = install(
    join(copy, tarball),
    ...['react', 'react-dom'].map((name) => `${name}@${devDependencies[name]}`),
  );
});

test('from npm pack, it searches and serves', () => expectWorkingCommand(packed));

test('from a git URL, it searches and serves', { timeout: 600_000 }, () =>
  expectWorkingCommand(install(repository())),
);

test('every export imports in plain Node', () => {
  const names = Object.keys(exports).filter((name) => !name.endsWith('.json'));
  const script = `for (const name of ${JSON.stringify(names)}) console.log(Object.keys(await import('mbb-widgets' + name.slice(1))).length > 0)`;
  expect(run(packed, process.execPath, '--input-type=module', '-e', script)).toBe(
    'true\n'.repeat(names.length),
  );
});

test('its types know the tags, and catch a wrong property', () => {
  writeFileSync(
    join(packed, 'use.ts'),
    `import { formatFilter, parseFilter, type Query } from 'mbb-widgets';
     import 'mbb-widgets/elements';
     const query: Query = parseFilter('city:Denver');
     document.createElement('mbb-featured-list').filter = formatFilter(query);
     document.createElement('mbb-results-list').filter = 5;`,
  );
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2022 use.ts'.split(' ');
  expect(() => run(packed, process.execPath, tool('typescript/bin/tsc'), ...flags)).toThrow(
    expect.objectContaining({ stdout: expect.stringMatching(/^use\.ts\(5,\d+\): error TS2322[^\n]*\n$/) }),
  );
});

test('a React app built with Vite shows cards and the map', async () => {
  cpSync('test/package/react-app', packed, { recursive: true });
  run(packed, process.execPath, tool('vite/bin/vite.js'), 'build');
  const page = await newPage();
  await page.goto(await startSite({ '/homes.csv': HOMES }, { folder: join(packed, 'dist') }));
  await expectCount(page, 6001);
  await expectPinned(page, 6001);
  await page.getByRole('button', { name: 'Golden', exact: true }).click();
  await expectCards(page, 'G1', 'mbb-featured-list');
  expect(await page.locator('output').textContent()).toBe('1');
  // One searches the file, and MapLibre has its own.
  await expect.poll(() => page.workers().length).toBeGreaterThan(1);
  expect(page.logged.filter((line) => /worker|<mbb-/i.test(line))).toEqual([]);
});
