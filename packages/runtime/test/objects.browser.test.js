import ko from 'knockout';
import { start } from 'pedlar';
import { expect, test, vi } from 'vitest';
import { customersNamed, failure, openShop, SHOP } from './shop.js';

test('every type comes back as it was saved, after a reopen', async () => {
  const shop = await openShop();
  const values = {
    id: 'a',
    text: '\ufeffé😀 \'"',
    email: 'a@b.example',
    count: -(2 ** 53 - 1),
    price: 9999999999999.99,
    ratio: 0.123456789012345,
    flag: false,
    at: new Date('2010-12-31T12:00:00.007Z'),
    day: '2010-12-31',
    state: 'open',
    bytes: Uint8Array.from({ length: 200_000 }, (_, index) => index),
  };
  await shop.Sample.addAll([
    values,
    { id: 'b', at: null, day: null, state: null, bytes: new Uint8Array(0), text: '' },
  ]);

  const { Sample, db } = await shop.reopen();
  expect(Sample.fetch('a').toJSON()).toEqual(values);
  expect(Sample.fetch('b').toJSON()).toMatchObject({
    at: null,
    flag: null,
    count: null,
    text: '',
    bytes: new Uint8Array(0),
  });
  expect(db.query("select flag, at, day from Sample where id = 'a'")).toEqual([
    { flag: 0, at: '2010-12-31 12:00:00.007', day: '2010-12-31' },
  ]);
});

test('defaults apply to new objects and to raw inserts alike', async () => {
  const { Sample, db } = await openShop();
  await new Sample().add();
  await db.execute('insert into Sample (count) values (1)');
  const today = new Date().toLocaleDateString('sv');
  expect(Sample.fetchAll()).toHaveLength(2);
  for (const { id, at, day, state } of Sample.fetchAll()) {
    expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(Math.abs(at - Date.now())).toBeLessThan(600_000);
    expect([day, state]).toEqual([today, "won't"]);
  }
});

test('a value that breaks a rule is kept on the object, named, and not stored', async () => {
  const { Sample } = await openShop();
  const sample = new Sample({
    count: 'abc',
    text: '#',
    price: 1e13,
    state: 'shut',
    email: 'x',
    day: new Date(),
  });
  expect(sample.count).toBe('abc');
  const error = await sample.add().catch((thrown) => thrown);
  expect(error).toEqual(failure('BROKEN_RULES', 'count must be a whole number'));
  expect(error.faults.map(({ path }) => path)).toEqual([
    'text',
    'text',
    'email',
    'count',
    'price',
    'day',
    'state',
  ]);
  expect([Sample.count(), sample.isNew()]).toEqual([0, true]);
  expect(() => new Sample({ prise: 1 })).toThrow(failure('UNKNOWN_MEMBER', 'Did you mean "price"?'));
});

test('a Date or bytes changed in place are saved', async () => {
  const { Sample } = await openShop();
  const sample = await new Sample({ id: 'a', at: new Date(0), bytes: new Uint8Array([1]) }).add();
  const { at } = sample;
  expect(sample.isDirty()).toBe(false);
  for (const year of [2001, 2002]) {
    at.setUTCFullYear(year);
    sample.bytes[0]++;
    await sample.update();
  }
  expect(Sample.fetch('a').toJSON()).toMatchObject({
    at: new Date('2002-01-01Z'),
    bytes: new Uint8Array([3]),
  });
  at.setTime(NaN);
  await expect(sample.update()).rejects.toEqual(failure('BROKEN_RULES', 'invalid Date'));
});

test('Q8: an object named Order with a member named group', async () => {
  const { Order } = await openShop();
  await Order.addAll([
    { id: 1, group: 'b' },
    { id: 2, group: 'a' },
  ]);
  expect(Order.fetchAll("[group] >= 'a'", '[group]').map(({ id }) => id)).toEqual([2, 1]);
});

test('Q9: a row that is gone, a key that exists and a changed key each fail, and overwrite nothing', async () => {
  const { Customer, db } = await openShop();
  const [first, second] = await Customer.addAll(customersNamed('First', 'Second'));

  await expect(new Customer({ number: 'C0', title: 'Other' }).add()).rejects.toEqual(
    failure('DUPLICATE_KEY', 'Customer with number "C0"'),
  );
  await expect(
    Customer.addAll([
      { number: 'N', title: 'New' },
      { number: 'C1', title: 'x' },
    ]),
  ).rejects.toEqual(failure('DUPLICATE_KEY', '"C1"'));
  first.number = 'C1';
  await expect(first.update()).rejects.toEqual(failure('KEY_CHANGED', 'from "C0" to "C1"'));
  await expect(first.del()).rejects.toEqual(failure('KEY_CHANGED'));
  await expect(new Customer({ number: 'C0', title: 'x' }).update()).rejects.toEqual(failure('INVALID_STATE'));
  expect(db.query('select company from customers')).toEqual([{ company: 'First' }, { company: 'Second' }]);

  await db.execute('delete from customers');
  await expect(second.update()).rejects.toEqual(failure('NOT_FOUND'));
  second.title = 'Changed';
  await expect(second.update()).rejects.toEqual(failure('NOT_FOUND', '"C1"'));
  expect([Customer.count(), second.isDirty()]).toEqual([0, true]);
});

test('Q10: two copies that change different members both count', async () => {
  const { Customer } = await openShop();
  await Customer.addAll(customersNamed('Old'));
  const [one, other] = [Customer.fetch('C0'), Customer.fetch('C0')];
  one.title = 'New';
  other.city = 'Graz';
  await Promise.all([one.update(), other.update()]);
  expect(Customer.fetch('C0').toJSON()).toMatchObject({ title: 'New', city: 'Graz' });
});

test('writes that are not awaited keep their order, and the next read sees each', async () => {
  const shop = await openShop();
  const customer = new shop.Customer({ number: 'A', title: '0' });
  const writes = [customer.add()];
  for (let round = 1; round <= 30; round++) {
    customer.title = String(round);
    writes.push(customer.update());
    expect(shop.Customer.fetch('A').title).toBe(String(round));
    if (round % 3 === 0) await new Promise((resolve) => setTimeout(resolve));
  }
  customer.title = 'typed since';
  await Promise.all(writes);
  expect([customer.title, customer.isDirty()]).toEqual(['typed since', true]);
  expect((await shop.reopen()).Customer.fetch('A').title).toBe('30');
});

test('the state follows edits, saves and removal', async () => {
  const { Customer } = await openShop();
  const customer = new Customer({ number: 'A', title: 'a' });
  const states = [];
  ko.computed(() => states.push(customer.getModelState()));
  await customer.save();
  customer.title = 'b';
  customer.title = 'a';
  customer.remove();
  await customer.save();
  expect(states).toEqual(['created', 'pristine', 'changed', 'pristine', 'markedForRemoval', 'removed']);
  expect(Customer.count()).toBe(0);
  await customer.add();
  expect(Customer.count()).toBe(1);
});

test('knockout tracks each member on its own', async () => {
  const { Customer } = await openShop();
  const customer = new Customer({ title: 'a' });
  const seen = [];
  ko.computed(() => seen.push(customer.title));
  customer.city = 'elsewhere';
  customer.title = 'b';
  expect(seen).toEqual(['a', 'b']);
});

test('a reference to a missing row is refused, and so is deleting a row that is referred to', async () => {
  const { Customer, Order } = await openShop();
  const order = new Order({ id: 1, customerNumber: 'C0' });
  await expect(order.add()).rejects.toEqual(failure('BROKEN_REFERENCE', 'Order (customerNumber = "C0")'));
  expect(order.isNew()).toBe(true);
  const [customer] = await Customer.addAll(customersNamed('A'));
  await order.add();
  await expect(customer.del()).rejects.toEqual(failure('BROKEN_REFERENCE', 'customers'));
  expect([Customer.count(), customer.getModelState()]).toEqual([1, 'pristine']);
});

test('a failure reaches the failed callback, else whoever awaits it, else the error handler', async () => {
  const { Customer, errors } = await openShop();
  const [done, failed] = [vi.fn(), vi.fn()];
  new Customer().add(done, failed);
  await new Customer().add().catch(() => {});
  Customer.fetchAll('[nope]', '', done, failed);
  new Customer({ number: 'unheard' }).add(done);
  Customer.fetch(done);
  await vi.waitFor(() => expect(errors).toHaveLength(2));
  expect(
    errors
      .splice(0)
      .map(({ code }) => code)
      .sort(),
  ).toEqual(['BROKEN_RULES', 'INVALID_ARGUMENT']);
  expect(failed.mock.calls.map(([{ code }]) => code).sort()).toEqual(['BROKEN_RULES', 'UNKNOWN_MEMBER']);
  expect(done).not.toHaveBeenCalled();
});

test('a done callback that throws is reported, and does not make the save a failure', async () => {
  const { Customer, errors } = await openShop();
  const failed = vi.fn();
  await new Customer({ number: 'A', title: 'a' }).add(() => null.oops, failed);
  expect(errors.splice(0)).toEqual([failure('CALLBACK_FAILED', 'oops')]);
  expect(failed).not.toHaveBeenCalled();
});

test('meta describes an object', async () => {
  const { Line } = await openShop();
  expect(Line.meta).toMatchObject({
    name: 'Line',
    table: 'lines',
    keys: ['orderId', 'position'],
    children: [{ name: 'notes', object: 'Note' }],
  });
  expect(Line.meta.members[2]).toMatchObject({
    name: 'quantity',
    type: 'Integer',
    column: 'quantity',
    required: true,
    min: 1,
  });
});

test('modules live side by side, and one can be added later', async () => {
  const other = (table) => ({
    code: 'Crm',
    version: 1,
    objects: [{ name: 'Customer', table, members: [{ name: 'id', type: 'Integer', key: true }] }],
  });
  const shop = await openShop();
  await shop.Customer.addAll(customersNamed('A', 'B'));
  const { ma } = await shop.reopen({ modules: [SHOP, other('leads')] });
  await new ma.bo.Crm.Customer({ id: 1 }).add();
  expect([ma.bo.Shop.Customer.count(), ma.bo.Crm.Customer.count()]).toEqual([2, 1]);
  await expect(start({ name: 'x', modules: [SHOP, other('Customers')] })).rejects.toEqual(
    failure('INVALID_MODULE', 'both use the table'),
  );
});

test('a subclass gets instances of its own', async () => {
  const { Customer } = await openShop();
  class Shouting extends Customer {
    suffix = '!';
    get loud() {
      return this.title.toUpperCase() + this.suffix;
    }
  }
  await new Shouting({ number: 'A', title: 'hey' }).add();
  expect(Shouting.fetch('A').loud).toBe('HEY!');
});

test('close lets writes finish, and then every call says that it is closed', async () => {
  const shop = await openShop();
  expect(globalThis.$ma).toBe(shop.ma);
  const writing = shop.Customer.addAll(customersNamed('A'));
  const { Customer } = await shop.reopen();
  await writing;
  expect(Customer.count()).toBe(1);
  expect(() => shop.Customer.count()).toThrow(failure('CLOSED'));
  await expect(shop.db.execute('delete from customers')).rejects.toEqual(failure('CLOSED'));
});

test('start names what is wrong with its options', async () => {
  await expect(start({ name: 'x', module: [] })).rejects.toEqual(
    failure('INVALID_ARGUMENT', 'Did you mean "modules"?'),
  );
  await expect(start({ modules: [] })).rejects.toEqual(failure('INVALID_ARGUMENT', 'name'));
  await expect(start({ name: 'x', modules: [{ code: 'A' }] })).rejects.toEqual(
    failure('INVALID_MODULE', '$.objects: Is missing.'),
  );
});

test('a write that has to wait stores the objects as they were when it was asked for', async () => {
  const { Order, db } = await openShop();
  const order = new Order({ id: 1, group: 'first', lines: [{ position: 1 }, { position: 2 }] });
  const writes = [db.transaction(() => new Promise((resolve) => setTimeout(resolve, 20))), order.add()];
  order.lines.at(0).quantity = 2;
  writes.push(order.update());
  order.group = 'unsaved';
  order.lines.at(0).quantity = 0;
  order.lines.at(1).remove();
  await Promise.all(writes);
  expect(Order.fetch(1).toJSON()).toMatchObject({
    group: 'first',
    lines: [{ quantity: 2 }, { quantity: 1 }],
  });

  order.lines.at(0).quantity = 3;
  await order.update();
  expect(Order.fetch(1).toJSON()).toMatchObject({ group: 'unsaved', lines: [{ quantity: 3 }] });
});
