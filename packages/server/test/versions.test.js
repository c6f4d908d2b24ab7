import { expect, test } from 'vitest';
import { SALES, salesAt } from './sales.js';
import { edit, emptyDatabase, failure, openDevice, serve } from './support.js';

const V2 = salesAt(2, ({ Customer, Order, Visit }) => {
  Object.assign(Customer.members[2], { name: 'town', renamedFrom: 'city' });
  Object.assign(Visit, { name: 'Call', renamedFrom: 'Visit' });
  Order.members.push({ name: 'channel', type: 'String', required: true, default: 'field' });
});

async function workOffline(device) {
  await edit(device.Customer.fetch('A'), { city: 'Old name' });
  await edit(device.Visit.fetch('VA'), { note: 'Old object' });
  await new device.Order({ id: 'N', customerNumber: 'A' }).add();
}
const ARRIVED =
  "select town from customers where number = 'A' union all select note from visits where id = 'VA' union all select channel from orders where id = 'N'";

test.each(['stays old', 'is upgraded first'])(
  'Y7: unsent work arrives from a device that %s',
  async (when) => {
    const first = await serve('PostgreSQL');
    let device = await first.device(4);
    await workOffline(device);
    await first.close();
    const server = await serve(first.place, {
      modules: [V2],
      seed: "update customers set town = 'Down' where number = 'B'",
    });
    await device.close();
    device = await server.device(4, { name: device.name, modules: [when === 'stays old' ? SALES : V2] });
    expect([await server.rows(ARRIVED), device.sync.problems()]).toEqual([
      ['Old name', 'Old object', 'field'],
      [],
    ]);
    await server.erp("update customers set town = 'Down again' where number = 'B'");
    await device.sync.run();
    expect(device.rows("select * from customers where number = 'B'")).toEqual(['B,Birch,Down again,4']);
  },
);

test('Y7: a version that the server never had can upload, and one that is ahead of it waits', async () => {
  const first = await serve('PostgreSQL');
  const old = await first.device(4);
  await workOffline(old);
  await old.close();
  const server = await serve(await emptyDatabase(), { modules: [V2] });
  const device = await openDevice({ name: old.name, url: server.url, token: await server.tokenOf(4) });
  await expect(device.sync.run()).rejects.toMatchObject(failure('APP_OUTDATED', 'has been sent'));
  expect(await server.rows(ARRIVED)).toEqual(['Old name', 'Old object', 'field']);

  const ahead = await openDevice({ url: first.url, token: await first.tokenOf(4), modules: [V2] });
  await new ahead.Customer({ number: 'N', title: 'New', repId: 4 }).add();
  await expect(ahead.sync.run()).rejects.toMatchObject(failure('SERVER_OUTDATED'));
  expect(ahead.sync.pending()).toBe(1);
});

test.each([
  ['before it syncs', false, [{ note: 'Edited' }], ['A1,', 'N,New']],
  ['after it has synced', true, [{ note: 'Edited' }, { note: 'New' }], ['A1,', 'N,']],
])(
  'Y7: unsent values of a removed member arrive or become problems, on a device that is upgraded %s',
  async (_, syncsFirst, kept, arrived) => {
    const modules = [salesAt(2, ({ Order }) => (Order.members[2].name = 'remark'))];
    const migrations = {
      Sales: {
        2: async ({ execute, discard }) => (
          await execute('update orders set remark = note'),
          discard('Order.note')
        ),
      },
    };
    const first = await serve('PostgreSQL');
    const old = await first.device(4);
    await edit(old.Order.fetch('A1'), { note: 'Edited', freight: 1 });
    await new old.Order({ id: 'N', customerNumber: 'A', note: 'New' }).add();
    await Promise.all([old.close(), first.close()]);
    const server = await serve(first.place, { seed: '', modules, migrations });
    if (syncsFirst) {
      const same = await openDevice({ name: old.name, url: server.url, token: await server.tokenOf(4) });
      await expect(same.sync.run()).rejects.toMatchObject(failure('APP_OUTDATED'));
      await same.close();
    }

    const { sync, Order } = await server.device(4, { name: old.name, modules, migrations });
    const stored = () => server.rows("select id, remark from orders where customer = 'A' order by 1");
    expect([
      sync.problems().map(({ changes }) => changes[0].values),
      await stored(),
      Order.fetch('A1').freight,
    ]).toEqual([kept, arrived, 1]);
    for (const { id } of sync.problems()) {
      await expect(sync.retry(id)).rejects.toMatchObject(failure('UNKNOWN_MEMBER', 'has been removed'));
      await sync.retry(id, ([change]) => (change.values = { remark: change.values.note }));
    }
    await sync.run();
    expect([sync.problems(), await stored()]).toEqual([[], ['A1,Edited', 'N,New']]);
  },
);

test('a module that differs under the same version is named', async () => {
  const server = await serve('PostgreSQL');
  const modules = [salesAt(1, ({ Customer }) => Customer.members.push({ name: 'phone', type: 'String' }))];
  await expect(server.device(4, { modules })).rejects.toMatchObject(
    failure('INVALID_MODULE', 'higher version'),
  );
  const request = {
    user: null,
    modules: { Sales: 1 },
    shapes: { Sales: '465990eb' },
    witness: null,
    cursor: null,
    uploads: [],
  };
  expect(
    (await server.post('/sync/v1/exchange', request, await server.tokenOf(4))).status,
    'released devices send this sum',
  ).toBe(200);
});
