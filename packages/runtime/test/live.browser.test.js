import ko from 'knockout';
import { expect, test, vi } from 'vitest';
import { customersNamed, openShop, titles } from './shop.js';

test('follows objects and raw SQL, and keeps the instances of unchanged rows', async () => {
  const { Customer, db } = await openShop();
  await Customer.addAll(customersNamed('b', 'd', 'x'));
  const live = Customer.live({ where: '[title] < ?', params: ['x'], order: '[title]', limit: 3 });
  expect(ko.isObservable(live)).toBe(true);
  const [b, d] = live();

  await new Customer({ number: 'N', title: 'c' }).add();
  await db.execute("update customers set city = 'Graz' where company = 'd'");
  expect(titles(live())).toEqual(['b', 'c', 'd']);
  expect([live()[0] === b, live()[2] === d, live()[2].city]).toEqual([true, false, 'Graz']);

  await db.execute('delete from customers');
  expect(live()).toEqual([]);
  live.dispose();
  await Customer.addAll(customersNamed('a'));
  expect(live()).toEqual([]);
});

test('stays quiet when its result is the same, and keeps an object that saved itself', async () => {
  const { Customer, Order } = await openShop();
  await Customer.addAll(customersNamed('a', 'b'));
  const live = Customer.live({ where: "[number] = 'C0'" });
  const heard = vi.fn();
  live.subscribe(heard);
  const [mine] = live();
  mine.city = 'being typed';

  await new Order({ id: 1 }).add();
  await Customer.fetch('C1').del();
  expect(heard).not.toHaveBeenCalled();
  await mine.update();
  expect(heard).toHaveBeenCalledTimes(1);
  expect(live()[0]).toBe(mine);
});

test('follows children, references, triggers and cascades', async () => {
  const { Customer, Order, Line, db } = await openShop();
  await Customer.addAll(customersNamed('a'));
  await Order.addAll([1, 2].map((id) => ({ id, customerNumber: 'C0', lines: [{ position: 1 }] })));
  await db.execute(
    'create table bell (a); create trigger ring after insert on bell begin update lines set quantity = new.a where orderId = 2; end',
  );
  const [orders, lines] = [Order.live({ where: "[customerNumber.title] = 'a'" }), Line.live()];
  const [first] = orders();

  await db.execute('insert into bell values (7)');
  expect([orders()[0] === first, orders()[1].lines.at(0).quantity]).toEqual([true, 7]);
  await db.execute('delete from "Order" where id = 1');
  expect(lines()).toHaveLength(1);
  await db.execute("update customers set company = 'b'");
  expect(orders()).toEqual([]);
});

test('never announces what a transaction has not committed', async () => {
  const { Customer, db } = await openShop();
  const live = Customer.live();
  const heard = vi.fn();
  live.subscribe(heard);
  let madeInside;
  const attempt = db.transaction(async (tx) => {
    await tx.add(new Customer({ number: 'A', title: 'a' }));
    madeInside = Customer.live();
    expect(madeInside()).toHaveLength(1);
    await new Promise((resolve) => setTimeout(resolve, 20));
    throw new Error('no');
  });
  await expect(attempt).rejects.toThrow('no');
  expect(heard).not.toHaveBeenCalled();
  expect(madeInside()).toEqual([]);
});
