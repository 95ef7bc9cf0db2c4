// Runs our command line as an owner would, and watches it from outside.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NOW } from './data.js';

export const folder = mkdtempSync(join(tmpdir(), 'mbb-bench-'));
const children = [];
process.once('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});

const config = join(folder, 'mbb.json');
writeFileSync(config, JSON.stringify({ limits: { requestsPerMinute: 1_000_000 } }));

function mbb(args) {
  const common = ['--config', config, '--now', new Date(NOW).toISOString()];
  const child = spawn(process.execPath, ['dist/node/mbb.js', ...args, ...common]);
  children.push(child);
  let errors = '';
  child.stderr.on('data', (data) => (errors += data));
  const exited = once(child, 'exit').then(([code]) => {
    if (code) throw new Error(`mbb ${args[0]} failed: ${errors}`);
  });
  const megabytes = () => execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)]) / 1024;
  return { child, exited, megabytes };
}

/** Resolves to the seconds that a command took, and the most memory that it was seen to hold. */
export async function run(...args) {
  const start = performance.now();
  const { exited, megabytes } = mbb(args);
  let peak = 0;
  const watch = setInterval(() => {
    try {
      peak = Math.max(peak, megabytes());
    } catch {
      // It has just ended.
    }
  }, 500);
  await exited.finally(() => clearInterval(watch));
  return { seconds: (performance.now() - start) / 1000, megabytes: peak };
}

export async function serve(...args) {
  const start = performance.now();
  const { child, exited, megabytes } = mbb(['serve', '--port', '0', ...args]);
  const [line] = await Promise.race([once(child.stdout, 'data'), exited]);
  return {
    url: /http:\S+/.exec(line)[0],
    seconds: (performance.now() - start) / 1000,
    megabytes,
    stop: () => (child.kill(), exited),
  };
}
