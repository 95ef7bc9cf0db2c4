// Runs the benchmarks and prints their table. Name parts to run only those: `npm run bench -- queries places`.
import { execFileSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { build, runnerImport } from 'vite';
import { PARTS } from './report.js';

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const { module: configs } = await runnerImport('./vite.config.ts', { configFile: false, logLevel: 'warn' });
await build(configs.bench);

const measure = (name, size) =>
  JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=8000', 'bench/part.js', name, String(size)], {
      stdio: ['ignore', 'pipe', 'inherit'],
    }),
  );

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory} GB, Node ${process.version}\n`);
console.log('| Work | Ours | Beside | Target | Met |\n| --- | --- | --- | --- | --- |');
for (const name of wanted) {
  const { sizes, rows } = PARTS[name];
  for (const [work, ours, beside, target, met] of rows(...sizes.map((size) => measure(name, size)))) {
    console.log(`| ${work} | ${ours} | ${beside} | ${target} | ${met ? 'Yes' : '**Missed**'} |`);
  }
}
