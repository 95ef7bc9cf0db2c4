// Writes dist/mbb-widgets-wordpress.zip: the plugin in wordpress/, with the built widgets inside.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';

const ZIP = 'dist/mbb-widgets-wordpress.zip';
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Every file under `folder`, by its path in the plugin. */
const filesIn = (folder, prefix = '') =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [prefix + path.replaceAll(sep, '/'), readFileSync(join(folder, path))]);

async function bundle(entry) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'mbbSettings' } },
  });
  return Buffer.from(output[0].code);
}

const files = new Map([
  ...filesIn('wordpress').filter(([path]) => !path.startsWith('admin/')),
  ['admin/settings.js', await bundle('wordpress/admin/settings.js')],
  ['dist/mbb.js', readFileSync('dist/mbb.js')],
  ...filesIn('dist/chunks', 'dist/chunks/'),
  ['LICENSE', readFileSync('LICENSE')],
]);
files.set('mbb-widgets.php', Buffer.from(String(files.get('mbb-widgets.php')).replace('{version}', version)));

const zip = zipSync(Object.fromEntries([...files].map(([path, bytes]) => [`mbb-widgets/${path}`, bytes])));
writeFileSync(ZIP, zip);
console.log(`${ZIP}: ${files.size} files, ${Math.round(zip.length / 1024)} kB`);
