import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { exportCsv, openEngine } from '../src/index.ts';
import {
  databaseNameIn,
  health,
  insertOrder,
  insertReport,
  slowOrdersSql,
  uploadOf,
} from './postgres-support.js';
import { SALES } from './sales.js';
import { emptyDatabase, failure, psql, serve } from './support.js';

/** A second process, whose connections all have the settings. */
async function serveWith(settings, first) {
  for (const setting of settings)
    await first.erp(`alter database ${databaseNameIn(first.place.database)} set ${setting}`);
  return serve(first.place, { seed: '' });
}

test("an upload that takes longer than the role's timeout arrives", async () => {
  const first = await serve('PostgreSQL');
  await first.erp(slowOrdersSql(1.5));
  const server = await serveWith(["statement_timeout = '1s'"], first);
  const send = await uploadOf(server, insertOrder('N'));
  expect(await send()).toMatchObject({ status: 200, result: { outcomes: [{}] } });
  expect(await first.rows("select id from orders where id = 'N'")).toEqual(['N']);
});

test('an order stays unsent while its table is locked, and then arrives once', async () => {
  const first = await serve('PostgreSQL');
  const office = await psql(first);
  const server = await serveWith(["statement_timeout = '1s'"], first);
  const device = await server.device(4);
  await new device.Order({ id: 'N', customerNumber: 'A' }).add();
  await office('begin; lock table orders in share mode');
  await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE'));
  expect([device.sync.pending(), device.sync.problems()]).toEqual([1, []]);
  await office('commit');
  await device.sync.run();
  expect([await server.rows("select id from orders where id = 'N'"), device.sync.problems()]).toEqual([
    ['N'],
    [],
  ]);
});

test('a failure that may pass is a 503 for an upload, and a timeout is too large only for a read', async () => {
  const server = await serve('PostgreSQL', { queries: { slow: 'select time_out()' } });
  const send = await uploadOf(server, insertOrder('N'));
  await server.erp(`
    create function time_out() returns int language plpgsql as 'begin raise using errcode = ''57014''; end';
    create function fail() returns trigger language plpgsql as 'begin raise using errcode = tg_argv[0], message = tg_argv[1]; end'`);
  for (const state of ['57014', '55P03', '42P10', '72000', '0A000']) {
    await server.erp(`create or replace trigger fail before insert on orders
      execute function fail('${state}', 'cached plan must not change result type')`);
    expect([state, (await send()).status]).toEqual([state, 503]);
  }
  expect(await server.rows('select count(*) from pedlar.outcomes')).toEqual(['0']);
  expect((await server.post('/data/v1/query', { name: 'slow' }, await server.tokenOf(4))).status).toBe(413);
});

test('requests that wait for one table leave connections for the rest', async () => {
  const server = await serve('PostgreSQL');
  const office = await psql(server);
  const orders = await Promise.all(
    Array.from({ length: 24 }, (_, at) => uploadOf(server, insertOrder(`N${at}`))),
  );
  const sendReport = await uploadOf(server, insertReport('R'));
  await office('begin; lock table orders');
  const blocked = Promise.all(orders.map((send) => send()));
  const waitingLong = `select count(*) from pg_locks join pg_stat_activity using (pid)
    where not granted and datname = current_database() and waitstart < now() - interval '1s'`;
  await expect.poll(() => server.rows(waitingLong)).toEqual(['3']);
  expect([(await health(server)).http, (await sendReport()).status]).toEqual([200, 200]);
  expect(new Set((await blocked).map(({ status }) => status))).toEqual(new Set([503]));

  await office('commit');
  for (const send of orders) expect((await send()).status).toBe(200);
  expect(await server.rows("select count(*) from orders where id like 'N%'")).toEqual(['24']);
});

test('a download does not wait for ever for a locked table', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await server.erp("update products set name = 'Rum'");
  const office = await psql(server);
  await office('begin; lock table products');
  await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE'));
});

test("an export outwaits the role's timeouts", async () => {
  const server = await serve(await emptyDatabase());
  const office = await psql(server);
  await serveWith(["statement_timeout = '1s'", "lock_timeout = '500ms'"], server);
  const engine = await openEngine({ modules: [SALES], ...server.place }, true);
  onTestFinished(() => engine.db.close());
  await office('begin; lock table invoices');
  const out = new PassThrough();
  await Promise.all([exportCsv(engine, 'Invoice', out), sleep(1500).then(() => office('commit'))]);
  expect(String(out.read())).toBe('id,rep\n1,4\n2,5\n');
});

test('PostgreSQL is asked to notice within seconds that the server’s machine has died', async () => {
  const settings = ['idle', 'interval', 'count'].map(
    (name) => `current_setting('tcp_keepalives_${name}')::int`,
  );
  const server = await serve('PostgreSQL');
  expect(await server.rows(`select ${settings[0]} + ${settings[1]} * ${settings[2]}`)).toEqual(['10']);
});
