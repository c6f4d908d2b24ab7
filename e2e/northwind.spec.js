import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Big from 'big.js';
import { parse } from 'csv-parse/sync';
import { expect, test } from './support/fixtures.js';

const folder = process.env.NORTHWIND_DIR;

test('Northwind loads, and gives the figures that PostgreSQL gives after a restart', async ({
  restartBrowser,
  site,
}) => {
  test.skip(!folder, 'NORTHWIND_DIR is not set');
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const module = JSON.parse(read('module.json'));
  const tables = module.objects.map(({ name, table, members }) => [
    name,
    parse(read(`${table}.csv`), { columns: true }).map((row) =>
      Object.fromEntries(members.map((member) => [member.name, row[member.column] || null])),
    ),
  ]);

  let page = await restartBrowser(site);
  await page.evaluate(
    async ([definition, data]) => {
      await Pedlar.start({ name: 'northwind', modules: [definition] });
      for (const [name, rows] of data) await $ma.bo.NW[name].addAll(rows);
    },
    [module, tables],
  );

  page = await restartBrowser(site);
  const { orders, ...figures } = await page.evaluate(async (definition) => {
    const { Category, Product, Customer, Order, OrderLine } = (
      await Pedlar.start({ name: 'northwind', modules: [definition] })
    ).bo.NW;
    const [dearest] = Order.fetchAll('', '[freight] desc', 1);
    return {
      counts: [Category, Product, Customer, Order, OrderLine].map((Class) => Class.count()),
      freight: Order.sum('freight'),
      early: Order.count("[orderDate] <= '1996-12-31'"),
      unshipped: Order.count('[shippedDate] is null'),
      dearest: [dearest.id, dearest.freight],
      inMunich: Customer.fetchAll("[city] like 'MÜNCHEN'", '').map(({ number }) => number),
      postalCode: Customer.fetch('ANATR').postalCode,
      reps: [4, 5].map((rep) => [
        Order.count('[repId] = ?', [rep]),
        OrderLine.count('[orderId.repId] = :rep', { rep }),
      ]),
      orders: Order.fetchAll().map((order) => order.toJSON()),
    };
  }, module);

  expect(figures).toEqual({
    counts: [8, 77, 91, 830, 2155],
    freight: 64942.69,
    early: 152,
    unshipped: 21,
    dearest: [10540, 1007.64],
    inMunich: ['FRANK'],
    postalCode: '05021',
    reps: [
      [156, 420],
      [42, 117],
    ],
  });
  const amount = ({ price, quantity, discount }) =>
    new Big(price).times(quantity).times(new Big(1).minus(discount)).round(2);
  const total = (lines) => lines.reduce((sum, line) => sum.plus(amount(line)), new Big(0)).toString();
  const { lines } = orders.find(({ id }) => id === 11077);
  expect([total(orders.flatMap((order) => order.lines)), total(lines), lines.length]).toEqual([
    '1265793.29',
    '1255.72',
    25,
  ]);
});
