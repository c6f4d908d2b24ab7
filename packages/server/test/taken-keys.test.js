// A key that a device has used may turn out to be another row's. Nothing meant for the one may land on the other.
import { expect, test } from 'vitest';
import { serveAdopted } from './erp.js';
import { codesOf, edit, failure, serve, syncAll } from './support.js';

const ORDERS = `create table orders (id serial primary key, name text, quantity int);
  create table lines (id serial primary key, order_id int references orders, text text)`;

/** Returns a function that takes the database back to this moment. */
async function backUp(server, tables) {
  const all = ['pedlar.outcomes', 'pedlar.witnesses', 'pedlar.changes', ...tables];
  await server.erp(all.map((table, index) => `create table backup_${index} as table ${table}`).join(';'));
  return (more = '') =>
    server.erp(`set local session_replication_role = replica;
      ${all
        .toReversed()
        .map((table) => `delete from ${table}`)
        .join(';')};
      ${all.map((table, index) => `insert into ${table} table backup_${index}`).join(';')};
      delete from pedlar.changes where id not in (select id from backup_2); ${more}`);
}

test.each([
  ['is new', "insert into orders (name) values ('Birch')", ['NOT_FOUND', 'NOT_FOUND'], ['Alder,', 'Birch,']],
  ['has been sent again', 'select 1', [], ['Alder,5']],
])('after a restore, when the row with the key %s', async (_, erp, codes, orders) => {
  const server = await serveAdopted(ORDERS);
  const restore = await backUp(server, ['orders', 'lines']);
  const [ann, bob] = [await server.device(1), await server.device(2)];
  const { id } = await new ann.Order({ name: 'Alder' }).add();
  await new ann.Line({ orderId: id, text: 'Own' }).add();
  await syncAll(ann, bob);
  await edit(bob.Order.fetch(id), { quantity: 5 });
  await new bob.Line({ orderId: id, text: 'Added' }).add();
  await syncAll(bob);
  await restore('alter sequence orders_id_seq restart');
  await server.erp(erp);
  await syncAll(ann, bob);
  expect([codesOf(ann), codesOf(bob)]).toEqual([[], codes]);
  expect(await server.rows('select name, quantity from orders order by 1')).toEqual(orders);
  expect(await server.rows('select distinct name from lines join orders o on o.id = order_id')).toEqual([
    'Alder',
  ]);
});

test('after a restore, a row that the ERP has only loaded again takes the work that is sent again', async () => {
  const server = await serveAdopted(`${ORDERS}; insert into orders (name) values ('Alder')`);
  const restore = await backUp(server, ['orders', 'lines']);
  const device = await server.device(1);
  await edit(device.Order.fetch(1), { quantity: 5 });
  await syncAll(device);
  await restore();
  await server.erp("delete from orders; insert into orders values (1, 'Alder')");
  await syncAll(device);
  expect([codesOf(device), await server.rows('select quantity from orders')]).toEqual([[], ['5']]);
});

test('an open object whose key was taken neither edits nor deletes the other row', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  const order = await new device.Order({ id: 'K', customerNumber: 'A' }).add();
  await edit(order, { freight: 1 });
  await server.erp("insert into orders values ('K', 'B')");
  await syncAll(device);
  await expect(edit(order, { freight: 50 })).rejects.toMatchObject(
    failure('NOT_FOUND', 'had the key "K" first'),
  );
  await expect(order.del()).rejects.toMatchObject({ code: 'NOT_FOUND' });
  await edit(device.Order.fetch('K'), { freight: 7 });
  await syncAll(device);
  expect(await server.rows("select freight::int from orders where id = 'K'")).toEqual(['7']);
});

test('an open object whose row got another key does not edit the row with the old one', async () => {
  const server = await serveAdopted(ORDERS);
  const device = await server.device(1);
  const order = await new device.Order({ name: 'Alder' }).add();
  await server.erp(`insert into orders values (${order.id}, 'Birch')`);
  await syncAll(device);
  await expect(edit(order, { quantity: 7 })).rejects.toMatchObject({ code: 'NOT_FOUND' });
  expect(device.rows('select name, quantity from orders order by 1')).toEqual(['Alder,', 'Birch,']);
});

test('refused work follows a row that gets another key when the office accepts it', async () => {
  const server = await serveAdopted(
    `${ORDERS}; alter table orders add constraint small check (quantity < 9 or name = '')`,
  );
  const device = await server.device(1);
  const { id } = await new device.Order({ name: 'Alder', quantity: 10 }).add();
  await new device.Line({ orderId: id }).add();
  await syncAll(device);
  await server.erp(`insert into orders values (${id}, 'Birch')`);
  const [order, line] = await server.refused.list();
  await server.refused.accept(order.id, { edit: ([change]) => (change.values.quantity = 8) });
  await server.refused.accept(line.id);
  expect(await server.rows('select name from lines join orders o on o.id = order_id')).toEqual(['Alder']);
});

test('a row whose key an inheriting table repeats is not changed', async () => {
  const server = await serveAdopted(
    `create table pay (id int primary key, rep int, amount int); create table pay_old () inherits (pay);
     insert into pay values (1, 1, 10), (2, 1, 20), (3, 1, 30); insert into pay_old values (1, 2, 99), (3, 1, 31)`,
    { edit: ({ Pay }) => (Pay.sync.scope = '[rep] = :repId') },
  );
  const device = await server.device(1);
  await edit(device.Pay.fetch(1), { amount: 11 });
  await edit(device.Pay.fetch(2), { amount: 21 });
  await device.Pay.fetch(1).del();
  await syncAll(device);
  expect(codesOf(device)).toEqual(['DUPLICATE_KEY', 'DUPLICATE_KEY']);
  expect(await server.rows('select amount from pay order by 1')).toEqual(['10', '21', '30', '31', '99']);
});

test.each([
  ['citext', 'citext', 'Ann', 'ann'],
  ['char(5)', 'varchar(5)', 'Ann', 'Ann  '],
])('a row follows a %s key that it spells differently', async (key, reference, own, theirs) => {
  const server = await serveAdopted(
    `create extension citext; create table people (id ${key} primary key, rep int);
     create table notes (id int primary key, person ${reference} references people);
     insert into people values ('${own}', 1); insert into notes values (1, '${theirs}')`,
    {
      edit: ({ Person, Note }) => {
        Person.sync.scope = '[rep] = :repId';
        Note.sync.follows = 'person';
      },
    },
  );
  const devices = [await server.device(1), await server.device(2)];
  await server.erp('update people set rep = 2');
  await syncAll(...devices);
  expect(devices.map(({ Note }) => Note.count())).toEqual([0, 1]);
  await server.erp("delete from notes; update people set id = 'ANN'");
  await syncAll(...devices);
  expect(devices[1].rows('select id from people')).toEqual(['ANN']);
});

test.each(['merge', 'device'])(
  'after a restore, an edit that undid a lost one is not lost in silence (%s)',
  async (conflict) => {
    const server = await serveAdopted(`${ORDERS}; insert into orders (name) values ('Open')`, {
      edit: ({ Order }) => (Order.sync.conflict = conflict),
    });
    const restore = await backUp(server, ['orders', 'lines']);
    const [ann, bob] = [await server.device(1), await server.device(2)];
    await edit(ann.Order.fetch(1), { name: 'Closed' });
    await syncAll(ann, bob);
    await edit(bob.Order.fetch(1), { name: 'Open' });
    await syncAll(bob);
    await restore();
    await syncAll(bob, ann, bob);
    await bob.sync.retry(bob.sync.problems()[0].id);
    await syncAll(bob);
    expect(await server.rows('select name from orders')).toEqual(['Open']);
  },
);

test('a delete that a trigger skips does not cascade', async () => {
  const server =
    await serveAdopted(`${ORDERS.replace('references orders', 'references orders on delete cascade')};
    insert into orders default values; insert into lines (order_id) values (1);
    create function keep() returns trigger language plpgsql as 'begin return null; end';
    create trigger keep before delete on orders for each row execute function keep()`);
  const device = await server.device(1);
  await device.db.execute('delete from orders');
  await syncAll(device);
  expect([codesOf(device), await server.rows('select count(*) from lines')]).toEqual([
    ['INVALID_VALUE'],
    ['1'],
  ]);
});

test('an edit of a new row that a trigger has numbered anew does not reach the row with the old number', async () => {
  const server =
    await serveAdopted(`create table parts (job int, place int, name text, primary key (job, place));
    create function number() returns trigger language plpgsql as
      'begin new.place = (select count(*) + 1 from parts where job = new.job); return new; end';
    create trigger number before insert on parts for each row execute function number()`);
  const device = await server.device(1);
  await edit(await new device.Part({ job: 1, place: 1, name: 'Bolt' }).add(), { name: 'Nut' });
  await server.erp("insert into parts values (1, 1, 'Office')");
  await syncAll(device);
  expect([codesOf(device), await server.rows('select name from parts order by place')]).toEqual([
    ['DEPENDS_ON_REFUSED'],
    ['Office', 'Bolt'],
  ]);
  await expect(device.sync.retry(device.sync.problems()[0].id)).rejects.toMatchObject({
    code: 'INVALID_STATE',
  });
});

test('a key that stops being unique holds up writes at once', async () => {
  const server = await serveAdopted(
    "create table marks (code text primary key, rep int not null); insert into marks values ('A', 1)",
  );
  const device = await server.device(1);
  await device.Mark.fetch('A').del();
  await server.erp(
    "alter table marks drop constraint marks_pkey, add primary key (rep, code); insert into marks values ('A', 2)",
  );
  await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE', 'no primary key'));
  expect(await server.rows('select count(*) from marks')).toEqual(['2']);
});

const CODES = `create table firms (id int primary key, code text unique); insert into firms values (1, 'X'), (2, 'Y');
  create table bills (id int primary key, code text references firms (code) on update cascade on delete cascade);
  insert into bills values (1, 'X'), (2, 'Y')`;

test('raw SQL cannot change the key of a row of an existing table', async () => {
  const device = await (await serveAdopted(CODES)).device(1);
  await expect(device.db.execute('update firms set id = 3 where id = 1')).rejects.toMatchObject({
    code: 'KEY_CHANGED',
  });
  expect([device.rows('select id from firms order by 1'), device.sync.pending()]).toEqual([['1', '2'], 0]);
});

test('references follow two unique values that are swapped', async () => {
  const server = await serveAdopted(CODES);
  const device = await server.device(1);
  await device.db.execute(
    "update firms set code = 'T' where id = 1; update firms set code = 'X' where id = 2; update firms set code = 'Y' where id = 1",
  );
  await syncAll(device);
  expect([codesOf(device), await server.rows('select code from bills order by id')]).toEqual([
    [],
    ['Y', 'X'],
  ]);
});
