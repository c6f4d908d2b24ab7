import { describe, expect, test } from 'vitest';
import { edit, ENGINES, failure, openDevice, serve, syncAll } from './support.js';

const summary = (device) => device.sync.problems().map(({ kind, code }) => `${kind} ${code}`);

describe.each(ENGINES)('on %s', (engine) => {
  test('a device is provisioned with its scope, and then changes go both ways', async () => {
    const server = await serve(engine);
    const [one, two] = [await server.device(4), await server.device(4)];
    expect(one.rows('select number from customers')).toEqual(['A', 'B']);
    expect(one.Order.fetchAll().map(({ id, lines }) => [id, lines.count])).toEqual([['A1', 2]]);
    expect(one.Customer.search('ald').map(({ number }) => number)).toEqual(['A']);
    expect(one.rows('select * from invoices')).toEqual([]);

    const live = two.Order.live({ order: '[id]' });
    await new one.Order({ id: 'B1', customerNumber: 'B', lines: [{ position: 1, productId: 1 }] }).add();
    await one.db.execute(
      "update customers set city = 'Köln' where number = 'A'; delete from orders where id = 'A1'",
    );
    await new one.Report({ id: 'R', text: 'up' }).add();
    await new one.Memo({ id: 'M' }).add();
    expect(one.sync.pending()).toBe(3);
    await server.erp(
      "update products set name = 'Green tea' where id = 1; delete from products where id = 3; insert into products values (3, 'Oil', 1)",
    );
    await syncAll(one, two);

    expect(one.sync.status()).toMatchObject({
      state: 'idle',
      pending: 0,
      problems: 0,
      lastSuccess: expect.any(Date),
      user: { id: 'rep4' },
    });
    expect(await server.rows('select order_id from lines order by 1')).toEqual(['B1', 'SECRET1']);
    expect([await server.rows('select id from reports'), await server.rows('select id from memos')]).toEqual([
      ['R'],
      [],
    ]);
    expect([one.rows('select id from reports'), two.rows('select id from reports')]).toEqual([['R'], []]);
    expect(live().map(({ id }) => id)).toEqual(['B1']);
    expect(
      two.rows("select city from customers where number = 'A' union all select name from products"),
    ).toEqual(['Köln', 'Green tea', 'Jam', 'Oil']);
    expect([one, two].map(({ network }) => network.provisions)).toEqual([1, 1]);
    expect(one.rows('select * from pedlar_shadows')).toEqual([]);

    await server.erp(
      "update customers set number = 'Z' where number = 'B'; update orders set customer = 'Z' where id = 'B1'; truncate visits",
    );
    await syncAll(two);
    expect(two.rows('select number from customers union all select id from visits')).toEqual(['A', 'Z']);
  });

  test('Y9: every type arrives as it was, whatever the time zone and date style of the database', async () => {
    const server = await serve(engine);
    const zone = "timezone = 'Pacific/Kiritimati'";
    await server.erp(
      server.place.data
        ? `set ${zone}; set datestyle = 'German'`
        : `alter role all in database ${server.place.database.split('/').at(-1)} set ${zone}`.replace(
            /role all in /,
            '',
          ),
    );
    await server.erp(
      "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and pid != pg_backend_pid() and application_name = 'pedlar'",
    );
    const values = [
      {
        id: 'a',
        text: '\ufeffit\'s "\\" \n😀',
        email: 'a@b.de',
        count: 2 ** 53 - 1,
        price: -0.07,
        ratio: 1.23456789012345e-7,
        flag: false,
        at: new Date('2010-12-31T23:59:59.120Z'),
        day: '2010-12-31',
        state: "it's shut",
        bytes: Uint8Array.of(0, 255, 92),
      },
      {
        id: 'b',
        text: '',
        email: null,
        count: 0,
        price: 9999999999999.99,
        ratio: 0,
        flag: true,
        at: new Date('0001-01-01T00:00:00Z'),
        day: '9999-12-31',
        state: null,
        bytes: new Uint8Array(0),
      },
    ];
    await expect.poll(() => server.rows('select 1')).toEqual(['1']);
    const [one, two] = [await server.device(4), await server.device(5)];
    await one.Sample.addAll(values);
    await syncAll(one, two);
    for (const device of [one, two, await server.device(4)])
      expect(device.Sample.fetchAll().map((sample) => sample.toJSON())).toEqual(values);
    expect(
      await server.rows("select extract(epoch from at), day - date '2010-12-31' from samples where id = 'a'"),
    ).toEqual(['1293839999.120000,0']);
    await expect(server.erp("update samples set day = 'infinity'")).rejects.toThrow('check constraint');
  });

  test('merge: different members both win, and a clash is kept with both values', async () => {
    const server = await serve(engine);
    const [one, two] = [await server.device(4), await server.device(4)];
    await edit(one.Customer.fetch('A'), { title: 'One' });
    await edit(two.Customer.fetch('A'), { title: 'Two', city: 'Graz' });
    await syncAll(one, two, one);
    for (const device of [one, two])
      expect(device.Customer.fetch('A').toJSON()).toMatchObject({ title: 'One', city: 'Graz' });
    const [problem] = two.sync.problems();
    expect(problem).toMatchObject({
      kind: 'conflict',
      changes: [
        { object: 'Sales.Customer', action: 'update', key: { number: 'A' }, server: { title: 'One' } },
      ],
    });
    expect(problem.changes[0].values).toEqual({ title: 'Two' });

    await two.sync.retry(problem.id, ([change]) => (change.values.title += ' and one'));
    await syncAll(two);
    expect([await server.rows("select company from customers where number = 'A'"), summary(two)]).toEqual([
      ['Two and one'],
      [],
    ]);
    await expect(two.sync.retry(problem.id)).rejects.toMatchObject(failure('NOT_FOUND'));
  });

  test('server: a clash loses the whole change to the row; device: it wins', async () => {
    const server = await serve(engine);
    await server.erp("insert into samples (id, text) values ('s', 'old')");
    const device = await server.device(4);
    await server.erp("update visits set note = 'office'; update samples set text = 'office'");
    await edit(device.Visit.fetch('VA'), { note: 'rep', mood: 'good' });
    await edit(device.Sample.fetch('s'), { text: 'rep' });
    await syncAll(device);
    expect(device.rows('select note, mood from visits union all select text, 1 from samples')).toEqual([
      'office,',
      'rep,1',
    ]);
    const [{ id, changes }, ...others] = device.sync.problems();
    expect([changes[0].values, changes[0].server, others]).toEqual([
      { note: 'rep', mood: 'good' },
      { note: 'office', mood: null },
      [],
    ]);
    await device.sync.discard(id);
    expect(summary(device)).toEqual([]);
  });

  test("a delete does not take away what the device never saw, nor an edit a deletion's place", async () => {
    const server = await serve(engine);
    const device = await server.device(4);
    await server.erp("insert into lines values ('A1', 3, 1, 1); delete from customers where number = 'B'");
    await device.Order.fetch('A1').del();
    await edit(device.Customer.fetch('B'), { city: 'Wels' });
    await syncAll(device);
    expect([summary(device), device.Order.fetch('A1').lines.count]).toEqual([
      ['conflict CONFLICT', 'refused NOT_FOUND'],
      3,
    ]);

    const [deletion, update] = device.sync.problems();
    await device.sync.retry(deletion.id);
    await expect(device.sync.retry(update.id)).rejects.toMatchObject(
      failure('NOT_FOUND', 'no longer on this device'),
    );
    await device.sync.retry(update.id, ([change]) =>
      Object.assign(change, { action: 'insert', values: change.row }),
    );
    await syncAll(device);
    expect(
      await server.rows("select id from orders union all select city from customers where number = 'B'"),
    ).toEqual(['SECRET1', 'Wels']);
  });

  test('Y2: when the reply to an upload is lost, it is applied once', async () => {
    const server = await serve(engine);
    const device = await server.device(4);
    await new device.Order({ id: 'N', customerNumber: 'A' }).add();
    await edit(device.Customer.fetch('A'), { city: 'Linz' });
    device.network.intercept = (proceed) =>
      proceed().then(() => Promise.reject(new TypeError('Failed to fetch')));
    await expect(device.sync.run()).rejects.toMatchObject(failure('OFFLINE'));
    expect(device.sync.status()).toMatchObject({ state: 'offline', pending: 2 });

    await server.erp(
      "delete from orders where id = 'N'; update customers set city = 'Ulm' where number = 'A'",
    );
    device.network.intercept = (proceed) => proceed();
    await syncAll(device);
    expect([
      summary(device),
      device.sync.pending(),
      device.Order.fetch('N'),
      device.Customer.fetch('A').city,
    ]).toEqual([[], 0, undefined, 'Ulm']);
  });

  test('Y3: a customer that moves takes its dependants along, and unsent edits are kept', async () => {
    const server = await serve(engine);
    const [from, to, other] = [await server.device(4), await server.device(5), await server.device(6)];
    await edit(from.Order.fetch('A1'), { note: 'unsent' });
    await server.erp("update customers set rep = 5 where number = 'A'");
    await syncAll(from, to, other, from);
    const held = (device) =>
      device
        .rows(
          'select number from customers union all select id from orders union all select order_id from lines union all select id from visits',
        )
        .filter((id) => !id.includes('SECRET'));
    expect([held(from), held(to)]).toEqual([['B'], ['A', 'A1', 'A1', 'A1', 'VA']]);
    expect(await server.rows("select count(*) from lines where order_id = 'A1'")).toEqual(['2']);
    expect(from.sync.problems()).toMatchObject([
      { code: 'NOT_AUTHORIZED', changes: [{ values: { note: 'unsent' } }] },
    ]);
    expect(other.network.heard.at(-1)).toContain('"tables":[]');

    await server.erp("update customers set rep = 4 where number = 'A'");
    await syncAll(from);
    await from.sync.retry(from.sync.problems()[0].id);
    await syncAll(from);
    expect([await server.rows("select note from orders where id = 'A1'"), from.network.provisions]).toEqual([
      ['unsent'],
      1,
    ]);
  });

  test('Y6: a refused order holds back what depends on it, and nothing else', async () => {
    const server = await serve(engine);
    const device = await server.device(4);
    await server.erp("insert into orders values ('N', 'B', 'the office has this number', null)");
    const order = await new device.Order({ id: 'N', customerNumber: 'A' }).add();
    order.lines.createItem({ position: 1 });
    await order.update();
    await device.db.execute("insert into lines values ('A1', 9, 1, 0)");
    await new device.Order({ id: 'FINE', customerNumber: 'A' }).add();
    await syncAll(device);
    expect(summary(device)).toEqual([
      'refused DUPLICATE_KEY',
      'refused DEPENDS_ON_REFUSED',
      'refused BROKEN_RULES',
    ]);
    expect(device.sync.problems()[2].faults).toEqual([
      {
        path: 'quantity',
        message: expect.stringContaining('1'),
        ruleName: expect.anything(),
        severity: 'error',
      },
    ]);
    expect(
      await server.rows(
        "select id, (select count(*) from lines where order_id = id) from orders where customer != 'SECRET' order by 1",
      ),
    ).toEqual(['A1,2', 'FINE,0', 'N,0']);

    const [first, second] = device.sync.problems();
    await expect(device.sync.retry(second.id)).rejects.toMatchObject(failure('INVALID_STATE', 'earlier one'));
    await expect(device.sync.retry(first.id)).rejects.toMatchObject(failure('DUPLICATE_KEY'));
    await server.erp("delete from orders where id = 'N'");
    await syncAll(device);
    await device.sync.retry(first.id);
    await syncAll(device);
    expect([summary(device), await server.rows("select position from lines where order_id = 'N'")]).toEqual([
      ['refused BROKEN_RULES'],
      ['1'],
    ]);
  });

  test("Y10: writes outside the scope or against the direction are refused, and no other rep's key is ever sent", async () => {
    const server = await serve(engine);
    const device = await server.device(4);
    await new device.Customer({ number: 'X', title: 'Not mine', repId: 5 }).add();
    await edit(device.Customer.fetch('B'), { repId: 5 });
    await edit(device.Product.fetch(1), { cost: 0 });
    await server.erp(
      "update orders set note = 'x'; delete from visits; insert into orders values ('SECRET2', 'SECRET', null, 1); delete from orders where id = 'SECRET1'; update customers set rep = 6 where rep = 5",
    );
    await syncAll(device);
    expect(summary(device)).toEqual([
      'refused NOT_AUTHORIZED',
      'refused NOT_AUTHORIZED',
      'refused READ_ONLY',
    ]);
    expect(device.rows('select number, rep from customers union all select id, cost from products')).toEqual([
      'A,4',
      'B,4',
      '1,1.5',
      '2,2',
    ]);
    expect(device.network.heard.join()).not.toContain('SECRET');

    const token = await server.tokenOf(4);
    const forged = [
      { object: 'Sales.Customer', key: { number: 'SECRET' }, before: { repId: 6 }, after: { repId: 4 } },
      { object: 'Sales.Order', key: { id: 'SECRET2' }, before: {}, after: null },
      { object: 'Sales.Line', key: {}, before: null, after: { orderId: 'SECRET2', position: 1 } },
      {
        object: 'Sales.Order',
        key: { id: 'A1' },
        before: { customerNumber: 'A' },
        after: { customerNumber: 'SECRET' },
      },
      { object: 'Sales.Memo', key: {}, before: null, after: { id: 'm' } },
    ];
    const uploads = forged.map((change) => ({ id: crypto.randomUUID(), needs: [], changes: [change] }));
    const { result } = await server.post(
      '/sync/v1/exchange',
      { user: null, modules: { Sales: 1 }, witness: null, cursor: '1:1:.forged', uploads },
      token,
    );
    expect([result.next, ...result.outcomes.map(({ refusal }) => refusal.code)]).toEqual([
      'provision',
      ...Array(4).fill('NOT_AUTHORIZED'),
      'READ_ONLY',
    ]);
  });

  test('a missing or useless claim gives no rows, and a changed one a new file', async () => {
    const server = await serve(engine);
    for (const claims of [{}, { repId: null }, { repId: "4' or 'x" }, { repId: [4] }]) {
      const device = await openDevice({
        url: server.url,
        token: await server.users.token('nobody', { claims }),
      });
      await syncAll(device);
      expect([
        device.Customer.count(),
        device.Line.count(),
        device.Visit.count(),
        device.Product.count(),
      ]).toEqual([0, 0, 0, 2]);
    }
    await server.users.add('ann', { claims: { repId: '4' } });
    const device = await openDevice({ url: server.url, token: await server.users.token('ann') });
    await syncAll(device);
    await server.users.set('ann', { claims: { repId: '5' } });
    await syncAll(device);
    expect(device.rows('select id from orders')).toEqual(['SECRET1']);
  });

  test('Y4: a device that returns after the log was trimmed is provisioned again, and keeps all that is its own', async () => {
    const first = await serve(engine);
    const [plain, handy] = [await first.device(4), await first.device(4)];
    await handy.db.execute(
      "create table mine (a); insert into mine values (7); alter table customers add starred int; update customers set starred = 1 where number = 'A'",
    );
    await first.erp(
      "update customers set city = 'Trier' where number = 'A'; delete from lines where position = 2; update pedlar.changes set at = now() - interval '31 days'",
    );
    // Trimming spares what an open transaction may need, and other tests have theirs in this cluster.
    await expect
      .poll(() =>
        first.rows(
          'select pg_snapshot_xmin(pg_current_snapshot())::text::bigint > max(xid) from pedlar.changes',
        ),
      )
      .toEqual(['t']);
    await first.close();
    const server = await serve(first.place, { seed: '', port: Number(new URL(first.url).port) });
    expect(await server.rows('select count(*) from pedlar.changes')).toEqual(['0']);

    for (const [index, device] of [plain, handy].entries()) {
      await new device.Memo({ id: 'M', text: 'stays here' }).add();
      await new device.Order({ id: `before${index}`, customerNumber: 'A' }).add();
      device.network.intercept = async (proceed, url) => {
        if (url.endsWith('/provision'))
          await new device.Order({ id: `during${index}`, customerNumber: 'B' }).add();
        return proceed();
      };
      await syncAll(device);
      expect([
        device.network.provisions,
        device.sync.pending(),
        device.Customer.fetch('A').city,
        device.Line.count(),
      ]).toEqual([2, 1, 'Trier', 1]);
      expect([device.Order.fetch(`during${index}`).id, device.Memo.search('stays').length]).toEqual([
        `during${index}`,
        1,
      ]);
      await syncAll(device);
      expect(device.rows('pragma integrity_check')).toEqual(['ok']);
    }
    expect(handy.rows('select a from mine union all select number from customers where starred')).toEqual([
      '7',
      'A',
    ]);
    expect(await server.rows("select id from orders where id ~ '^[a-z]' order by 1")).toEqual([
      'before0',
      'before1',
      'during0',
      'during1',
    ]);
  });

  test('Y5: a device restored from an old backup repeats nothing, and its new orders are not taken for repeats', async () => {
    const server = await serve(engine);
    const device = await server.device(4);
    await new device.Order({ id: '1', customerNumber: 'A' }).add();
    const backup = await device.storage.export();
    await new device.Order({ id: '2', customerNumber: 'A' }).add();
    await syncAll(device);
    await device.storage.restore(backup);
    await new device.Order({ id: '3', customerNumber: 'A' }).add();
    expect(device.sync.pending()).toBe(2);
    await syncAll(device);
    expect([summary(device), device.rows('select id from orders order by 1')]).toEqual([
      [],
      ['1', '2', '3', 'A1'],
    ]);
    expect(await server.rows('select count(*) from orders')).toEqual(['5']);
  });
});

test('uploads that share a commit get the outcomes that they would get alone', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await server.erp("update customers set city = 'Office' where number = 'A'");
  for (const id of ['N1', 'N2']) await new device.Order({ id, customerNumber: 'A' }).add();
  await edit(device.Customer.fetch('A'), { city: 'Rep' });
  await edit(device.Order.fetch('N1'), { note: 'Edited' });
  await device.Order.fetch('N2').del();
  await new device.Order({ id: 'N2', customerNumber: 'B' }).add();
  await device.sync.run();
  expect(await server.rows('select count(*), count(distinct xmin::text) from pedlar.outcomes')).toEqual([
    '6,1',
  ]);
  expect([
    summary(device),
    await server.rows("select id, customer, note from orders where id like 'N%' order by 1"),
  ]).toEqual([['conflict CONFLICT'], ['N1,A,Edited', 'N2,B,']]);
});

test("an open form is judged from the values that it read, and never clashes with the device's own saves", async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  const [form, first, second] = ['A', 'B', 'B'].map((key) => device.Customer.fetch(key));
  await server.erp("update customers set city = 'Office' where number = 'A'");
  await edit(first, { city: 'First' });
  await device.sync.run();
  await edit(form, { city: 'Rep', title: 'Rep' });
  await edit(second, { city: 'Second' });
  await device.db.transaction(async (tx) => {
    await tx.execute("update orders set note = 'Raw'");
    await tx.update(Object.assign(device.Order.fetch('A1'), { note: 'Object' }));
  });
  await device.sync.run();
  expect(device.rows('select company, city from customers union all select id, note from orders')).toEqual([
    'Rep,Office',
    'Birch,Second',
    'A1,Object',
  ]);
  expect(device.sync.problems()).toMatchObject([
    { kind: 'conflict', changes: [{ values: { city: 'Rep' }, server: { city: 'Office' } }] },
  ]);
});

test('a refused value can be mended in the form that is still open', async () => {
  const device = await (await serve('PostgreSQL')).device(4);
  const form = device.Order.fetch('A1');
  await device.db.execute("insert into customers values ('X', 'Not mine', null, 5)");
  for (const customerNumber of ['X', 'B']) await edit(form, { customerNumber }).then(() => device.sync.run());
  expect([device.Order.fetch('A1').customerNumber, summary(device)]).toEqual([
    'B',
    ['refused NOT_AUTHORIZED', 'refused DEPENDS_ON_REFUSED'],
  ]);
});
