import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { forgetOutcomes } from '../src/data/forgotten.ts';
import { Compressor } from '../src/sync/compressor.ts';
import { salesAt } from './sales.js';
import { codesOf, edit, failure, loseAnswer, openDevice, randomFrom, serve, syncAll } from './support.js';

const untilRouted = (server) =>
  expect
    .poll(
      () =>
        server.rows(
          'select 1 from pedlar.changes, pedlar.routers where not pg_visible_in_snapshot(xid::text::xid8, routed::pg_snapshot)',
        ),
      { timeout: 20_000 },
    )
    .toEqual([]);

/** Listens as the released version does. `state` becomes true when the server has news. */
async function listen(server, rep, device) {
  const [cursor] = device.db.query("select value ->> '$' cursor from pedlar_sync where name = 'cursor'");
  const listener = { hasNews: false };
  const body = { user: null, modules: { Sales: 1 }, ...cursor };
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const headers = { authorization: `Bearer ${await server.tokenOf(rep)}` };
  fetch(`${server.url}/sync/v1/listen`, {
    method: 'POST',
    headers,
    body: JSON.stringify(body),
    signal: stop.signal,
  })
    .then(async (response) => (listener.hasNews = (await response.json()).result))
    .catch(() => {});
  return listener;
}

test.each([
  ['a row of their own', "update customers set city = 'Graz' where number = 'A'", [true, false, false]],
  ['a row that follows one', "update orders set freight = 9 where id = 'A1'", [true, false, false]],
  ['a move', "update customers set rep = 5 where number = 'A'", [true, true, false]],
  ['a row of everyone', "update products set name = name || '!'", [true, true, true]],
])('%s wakes only the devices that it concerns', { timeout: 60_000 }, async (_, change, woken) => {
  const server = await serve('PostgreSQL');
  const listeners = [];
  for (const rep of [4, 5, 6]) listeners.push(await listen(server, rep, await server.device(rep)));
  await server.erp(change);
  await untilRouted(server);
  await expect.poll(() => listeners[0].hasNews, { timeout: 10_000 }).toBe(true);
  await sleep(600);
  expect(listeners.map(({ hasNews }) => hasNews)).toEqual(woken);
});

test('a change that passes the equality, and not the rest of a scope, wakes no one', async () => {
  const modules = [salesAt(1, ({ Order }) => (Order.sync.scope = '[freight] > 1000'))];
  const server = await serve('PostgreSQL', { modules });
  const listener = await listen(server, 4, await server.device(4));
  await server.erp("update orders set freight = 9 where id = 'A1'");
  await untilRouted(server);
  await sleep(600);
  expect(listener.hasNews).toBe(false);
  await server.erp("update orders set freight = 1001 where id = 'A1'");
  await expect.poll(() => listener.hasNews, { timeout: 10_000 }).toBe(true);
});

test('a device whose cursor lies inside a batch loses the row that was its own for a moment', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(6);
  await server.db.transaction(async (session) => {
    await session.run('select from pedlar.routers for update');
    await server.erp("update customers set rep = 6 where number = 'A'");
    await syncAll(device);
    expect(device.Order.count()).toBeGreaterThan(0);
    await server.erp("update customers set rep = 5 where number = 'A'");
  });
  await untilRouted(server);
  await syncAll(device);
  expect([device.Customer.count(), device.Order.count(), device.network.provisions]).toEqual([0, 0, 1]);
});

test('first syncs share the common tables, and still see each change to them', async () => {
  const server = await serve('PostgreSQL');
  for (const [rep, name] of [
    [4, 'One'],
    [5, 'One'],
    [4, 'Two'],
    [5, 'Two'],
  ]) {
    await server.erp(`update products set name = '${name}'`);
    const device = await server.device(rep);
    expect([
      device.rows('select distinct name from products'),
      device.rows('select distinct rep from customers'),
    ]).toEqual([[name], [`${rep}`]]);
  }
});

test('a file that is much like the last one is gzipped whole', () => {
  const { below } = randomFrom(1);
  const compressor = new Compressor();
  const bytes = Buffer.from(Array.from({ length: 900_000 }, () => below(7)));
  for (const length of [900_000, 900_000, 600_000, 524_288, 0]) {
    const file = Buffer.from(bytes.subarray(0, length)).fill(9, 0, Math.min(length, below(100)));
    expect(gunzipSync(compressor.gzip(file)).equals(file)).toBe(true);
  }
});

const grown = salesAt(2, ({ Customer }, module) => {
  Customer.members.push({ name: 'grade', type: 'Integer', default: 3 });
  module.objects.push({
    name: 'Notice',
    table: 'notices',
    members: [
      { name: 'id', type: 'Integer', key: true },
      { name: 'rep', type: 'Integer' },
    ],
    sync: { scope: '[rep] = :repId' },
  });
});

test('after an upgrade that only adds, a device gets what is new, and keeps its unsent work', async () => {
  const first = await serve('PostgreSQL');
  const old = await first.device(4);
  await edit(old.Customer.fetch('B'), { city: 'Unsent' });
  await first.erp("update customers set company = 'Before' where number = 'B'");
  await Promise.all([old.close(), first.close()]);
  const server = await serve(first.place, { modules: [grown], seed: '' });
  await server.erp(
    "update customers set grade = 1 where number != 'B'; insert into notices values (1, 4), (2, 5)",
  );
  const device = await server.device(4, { name: old.name });
  const { tables } = JSON.parse(device.network.heard.at(-1)).result.download;
  expect([device.network.provisions, [...new Set(tables.map(({ object }) => object))]]).toEqual([
    0,
    ['Sales.Customer', 'Sales.Notice'],
  ]);
  const sql = 'select number, company, city, grade from customers';
  expect([device.rows(`${sql} order by 1`), device.rows('select id from notices')]).toEqual([
    await server.rows(`${sql} where rep = 4 order by 1`),
    ['1'],
  ]);
  expect(device.rows(`${sql} where number = 'B'`)).toEqual(['B,Before,Unsent,3']);
});

test('a device that is upgraded later gets the values that its version had no member for', async () => {
  const first = await serve('PostgreSQL');
  const { name, close } = await first.device(4);
  await Promise.all([close(), first.close()]);
  const server = await serve(first.place, { modules: [grown], seed: '' });
  await server.erp("update customers set grade = null where number = 'A'");
  const old = await openDevice({ name, url: server.url, token: await server.tokenOf(4) });
  await old.sync.run();
  await old.close();
  const device = await server.device(4, { name });
  expect([
    old.network.provisions + device.network.provisions,
    device.rows('select grade from customers order by number'),
  ]).toEqual([0, ['', '3']]);
});

test('an upgrade with a migration provisions devices again', async () => {
  const first = await serve('PostgreSQL');
  const { name, close } = await first.device(4);
  await Promise.all([close(), first.close()]);
  const migrations = { Sales: { 2: ({ execute }) => execute("update customers set city = 'Migrated'") } };
  const server = await serve(first.place, { modules: [grown], migrations, seed: '' });
  const device = await server.device(4, { name });
  expect([device.network.provisions, device.Customer.fetch('A').city]).toEqual([1, 'Migrated']);
});

test('once its outcome has been dropped, an upload is still not applied twice, and new work arrives', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await new device.Order({ id: 'Old', customerNumber: 'A' }).add();
  await loseAnswer(device);
  await server.erp("delete from orders where id = 'Old'");
  await forgetOutcomes(server.db, 0);
  expect(await server.rows('select count(*) from pedlar.outcomes')).toEqual(['0']);
  await new device.Order({ id: 'New', customerNumber: 'A' }).add();
  await syncAll(device);
  expect(device.sync.problems()).toMatchObject([failure('INVALID_STATE', 'long ago')]);
  expect(await server.rows("select id from orders where id in ('Old', 'New')")).toEqual(['New']);
});

test('a refusal that is still open outlives the period, and one that was accepted is not retried after it', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await device.db.execute('update lines set quantity = 0 where position = 1');
  await syncAll(device);
  await forgetOutcomes(server.db, 0);
  const [{ id }] = await server.refused.list();
  await server.refused.accept(id, {
    edit: (changes) => changes.forEach(({ values }) => (values.quantity = 8)),
  });
  await forgetOutcomes(server.db, 0);
  await device.sync.retry(id, (changes) => changes.forEach(({ values }) => (values.quantity = 9)));
  await syncAll(device);
  expect([codesOf(device), await server.rows('select quantity from lines where quantity > 7')]).toEqual([
    ['INVALID_STATE'],
    ['8'],
  ]);
});

test.each([{ remote: true }, { direction: 'up' }])(
  'an object that becomes %j loses the rows that it had downloaded',
  async (sync) => {
    const server = await serve('PostgreSQL');
    const { name, close } = await server.device(4);
    await close();
    const modules = [salesAt(2, ({ Visit }) => Object.assign(Visit.sync, sync))];
    const device = await openDevice({ name, url: server.url, modules });
    expect([device.rows('select id from visits'), device.sync.pending(), device.Customer.count()]).toEqual([
      [],
      0,
      2,
    ]);
  },
);
