import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkModule } from '@pedlar/schema';
import { expect, test } from 'vitest';
import { pedlar } from '../../../scripts/command.ts';
import { ERP_SQL } from './erp-schema.js';
import { adopt, byName, databaseWith } from './erp.js';
import { scratchFolder, serve } from './support.js';

const schemas = ['public', 'stock'];
const membersOf = (module, name) => byName(byName(module.objects)[name].members);

test('it writes keys, references, unique lists, lengths, enums and defaults, and no sync', async () => {
  const { place } = await databaseWith(ERP_SQL);
  const { module } = await adopt(place, { schemas });
  expect(checkModule(module)).toEqual([]);
  expect(
    module.objects.map(({ name, schema, table, serverTable }) => [name, schema, table, serverTable].join()),
  ).toEqual([
    'Customer,public,customers,',
    'Invoice,public,invoices,',
    'OrderLine,public,order_lines,',
    'Order,public,orders,',
    'Reading,public,readings,',
    'Region,public,regions,',
    'Sample,public,samples,',
    'StockOrder,stock,StockOrder,orders',
    'Place,stock,places,',
  ]);
  expect(module.objects.every(({ existing, sync }) => existing && !sync)).toBe(true);
  const { Customer, StockOrder } = byName(module.objects);
  expect(Customer.unique).toEqual([['code']]);
  expect(Customer.members.map((member) => ({ ...member, name: undefined }))).toEqual([
    { column: 'id', type: 'Integer', key: true, setBy: 'server' },
    { column: 'name', type: 'String', required: true, allowBlank: true, maxLength: 40 },
    { column: 'remark', type: 'String', required: true, allowBlank: true, default: '' },
    { column: 'code', type: 'String', maxLength: 6 },
    { column: 'zip', type: 'String', maxLength: 5 },
    { column: 'kind', type: 'Enum', required: true, values: ['shop', 'bar'], default: 'shop' },
    { column: 'credit', type: 'Decimal', required: true, scale: 2, default: 0, min: 0, max: 9999999.99 },
    { column: 'created_at', type: 'DateTime' },
    { column: 'changed_at', type: 'Timestamp', setBy: 'server' },
  ]);
  expect(membersOf(module, 'Order')).toMatchObject({
    customerId: { references: 'Customer', required: true },
    payerId: { references: 'Customer', onDelete: 'setNull' },
    state: { values: ['draft', 'sent', "it's paid"], default: 'draft' },
    ordered: { default: 'now' },
    total: { setBy: 'server' },
  });
  expect(membersOf(module, 'OrderLine')).toMatchObject({
    orderId: { key: true, references: 'Order', onDelete: 'cascade' },
    quantity: { min: 1, max: 2 ** 31 - 1 },
    amount: { setBy: 'server' },
  });
  expect(membersOf(module, 'Reading').taken).toMatchObject({ type: 'Timestamp', utc: true, default: 'now' });
  expect(StockOrder.references).toEqual([
    { object: 'Place', by: ['company', 'source'] },
    { object: 'Place', by: ['company', 'target'] },
  ]);
});

test('it says what it left out, and why, and creates nothing', async () => {
  const { place, run } = await databaseWith(ERP_SQL);
  const notes = (await adopt(place)).notes.join('\n');
  expect(notes).toMatch(/audit_trail is left out: it has no primary key/);
  expect(notes).toMatch(/open_orders is left out: it is a view/);
  expect(notes).toMatch(/customers.words is left out.*tsvector/);
  expect(notes).toMatch(/orders has the constraint due_after_order/);
  expect(notes).toMatch(/schema stock is left out/);
  expect(notes).not.toMatch(/readings_low/);
  expect((await run("select 1 from pg_namespace where nspname = 'pedlar'")).rows).toEqual([]);
});

test('awkward names, keys and defaults give a module that is served', async () => {
  const { place } = await databaseWith(String.raw`
    create table "Order ""Head""" ("No." text primary key, "update" text default 'uuid', "Größe" int default -5, "größe" int, "2nd" bool default true,
      "名前" text, "住所" text, "A" int, a int, pedlar_x int, until date not null default 'infinity', tags text[] default '{a,"b c"}', extra jsonb default '{"a": [1]}');
    create table pedlar_things (email text not null unique, level int check (level in (1, 2)), share numeric check (share between 0 and 1), "constructor" text check (btrim("constructor") <> '') not null);
    create table flakes (id bigint primary key, owner text references pedlar_things (email), gone int);
    create table flake_notes (id numeric(38, 0) primary key check (id > 0), flake bigint references flakes);
    alter table flakes drop gone;
    create table blobs (id bytea primary key);
    create table nothing ();
    insert into flakes values (9007199254740993, null)`);
  const { module, notes } = await adopt(place);
  expect(checkModule(module)).toEqual([]);
  const head = membersOf(module, 'OrderHead');
  expect(Object.keys(head)).toEqual([
    'no',
    'updateValue',
    'grosse',
    'n2Nd',
    'column',
    'column2',
    'a',
    'until',
    'tags',
    'extra',
  ]);
  expect(Object.values(head).map((member) => member.default)).toEqual([
    undefined,
    undefined,
    -5,
    true,
    undefined,
    undefined,
    undefined,
    undefined,
    ['a', 'b c'],
    { a: [1] },
  ]);
  expect(membersOf(module, 'PedlarThing')).toMatchObject({
    email: { key: true },
    level: { values: [1, 2] },
    share: { min: 0, max: 1 },
  });
  expect(membersOf(module, 'PedlarThing').constructorValue.allowBlank).toBeUndefined();
  expect(membersOf(module, 'FlakeNote').flake).toMatchObject({ type: 'String', references: 'Flake' });
  expect(notes.join('\n')).toMatch(/blobs is left out: its key has the column id \(bytea\)/);

  for (const object of module.objects) object.sync = {};
  const server = await serve(place, { modules: [module], seed: '' });
  const device = await server.device(1);
  await new device.OrderHead({ no: 'x' }).add();
  await new device.FlakeNote({ flake: '9007199254740993' }).add();
  await new device.Flake().add();
  await device.sync.run();
  expect(device.sync.problems()).toEqual([]);
  expect(await server.rows('select until, tags from "Order ""Head"""')).toEqual(['infinity,{a,"b c"}']);
  expect(await server.rows('select id > 0, flake from flake_notes')).toEqual(['t,9007199254740993']);
  expect(device.OrderHead.fetch('x').until).toBe('9999-12-31');
});

test('run again, it follows the database and keeps the developer’s edits', async () => {
  const { place, run } = await databaseWith(ERP_SQL);
  const out = join(scratchFolder(), 'erp.module.json');
  const again = () => pedlar(['adopt', '--database', place.database, '--code', 'Erp', '--out', out]);
  const read = () => JSON.parse(readFileSync(out, 'utf8'));
  expect(await again()).toMatchObject({
    code: 0,
    out: expect.stringContaining('Nothing reaches a device yet'),
  });
  const module = read();
  const { Customer, Order, OrderLine, Invoice } = byName(module.objects);
  Object.assign(Customer, { search: ['title'], sync: { direction: 'down' } });
  Object.assign(Customer.members[1], { name: 'title', maxLength: 30 });
  Customer.members = Customer.members.filter(({ name }) => name !== 'remark');
  Order.children = [{ name: 'lines', object: 'Item', by: ['orderId'] }];
  delete byName(Order.members).payerId.references;
  delete byName(Order.members).payerId.onDelete;
  OrderLine.name = 'Item';
  module.objects = module.objects.filter((object) => object !== Invoice);
  const edited = JSON.stringify(module, null, 4);
  writeFileSync(out, edited);
  expect((await again()).out).toContain('is up to date');
  expect(readFileSync(out, 'utf8')).toBe(edited);

  await run(`alter table customers add region_id smallint references regions, drop zip, alter code type char(8), add unique (name, kind);
    alter table orders rename due to due_on; alter type order_state add value 'void';
    alter table regions alter name type int using 0; drop table samples;
    create table line_notes (id serial primary key, order_id bigint, line_no smallint, foreign key (order_id, line_no) references order_lines)`);
  const { code, out: said } = await again();
  expect([code, read().version]).toEqual([0, 2]);
  expect(said).toMatch(/Customer.zip is removed.*discard\('Customer.zip'\)/);
  const now = byName(read().objects);
  expect(Object.keys(now)).toEqual(['Customer', 'Item', 'Order', 'Reading', 'Region', 'LineNote']);
  expect(now.Customer).toMatchObject({
    search: ['title'],
    sync: { direction: 'down' },
    unique: [['code'], ['title', 'kind']],
  });
  expect(Object.keys(byName(now.Customer.members))).toEqual([
    'id',
    'title',
    'code',
    'kind',
    'credit',
    'createdAt',
    'changedAt',
    'regionId',
  ]);
  expect(byName(now.Customer.members)).toMatchObject({
    title: { maxLength: 30 },
    code: { maxLength: 8 },
    regionId: { references: 'Region' },
  });
  expect(byName(now.Order.members)).toMatchObject({
    due: { column: 'due_on' },
    state: { values: ['draft', 'sent', "it's paid", 'void'] },
  });
  expect(byName(now.Order.members).payerId.references).toBeUndefined();
  expect(byName(now.Region.members).name.type).toBe('Integer');
  expect(byName(now.LineNote.members).lineNo.references).toBe('Item');
});

test('a slip in the flags is named, and leaves the file alone', async () => {
  const { place } = await databaseWith(ERP_SQL);
  const out = join(scratchFolder(), 'erp.module.json');
  const run = (database, ...flags) =>
    pedlar(['adopt', '--database', database, '--code', 'Erp', '--out', out, ...flags]);
  expect((await run(place.database, '--table', 'custmers')).err).toContain('Did you mean "customers"?');
  expect((await run(place.database, '--table', 'audit_trail')).err).toContain('no primary key');
  await run(place.database, '--table', 'customers', '--table', 'stock.places');
  const written = readFileSync(out, 'utf8');
  expect(JSON.parse(written).objects.map(({ name }) => name)).toEqual(['Customer', 'Place']);
  await run(place.database);
  const other = await databaseWith('create table other (id int primary key)');
  expect((await run(other.place.database)).err).toContain("none of the module's tables");
  expect(readFileSync(out, 'utf8')).toBe(written);
});

test('a default that its own check refuses is left to the database', async () => {
  const { place } = await databaseWith(
    'create table marks (id int primary key, kind int not null default 0 check (kind in (1, 2)))',
  );
  const [, kind] = (await adopt(place)).module.objects[0].members;
  expect([kind.values, kind.default]).toEqual([[1, 2], undefined]);
});

test('a member that was removed stays out when its column is renamed', async () => {
  const { place, run } = await databaseWith('create table marks (id int primary key, cost int)');
  const { module, record } = await adopt(place);
  module.objects[0].members.pop();
  await run('alter table marks rename cost to unit_cost');
  expect((await adopt(place, { module, record })).module.objects[0].members).toHaveLength(1);
});
