import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pedlar } from '../../../scripts/command.ts';
import { depot } from './depot.js';
import { SALES, salesAt } from './sales.js';
import { codesOf, edit, ENGINES, failure, scratchFolder, serve, syncAll } from './support.js';

/** A rep takes an order offline, for a customer who has moved to another rep. */
async function refusedOrder(engine = 'PostgreSQL', more = () => {}) {
  const server = await serve(engine);
  const device = await server.device(4);
  const order = await new device.Order({
    id: 'N',
    customerNumber: 'A',
    freight: 12.5,
    lines: [{ position: 1 }],
  }).add();
  await more(order);
  await server.erp("update customers set rep = 5 where number = 'A'");
  await syncAll(device);
  const orders = () => server.rows("select id, freight from orders where id like 'N%'");
  return { server, device, orders, id: device.sync.problems()[0].id };
}

describe.each(ENGINES)('on %s', (engine) => {
  test('the office accepts what the device has discarded, once', async () => {
    const { server, device, id, orders } = await refusedOrder(engine);
    expect(device.sync.problems()).toMatchObject([{ isKept: true }]);
    await device.sync.discard(id);
    await syncAll(device);
    expect([await server.refused.list({ user: 'rep5' }), await server.refused.list()]).toMatchObject([
      [],
      [
        {
          id,
          user: 'rep4',
          at: expect.any(Date),
          state: 'open',
          code: 'NOT_AUTHORIZED',
          changes: [{ action: 'insert', values: { freight: 12.5 } }, {}],
        },
      ],
    ]);
    const results = await Promise.allSettled([server.refused.accept(id), server.refused.accept(id)]);
    expect(results.map(({ reason }) => reason?.code).sort()).toEqual(['INVALID_STATE', undefined]);
    expect([await orders(), await server.refused.list()]).toEqual([['N,12.50'], []]);
    expect((await server.device(5)).Order.fetch('N').lines.count).toBe(1);
  });
});

test.each([
  [
    'accept',
    { edit: ([order]) => (order.values.freight = 13), note: 'It was 13' },
    ['N,13.00'],
    'accepted',
    true,
  ],
  ['dismiss', { note: 'Entered by hand' }, [], 'dismissed', false],
])(
  'after %s, a listening device shows the result until it is acknowledged',
  async (verb, options, rows, result, isEdited) => {
    const { server, device: closed, id, orders } = await refusedOrder();
    await closed.close();
    const device = await server.device(4, { name: closed.name, auto: true });
    await server.refused[verb](id, options);
    await expect
      .poll(() => device.sync.decisions())
      .toMatchObject([{ id, result, isEdited, note: options.note }]);
    expect([await orders(), codesOf(device), device.sync.decisions()[0].changes[0].values.freight]).toEqual([
      rows,
      [],
      12.5,
    ]);
    await device.sync.discard(id);
    expect(device.sync.decisions()).toEqual([]);
  },
);

test.each([
  ['accept', '6', 'accepted'],
  ['dismiss', '10', 'dismissed'],
])('a retry that comes after %s is not applied', async (verb, stock, result) => {
  const server = await serve('PostgreSQL', depot());
  const device = await server.device(4);
  await edit(device.Item.fetch('a'), { stock: 6 });
  await server.erp('update items set stock = 1');
  await syncAll(device);
  await server.erp('update items set stock = 10');
  const [{ id }] = device.sync.problems();
  await device.sync.retry(id);
  await server.refused[verb](id);
  await syncAll(device);
  const sql = "select stock from items where id = 'a'";
  expect([await server.rows(sql), device.rows(sql), codesOf(device), await server.refused.list()]).toEqual([
    [stock],
    [stock],
    [],
    [],
  ]);
  expect(device.sync.decisions()).toMatchObject([{ result }]);
});

test('a retry takes the place of the copy, whether it is applied or refused again', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await device.db.execute("insert into lines values ('A1', 9, 1, 0)");
  for (const quantity of [-1, 2]) {
    await syncAll(device);
    const [{ id }] = device.sync.problems();
    expect(await server.refused.list()).toMatchObject([{ id }]);
    await device.sync.retry(id, ([line]) => (line.values.quantity = quantity));
  }
  await syncAll(device);
  const all = await server.refused.list({ all: true });
  expect(all.map(({ state, changes }) => `${state} ${changes[0].values.quantity}`)).toEqual([
    'retried 0',
    'retried -1',
  ]);
  await expect(server.refused.accept(all[0].id)).rejects.toMatchObject(failure('INVALID_STATE', 'retried'));
});

test('rules, constraints and later changes stop an acceptance, and force passes all but constraints', async () => {
  const { server, id, orders } = await refusedOrder();
  for (const [change, error] of [
    [([, line]) => (line.values.quantity = 0), failure('BROKEN_RULES')],
    [([, line]) => (line.values.productId = 99), failure('BROKEN_REFERENCE')],
    [([order]) => (order.values.freigth = 1), failure('UNKNOWN_MEMBER', 'freigth')],
    [([order]) => (order.values.freight = 'much'), failure('INVALID_VALUE', 'much')],
    [(changes) => changes.push('line'), failure('INVALID_ARGUMENT')],
  ])
    await expect(server.refused.accept(id, { edit: change })).rejects.toMatchObject(error);
  await expect(server.refused.accept('N')).rejects.toMatchObject(failure('NOT_FOUND'));
  expect(await orders()).toEqual([]);
  await server.refused.accept(id, { edit: ([, line]) => (line.values.quantity = 0), force: true });

  const device = await server.device(4);
  await edit(device.Customer.fetch('B'), { city: 'Rep', title: 'Rep' });
  await server.erp("update customers set rep = 5, city = 'Office' where number = 'B'");
  await syncAll(device);
  const [update] = await server.refused.list();
  const customer = () => server.rows("select company, city from customers where number = 'B'");
  await expect(server.refused.accept(update.id)).rejects.toMatchObject(
    failure('CONFLICT', 'is now "Office", and the upload has "Rep"'),
  );
  expect(await customer()).toEqual(['Birch,Office']);
  await server.refused.accept(update.id, { force: true });
  expect([await orders(), await customer()]).toEqual([['N,12.50'], ['Rep,Rep']]);
});

test('an upload waits for the one that made its rows, and for an edit if that has got another key', async () => {
  const later = (order) => edit(order, { freight: 20 });
  const { server, orders } = await refusedOrder('PostgreSQL', later);
  const [first, second] = await server.refused.list();
  await expect(server.refused.accept(second.id)).rejects.toMatchObject(
    failure('DEPENDS_ON_REFUSED', first.id),
  );
  await server.refused.accept(first.id);
  await server.refused.accept(second.id);
  expect(await orders()).toEqual(['N,20.00']);

  const other = await refusedOrder('PostgreSQL', later);
  const [made, used] = await other.server.refused.list();
  const rename = ([order, line]) => {
    order.key.id = 'N2';
    if (line) line.values.orderId = 'N2';
  };
  await other.server.refused.accept(made.id, { edit: rename });
  await expect(other.server.refused.accept(used.id)).rejects.toMatchObject(failure('DEPENDS_ON_REFUSED'));
  await other.server.refused.accept(used.id, { edit: rename });
  expect(await other.orders()).toEqual(['N2,20.00']);
});

async function refusedReports() {
  const server = await serve('PostgreSQL', {
    seed: "alter table reports add constraint shut check (text != 'x')",
  });
  const device = await server.device(4);
  await device.Report.addAll([
    { id: 'R', text: 'x' },
    { id: 'S', text: 'x' },
  ]);
  await syncAll(device);
  await server.erp('alter table reports drop constraint shut');
  return { server, device, id: device.sync.problems()[0].id };
}

test.each([
  ['as it is', ({ server, id }) => server.refused.accept(id)],
  [
    'with an edit',
    ({ server, id }) => server.refused.accept(id, { edit: ([first]) => (first.values.text = 'z') }),
  ],
  ['before a retry', ({ server, device, id }) => server.refused.accept(id).then(() => device.sync.retry(id))],
])(
  'a row of an `up` object that is accepted %s is on its device again, and is its maker’s',
  async (_, accept) => {
    const refused = await refusedReports();
    const { server, device } = refused;
    await accept(refused);
    await syncAll(device);
    expect(device.Report.fetchAll().map(({ id, text }) => id + text)).toEqual(['Rx', 'Sx']);
    await edit(device.Report.fetch('S'), { text: 'y' });
    await syncAll(device);
    expect([await server.rows("select text from reports where id = 'S'"), codesOf(device)]).toEqual([
      ['y'],
      [],
    ]);
  },
);

test('a row of an `up` object that the office leaves out stays off its device', async () => {
  const { server, device, id } = await refusedReports();
  await server.refused.accept(id, { edit: (changes) => changes.shift() });
  await syncAll(device);
  expect(device.Report.fetchAll().map((report) => report.id)).toEqual(['S']);
});

test('a copy is accepted under the names of a later version', async () => {
  const { server: first, id } = await refusedOrder();
  await first.close();
  const modules = [
    salesAt(2, ({ Order }) => Object.assign(Order.members[3], { name: 'postage', renamedFrom: 'freight' })),
  ];
  const server = await serve(first.place, { modules, seed: '' });
  await server.refused.accept(id);
  expect(await server.rows("select postage from orders where id = 'N'")).toEqual(['12.50']);
});

test.each([
  ['open', () => {}],
  ['discarded', ({ device, id }) => device.sync.discard(id)],
  [
    'edited and accepted',
    ({ server, id }) => server.refused.accept(id, { edit: ([order]) => (order.values.freight = 1) }),
  ],
  ['dismissed', ({ server, id }) => server.refused.dismiss(id)],
])('after a restore, an upload that was %s is open again, even if its cause is gone', async (_, settle) => {
  const { server, device, id, orders } = await refusedOrder();
  await settle({ server, device, id });
  await syncAll(device);
  await server.erp(`delete from orders where id = 'N'; update customers set rep = 4 where number = 'A';
    truncate pedlar.refused, pedlar.outcomes, pedlar.witnesses`);
  await syncAll(device);
  expect([await orders(), await server.refused.list(), device.sync.problems()]).toMatchObject([
    [],
    [{ id, message: expect.stringContaining('restored') }],
    [{ id, isKept: true }],
  ]);
});

test('at the limit an open copy is never dropped, and a settled one gives way', async () => {
  const { server, device, id } = await refusedOrder();
  await server.erp(`insert into pedlar.refused (id, user_id, state, refusal, upload, size)
    select gen_random_uuid(), user_id, state, refusal, upload, size from pedlar.refused, generate_series(1, 999)`);
  const refuse = async (from) => {
    await from.db.execute('update products set cost = cost + 1');
    await syncAll(from);
    return from.sync.problems().at(-1).isKept;
  };
  expect([await refuse(device), await refuse(await server.device(5))]).toEqual([false, true]);
  await server.refused.dismiss(id);
  expect([await refuse(device), (await server.refused.list({ user: 'rep4', all: true })).length]).toEqual([
    true,
    1000,
  ]);
  expect(device.sync.decisions()).toMatchObject([{ id, result: 'dismissed' }]);
});

test.each(ENGINES)(
  'the command lists, edits, accepts and dismisses, beside a server on %s',
  async (engine) => {
    const { server, orders } = await refusedOrder(engine, async (order) => {
      await edit(order, { note: 'later' });
      await edit(order, { note: 'last' });
    });
    const folder = scratchFolder();
    writeFileSync(join(folder, 'module.json'), JSON.stringify(SALES));
    const place = Object.entries(server.place).flatMap(([name, value]) => [`--${name}`, value]);
    const run = (...args) => pedlar(['refused', ...args, ...place], { cwd: folder });
    const accept = (id, ...args) => run('accept', id, '--module', 'module.json', ...args);
    const [first, second, third] = (await run('list')).out
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(await accept(first.id, '--set', '5.freight=1')).toMatchObject({
      code: 1,
      err: expect.stringContaining('no insert or update 5'),
    });
    await accept(first.id, '--set', '0.freight=7.25');
    writeFileSync(join(folder, 'edited.json'), (await run('show', second.id)).out.replace('later', 'edited'));
    await accept(second.id, '--changes', 'edited.json');
    await run('dismiss', third.id, '--note', 'No');
    expect([await orders(), await server.rows("select note from orders where id = 'N'")]).toEqual([
      ['N,7.25'],
      ['edited'],
    ]);
    expect((await server.refused.list({ all: true })).map(({ state }) => state)).toEqual([
      'accepted',
      'accepted',
      'dismissed',
    ]);
  },
);
