import { describe, expect, test } from 'vitest';
import { depot } from './depot.js';
import { codesOf, edit, ENGINES, failure, loseAnswer, openDevice, serve, syncAll } from './support.js';

const A = "where id = 'a'";

async function twoDevices(engine = 'PostgreSQL', options = depot()) {
  const server = await serve(engine, options);
  return [server, await server.device(4), await server.device(5)];
}

describe.each(ENGINES)('on %s', (engine) => {
  test('two equal decrements clash in a plain number, and both count in a counter', async () => {
    const [server, one, two] = await twoDevices(engine);
    await edit(one.Item.fetch('a'), { stock: 9, litres: 0.2, plain: 9, notes: 'same' });
    await two.db.execute(
      `update items set stock = stock - 1, litres = litres - 0.1, plain = plain - 1, notes = 'same' ${A}`,
    );
    await syncAll(one, two, one);
    expect(await server.rows(`select stock, litres, plain from items ${A}`)).toEqual(['8,0.10,9']);
    for (const device of [one, two])
      expect(device.rows(`select stock, litres from items ${A}`)).toEqual(['8,0.1']);
    expect(two.sync.problems()).toMatchObject([{ kind: 'conflict', changes: [{ server: { plain: 9 } }] }]);
    expect(two.sync.problems()[0].changes[0].values).toEqual({ plain: 9 });
  });
});

test('a form that was open during a sync adds its own difference, and its plain number clashes', async () => {
  const [server, one, two] = await twoDevices();
  const form = two.Item.fetch('a');
  await edit(one.Item.fetch('a'), { stock: 7, plain: 9 });
  await syncAll(one, two);
  await edit(form, { stock: 9, plain: 9 });
  expect([form.stock, form.isDirty(), two.Item.fetch('a').stock]).toEqual([6, false, 6]);
  await syncAll(two);
  expect([await server.rows(`select stock from items ${A}`), codesOf(two)]).toEqual([['6'], ['CONFLICT']]);
});

test('edits that wait behind a save, or in a live query, stay differences', async () => {
  const [, device] = await twoDevices();
  const item = device.Item.fetch('a');
  await device.db.execute(`update items set stock = 100 ${A}`);
  const blocker = device.db.transaction(() => new Promise((resolve) => setTimeout(resolve, 20)));
  const saves = [edit(item, { stock: 9 }), edit(item, { stock: 8 })];
  item.stock = 7;
  await Promise.all([blocker, ...saves]);
  expect([device.Item.fetch('a').stock, item.stock]).toEqual([98, 97]);

  const live = device.Item.live({ where: "[id] = 'a'" });
  live()[0].stock -= 8;
  await device.db.execute(`update items set stock = 50 ${A}`);
  await live()[0].update();
  expect(device.Item.fetch('a').stock).toBe(42);
});

test('a transaction that is rolled back leaves the edit of a counter as it was', async () => {
  const [, device] = await twoDevices();
  const item = Object.assign(device.Item.fetch('a'), { stock: 9 });
  await device.db.execute(`update items set stock = 100 ${A}`);
  const failing = device.db.transaction((tx) => tx.update(item).then(() => Promise.reject(new Error('No'))));
  await expect(failing).rejects.toThrow('No');
  await item.update();
  expect(device.Item.fetch('a').stock).toBe(99);
});

test('an unsent difference is laid over a download, and null counts as 0', async () => {
  const [server, device] = await twoDevices();
  await server.erp('update items set stock = 20');
  device.network.intercept = async (proceed) => {
    const answer = await proceed();
    await device.db.execute("update items set stock = coalesce(stock, 0) + 3 where id != 'b'");
    return answer;
  };
  await syncAll(device);
  expect(device.rows('select stock from items')).toEqual(['23', '20', '23']);
});

test('a difference is added once, after a lost answer and after the restore of a device', async () => {
  const [server, device] = await twoDevices();
  await edit(device.Item.fetch('a'), { stock: 9 });
  const backup = await device.storage.export();
  await loseAnswer(device);
  await syncAll(device);
  await device.storage.restore(backup);
  await syncAll(device);
  expect([await server.rows(`select stock from items ${A}`), device.Item.fetch('a').stock]).toEqual([
    ['9'],
    9,
  ]);
});

test('a sum that breaks a rule is refused, and its retry adds the difference once, even from a backup', async () => {
  const [server, one, two] = await twoDevices();
  for (const device of [one, two]) await edit(device.Item.fetch('a'), { stock: 4 });
  await syncAll(one, two);
  expect([codesOf(two), two.Item.fetch('a').stock]).toEqual([['BROKEN_RULES'], 4]);
  await server.erp(`update items set stock = 50 ${A}`);
  await syncAll(two);
  const backup = await two.storage.export();
  for (const prepare of [() => {}, () => two.storage.restore(backup)]) {
    await prepare();
    await two.sync.retry(two.sync.problems()[0].id);
    await syncAll(two);
    expect([await server.rows(`select stock from items ${A}`), two.Item.fetch('a').stock]).toEqual([
      ['44'],
      44,
    ]);
  }
  expect(two.sync.decisions()).toMatchObject([{ result: 'retried' }]);
});

test('a remote object adds its difference on the server', async () => {
  const [server, one, two] = await twoDevices(
    'PostgreSQL',
    depot(({ Item }) => (Item.sync.remote = true)),
  );
  const items = [await one.Item.fetch('a'), await two.Item.fetch('a')];
  for (const item of items) await edit(item, { stock: 9, litres: 0.2 });
  expect([await server.rows(`select stock, litres from items ${A}`), items[1].stock]).toEqual([
    ['8,0.10'],
    8,
  ]);
});

test.each([
  [({ Item }) => (Item.members[1].merge = 'add'), 'Applies to Integer, Decimal'],
  [({ Item }) => (Item.members[3].merge = 'sum'), 'is not one of add'],
  [({ Item }) => (Item.members[3].key = true), 'cannot be a counter'],
  [({ Item }) => Item.unique.push(['stock']), 'cannot be unique'],
  [({ Item }) => Item.unique.push(['cod']), 'There is no member "cod"'],
  [({ Trip }) => (Trip.children[0].order = '[twon]'), 'There is no Stop member "twon"'],
  [({ Trip }) => (Trip.children[0].order = 'rank'), 'in brackets'],
])('a faulty module is refused: %#', async (change, message) => {
  await expect(openDevice({ modules: depot(change).modules })).rejects.toMatchObject(
    failure('INVALID_MODULE', message),
  );
});

test('emptying a counter in a form that was open during a sync clashes', async () => {
  const [server, device] = await twoDevices();
  const form = device.Item.fetch('a');
  await server.erp('update items set stock = 50');
  await syncAll(device);
  await edit(form, { stock: null });
  await syncAll(device);
  expect([await server.rows(`select stock from items ${A}`), codesOf(device)]).toEqual([
    ['50'],
    ['CONFLICT'],
  ]);
});

test('a counter of an `up` object follows the server through a refusal, a retry and a restore', async () => {
  const [server, device] = await twoDevices('PostgreSQL', {
    ...depot(({ Item }) => (Item.sync.direction = 'up')),
    seed: '',
  });
  const add = (amount) => device.db.execute('update items set stock = stock + ?', [amount]);
  const expectBoth = async (stock) => {
    await syncAll(device);
    expect([await server.rows('select stock from items'), device.rows('select stock from items')]).toEqual([
      [stock],
      [stock],
    ]);
  };
  await new device.Item({ id: 'n', stock: 5 }).add();
  await add(-9);
  await add(10);
  await expectBoth('15');
  await device.sync.retry(device.sync.problems()[0].id);
  await expectBoth('6');
  await server.erp('truncate items, pedlar.outcomes, pedlar.witnesses, pedlar.refused');
  await add(1);
  await expectBoth('7');
});

test.each([
  ['keeps its values', 'select 1', '6', []],
  ['changes its unit', 'update items set stock = stock * 100', '900', ['CONFLICT', 'CONFLICT']],
])('unsent differences are never miscounted by an upgrade that %s', async (_, sql, stock, codes) => {
  const [first, old] = await twoDevices();
  for (const value of [9, 7]) await edit(old.Item.fetch('a'), { stock: value });
  await first.erp('update items set stock = 9');
  await Promise.all([old.close(), first.close()]);
  const { modules } = depot(({ Item }) => (Item.members[3].type = 'Decimal'), 2);
  const migrate = (text) => ({ Depot: { 2: (migration) => migration.execute(text) } });
  const server = await serve(first.place, {
    modules,
    seed: '',
    migrations: migrate(sql.replace('stock *', 'stock::int *')),
  });
  const device = await server.device(4, { name: old.name, migrations: migrate(sql) });
  expect([await server.rows(`select stock::int from items ${A}`), codesOf(device)]).toEqual([[stock], codes]);
});
