// Debian's WordPress and MariaDB, run from a temporary folder on loopback.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findProgram } from '../../scripts/system.js';
import { atEnd, tempFolder } from '../support/servers.js';

const DEBIAN = '/usr/share/wordpress';
const THEME = 'twentytwentythree';
const run = promisify(execFile);

/** Starts a program and its workers, and resolves to the match once its log matches `ready`. */
function startDaemon(program, args, ready, env = {}) {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  atEnd(async () => {
    if (child.exitCode === null && !child.signalCode) process.kill(-child.pid, 'SIGKILL');
    await exited;
  });
  let log = '';
  return new Promise((started, failed) => {
    child.stderr.on('data', (data) => {
      const match = ready.exec((log = log.slice(-4000) + data));
      if (match) started(match);
    });
    exited.then(() => failed(new Error(`${program} stopped:\n${log}`)), failed);
  });
}

async function startDatabase(folder) {
  const socket = join(folder, 'db.sock');
  const options = [
    '--no-defaults',
    `--datadir=${join(folder, 'db')}`,
    '--innodb-log-file-size=8M',
    '--innodb-flush-log-at-trx-commit=0',
  ];
  // Given `--user`, the installer would also change the owner of one of the system's own folders.
  await run(findProgram('mariadb-install-db'), [
    ...options,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
    '--skip-name-resolve',
  ]);
  await startDaemon(
    findProgram('mariadbd'),
    [...options, `--user=${userInfo().username}`, `--socket=${socket}`, '--skip-networking'],
    /ready for connections/,
  );
  await run('php', [
    '-r',
    `(new mysqli('localhost', 'root', '', '', 0, $argv[1]))->query('CREATE DATABASE wordpress');`,
    socket,
  ]);
  return socket;
}

async function copyWordPress(root) {
  mkdirSync(join(root, 'wp-content/themes'), { recursive: true });
  mkdirSync(join(root, 'wp-content/plugins'));
  mkdirSync(join(root, 'wp-content/mu-plugins'));
  // Debian links some libraries in by relative paths, so the links are followed.
  await run('sh', ['-c', `cp -RL ${DEBIAN}/*.php ${DEBIAN}/wp-admin ${DEBIAN}/wp-includes "$0"`, root]);
  await run('cp', ['-RL', `${DEBIAN}/wp-content/themes/${THEME}`, join(root, 'wp-content/themes')]);
  writeFileSync(join(root, 'wp-content/mu-plugins/offline.php'), readFileSync('test/wordpress/offline.php'));
}

function writeConfig(root, constants) {
  const lines = Object.entries(constants).map(
    ([name, value]) => `define('${name}', ${JSON.stringify(value)});`,
  );
  writeFileSync(
    join(root, 'wp-config.php'),
    `<?php\n${lines.join('\n')}\n$table_prefix = 'wp_';\nrequire ABSPATH . 'wp-settings.php';\n`,
  );
}

export async function startWordPress() {
  const folder = tempFolder();
  const [root, log] = [join(folder, 'site'), join(folder, 'php.log')];
  const [socket] = await Promise.all([startDatabase(folder), copyWordPress(root)]);
  const [url] = await startDaemon(
    'php',
    ['-d', 'opcache.enable_cli=1', '-S', '127.0.0.1:0', '-t', root],
    /http:\/\/127\.0\.0\.1:\d+(?=\))/,
    { PHP_CLI_SERVER_WORKERS: '4' },
  );
  writeConfig(root, {
    DB_NAME: 'wordpress',
    DB_USER: 'root',
    DB_PASSWORD: '',
    DB_HOST: `localhost:${socket}`,
    DB_CHARSET: 'utf8mb4',
    WP_HOME: url,
    WP_SITEURL: url,
    WP_DEFAULT_THEME: THEME,
    WP_HTTP_BLOCK_EXTERNAL: true,
    DISABLE_WP_CRON: true,
    FS_METHOD: 'direct',
    WP_DEBUG: true,
    WP_DEBUG_DISPLAY: false,
    WP_DEBUG_LOG: log,
  });

  /** Runs the body of a PHP function inside WordPress, with `$input` set, and resolves to what it returns. */
  async function php(body, input = null, before = '') {
    const code = `${before} $_SERVER['HTTP_HOST'] = '${new URL(url).host}'; require '${root}/wp-load.php';
      echo json_encode((function ($input) { ${body} })(json_decode($argv[1], true)));`;
    return JSON.parse((await run('php', ['-r', code, '--', JSON.stringify(input)])).stdout);
  }

  await php(
    `require ABSPATH . 'wp-admin/includes/upgrade.php';
    // Set first, or the installer would probe the site for working permalinks.
    add_filter('pre_option_permalink_structure', fn() => '/%postname%/');
    wp_install('Sample Realty', 'administrator', 'admin@example.com', true, '', wp_generate_password());`,
    null,
    `define('WP_INSTALLING', true);`,
  );
  await php(`$GLOBALS['wp_rewrite']->set_permalink_structure('/%postname%/'); flush_rewrite_rules(false);
    foreach (['editor', 'subscriber'] as $role) wp_insert_user(['user_login' => $role, 'user_pass' => wp_generate_password(), 'role' => $role]);`);

  /** The sign-in cookies of the user who is named after a role. */
  const cookiesOf = async (role) =>
    Object.entries(
      await php(
        `$id = get_user_by('login', $input)->ID;
        $until = time() + DAY_IN_SECONDS;
        $token = WP_Session_Tokens::get_instance($id)->create($until);
        return [
          AUTH_COOKIE => wp_generate_auth_cookie($id, $until, 'auth', $token),
          LOGGED_IN_COOKIE => wp_generate_auth_cookie($id, $until, 'logged_in', $token),
        ];`,
        role,
      ),
    ).map(([name, value]) => ({ name, value: encodeURIComponent(value), url }));

  /** What PHP has complained of in the plugin since the last call. This WordPress has notices of its own. */
  function pluginErrors() {
    const lines = existsSync(log) ? readFileSync(log, 'utf8').split('\n') : [];
    rmSync(log, { force: true });
    return lines.filter((line) => /mbb.widgets|Fatal error/i.test(line));
  }

  return { url, php, cookiesOf, pluginErrors };
}
