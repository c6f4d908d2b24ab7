import { describe, expect, test } from 'vitest';
import { SALES, salesAt } from './sales.js';
import { emptyDatabase, ENGINES, failure, psql, serve } from './support.js';

describe.each(ENGINES)('on %s', (engine) => {
  test('what is safe is applied by itself, and what could lose data only with a migration', async () => {
    const first = await serve(engine);
    await first.erp("create index erps_own on customers (city); update orders set note = '12'");
    await first.close();
    const reopen = (module, migration) =>
      serve(first.place, {
        seed: '',
        modules: [module],
        migrations: { Sales: migration ? { 3: migration } : {} },
      });
    const safely = ({ Customer, Product }, module) => {
      Customer.table = 'clients';
      Object.assign(Customer.members[2], { name: 'town', renamedFrom: 'city' });
      Product.members.push({
        name: 'unit',
        type: 'Enum',
        values: ['box', 'kg'],
        required: true,
        default: 'box',
      });
      module.objects.push({ name: 'Tag', members: [{ name: 'id', type: 'String', key: true }], sync: {} });
    };
    const second = await reopen(salesAt(2, safely));
    const KEPT =
      "select town from clients union all select distinct unit from products union all select indexname from pg_indexes where indexname = 'erps_own' order by 1";
    expect([(await second.rows(KEPT)).sort(), await second.rows('select * from "Tag"')]).toEqual([
      ['Bonn', 'Kiel', 'Ulm', 'box', 'erps_own'],
      [],
    ]);
    await second.close();

    const risky = salesAt(3, (objects, module) => {
      safely(objects, module);
      objects.Order.members[2].type = 'Integer';
      objects.Order.members.pop();
    });
    for (const [module, migration, message] of [
      [SALES, undefined, 'the stored version is the newer'],
      [{ ...risky, version: 2 }, undefined, 'Raise the version'],
      [risky, undefined, 'migrations.Sales[3]'],
      [risky, ({ execute }) => execute('delete from lines'), "discard('Order.freight')"],
      [
        risky,
        ({ execute, discard }) => (discard('Order.freight'), execute("update orders set note = 'x'")),
        'Order.note holds "x", which is no Integer',
      ],
    ])
      await expect(reopen(module, migration)).rejects.toMatchObject(failure('UPGRADE_REFUSED', message));

    const third = await reopen(risky, async ({ query, execute, discard }) => {
      const rows = await query('select id, freight from orders where id = $1 and $2::timestamptz < now();', [
        'A1',
        new Date(0),
      ]);
      expect(rows).toEqual([{ id: 'A1', freight: 10 }]);
      await execute('update orders set note = note::int + freight::int + $1', [100]);
      discard('Order.freight');
    });
    expect(await third.rows('select *, (select count(*) from lines) from orders order by 1')).toEqual([
      'A1,A,122,3',
      'SECRET1,SECRET,132,3',
    ]);
  });
});

test('processes that start together install the tables once', async () => {
  const place = await emptyDatabase();
  const [server] = await Promise.all([1, 2, 3].map(() => serve(place, { seed: '' })));
  expect(await server.rows('select code, version from pedlar.modules')).toEqual(['Sales,1']);
});

test('a scope that cannot be served, a table in the way and a newer format are each refused at the start', async () => {
  const place = await emptyDatabase();
  const scoped = (scope) =>
    serve(place, { modules: [salesAt(1, ({ Customer }) => (Customer.sync.scope = scope))] });
  await expect(scoped('[repId] in (select 1)')).rejects.toMatchObject(
    failure('INVALID_MODULE', 'Sales.Customer'),
  );
  await expect(scoped('[rep] = :repId')).rejects.toMatchObject(failure('INVALID_MODULE', 'repId'));
  const office = await serve(place, { modules: [], seed: 'create table visits (theirs int)' });
  await expect(serve(place)).rejects.toMatchObject(failure('UPGRADE_REFUSED', 'visits already exists'));
  await office.erp('update pedlar.state set format = 2');
  await expect(serve(place)).rejects.toMatchObject(failure('STORAGE_TOO_NEW'));
});

test("a role named pedlar, whose search path starts with Pedlar's own schema, still finds the module's tables", async () => {
  const office = await serve('PostgreSQL', { modules: [], seed: '' });
  await office.erp('drop schema pedlar cascade; create schema sales; create role pedlar superuser login');
  await office.erp('alter role pedlar set search_path = "$user", sales');
  const place = { database: office.place.database.replace('postgres@', 'pedlar@') };
  const at = (version) => [salesAt(version, ({ Memo }) => (Memo.table = 'changes'))];
  await serve(place, { modules: at(1), seed: "insert into sales.changes values ('M', null)" });
  const migrations = { Sales: { 2: ({ execute }) => execute("update changes set text = 'Migrated'") } };
  await serve(place, { modules: at(2), seed: '', migrations });
  expect(await office.rows('select text from sales.changes')).toEqual(['Migrated']);
});

test('a start that fails at the last step lets go of the database', async () => {
  const first = await serve('PGlite');
  await first.erp('alter table pedlar.changes rename at to since');
  await first.close();
  for (let tries = 0; tries < 2; tries++)
    await expect(serve(first.place)).rejects.toThrow('"at" does not exist');
});

test('a database that publishes all its tables, for replication, can be served', async () => {
  const place = await emptyDatabase();
  await (
    await psql({ place })
  )('create publication everything for all tables');
  const device = await (await serve(place)).device(4);
  expect(device.Customer.count()).toBe(2);
});
