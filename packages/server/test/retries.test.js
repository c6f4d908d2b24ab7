import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { start } from 'pedlar';
import { describe, expect, test } from 'vitest';
import { pedlar } from '../../../scripts/command.ts';
import { SALES } from './sales.js';
import { codesOf, edit, ENGINES, failure, openDevice, scratchFolder, serve, syncAll } from './support.js';

const triggerSql = (event, body) => `create function own() returns trigger language plpgsql as $$ begin
  if new.freight > 100 then ${body}; end if; return new; end $$;
  create trigger own before ${event} on orders for each row execute function own()`;

test('a retry closes every earlier try that a restored server still has open', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  const retry = async (quantity) => {
    await device.sync.retry(device.sync.problems()[0].id, async ([change]) => {
      await sleep(1);
      change.values.quantity = quantity;
    });
    await syncAll(device);
  };
  await device.db.execute('update lines set quantity = 0 where position = 1');
  await syncAll(device);
  const tables = ['pedlar.refused', 'pedlar.outcomes', 'pedlar.witnesses', 'lines'];
  await server.erp(tables.map((table, index) => `create table backup_${index} as table ${table}`).join(';'));
  await retry(-1);
  await retry(9);
  await server.erp(
    tables
      .map((table, index) => `delete from ${table}; insert into ${table} table backup_${index}`)
      .join(';'),
  );
  await syncAll(device);
  expect([await server.refused.list(), device.rows('select quantity from lines where position = 1')]).toEqual(
    [[], ['9']],
  );
});

test.each([
  ['discards it', ({ sync }, id) => sync.discard(id)],
  ['gives it another key', ({ sync }, id) => sync.retry(id, ([change]) => (change.values.id = 'Other'))],
  ['has it dismissed', (_, id, office) => office.dismiss(id)],
  [
    'has it accepted under another key',
    (_, id, office) => office.accept(id, { edit: ([change]) => (change.values.id = 'Other') }),
  ],
])('after a key was taken and the user %s, later work is not retried on the other row', async (_, settle) => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  await edit(await new device.Order({ id: 'K', customerNumber: 'A' }).add(), { freight: 50 });
  await server.erp("insert into orders values ('K', 'B')");
  await syncAll(device);
  const [insert, update] = device.sync.problems();
  await settle(device, insert.id, server.refused);
  await syncAll(device);
  await expect(device.sync.retry(update.id)).rejects.toMatchObject(
    failure('INVALID_STATE', "someone else's row"),
  );
  await device.sync.retry(update.id, ([change]) => (change.key.id = 'A1'));
  await syncAll(device);
  expect(await server.rows('select id from orders where freight = 50')).toEqual(['A1']);
});

describe.each(ENGINES)('on %s', (engine) => {
  test.each([
    ['update', 'raise insufficient_privilege'],
    ['update', 'perform from missing'],
    ['update', 'return null'],
    ['insert', 'return null'],
  ])('an %s that a trigger answers with "%s" is a problem, and other work arrives', async (event, body) => {
    const server = await serve(engine);
    await server.erp(triggerSql(event, body));
    const device = await server.device(4);
    await device.db.execute(
      `replace into orders values ('${event === 'insert' ? 'N' : 'A1'}', 'A', null, 101)`,
    );
    await edit(device.Customer.fetch('A'), { city: 'Graz' });
    await syncAll(device);
    expect([codesOf(device), await server.rows("select city from customers where number = 'A'")]).toEqual([
      ['INVALID_VALUE'],
      ['Graz'],
    ]);
  });
});

test('the office cannot accept one upload with the file of another', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4);
  for (const position of [1, 2])
    await device.db.execute('update lines set quantity = 0 where position = ?', [position]);
  await syncAll(device);
  const [first, second] = await server.refused.list();
  const [module, file] = ['sales.json', 'first.json'].map((name) => join(scratchFolder(), name));
  writeFileSync(module, JSON.stringify(SALES));
  writeFileSync(file, JSON.stringify(first));
  const { err } = await pedlar([
    'refused',
    'accept',
    second.id,
    '--force',
    '--changes',
    file,
    '--module',
    module,
    '--database',
    server.place.database,
  ]);
  expect([err, (await server.refused.list()).length]).toEqual([expect.stringContaining(first.id), 2]);
});

test('a token that comes too late for the start, and is another user’s, closes the database', async () => {
  const server = await serve('PostgreSQL');
  const { name, close } = await server.device(5);
  await close();
  const errors = [];
  let give;
  const late = new Promise((resolve) => (give = resolve));
  const open = () =>
    openDevice({
      name,
      url: server.url,
      token: () => late,
      begin: (options) => start({ ...options, onError: ({ code }) => errors.push(code) }),
    });
  const wrong = await open();
  give(await server.tokenOf(4));
  await expect
    .poll(() =>
      Promise.resolve()
        .then(() => wrong.Customer.count())
        .catch(({ code }) => code),
    )
    .toBe('CLOSED');
  expect([errors, (await open()).Customer.count()]).toEqual([['WRONG_USER'], 0]);
});

test("remote calls fail while the token is another user's", async () => {
  const server = await serve('PostgreSQL');
  let token = await server.tokenOf(4);
  const device = await server.device(4, { token: () => token });
  token = await server.tokenOf(5);
  await expect(device.sync.query('any')).rejects.toMatchObject({ code: 'WRONG_USER' });
});

test("another user's export is not restored", async () => {
  const server = await serve('PostgreSQL');
  const [ann, bob] = [await server.device(4), await server.device(5)];
  await expect(bob.storage.restore(await ann.storage.export())).rejects.toMatchObject(
    failure('WRONG_USER', 'rep4'),
  );
  await bob.sync.run();
});

test.each(['rollback', "select ';'; /* done */ COMMIT"])(
  'a hook cannot end the transaction with %s',
  async (sql) => {
    const server = await serve('PostgreSQL', {
      hooks: { Order: { beforeCommit: (_, tx) => tx.execute(sql) } },
    });
    const device = await server.device(4);
    await edit(device.Order.fetch('A1'), { freight: 77 });
    await syncAll(device);
    expect([codesOf(device), await server.rows('select id from orders where freight = 77')]).toEqual([
      ['SOURCE_FAILED'],
      [],
    ]);
  },
);

test('a hook that catches its own faulty SQL refuses the upload, and holds up no other', async () => {
  const beforeWrite = (_, tx) => tx.execute('insert into missing values (1)').catch(() => {});
  const server = await serve('PostgreSQL', { hooks: { Order: { beforeWrite } } });
  const device = await server.device(4);
  await edit(device.Order.fetch('A1'), { freight: 77 });
  await edit(device.Customer.fetch('A'), { city: 'Graz' });
  await syncAll(device);
  expect([codesOf(device), await server.rows("select city from customers where number = 'A'")]).toEqual([
    ['SOURCE_FAILED'],
    ['Graz'],
  ]);
});
