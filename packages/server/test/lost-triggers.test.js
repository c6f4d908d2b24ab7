import { describe, expect, test } from 'vitest';
import { openEngine } from '../src/index.ts';
import { health } from './postgres-support.js';
import { salesAt } from './sales.js';
import { ENGINES, psql, serve } from './support.js';

const MOVE = "update customers set city = 'Moved' where number = 'A'";
const swap = (including, getRidOfOld) => `
  create table loaded (like customers ${including}); insert into loaded select * from customers;
  ${getRidOfOld}; alter table loaded rename to customers; ${MOVE}`;
const DROP = 'drop table customers cascade';
const KEEP = 'alter table customers rename to customers_old';

const LOSSES = {
  'a bare table is swapped in': swap('', DROP),
  'a full copy is swapped in': swap('including all', DROP),
  'a table is swapped in and the old one is kept': swap('', KEEP),
  'all triggers are disabled and enabled': `alter table customers disable trigger all; ${MOVE}; alter table customers enable trigger all`,
  'a trigger is disabled and enabled always': `alter table customers disable trigger pedlar_log; ${MOVE}; alter table customers enable always trigger pedlar_log`,
  'a trigger is left disabled': `alter table customers disable trigger user; ${MOVE}`,
  'a trigger is dropped': `drop trigger pedlar_log on customers; ${MOVE}`,
};

/** Without names, which a copy of a table changes. */
const DEFINITIONS = `
  select conrelid::regclass || ' ' || pg_get_constraintdef(oid) from pg_constraint where conrelid::regclass::text in ('customers', 'orders', 'visits', 'lines', 'samples')
  union all select tablename || substring(indexdef from ' USING.*') from pg_indexes where tablename in ('customers', 'lines', 'samples')
  union all select concat_ws(' ', table_name, column_name, is_nullable, column_default) from information_schema.columns where table_name in ('customers', 'lines', 'samples')
  order by 1`;

const cityOf = async (device) => {
  await device.sync.run();
  return device.Customer.fetch('A').city;
};

test.each(Object.keys(LOSSES))('devices catch up after %s', async (loss) => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  const definitions = await server.rows(DEFINITIONS);
  await server.erp(LOSSES[loss]);
  expect(await cityOf(device)).toBe('Moved');
  await server.erp("update customers set city = 'Later'");
  expect([await cityOf(device), device.network.provisions]).toEqual(['Later', 2]);
  await expect.poll(() => server.rows(DEFINITIONS)).toEqual(definitions);
  expect(await health(server)).toEqual({ http: 200, status: 'ok' });
});

describe.each(ENGINES)('on %s', (engine) => {
  test('several tables that are swapped together get all their constraints back', async () => {
    const server = await serve(engine);
    const definitions = await server.rows(DEFINITIONS);
    for (const table of ['lines', 'orders', 'customers', 'samples'])
      await server.erp(
        `create table loaded as table ${table}; drop table ${table} cascade; alter table loaded rename to ${table}`,
      );
    expect(await health(server)).toEqual({ http: 200, status: 'ok' });
    await expect.poll(() => server.rows(DEFINITIONS)).toEqual(definitions);
  });
});

test('a loss while no server runs is repaired at the start', async () => {
  const first = await serve('PostgreSQL');
  const office = await psql(first);
  await first.close();
  await office(swap('', DROP));
  const server = await serve(first.place, { seed: '' });
  expect(
    await server.rows(
      "select count(*) from pg_trigger where tgrelid = 'customers'::regclass and tgenabled = 'A'",
    ),
  ).toEqual(['2']);
});

test('a device that only listens hears of a repair', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await device.sync.run();
  const { cursor } = JSON.parse(device.network.heard.at(-1)).result.download;
  const listening = server.post(
    '/sync/v1/listen',
    { user: null, modules: { Sales: 1 }, cursor },
    await server.tokenOf(4),
  );
  await expect
    .poll(async () => (await fetch(`${server.url}/metrics`)).text())
    .toContain('pedlar_listening_devices 1');
  await server.erp(swap('', DROP));
  expect((await listening).result).toBe(true);
});

test('cursors outlast maintenance, and the first start on a database that has no fingerprints', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await server.erp('drop table pedlar.triggers');
  await serve(server.place, { seed: '' });
  await server.erp('vacuum full freeze');
  await server.erp(`create index on customers (city); alter table customers add extra int; ${MOVE}`);
  expect([await cityOf(device), device.network.provisions]).toEqual(['Moved', 1]);
});

test('a database that has no fingerprints and has lost a trigger is repaired', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await server.erp(`delete from pedlar.triggers; ${LOSSES['all triggers are disabled and enabled']}`);
  expect(await cityOf(device)).toBe('Moved');
});

test('a repair that cannot be made shows in health, and is made later', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  const office = await psql(server);
  const warns = (text) =>
    expect
      .poll(() => health(server))
      .toEqual({ http: 200, status: 'ok', warnings: [expect.stringContaining(text)] });

  await office(`${swap('', DROP)}; alter table customers rename rep to agent`);
  await warns('A column is missing');
  await office("insert into customers values ('B', 'Twice', 'Bonn', 5)");
  await office(
    'alter table customers rename agent to rep; commit; begin; lock table customers in row exclusive mode',
  );
  await warns('locked');
  await office('commit');
  await expect
    .poll(async () => (await health(server)).warnings)
    .toContainEqual(expect.stringContaining('primary key'));
  expect(await cityOf(device)).toBe('Moved');
  await office("delete from customers where company = 'Twice'");
  await expect.poll(() => health(server), { timeout: 30_000 }).toEqual({ http: 200, status: 'ok' });
  await device.sync.run();
  expect(device.network.provisions).toBe(2);
});

test('an upgrade is not taken for a loss', async () => {
  const first = await serve('PostgreSQL');
  const modules = [salesAt(2, ({ Memo }) => Memo.members.push({ name: 'more', type: 'String' }))];
  await (await openEngine({ modules, ...first.place }, true)).db.close();
  const epoch = await first.rows('select epoch from pedlar.state');
  await serve(first.place, { modules, seed: '' });
  expect(await first.rows('select epoch from pedlar.state')).toEqual(epoch);
});
