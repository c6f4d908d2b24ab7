import { execFileSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../scripts/postgres.ts';
import { openDatabase } from '../src/db/open.ts';
import { exportCsv, openEngine } from '../src/index.ts';
import {
  health,
  insertOrder,
  makeStandby,
  ownPostgres,
  slowOrdersSql,
  uploadOf,
} from './postgres-support.js';
import { SALES } from './sales.js';
import { emptyDatabase, failure, psql, serve } from './support.js';
import { tcpProxy } from './tcp-proxy.js';

async function serveThroughProxy() {
  const direct = await serve(await emptyDatabase());
  const proxy = await tcpProxy(direct.place.database);
  return { direct, proxy, server: await serve({ database: proxy.url }, { seed: '' }) };
}

test.each([
  ['in a transaction that holds locks', 'insert into pedlar.outcomes', 200],
  // The byte before it is the message's length.
  ['at its commit', '\x0bcommit', 200],
  ['while it makes the witness that all requests share', 'pedlar.witnesses values', 503],
])('an upload arrives once although its connection goes silent %s', async (_, text, status) => {
  const { direct, proxy, server } = await serveThroughProxy();
  const send = await uploadOf(server, insertOrder('N'));
  proxy.silenceAfter(text);
  // A shared commit that fails is tried again alone.
  expect((await send()).status).toBe(status);
  expect(await send()).toMatchObject({ status: 200, result: { outcomes: [{}] } });
  expect(await direct.rows("select id from orders where id = 'N'")).toEqual(['N']);
});

test('one failure is enough to replace all connections that have gone silent', async () => {
  const { proxy, server } = await serveThroughProxy();
  await Promise.all(Array.from({ length: 8 }, () => health(server)));
  proxy.silence();
  expect([(await health(server)).http, (await health(server)).http]).toEqual([503, 200]);
});

test('when the network is away for a while, health says so, and the locks are freed afterwards', async () => {
  const { direct, proxy, server } = await serveThroughProxy();
  const send = await uploadOf(server, insertOrder('N'));
  await direct.erp(slowOrdersSql(1));
  const sending = send();
  const sleeping =
    "select 1 from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()";
  await expect.poll(() => direct.rows(sleeping)).toHaveLength(1);
  proxy.silence({ andNew: true });
  expect([(await health(server)).http, (await sending).status]).toEqual([503, 503]);
  proxy.resume();
  await expect.poll(async () => (await send()).status).toBe(200);
});

test('a slow statement is left to finish, even when there is no connection to ask about it', async () => {
  const { db, place, erp } = await serve('PostgreSQL');
  const role = `limited_${Date.now()}`;
  await erp(`create role ${role} login connection limit 1`);
  const limited = await openDatabase({ database: place.database.replace('postgres@', `${role}@`) }, true);
  onTestFinished(() => limited.close());
  const slow = (session) => session.query('select 1 from pg_sleep(5)');
  expect(await Promise.all([db.request(slow), slow(db), limited.request(slow)])).toEqual(
    Array(3).fill([['1']]),
  );
});

test('a database that has become read-only shows in health, and is used again when it is writable', async () => {
  const { url } = await ownPostgres();
  const server = await serve({ database: url });
  const admin = await psql(server);
  const send = await uploadOf(server, insertOrder('N'));
  await admin('alter system set default_transaction_read_only = on');
  await admin('select pg_reload_conf()');
  await expect
    .poll(() => health(server))
    .toMatchObject({ http: 503, error: failure('SERVER_UNAVAILABLE', 'read-only') });
  expect((await send()).status).toBe(503);

  // From here on, a session that starts read-only stays so.
  await admin('set default_transaction_read_only = off');
  await admin('alter database postgres set default_transaction_read_only = on');
  await admin('alter system reset default_transaction_read_only');
  await admin('select pg_reload_conf()');
  expect([(await health(server)).http, (await send()).status]).toEqual([503, 503]);
  await admin('alter database postgres reset default_transaction_read_only');
  expect([(await health(server)).http, (await send()).status]).toEqual([200, 200]);
});

test('a write that finds its connection read-only drops it, and one in a read-only transaction does not', async () => {
  const { db } = await serve('PostgreSQL');
  const pid = () => db.query('select pg_backend_pid()');
  const first = await pid();
  const write = (session) => session.run('delete from memos');
  await expect(db.request(write, 'begin read only')).rejects.toMatchObject({ state: '25006' });
  expect(await pid()).toEqual(first);
  await db.run('set default_transaction_read_only = on');
  await expect(db.request(write)).rejects.toMatchObject({ state: '25006' });
  await db.request(write);
});

test('of several hosts the writable one is used, also after a failover, and a standby can export', async () => {
  const [one, two] = await Promise.all([ownPostgres(), ownPostgres()]);
  const installed = await serve({ database: one.url });
  await installed.tokenOf(4);
  await installed.close();
  await one.whileStopped(async (source) => {
    await two.whileStopped((copy) => execFileSync('cp', ['-a', `${source}/.`, copy]));
  });
  // As a database of version 0.1.0 has it.
  await (await serve({ database: two.url }, { seed: 'drop table pedlar.revoked' })).close();
  await makeStandby(two);
  const hosts = [`127.0.0.1:${await freePort()}`, new URL(two.url).host, new URL(one.url).host];
  const url = `postgres://postgres@${hosts.join()}/postgres`;

  const engine = await openEngine(
    { modules: [SALES], database: `${url}?target_session_attrs=standby` },
    true,
  );
  const out = new PassThrough();
  await exportCsv(engine, 'Invoice', out).finally(() => engine.db.close());
  expect(String(out.read())).toBe('id,rep\n1,4\n2,5\n');
  await expect(serve({ database: two.url })).rejects.toMatchObject(
    failure('SERVER_UNAVAILABLE', 'Name the primary'),
  );

  const server = await serve({ database: url }, { seed: '' });
  expect((await (await uploadOf(server, insertOrder('FIRST')))()).status).toBe(200);
  const send = await uploadOf(server, insertOrder('SECOND'));
  await makeStandby(one);
  expect([(await send()).status, (await health(server)).http]).toEqual([503, 503]);
  const standby = await psql({ place: { database: two.url } });
  await standby('select pg_promote()');
  await standby('create table pedlar.revoked (user_id text primary key)');
  expect([(await send()).status, (await health(server)).http]).toEqual([200, 200]);
  expect((await standby("select id from orders where id = 'SECOND'")).rowCount).toBe(1);
});
