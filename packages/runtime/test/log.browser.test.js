import { openDB } from 'idb';
import { expect, test } from 'vitest';
import { openShop } from './shop.js';

async function storedIn(name) {
  const db = await openDB(`pedlar:${name}`);
  const [log, chunks] = await Promise.all([db.getAll('log'), db.getAll('chunks')]);
  db.close();
  return { log, chunks: chunks.map(({ key }) => key.join()) };
}

const manyCustomers = () =>
  Array.from({ length: 20_000 }, (_, index) => ({ number: `C${index}`, title: `Customer number ${index}` }));

test('a save appends one small record, however large the database', async () => {
  const { Customer, Order, name } = await openShop();
  await Customer.addAll(manyCustomers());
  const order = await new Order({ id: 1 }).add();
  const before = await storedIn(name);

  order.freight = 12.5;
  await order.update();
  const after = await storedIn(name);
  expect(before.chunks.length).toBeGreaterThan(5);
  expect(after.chunks).toEqual(before.chunks);
  expect(after.log).toHaveLength(before.log.length + 1);
  expect(after.log.at(-1).bytes.length).toBeLessThan(200);
});

test('a snapshot replaces the log, and rewrites only the chunks that changed', async () => {
  const shop = await openShop();
  await shop.Customer.addAll(manyCustomers());
  const order = await new shop.Order({ id: 1 }).add();
  const before = await storedIn(shop.name);
  for (let round = 1; round <= 120; round++) {
    order.freight = round;
    order.group = String(round % 10).repeat(1500);
    await order.update();
  }

  const { Order, Customer, db } = await shop.reopen();
  const after = await storedIn(shop.name);
  expect(after.log.length).toBeLessThan(100);
  expect(after.chunks).not.toEqual(before.chunks);
  expect(after.chunks.filter((key) => !before.chunks.includes(key)).length).toBeLessThan(4);
  expect([Order.fetch(1).freight, Customer.count(), db.query('pragma integrity_check')]).toEqual([
    120,
    20_000,
    [{ integrity_check: 'ok' }],
  ]);
});

test('under writes that never pause, each is seen at once, and the log stays short', async () => {
  const shop = await openShop();
  await shop.db.execute('create table t (a)');
  const writes = [];
  for (let count = 1; count <= 60; count++) {
    writes.push(shop.db.execute('insert into t values (randomblob(100000))'));
    expect(shop.db.query('select count(*) as n from t')).toEqual([{ n: count }]);
    await writes.at(-2);
  }
  const { db } = await shop.reopen();
  const { log } = await storedIn(shop.name);
  expect(log.reduce((sum, { bytes }) => sum + bytes.length, 0)).toBeLessThan(1_000_000);
  expect(db.query('select count(*) as n from t')).toEqual([{ n: 60 }]);
});
