import { execFileSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../../../scripts/postgres.ts';
import { exportCsv, openEngine } from '../src/index.ts';
import { SALES, salesAt } from './sales.js';
import { edit, failure, psql, serve } from './support.js';

const exchange = (server, token, uploads) =>
  server.post(
    '/sync/v1/exchange',
    { user: null, modules: { Sales: 1 }, witness: null, cursor: null, uploads },
    token,
  );

test('Y1: a transaction that starts first and commits last still arrives', async () => {
  const server = await serve('PostgreSQL');
  const [device, slow] = [await server.device(4), await psql(server)];
  await slow("begin; update customers set city = 'Late' where number = 'A'");
  await server.erp("update customers set city = 'Early' where number = 'B'");
  await device.sync.run();
  const provisioned = await server.device(4);
  expect(device.rows('select city from customers')).toEqual(['Ulm', 'Early']);
  await slow('commit');
  for (const one of [device, provisioned]) {
    await one.sync.run();
    expect([one.rows('select city from customers'), one.network.provisions]).toEqual([['Late', 'Early'], 1]);
  }
});

test('Y2: one upload that reaches two processes at once is applied once, with one answer', async () => {
  const one = await serve('PostgreSQL');
  const two = await serve(one.place, { seed: '' });
  const token = await one.tokenOf(4);
  const uploads = Array.from({ length: 30 }, (_, index) => ({
    id: crypto.randomUUID(),
    needs: [],
    changes: [
      {
        object: 'Sales.Order',
        key: {},
        before: null,
        after: { id: `N${index}`, customerNumber: index % 3 ? 'A' : 'SECRET' },
      },
    ],
  }));
  const answers = await Promise.all([one, two, one, two].map((server) => exchange(server, token, uploads)));
  expect(answers[0].result.outcomes.map(({ refusal }) => refusal?.code)).toEqual(
    uploads.map((_, index) => (index % 3 ? undefined : 'NOT_AUTHORIZED')),
  );
  for (const { result } of answers) expect(result.outcomes).toEqual(answers[0].result.outcomes);
  expect(await one.rows("select count(*) from orders where id like 'N%'")).toEqual(['20']);
});

test("an upload that waits for a row holds up no one else's, and is judged on what it then finds", async () => {
  const server = await serve('PostgreSQL');
  const [waiting, free, office] = [await server.device(4), await server.device(4), await psql(server)];
  await office("begin; update customers set city = 'Office' where number = 'A'");
  await edit(waiting.Customer.fetch('A'), { city: 'Rep' });
  const blocked = waiting.sync.run();
  await server.untilBlocked();
  await edit(free.Customer.fetch('B'), { city: 'Free' });
  await free.sync.run();
  await office('commit');
  await blocked;
  expect([waiting.rows('select city from customers'), waiting.sync.problems()[0].kind]).toEqual([
    ['Office', 'Free'],
    'conflict',
  ]);
});

test('uploads that lock rows in opposite orders both get through', async () => {
  const server = await serve('PostgreSQL', {
    seed: 'insert into samples (id) select n from generate_series(1, 60) n',
  });
  const devices = [await server.device(4), await server.device(5)];
  const ids = Array.from({ length: 60 }, (_, index) => `${index + 1}`);
  await devices[0].db.execute(ids.map((id) => `update samples set count = 1 where id = '${id}'`).join(';'));
  await devices[1].db.execute(
    ids
      .reverse()
      .map((id) => `update samples set flag = 1 where id = '${id}'`)
      .join(';'),
  );
  await Promise.all(devices.map((device) => device.sync.run()));
  expect(await server.rows('select count(*) from samples where flag and count = 1')).toEqual(['60']);
});

test("an ERP with rights on one table alone is logged too, and its trigger's refusal reaches the rep", async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  const role = `erp_${Date.now()}`;
  await server.erp(`create role ${role}; grant all on customers to ${role};
    create function closed() returns trigger language plpgsql as 'begin raise exception ''The month is closed''; end';
    create trigger closed before insert on orders execute function closed()`);
  await (
    await psql(server)
  )(`set role ${role}; set timezone = 'Asia/Tokyo'; update customers set city = 'ERP'`);
  await new device.Order({ id: 'N', customerNumber: 'A' }).add();
  await device.sync.run();
  expect([device.Customer.fetch('A').city, device.sync.problems()]).toMatchObject([
    'ERP',
    [failure('INVALID_VALUE', 'The month is closed')],
  ]);
});

test('a table that is rewritten under a reader is not taken for empty', async () => {
  const server = await serve('PostgreSQL');
  const [known, office] = [await server.device(4), await psql(server)];
  const whileRewriting = async (table, read) => {
    await office(`begin; alter table ${table} add "${crypto.randomUUID()}" float default random()`);
    const reading = read();
    await server.untilBlocked();
    await office('commit');
    return reading;
  };
  // The next first sync has to read the table.
  await server.erp("update products set name = 'Gin' where id = 1");
  const fresh = await whileRewriting('products', () => server.device(4));
  await server.erp("update products set name = 'Rum' where id = 1");
  await whileRewriting('products', known.sync.run);
  const invoices = await whileRewriting('invoices', () => fresh.Invoice.count());
  expect([fresh.Product.count(), known.Product.fetch(1).name, invoices]).toEqual([2, 'Rum', 1]);
});

test('an export waits for a table that is being loaded anew', async () => {
  const server = await serve('PostgreSQL');
  const [engine, office] = [
    await openEngine({ modules: [SALES], ...server.place }, true),
    await psql(server),
  ];
  onTestFinished(() => engine.db.close());
  await office('begin; truncate invoices; insert into invoices values (3, 4)');
  const out = new PassThrough();
  const exporting = exportCsv(engine, 'Invoice', out);
  await server.untilBlocked();
  await office('commit');
  await exporting;
  expect(String(out.read())).toBe('id,rep\n3,4\n');
});

test("a row changes hands although an ERP's trigger stamps it again before the change is logged", async () => {
  const server = await serve('PostgreSQL');
  const devices = [await server.device(4), await server.device(5)];
  await server.erp(`alter table customers add moved timestamptz;
    create function stamp() returns trigger language plpgsql as 'begin update customers set moved = now() where number = new.number; return null; end';
    create trigger erp_stamp after update of rep on customers for each row execute function stamp();
    update customers set rep = 5 where number = 'A'`);
  for (const device of devices) await device.sync.run();
  expect(devices.map(({ rows }) => rows('select number from customers union select id from orders'))).toEqual(
    [['B'], ['A', 'A1', 'SECRET', 'SECRET1']],
  );
});

test("a session that times out, or a pooler's mix-up of statements, leaves an upload to be sent again", async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await new device.Order({ id: 'N', customerNumber: 'A' }).add();
  await server.erp(
    "create function fail() returns trigger language plpgsql as 'begin raise using errcode = tg_argv[0]; end'",
  );
  for (const state of ['25P03', '25P04', '26000', '42P05']) {
    await server.erp(
      `create or replace trigger fail before insert on orders execute function fail('${state}')`,
    );
    await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE'));
  }
  expect([device.sync.pending(), device.sync.problems()]).toEqual([1, []]);
});

test('a process that another has overtaken with an upgrade stops serving', async () => {
  const old = await serve('PostgreSQL');
  const device = await old.device(4);
  await serve(old.place, {
    seed: '',
    modules: [salesAt(2, ({ Memo }) => Memo.members.push({ name: 'more', type: 'String' }))],
  });
  await edit(device.Customer.fetch('A'), { city: 'Kept' });
  await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE', 'Restart'));
  expect([(await fetch(`${old.url}/health`)).status, device.sync.pending()]).toEqual([503, 1]);
});

test('Y4: after the server is restored from a backup, devices send again what it lost, and are provisioned anew', async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.stop);
  const server = await serve({ database: postgres.url });
  const [writer, reader] = [await server.device(4), await server.device(4)];
  await new writer.Order({ id: 'BEFORE', customerNumber: 'A' }).add();
  await writer.sync.run();
  await postgres.whileStopped(async (folder) => {
    execFileSync('cp', ['-a', folder, `${folder}.backup`]);
    await expect(writer.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE'));
  });

  await new writer.Order({ id: 'LOST', customerNumber: 'A' }).add();
  await server.erp("update customers set city = 'Lost too'");
  for (const device of [writer, reader]) await device.sync.run();
  await new writer.Order({ id: 'UNSENT', customerNumber: 'A' }).add();
  await postgres.whileStopped((folder) =>
    execFileSync('sh', ['-c', 'rm -r "$0" && mv "$0.backup" "$0"', folder]),
  );
  // The new history takes the transaction ids that the cursors have passed.
  for (let index = 0; index < 20; index++) await server.erp(`update products set name = 'New ${index}'`);
  await server.device(5);

  for (const device of [writer, reader]) {
    await device.sync.run();
    expect(device.rows('select id from orders order by 1')).toEqual(['A1', 'BEFORE', 'LOST', 'UNSENT']);
    expect([
      device.Customer.fetch('A').city,
      device.Product.fetch(1).name,
      device.sync.problems(),
      device.network.provisions,
    ]).toEqual(['Ulm', 'New 19', [], 2]);
  }
});

test('Y4: a log that was loaded from a dump, with foreign transaction ids, is started anew', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await server.erp(`alter table pedlar.changes rename to dumped; create table pedlar.changes (like pedlar.dumped including all);
    update customers set city = 'In the dump'; update pedlar.changes set xid = 1`);
  await device.sync.run();
  expect([device.Customer.fetch('A').city, device.network.provisions]).toEqual(['In the dump', 2]);
});

test('Y4: after a restore, deleting a row that another device has yet to send again is not taken as done', async () => {
  const server = await serve('PostgreSQL');
  const [maker, remover] = [await server.device(4), await server.device(4)];
  await new maker.Order({ id: 'N', customerNumber: 'A' }).add();
  for (const device of [maker, remover]) await device.sync.run();
  await remover.Order.fetch('N').del();
  await remover.sync.run();
  await server.erp('delete from pedlar.outcomes; delete from pedlar.witnesses');

  await remover.sync.run();
  const [problem] = remover.sync.problems();
  expect(problem).toMatchObject(failure('NOT_FOUND', 'restored from a backup'));
  await expect(remover.sync.retry(problem.id)).rejects.toMatchObject(
    failure('NOT_FOUND', 'if that comes back'),
  );
  for (const device of [maker, remover]) await device.sync.run();
  await remover.sync.retry(problem.id);
  await remover.sync.run();
  expect([await server.rows("select id from orders where id = 'N'"), remover.sync.problems()]).toEqual([
    [],
    [],
  ]);
});
