// Installs PostgreSQL and PostGIS if they are missing, and runs the tests that need them.
import { execSync } from 'node:child_process';
import { findPostgres } from './postgres.js';
import { installPackages } from './system.js';

if (!findPostgres()) installPackages(['postgresql', 'postgresql-postgis']);
if (!findPostgres()) {
  console.error('These tests need PostgreSQL with PostGIS, as Debian packages them.');
  process.exit(1);
}
execSync('node scripts/install.js && node scripts/build.js --quick && npx vitest run --project postgres', {
  stdio: 'inherit',
});
