import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { businessObject } from 'pedlar';
import { commonRules } from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pedlar, serveProcess } from '../../../scripts/command.ts';
import { health } from './postgres-support.js';
import { SALES, salesAt } from './sales.js';
import {
  codesOf,
  edit,
  ENGINES,
  failure,
  loseAnswer,
  openDevice,
  scratchFolder,
  serve,
  syncAll,
} from './support.js';

const newOrder = ({ Order }, id, values) => new Order({ id, customerNumber: 'A', ...values }).add();
const SLOW = { timeout: 25_000 };

const creditLimit = {
  async beforeCommit({ row }, tx) {
    await tx.lock('credit', row.customerNumber);
    const total = await tx.sum('Order', {
      member: 'freight',
      where: '[customerNumber] = ?',
      params: [row.customerNumber],
    });
    await sleep(150);
    if (total > 100) tx.refuse(`The limit is 100, and this makes ${total}.`, { member: 'freight' });
  },
};

describe.each(ENGINES)('on %s', (engine) => {
  test('a hook sets values and writes other rows, once, whatever the user may do', async () => {
    const modules = [salesAt(1, ({ Order }) => Object.assign(Order.members[2], { setBy: 'server' }))];
    const hooks = {
      Order: {
        beforeWrite({ action, row }, tx) {
          if (action === 'insert') Object.assign(row, { note: `By ${tx.user.id}`, freight: 7 });
        },
        async beforeCommit({ action, row }, tx) {
          await tx.insert('Memo', {
            id: `${action} ${await tx.count('Memo')}`,
            text: `${row.id} ${row.lines?.length}`,
          });
          void tx.execute('update products set cost = cost + $1 where id = 1', [1]);
        },
      },
    };
    const server = await serve(engine, { modules, hooks });
    const device = await server.device(4);
    const order = await newOrder(device, 'N', { note: 'Forged', lines: [{ position: 1 }] });
    await edit(order, { freight: 8 });
    await loseAnswer(device);
    await device.db.execute("update lines set quantity = 2 where order_id = 'N'");
    await device.Order.fetch('A1').del();
    await syncAll(device);
    expect([
      codesOf(device),
      device.rows('select note, freight from orders'),
      device.Product.fetch(1).cost,
    ]).toEqual([[], ['By rep4,8'], 5.5]);
    expect(await server.rows('select * from memos')).toEqual([
      'insert 0,N 1',
      'update 1,N 1',
      'update 2,N 1',
      'delete 3,A1 undefined',
    ]);
  });

  test('a refusal takes everything back, reaches the office, and can be forced', async () => {
    const seen = [];
    const server = await serve(engine, {
      hooks: { Order: { ...creditLimit, afterCommit: ({ row }) => seen.push(row.id) } },
    });
    const device = await server.device(4);
    await newOrder(device, 'Large', { freight: 95 });
    await newOrder(device, 'Small', { freight: 5 });
    await syncAll(device);
    const [problem] = device.sync.problems();
    expect(problem).toMatchObject({ ...failure('BROKEN_RULES', 'makes 105'), faults: [{ path: 'freight' }] });
    await expect(server.refused.accept(problem.id)).rejects.toMatchObject({ code: 'BROKEN_RULES' });
    await server.refused.accept(problem.id, { force: true });
    await expect.poll(() => seen, SLOW).toEqual(['Small', 'Large']);
  });
});

test('two uploads cannot both pass one credit limit', async () => {
  const server = await serve('PostgreSQL', { hooks: { Order: creditLimit } });
  const devices = [await server.device(4), await server.device(4), await server.device(4)];
  for (const [index, device] of devices.entries()) await newOrder(device, `N${index}`, { freight: 60 });
  await Promise.all(devices.map(({ sync }) => sync.run()));
  expect([
    devices.flatMap(codesOf),
    await server.rows("select sum(freight) from orders where customer = 'A'"),
  ]).toEqual([['BROKEN_RULES', 'BROKEN_RULES'], ['70.00']]);
});

test.each([
  ['throws', () => null.length],
  ['has faulty SQL', (_, tx) => tx.select('select * from misspelt')],
  ['swallows a failed statement', (_, tx) => tx.execute('select 1 / 0').catch(() => {})],
  ['sets a value too late', ({ row }) => void (row.note = 'Late')],
])('a hook that %s refuses that upload, and holds up no other', async (_, beforeCommit) => {
  const server = await serve('PostgreSQL', { hooks: { Order: { beforeCommit } } });
  const device = await server.device(4);
  await newOrder(device, 'N');
  await edit(device.Customer.fetch('A'), { city: 'Graz' });
  await syncAll(device);
  expect(device.sync.problems()).toMatchObject([{ isKept: true }]);
  expect(
    await server.rows("select city, (select count(*) from orders) from customers where number = 'A'"),
  ).toEqual(['Graz,2']);
});

test('a remote write runs the hooks too', async () => {
  const hooks = {
    Invoice: { beforeWrite: ({ action }, tx) => action === 'delete' && tx.refuse('Invoices stay.') },
  };
  const device = await (await serve('PostgreSQL', { hooks })).device(4);
  await expect((await device.Invoice.fetch(1)).del()).rejects.toMatchObject(
    failure('BROKEN_RULES', 'Invoices stay.'),
  );
});

test('afterCommit is repeated until it works, in order for each row, while other rows go ahead', async () => {
  const calls = [];
  let isDown = true;
  const afterCommit = ({ id, action, row, before, user }) => {
    calls.push({ id, text: `${user.id} ${action} ${row.id} ${before?.note} ${row.note}` });
    if (row.id === 'N' && isDown) throw new Error('The ERP is down');
  };
  const server = await serve('PostgreSQL', { hooks: { Order: { afterCommit } } });
  const device = await server.device(4);
  await edit(await newOrder(device, 'N', { note: 'a' }), { note: 'b' });
  await newOrder(device, 'M');
  await syncAll(device);
  await expect.poll(async () => (await health(server)).warnings?.join(), SLOW).toContain('Sales.Order');
  isDown = false;
  await expect.poll(() => server.rows('select 1 from pedlar.events'), SLOW).toEqual([]);
  expect([...new Map(calls.map(({ id, text }) => [id, text])).values()]).toEqual([
    'rep4 insert N undefined a',
    'rep4 insert M undefined null',
    'rep4 update N a b',
  ]);
  expect(calls.at(-1).text).toBe('rep4 update N a b');
}, 60_000);

test('afterCommit outlives a killed server, and a command without the hooks does not write past them', async () => {
  const server = await serve('PostgreSQL');
  const folder = scratchFolder();
  const [config, module, told] = ['server.config.mjs', 'sales.json', 'told'].map((name) =>
    join(folder, name),
  );
  appendFileSync(told, '');
  writeFileSync(module, JSON.stringify(SALES));
  const start = (rest) => {
    const hook = `afterCommit({ id }) { appendFileSync(${JSON.stringify(told)}, id + ' '); ${rest} }`;
    writeFileSync(
      config,
      `import { appendFileSync } from 'node:fs'; export default { hooks: { Order: { ${hook} } } };`,
    );
    return serveProcess([
      '--module',
      module,
      '--config',
      config,
      '--database',
      server.place.database,
      '--port',
      '0',
    ]);
  };
  const first = await start('return new Promise(() => {});');
  const device = await openDevice({ url: first.url, token: await server.tokenOf(4) });
  await device.sync.run();
  await newOrder(device, 'N');
  await device.db.execute('update lines set quantity = 0');
  await device.sync.run();
  const ids = () => readFileSync(told, 'utf8').split(' ').slice(0, -1);
  await expect.poll(ids, SLOW).toHaveLength(1);
  await first.stop('SIGKILL');
  const second = await start('');
  onTestFinished(() => second.stop());
  await expect.poll(ids, SLOW).toEqual([ids()[0], ids()[0]]);

  const accept = [
    'refused',
    'accept',
    device.sync.problems()[0].id,
    '--force',
    '--module',
    module,
    '--database',
    server.place.database,
  ];
  expect((await pedlar(accept)).err).toContain("Give the server's --config");
  expect((await pedlar([...accept, '--config', config])).code).toBe(0);
  await expect.poll(ids, SLOW).toHaveLength(3);
}, 90_000);

test('a rule forbids a delete by the stored state, on the device and on the server', async () => {
  const modulesOf = () => {
    const classes = Object.fromEntries(
      SALES.objects.map(({ name }) => [name, class extends businessObject(SALES, name) {}]),
    );
    classes.Order.rules = () => [
      commonRules.removableIf(({ note }) => note !== 'booked', 'A booked order stays.'),
    ];
    return [{ definition: SALES, classes }];
  };
  const server = await serve('PostgreSQL', { modules: modulesOf() });
  await server.erp("update orders set note = 'booked'");
  const device = await server.device(4, { modules: modulesOf() });
  const order = device.Order.fetch('A1');
  order.note = 'open';
  expect(order.canRemove()).toBe(false);
  await expect(order.del()).rejects.toMatchObject(failure('NOT_AUTHORIZED', 'A booked order stays.'));
  await device.db.execute('delete from orders');
  await (await newOrder(device, 'N')).del();
  await syncAll(device);
  expect(device.sync.problems()).toMatchObject([failure('NOT_AUTHORIZED', 'A booked order stays.')]);
  expect(device.rows('select order_id from lines')).toEqual(['A1', 'A1']);
});
