import { execFileSync } from 'node:child_process';
import { appendFileSync, chownSync, copyFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'pedlar/server';
import { expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '../../../scripts/postgres.ts';
import { parseConnectionString } from '../src/db/connection-string.ts';
import { health, ownPostgres } from './postgres-support.js';
import { SALES } from './sales.js';
import { emptyDatabase, failure, psql, scratchFolder, serve } from './support.js';

const startAt = (database) => createServer({ modules: [SALES], logLevel: 'silent', database });

test.each([
  ['postgres://u:p%40ss@one:1,[::1]:2,three/my%20db', ['one:1', '::1:2', 'three:5432'], 'p@ss', 'my db'],
  ['postgresql://u:a@b:100%@one/db', ['one:5432'], 'a@b:100%', 'db'],
  ['postgres:///db?host=one,two&port=7&user=u&password=p', ['one:7', 'two:7'], 'p', 'db'],
  ['postgres://u:p@%2Frun%2Fpg/db', ['/run/pg:5432'], 'p', 'db'],
  ['socket://u:p@/run/pg?db=db', ['/run/pg:5432'], 'p', 'db'],
  ["host=one,two port=1,2 user=u password='it\\'s so' dbname=db", ['one:1', 'two:2'], "it's so", 'db'],
])('%s is read as psql reads it', (text, addresses, password, database) => {
  const { hosts } = parseConnectionString(text, {});
  expect(hosts.map(({ address }) => address)).toEqual(addresses);
  expect(hosts[0].attempts[0]).toMatchObject({ user: 'u', password, database });
});

test('a URL that cannot be used is refused with advice, and without its password', async () => {
  const { host } = new URL((await emptyDatabase()).database);
  for (const [url, advice] of [
    [`postgres://postgres:hunter2@127.0.0.1:${await freePort()}/db`, 'Check the host'],
    [`postgres://postgres:hunter2@${host}/missing`, 'Create the database'],
    [`postgres://missing:hunter2@${host}/postgres`, 'Check the user'],
    [`postgres://postgres:hunter2/x@${host}/postgres`, 'percent-encode'],
    [`postgres://postgres:hunter2?x@${host}/postgres`, 'percent-encode'],
    [`postgres:hunter2@${host}`, 'write it as'],
    [`postgres://postgres:hunter2@${host}/postgres?sslmode=require`, 'Turn on ssl'],
    [`postgres://postgres:hunter2@${host}/postgres?sslmode=sure`, 'verify-full'],
    [`postgres://postgres:hunter2@${host}/postgres?sslrootcert=missing.pem`, 'Set sslrootcert'],
    [`postgres://postgres:hunter2@${host}/postgres?target_session_attrs=standby`, 'is writable'],
    [`postgres://postgres:hunter2@${host}/postgres?target_session_attrs=best`, 'read-write'],
  ]) {
    const error = await startAt(url).catch((cause) => cause);
    expect(error).toMatchObject({ name: 'PedlarError', message: expect.stringContaining(advice) });
    expect(error.stack + JSON.stringify(error)).not.toContain('hunter2');
  }
});

test('a role that cannot create schemas starts once it has what the errors ask for', async () => {
  const place = await emptyDatabase();
  const admin = await psql({ place });
  const role = `plain_${Date.now()}`;
  await admin(`create role ${role} login`);
  const database = place.database.replace('postgres@', `${role}@`);
  for (const expected of ['create schema pedlar', 'grant usage, create']) {
    const error = await startAt(database).catch((cause) => cause);
    expect(error).toMatchObject({ name: 'PedlarError', message: expect.stringContaining(expected) });
    await admin(error.message.split('run: ')[1]);
  }
  const server = await serve({ database });
  const device = await server.device(4);

  // An ERP's own table takes the place of one of the role's.
  await admin(`create table loaded as select id, 'Rum' as name, cost from products; drop table products cascade;
    alter table loaded rename to products; grant all on products to ${role}`);
  await device.sync.run();
  expect(device.Product.fetch(1).name).toBe('Rum');
  expect((await health(server)).warnings).toContainEqual(expect.stringContaining('owner'));
});

test('each sslmode treats a private CA as psql does', async () => {
  const folder = scratchFolder();
  const certify = (name, ...more) =>
    execFileSync(
      'openssl',
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.crt`
        .split(' ')
        .concat(more),
      { cwd: folder, stdio: 'pipe' },
    );
  certify('ca');
  certify('other');
  certify('server', '-CA', 'ca.crt', '-CAkey', 'ca.key', '-addext', 'subjectAltName=DNS:localhost');
  const postgres = await ownPostgres();
  await postgres.whileStopped((data) => {
    const { uid, gid } = statSync(data);
    for (const name of ['server.crt', 'server.key']) {
      copyFileSync(join(folder, name), join(data, name));
      chownSync(join(data, name), uid, gid);
    }
    appendFileSync(join(data, 'postgresql.conf'), 'ssl = on\n');
    const rules = [
      'host all postgres all trust',
      'hostssl all secure all trust',
      'hostnossl all plain all trust',
      'host all guarded all scram-sha-256',
    ];
    writeFileSync(join(data, 'pg_hba.conf'), rules.join('\n'));
  });
  const admin = await psql({ place: { database: postgres.url } });
  await admin(
    "create role secure superuser login; create role plain superuser login; create role guarded superuser login password 'right'",
  );

  const { port } = new URL(postgres.url);
  const outcomeOf = async (login, query) => {
    try {
      const server = await serve({ database: `postgres://${login}:${port}/postgres?${query}` }, { seed: '' });
      const [ssl] = await server.rows('select ssl from pg_stat_ssl where pid = pg_backend_pid()');
      await server.close();
      return ssl === 't' ? 'encrypted' : 'clear';
    } catch (error) {
      return `${error.name} ${error.message}`;
    }
  };
  const ca = `sslrootcert=${join(folder, 'ca.crt')}`;
  const other = `sslrootcert=${join(folder, 'other.crt')}`;
  for (const [login, query, expected] of [
    ['postgres@127.0.0.1', '', /^encrypted/],
    ['postgres@127.0.0.1', 'sslmode=disable', /^clear/],
    ['postgres@127.0.0.1', 'sslmode=allow', /^clear/],
    ['secure@127.0.0.1', 'sslmode=allow', /^encrypted/],
    ['secure@127.0.0.1', 'sslmode=disable', /^PedlarError.*sslmode=require/],
    ['plain@127.0.0.1', 'sslmode=prefer', /^clear/],
    ['plain@127.0.0.1', 'sslmode=require', /^PedlarError/],
    ['secure@127.0.0.1', 'sslmode=require', /^encrypted/],
    ['secure@127.0.0.1', 'sslmode=no-verify', /^encrypted/],
    ['secure@127.0.0.1', `sslmode=require&${ca}`, /^encrypted/],
    ['secure@127.0.0.1', `sslmode=require&${other}`, /^PedlarError.*Set sslrootcert/],
    ['secure@127.0.0.1', `sslmode=verify-ca&${ca}`, /^encrypted/],
    ['secure@127.0.0.1', 'sslmode=verify-ca', /^PedlarError.*Set sslrootcert/],
    ['secure@127.0.0.1', `sslmode=verify-full&${ca}`, /^PedlarError.*host name/],
    ['secure@localhost', `sslmode=verify-full&${ca}`, /^encrypted/],
    ['secure@localhost', 'sslrootcert=system', /^PedlarError.*Set sslrootcert/],
    ['secure@localhost', 'ssl=true', /^PedlarError.*Set sslrootcert/],
    ['guarded:right@127.0.0.1', '', /^encrypted/],
    ['guarded:wrong@127.0.0.1', '', /^PedlarError.*PGPASSWORD/],
    ['guarded@127.0.0.1', '', /^PedlarError.*PGPASSWORD/],
  ])
    expect(await outcomeOf(login, query), `${login} ${query}`).toMatch(expected);

  onTestFinished(vi.unstubAllEnvs);
  vi.stubEnv('PGSSLMODE', 'verify-full');
  await expect(startAt(postgres.url)).rejects.toMatchObject(failure('SERVER_UNAVAILABLE', 'sslrootcert'));
  vi.stubEnv('PGSSLROOTCERT', join(folder, 'ca.crt'));
  expect(await outcomeOf('secure@localhost', '')).toBe('encrypted');
});
