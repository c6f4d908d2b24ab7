// Sees to Chromium, PostgreSQL and PgBouncer, which the tests and benchmarks run. With `cluster`, also to that test's programs.
import { execSync } from 'node:child_process';
import { findChromium } from './browser.ts';
import { findOnPath, findProgram } from './paths.ts';
import { findPgBouncer } from './pgbouncer.ts';
import { findPostgres } from './postgres.ts';

const run = (command: string): void => {
  console.log(`> ${command}`);
  execSync(command, { stdio: 'inherit' });
};

const canUseApt = process.getuid?.() === 0 && findOnPath('apt-get');
const CLUSTER_PACKAGES = {
  patroni: 'patroni python3-etcd',
  etcd: 'etcd-server',
  haproxy: 'haproxy',
  pgbouncer: 'pgbouncer',
};
const missingForCluster = (): string[] =>
  Object.entries(process.argv.includes('cluster') ? CLUSTER_PACKAGES : {}).flatMap(([program, packages]) =>
    findProgram(program) ? [] : (packages as string),
  );
const missing = [
  ...missingForCluster(),
  // A machine with no desktop may have no font.
  ...(findChromium() ? [] : ['chromium', 'chromium-headless-shell', 'fonts-liberation']),
  ...(findPostgres() ? [] : ['postgresql']),
  ...(findPgBouncer() ? [] : ['pgbouncer']),
];

if (canUseApt && missing.length > 0) {
  run('apt-get update -qq');
  // Ubuntu has no such Chromium, and gets Playwright's below.
  const hasChromium = execSync('apt-cache search --names-only ^chromium-headless-shell$').length > 0;
  const packages = missing.filter((name) => hasChromium || !name.startsWith('chromium'));
  run(`DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends ${packages.join(' ')}`);
}
if (!findPostgres()) {
  console.error(
    'The tests need PostgreSQL 15 or later, and found no initdb. Install it (on Debian or Ubuntu: ' +
      'sudo apt-get install postgresql), or set PEDLAR_POSTGRES to the folder of its programs.',
  );
  process.exit(1);
}
if (missingForCluster().length > 0) {
  console.error(`The cluster test needs these of Debian's packages: ${missingForCluster().join(' ')}.`);
  process.exit(1);
}
if (!findPgBouncer()) console.log('PgBouncer is not installed, so its tests are left out.');
if (!findChromium()) run(`playwright install ${canUseApt ? '--with-deps ' : ''}chromium`);
console.log(`Testing with ${findChromium()} and the PostgreSQL in ${findPostgres()}`);
