import { expect, test } from 'vitest';
import { ERP_SQL } from './erp-schema.js';
import { serveAdopted } from './erp.js';
import { codesOf, edit, failure, loseAnswer, openDevice, serve, syncAll } from './support.js';

const withLines = ({ Order, OrderLine }) => {
  Order.children = [{ name: 'lines', object: 'OrderLine', by: ['orderId'] }];
  delete OrderLine.sync;
};
const serveErp = (change = withLines) => serveAdopted(ERP_SQL, { edit: change });
const line = (quantity) => ({ lineNo: 1, quantity, price: 1 });

test('two offline devices and the ERP all insert, and each key is final', async () => {
  const server = await serveErp();
  const devices = [await server.device(1), await server.device(2)];
  const made = [];
  for (let round = 0; round < 3; round++) {
    for (const { Customer, Order, Region, Invoice, Reading, Sample } of devices) {
      const customer = await new Customer({ name: 'New' }).add();
      const others = [
        new Order({ customerId: customer.id, lines: [line(1)] }),
        new Region(),
        new Invoice(),
        new Reading({ meter: 1 }),
        new Sample(),
      ];
      made.push(customer, ...(await Promise.all(others.map((object) => object.add()))));
    }
    await server.erp(`insert into customers (name) values ('ERP'); insert into orders (customer_id) values (1); insert into invoices default values;
      insert into regions select max(id) + 1 from regions`);
    if (round > 0) await syncAll(...devices);
  }
  await syncAll(...devices);
  expect(devices.flatMap(codesOf)).toEqual([]);
  for (const object of made) {
    const { name, keys } = object.constructor.meta;
    expect(devices[0][name].fetch(...keys.map((key) => object[key])), name).toBeDefined();
  }
  const counts =
    'select (select count(*) from customers), (select count(*) from order_lines), (select count(*) from invoices), (select max(id) from regions), (select count(*) from regions)';
  expect(await server.rows(counts)).toEqual(['11,7,9,4,10']);
});

test('a key with microseconds finds its row again', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  await edit(device.Reading.fetch(1, '2024-03-31 00:30:00.123456'), { value: 5 });
  await device.Reading.fetch(11, '2024-03-31 00:30:00.000001').del();
  await device.db.execute('insert into readings (meter) values (2)');
  await syncAll(device);
  expect([codesOf(device), await server.rows('select meter, value from readings order by 1')]).toEqual([
    [],
    ['1,5', '2,'],
  ]);
});

test('raw SQL and addAll get keys too, and a rollback uses none up', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  const lost = device.db.transaction(async (tx) => {
    await tx.execute("insert into customers (name) values ('Lost')");
    throw new Error('Never mind');
  });
  await expect(lost).rejects.toThrow('Never mind');
  await device.db.execute('insert into customers (name) select value from json_each(\'["a", "b"]\')');
  await device.Customer.addAll([{ name: 'c' }, { name: 'd' }]);
  await syncAll(device);
  expect(await server.rows('select id, name from customers where id > 2 order by 1')).toEqual([
    '3,a',
    '4,b',
    '5,c',
    '6,d',
  ]);
});

test('running out is a clear error, and the next block is sized by use', async () => {
  const server = await serveErp();
  const fresh = await openDevice({
    url: server.url,
    token: await server.tokenOf(1),
    modules: [server.module],
  });
  await expect(new fresh.Region().add()).rejects.toMatchObject(failure('OUT_OF_KEYS', 'Sync'));
  const fill = async () => {
    for (let count = 0; ; count++) {
      const error = await fresh.db.execute('insert into regions default values').then(
        () => {},
        (cause) => cause,
      );
      if (error) return [count, error.code];
    }
  };
  await syncAll(fresh, fresh);
  expect(await fill()).toEqual([50, 'OUT_OF_KEYS']);
  await syncAll(fresh);
  expect(await fill()).toEqual([200, 'OUT_OF_KEYS']);
});

test.each(['both', 'up'])(
  'a device that is restored from a backup reuses its keys, and both documents arrive (%s)',
  async (direction) => {
    const server = await serveErp((objects) => {
      withLines(objects);
      objects.Order.sync.direction = direction;
    });
    const device = await server.device(1);
    const backup = await device.storage.export();
    const first = await new device.Order({ customerId: 1, lines: [line(10)] }).add();
    await syncAll(device);
    await device.storage.restore(backup);
    const second = await new device.Order({ customerId: 2, lines: [line(20)] }).add();
    expect(second.id).toBe(first.id);
    await loseAnswer(device);
    second.lines.at(0).quantity = 21;
    second.lines.createItem({ ...line(22), lineNo: 2 });
    await second.update();
    device.network.intercept = async (proceed) => {
      device.network.intercept = (next) => next();
      const answer = await proceed();
      await edit(second, { payerId: 2 });
      return answer;
    };
    await syncAll(device, device);

    const sql =
      'select customer_id, payer_id, quantity from orders join order_lines on order_id = id where id > 1';
    expect(codesOf(device)).toEqual([]);
    expect(await server.rows(`${sql} order by 3`)).toEqual(['1,,10', '2,2,21', '2,2,22']);
    const withKeys = `${sql.replace('select', 'select id,')} and customer_id = 2 order by 4`;
    expect(device.rows(withKeys)).toEqual(await server.rows(withKeys));
  },
);

test('a key that the sequence has yet to hand out is replaced, and one that lags is passed', async () => {
  const server = await serveErp();
  await server.erp("insert into customers (id, name) select n, 'Loaded' from generate_series(3, 900) n");
  const device = await server.device(1);
  expect((await new device.Customer({ name: 'Lent' }).add()).id).toBe(901);
  await new device.Customer({ id: 100_000, name: 'Chosen' }).add();
  await syncAll(device);
  const [last] = await server.rows('select last_value from customers_id_seq');
  expect(device.rows("select id from customers where name = 'Chosen'")).toEqual([last]);
});

test('a trigger that numbers rows itself takes their children along', async () => {
  const server = await serveErp();
  await server.erp(`create function renumber() returns trigger language plpgsql as 'begin new.id := new.id + 5000; return new; end';
    create trigger renumber before insert on orders for each row execute function renumber()`);
  const device = await server.device(1);
  await new device.Order({ customerId: 1, lines: [line(7)] }).add();
  await syncAll(device);
  expect([codesOf(device), device.rows('select order_id from order_lines where quantity = 7')]).toEqual([
    [],
    ['5002'],
  ]);
});

test('a remote object, a table of Pedlar’s own and an object that does not sync get keys too', async () => {
  const id = { name: 'id', type: 'Integer', key: true, setBy: 'server' };
  const objects = [
    { name: 'Note', members: [id], sync: {} },
    { name: 'Far', members: [{ ...id, type: 'String' }], sync: { remote: true } },
    { name: 'Near', members: [id] },
  ];
  const server = await serve('PGlite', { modules: [{ code: 'Own', version: 1, objects }], seed: '' });
  const { Note, Far, Near, sync } = await server.device(1);
  const made = [
    await new Note().add(),
    await new Far().add(),
    await new Near().add(),
    await new Near().add(),
  ];
  await sync.run();
  expect(made.map((object) => object.id)).toEqual([-1, expect.stringMatching(/^[\da-f-]{36}$/), 1, 2]);
  expect(await server.rows('select id from "Note"')).toEqual(['-1']);
});

test('an object that an upgrade renames keeps its keys', async () => {
  const server = await serveAdopted('create table marks (id serial primary key)');
  const { name, close } = await server.device(1);
  await close();
  const [mark] = server.module.objects;
  const renamed = { ...server.module, version: 2, objects: [{ ...mark, name: 'Sign', renamedFrom: 'Mark' }] };
  const device = await openDevice({ name, url: server.url, modules: [renamed] });
  expect((await new device.Sign().add()).id).toBe(1);
});
