import ko from 'knockout';
import { businessObject } from 'pedlar';
import { AuthorizationAction, commonRules, configure, UserInfo } from 'pedlar/model';
import { expect, onTestFinished, test } from 'vitest';
import { failure, openShop, SHOP } from './shop.js';

async function openExtended() {
  class Customer extends businessObject(SHOP, 'Customer') {
    static rules({ number, title, city }) {
      const isFree = async (value, inputs) =>
        Customer.count('[title] = ? and [number] is not ?', [value, inputs.number]) === 0 ||
        'That name is taken.';
      return [
        commonRules.custom(title, isFree, { inputs: [number] }),
        commonRules.isInRole(AuthorizationAction.writeProperty, city, 'office'),
      ];
    }
  }
  class Line extends businessObject(SHOP, 'Line') {
    static rules = ({ quantity }) => [commonRules.maxValue(quantity, 99)];
  }
  class Order extends businessObject(SHOP, 'Order') {
    static extensions = { dataCreate: (context) => context.setValue('id', Order.count() + 1) };
    get pieces() {
      return this.lines.toArray().reduce((sum, { quantity }) => sum + quantity, 0);
    }
  }
  onTestFinished(() => configure({ user: undefined, locale: undefined }));
  return openShop({ modules: [{ definition: SHOP, classes: { Customer, Line, Order } }] });
}

test('a generated class takes rules, computed properties and portal functions, and all of it can be bound', async () => {
  const { Order } = await openExtended();
  const order = await Order.create();
  const seen = [];
  ko.computed(() =>
    seen.push(
      [order.pieces, order.isValid(), ...order.getBrokenRules().map(({ message }) => message)].join(),
    ),
  );
  const line = order.lines.createItem({ position: 1, quantity: 100 });
  configure({ locale: 'de' });
  order.beginEdit();
  line.quantity = 5;
  order.cancelEdit();
  const tooMany = '100,false,quantity darf höchstens 99 sein.';
  expect(seen.filter((text, at) => text !== seen[at - 1])).toEqual([
    '0,true',
    '100,false,quantity must be at most 99.',
    tooMany,
    '5,true',
    tooMany,
  ]);

  await order.fromCto({ lines: [{ position: 1, quantity: 2 }, { position: 2 }] }).save();
  expect(Order.fetch(1).pieces).toBe(3);
});

test('a duplicate check against the database shows as busy, and blocks the save', async () => {
  const { Customer, db } = await openExtended();
  await new Customer({ number: 'A', title: 'Alder' }).add();
  const twin = new Customer({ number: 'B', title: 'Alder' });
  const busy = [];
  ko.computed(() => busy.push(twin.isBusy()));
  await expect(twin.add()).rejects.toEqual(failure('BROKEN_RULES', 'That name is taken.'));
  expect(busy).toEqual([true, false]);
  twin.title = 'Birch';
  await db.transaction((tx) => tx.add(twin));
  expect(Customer.count()).toBe(2);
});

test('permissions hold for constructors too, and a screen follows the user', async () => {
  const { Customer } = await openExtended();
  expect(() => new Customer({ city: 'Graz' })).toThrow(failure('NOT_AUTHORIZED', 'city'));
  const customer = new Customer();
  const allowed = ko.pureComputed(() => customer.canWrite('city'));
  expect(allowed()).toBe(false);
  configure({ user: new UserInfo('u', ['office']) });
  expect(allowed()).toBe(true);
});

test('events of a generated class tell of a save only when it is durable', async () => {
  const { Order, name, another } = await openExtended();
  const heard = [];
  for (const event of ['postCreate', 'preInsert', 'postInsert', 'postFetch'])
    Order.on(event, ({ target }) => heard.push(`${event} ${target.id}`));
  const adding = new Order({ id: 1 }).add();
  expect(heard).toEqual(['postCreate 1', 'preInsert 1']);
  await adding;
  Order.fetchAll();
  expect(heard.slice(2)).toEqual(['postInsert 1', 'postFetch 1']);
  expect((await another({ name })).Order.count()).toBe(1);
});
