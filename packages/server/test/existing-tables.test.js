import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'pedlar/server';
import { expect, test } from 'vitest';
import { pedlar } from '../../../scripts/command.ts';
import { ERP_SQL } from './erp-schema.js';
import { adopt, byName, databaseWith, serveAdopted } from './erp.js';
import { health } from './postgres-support.js';
import { codesOf, edit, failure, scratchFolder, serve, syncAll } from './support.js';

const SHAPE = `select (select json_agg(row(attrelid::regclass, attname, atttypid, attnotnull, atthasdef) order by attrelid, attnum) from pg_attribute join pg_class c on c.oid = attrelid where relnamespace = 'public'::regnamespace),
  (select json_agg(conname order by conname) from pg_constraint where connamespace = 'public'::regnamespace)`;
const TRACES =
  "select nspname from pg_namespace where nspname = 'pedlar' union all select tgname from pg_trigger where tgname like 'pedlar%'";

async function adopted(change = () => {}) {
  const { place, run } = await databaseWith(ERP_SQL);
  const { module } = await adopt(place);
  for (const object of module.objects) object.sync = {};
  change(byName(module.objects), module);
  const path = join(scratchFolder(), 'erp.module.json');
  writeFileSync(path, JSON.stringify(module));
  const start = (options) => createServer({ modules: [module], ...place, logLevel: 'silent', ...options });
  return {
    place,
    module,
    start,
    run,
    flags: ['--module', path, '--database', place.database],
    rows: async (sql) => (await run(sql)).rows,
  };
}

test('serving and upgrading change no column and no constraint', async () => {
  const { place, module, rows, run } = await adopted();
  const before = await rows(SHAPE);
  const first = await serve(place, { modules: [module], seed: '' });
  const device = await first.device(1);
  await edit(device.Customer.fetch(1), { name: 'Unsent' });
  await first.close();

  const later = { ...structuredClone(module), version: 2 };
  const { Customer, Sample, Invoice } = byName(later.objects);
  Customer.members = Customer.members.filter(({ name }) => name !== 'zip');
  delete Invoice.sync;
  later.objects = later.objects.filter((object) => object !== Sample);
  const second = await serve(place, { modules: [later], seed: '', port: Number(new URL(first.url).port) });
  await expect(device.sync.run()).rejects.toMatchObject({ code: 'APP_OUTDATED' });
  expect(await second.rows('select name from customers where id = 1')).toEqual(['Unsent']);
  expect(await rows(SHAPE)).toEqual(before);
  expect(
    await rows("select 1 from pg_trigger where tgrelid in ('samples'::regclass, 'invoices'::regclass)"),
  ).toEqual([]);
  await run('insert into invoices default values');
});

test('a table of Pedlar’s own can follow an existing one, without holding its owner back', async () => {
  const members = [
    { name: 'id', type: 'String', key: true, default: 'uuid' },
    { name: 'sample', type: 'String', references: 'Sample' },
  ];
  const server = await serveAdopted(ERP_SQL, {
    edit({ Sample }, { objects }) {
      Sample.sync.scope = '[small] = :repId';
      objects.push({ name: 'Remark', table: 'remarks', schema: 'app', members, sync: { follows: 'sample' } });
    },
  });
  await server.erp(
    "insert into samples (small) values (1); insert into app.remarks (sample) values ('no uuid')",
  );
  const device = await server.device(1);
  await new device.Remark({ sample: device.Sample.fetchAll()[0].id }).add();
  await syncAll(device);
  expect([codesOf(device), device.Remark.count()]).toEqual([[], 1]);
  await server.erp('truncate samples');
  await syncAll(device);
  expect(device.Remark.count()).toBe(0);
});

test('a start that fails names every difference, and leaves nothing behind', async () => {
  const { start, run, rows, flags, place } = await adopted();
  await expect(start({ claims: { team: 'select nonsense' } })).rejects.toMatchObject(
    failure('INVALID_ARGUMENT', 'team'),
  );
  await expect(start({ hooks: { Ordr: {} } })).rejects.toThrow(/Did you mean/);
  const other = await serve('PostgreSQL');
  expect((await pedlar(['serve', ...flags, '--port', new URL(other.url).port])).err).toContain(
    'Choose another --port',
  );
  const own = {
    code: 'Own',
    version: 1,
    objects: [{ name: 'Region', table: 'regions', members: [{ name: 'id', type: 'Integer', key: true }] }],
  };
  await expect(createServer({ modules: [own], ...place })).rejects.toThrow(
    /"existing": true, or use pedlar adopt/,
  );

  await run(
    'alter table regions drop name; alter table samples alter small type text, alter price type numeric(10, 1); drop table invoices',
  );
  const { message } = await start().catch((error) => error);
  expect(message).toMatch(/regions.name is missing/);
  expect(message).toMatch(/samples.small is text, and the member is Integer/);
  expect(message).toMatch(/samples.price is numeric\(10,1\), and the member needs "scale": 1/);
  expect(message).toMatch(/no table public.invoices/);
  expect(await rows(TRACES)).toEqual([]);
});

test('export creates nothing', async () => {
  const { flags, rows } = await adopted();
  expect((await pedlar(['export', ...flags, 'Region'])).out).toBe('id,name,parent_id\n1,World,\n');
  expect(await rows(TRACES)).toEqual([]);
});

test('a view, or a table with no key, is refused with the reason, or read remotely', async () => {
  const add =
    (sync) =>
    (_, { objects }) =>
      objects.push(
        {
          name: 'Open',
          table: 'open_orders',
          existing: true,
          sync,
          members: [{ name: 'id', type: 'Integer', key: true }],
        },
        {
          name: 'Audit',
          table: 'audit_trail',
          existing: true,
          sync,
          members: [{ name: 'what', type: 'String', key: true }],
        },
      );
  const { message } = await (await adopted(add({}))).start().catch((error) => error);
  expect(message).toMatch(/open_orders is a view[^]*audit_trail has no primary key/);
  const server = await serveAdopted(ERP_SQL, {
    edit: add({ remote: true, direction: 'down' }),
    queries: { all: 'select * from open_orders' },
  });
  await server.erp("insert into audit_trail values (now(), 'twice'), (now(), 'twice')");
  const { Open, Audit, sync } = await server.device(1);
  expect([await Open.count(), await Audit.count(), await sync.query('all')]).toEqual([1, 2, [{ id: 1 }]]);
});

test('a role that does not own the tables is told what it lacks, and then serves them', async () => {
  const { place, module, run, start } = await adopted();
  const url = new URL(place.database);
  const role = (url.username = `app_${url.pathname.slice(1)}`);
  await run(
    `create role ${role} login; create schema pedlar authorization ${role}; grant select, insert, update on all tables in schema public to ${role}`,
  );
  const { message } = await start({ database: url.href }).catch((error) => error);
  expect(message).toMatch(/grant trigger on public.customers/);
  expect(message).toMatch(/grant usage on sequence (public.)?orders_id_seq/);
  await run(`grant trigger on all tables in schema public to ${role}; grant usage on all sequences in schema public to ${role};
    alter table regions enable row level security; create policy short on regions using (id > 0) with check (length(name) < 9)`);
  await expect(start({ database: url.href })).rejects.toThrow(
    'Row-level security hides rows of public.regions',
  );
  await run('alter policy short on regions using (true)');
  const device = await (await serve({ database: url.href }, { modules: [module], seed: '' })).device(1);
  await device.OrderLine.fetch(1, 1).del();
  await new device.Region({ name: 'Far too long' }).add();
  await new device.Order({ customerId: 1 }).add();
  await run('truncate readings_low');
  await syncAll(device);
  expect(device.sync.problems()).toMatchObject([
    failure('NOT_AUTHORIZED', 'delete'),
    failure('INVALID_VALUE', 'row-level security'),
  ]);
  expect([device.Order.count(), device.Reading.count()]).toEqual([2, 1]);
});

test('a column that the ERP adds changes nothing', async () => {
  const server = await serveAdopted(ERP_SQL);
  const device = await server.device(1);
  await server.erp(
    'alter table regions add luck float default random(), add shape point; update regions set shape = point(1, 2)',
  );
  await new device.Region({ name: 'New' }).add();
  await syncAll(device);
  expect([codesOf(device), device.network.provisions, await health(server)]).toEqual([
    [],
    1,
    { http: 200, status: 'ok' },
  ]);
  expect(await server.rows('select key from pedlar.changes')).toEqual(['[-1]']);
});

test.each([
  ['drops', 'drop name', 'add name text', 'regions.name is missing'],
  ['renames', 'rename id to number', 'rename number to id', 'regions.id is missing'],
  ['retypes', 'alter name type int using 0', 'alter name type text', 'regions.name is integer'],
])(
  'a column that the ERP %s is named at once, its own writes go on, and nothing is lost',
  async (_, change, undo, fault) => {
    const server = await serveAdopted(ERP_SQL, {
      edit: ({ Region }) => (Region.sync.scope = "coalesce([name], '') != 'Hidden'"),
    });
    const device = await server.device(1);
    await server.run('update regions set parent_id = 1');
    await edit(device.Customer.fetch(1), { name: 'Elsewhere' });
    await new device.Region({ name: 'Waiting' }).add();
    await server.run(`alter table regions ${change}`);
    await server.run('insert into regions values (2); update regions set parent_id = 2');
    await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE', fault));
    expect((await health(server)).warnings.join()).toContain(fault);
    expect(await server.rows('select name from customers where id = 1')).toEqual(['Elsewhere']);

    await server.run(`alter table regions ${undo}`);
    await syncAll(device);
    await server.run('insert into regions values (3)');
    await syncAll(device);
    const sql = 'select id, name, parent_id from regions order by 1';
    expect([codesOf(device), device.rows(sql)]).toEqual([[], await server.rows(sql)]);
    expect(device.Region.count()).toBe(4);
  },
);

test('a column that is widened goes on working', async () => {
  const server = await serveAdopted(ERP_SQL);
  const device = await server.device(1);
  await server.run("update regions set name = 'Planet'");
  await server.run('alter table regions alter id type bigint, alter parent_id type bigint');
  await server.run('insert into regions values (100000)');
  await new device.Region({ parentId: 1 }).add();
  await syncAll(device);
  expect([codesOf(device), device.rows('select id from regions order by 1')]).toEqual([
    [],
    ['-1', '1', '100000'],
  ]);
});

test('devices follow partitions that are truncated, attached and detached', async () => {
  const server = await serveAdopted(ERP_SQL);
  const device = await server.device(1);
  const after = async (sql) => {
    await server.run(sql);
    await syncAll(device);
    const meters = 'select meter from readings order by 1';
    expect(device.rows(meters), sql).toEqual(await server.rows(meters));
    return device.network.provisions;
  };
  await after('update readings set meter = 12 where meter = 1; insert into readings_low values (2)');
  await after('truncate readings_high');
  await after('create table readings_new partition of readings for values from (20) to (30)');
  await after('insert into readings values (21), (13)');
  expect(await after('truncate readings_new')).toBe(1);
  await after(
    'create table loaded (value real, taken timestamptz not null, meter int not null); insert into loaded values (1, now(), 31); alter table readings attach partition loaded for values from (30) to (40)',
  );
  await after('update loaded set meter = 32');
  await after('alter table readings detach partition readings_high');
  await after(
    'create table brief partition of readings for values from (40) to (50); insert into readings values (41); truncate brief',
  );
  await after('drop table loaded');
  await after('truncate readings');
  expect(await server.rows("select 1 from pg_trigger where tgrelid = 'readings_high'::regclass")).toEqual([]);
});
