import { decodeJwt } from 'jose';
import { expect, test, vi } from 'vitest';
import { salesAt } from './sales.js';
import { edit, failure, openDevice, serve } from './support.js';

const SYNCED = ['customers', 'orders', 'lines', 'visits'];

async function expectSame(server, device) {
  await device.sync.run();
  expect(device.sync.problems()).toEqual([]);
  const other = await server.device(4);
  for (const table of SYNCED)
    expect(device.rows(`select * from ${table} order by 1, 2`)).toEqual(
      other.rows(`select * from ${table} order by 1, 2`),
    );
}

test.each([
  ['replace', "replace into customers values ('B', 'New', null, 4)"],
  [
    'an upsert',
    "insert into customers values ('B', 'x', 'y', 4), ('C', 'x', 'y', 4) on conflict do update set city = 'y'",
  ],
  ['insert or ignore', "insert or ignore into customers values ('B', 'x', 'y', 4), ('C', 'x', 'y', 4)"],
  ['a delete with no where, which cascades', 'delete from orders'],
  [
    'a changed key',
    'update lines set position = position + 10; update or replace lines set position = 12 where position = 11',
  ],
  [
    'a savepoint that is rolled back',
    'savepoint s; delete from visits; rollback to s; release s; update visits set note = hex(randomblob(4))',
  ],
  ['text out of a JSON function', "update customers set city = json_object('a', 1)"],
  [
    'a row that comes and goes',
    "insert into visits values ('T', 'A', null, null); delete from visits where id = 'T'; update orders set freight = 1.25",
  ],
  [
    'replace by a unique index',
    "create unique index one_city on customers (city); replace into customers values ('C', 'x', 'Bonn', 4)",
  ],
  [
    "the app's own trigger on a new row",
    "create trigger stamp after insert on visits begin update visits set note = 'stamped' where id = new.id; end; insert into visits values ('T', 'A', null, null)",
  ],
])('raw SQL syncs: %s', async (_, sql) => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await device.db.execute(sql);
  const saved = SYNCED.map((table) => device.rows(`select * from ${table} order by 1, 2`));
  expect(device.sync.pending()).toBe(1);
  await expectSame(server, device);
  expect(SYNCED.map((table) => device.rows(`select * from ${table} order by 1, 2`))).toEqual(saved);
});

test('a bulk insert, and an outbox longer than one request, arrive whole', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await device.Customer.addAll(
    Array.from({ length: 2500 }, (_, index) => ({ number: `N${index}`, title: 'Bulk', repId: 4 })),
  );
  await Promise.all(
    Array.from({ length: 450 }, (_, index) =>
      device.db.execute("update customers set city = ? where number = 'A'", [`${index}`]),
    ),
  );
  const steps = new Set();
  device.sync.status.subscribe(({ progress }) => progress?.step === 'sending' && steps.add(progress.share));
  await expectSame(server, device);
  expect([device.Customer.count(), device.Customer.fetch('A').city, steps.size]).toEqual([2502, '449', 3]);
});

test('Y12: what the server could not store is refused when it is entered', async () => {
  const device = await (await serve('PostgreSQL')).device(4);
  for (const city of ['a\0b', 'a\ud800'])
    await expect(edit(device.Customer.fetch('A'), { city })).rejects.toMatchObject(failure('BROKEN_RULES'));
  for (const change of [
    "city = 'a' || char(0) || 'b'",
    'city = char(55296)',
    "city = cast(x'ff' as text)",
    'rep = 9007199254740993',
  ])
    await expect(device.db.execute(`update customers set ${change}`)).rejects.toMatchObject(
      failure('INVALID_VALUE', 'could not store'),
    );
  expect([device.sync.pending(), device.Customer.fetch('A').city]).toEqual([0, 'Ulm']);
});

test('Y8: a cut download, a captive portal, silence and an expired token each lose nothing, and are named', async () => {
  const server = await serve('PostgreSQL');
  let token = await server.tokenOf(4);
  const device = await openDevice({ url: server.url, token: () => token, timeout: 3000 });
  await new device.Customer({ number: 'N', title: 'New', repId: 4 }).add();
  const cut = async (proceed) => new Response((await (await proceed()).bytes()).slice(0, -20));
  const faults = [
    [() => new Response('<html>Buy a pass</html>'), 'sign in first'],
    [() => new Promise(() => {}), 'silent'],
    [cut, "not Pedlar's"],
    [(proceed, url) => (url.endsWith('/provision') ? cut(proceed) : proceed()), 'download stopped'],
    [(proceed, url) => (url.endsWith('/provision') ? new Response('<html>') : proceed()), 'sign in first'],
  ];
  for (const [intercept, message] of faults) {
    device.network.intercept = intercept;
    await expect(device.sync.run()).rejects.toMatchObject(failure('OFFLINE', message));
    expect(device.sync.status()).toMatchObject({
      state: 'offline',
      error: failure('OFFLINE'),
      lastSuccess: undefined,
    });
    expect(device.rows('select number from customers')).toEqual(['N']);
  }
  device.network.intercept = (proceed) => proceed();
  token = await server.users.token('rep4', { days: 1e-9 });
  await expect(device.sync.run()).rejects.toMatchObject(failure('SIGNED_OUT', 'expired'));
  expect(device.sync.status().state).toBe('signedOut');

  token = await server.tokenOf(4);
  const shares = [];
  device.sync.status.subscribe(({ progress }) => progress && shares.push(progress.share));
  await device.sync.run();
  expect([device.rows('select number from customers'), shares.at(-1), device.sync.status().error]).toEqual([
    ['A', 'B', 'N'],
    1,
    undefined,
  ]);
});

test('a proxy that refuses large requests gets smaller ones, and only what cannot fit becomes a problem', async () => {
  const device = await (await serve('PostgreSQL')).device(4);
  for (const size of [3000, 3000, 20_000, 3000]) await new device.Sample({ text: 'x'.repeat(size) }).add();
  device.network.intercept = (proceed, _url, { body }) =>
    body.length > 5000 ? new Response('<h1>Too large</h1>', { status: 413 }) : proceed();
  await device.sync.run();
  expect([
    device.Sample.count(),
    device.sync.problems().map(({ code, changes }) => [code, changes[0].values.text.length]),
  ]).toEqual([3, [['TOO_LARGE', 20_000]]]);
});

test('Y9: a clock that is a year off changes no outcome', async () => {
  const server = await serve('PostgreSQL');
  const [early, late] = [await server.device(4), await server.device(4)];
  for (const [device, years] of [
    [late, 1],
    [early, -1],
  ]) {
    vi.setSystemTime(Date.now() + years * 366 * 86_400_000);
    await edit(device.Customer.fetch('A'), { city: `${years}` }).finally(vi.useRealTimers);
  }
  for (const device of [early, late]) await device.sync.run();
  expect([late.Customer.fetch('A').city, late.sync.problems().length, early.sync.problems().length]).toEqual([
    '-1',
    1,
    0,
  ]);
});

test("Y11: another user sees none of the first one's unsent work, and it is not lost", async () => {
  const server = await serve('PostgreSQL');
  const tokens = { four: await server.tokenOf(4), five: await server.tokenOf(5) };
  let token;
  const open = (name) => openDevice({ name, url: server.url, token: () => token });
  const first = await open();
  token = tokens.four;
  await first.sync.run();
  await new first.Order({ id: 'UNSENT', customerNumber: 'A' }).add();
  token = tokens.five;
  await expect(first.sync.run()).rejects.toMatchObject(failure('WRONG_USER'));
  await first.close();

  const second = await open(first.name);
  expect([second.Order.count(), second.sync.pending()]).toEqual([0, 0]);
  await second.sync.run();
  await second.close();
  token = undefined;
  const offline = await open(first.name);
  expect(offline.rows('select id from orders')).toEqual(['SECRET1']);
  await offline.close();

  token = tokens.four;
  await (await open(first.name)).sync.run();
  expect([
    decodeJwt(token).sub,
    await server.rows("select customer from orders where id = 'UNSENT'"),
  ]).toEqual(['rep4', ['A']]);
});

test('rows from before sync was turned on, and from while it was off, are uploaded', async () => {
  const server = await serve('PostgreSQL');
  const alone = await openDevice({});
  expect(() => $ma.sync).toThrow('no sync option');
  await new alone.Customer({ number: 'N', title: 'New', repId: 4 }).add();
  await new alone.Order({ id: 'N1', customerNumber: 'N', lines: [{ position: 1 }] }).add();
  await alone.close();
  await (await server.device(4, { name: alone.name })).close();
  const again = await openDevice({ name: alone.name });
  await edit(again.Order.fetch('N1'), { note: 'with no sync option' });
  await again.close();
  await server.device(4, { name: alone.name });
  expect(
    await server.rows("select note, position from orders join lines on order_id = id where id = 'N1'"),
  ).toEqual(['with no sync option,1']);
});

test('left to itself it syncs at the start, after a change, on a nudge, and after failures', async () => {
  const server = await serve('PostgreSQL');
  const device = await openDevice({ url: server.url, token: await server.tokenOf(4), auto: true });
  const soon = (read) => expect.poll(read);
  await soon(() => device.Customer.count()).toBe(2);
  await edit(device.Customer.fetch('A'), { city: 'Auto' });
  await soon(() => server.rows("select city from customers where number = 'A'")).toEqual(['Auto']);
  await server.erp("update customers set city = 'Nudged' where number = 'B'");
  await soon(() => device.Customer.fetch('B').city).toBe('Nudged');

  let failures = 0;
  device.network.intercept = (proceed, url) =>
    url.endsWith('/exchange') && ++failures <= 2
      ? Promise.reject(new TypeError('Failed to fetch'))
      : proceed();
  await edit(device.Customer.fetch('A'), { city: 'Later' });
  await soon(() => device.sync.status().state).toBe('offline');
  await soon(() => server.rows("select city from customers where number = 'A'")).toEqual(['Later']);
});

test('rows that refer to others outside the scope can be edited, upgraded and restored', async () => {
  const unscoped = ({ Visit }) => delete Visit.sync.scope;
  const first = await serve('PostgreSQL', { modules: [salesAt(1, unscoped)] });
  const old = await first.device(4, { modules: [salesAt(1, unscoped)] });
  await edit(old.Visit.fetch('VSECRET'), { note: 'Dangling' });
  await old.db.execute("replace into visits values ('VA', 'A', 'Replaced', null)");
  await old.storage.restore(await old.storage.export());
  await Promise.all([old.close(), first.close()]);

  const modules = [salesAt(2, (objects) => (unscoped(objects), (objects.Visit.members[3].default = 'good')))];
  const server = await serve(first.place, { seed: '', modules });
  const device = await server.device(4, { name: old.name, modules });
  expect([device.sync.problems(), await server.rows('select note from visits order by id')]).toEqual([
    [],
    ['Replaced', 'Dangling'],
  ]);
});
