// Tests the plugin in real WordPress, after installing and building whatever that takes.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, installPackages } from './system.js';

const hasPhpExtension = (name) =>
  spawnSync('php', ['-r', `exit((int) !extension_loaded('${name}'));`]).status === 0;

/** Debian's packages, each with a sign that it is there. The `-core` ones set up no database service. */
const PACKAGES = {
  wordpress: () => existsSync('/usr/share/wordpress/wp-settings.php'),
  'wordpress-theme-twentytwentythree': () =>
    existsSync('/usr/share/wordpress/wp-content/themes/twentytwentythree'),
  'php-cli': () => findProgram('php'),
  'php-mysql': () => hasPhpExtension('mysqli'),
  'mariadb-server-core': () => findProgram('mariadbd') && findProgram('mariadb-install-db'),
  // mariadb-install-db reads its options with this program.
  'mariadb-client-core': () => findProgram('my_print_defaults'),
};
const missingPackages = () => Object.keys(PACKAGES).filter((name) => !PACKAGES[name]());

function run(program, args, stdout = 'inherit') {
  const { status } = spawnSync(program, args, { stdio: ['ignore', stdout, 'inherit'] });
  if (status === 0) return;
  console.error(`Failed: ${program} ${args.join(' ')}`);
  process.exit(status ?? 1);
}
const node = (...args) => run(process.execPath, args);

node('scripts/install.js');
if (missingPackages().length) installPackages(missingPackages());
if (missingPackages().length) {
  console.error(`The WordPress test needs these Debian packages: ${missingPackages().join(' ')}`);
  process.exit(1);
}
node('scripts/browser.js');
node('scripts/build.js', '--quick');
node('scripts/build-wordpress.js');
for (const path of readdirSync('wordpress', { recursive: true })) {
  if (path.endsWith('.php'))
    run('php', ['-d', 'display_errors=stderr', '-l', join('wordpress', path)], 'ignore');
}
node('node_modules/vitest/vitest.mjs', 'run', '--project', 'wordpress', ...process.argv.slice(2));
