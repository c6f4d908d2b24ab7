import ko from 'knockout';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Statement } from '../../storage/src/sqlite/statement.ts';
import { failure, openShop } from './shop.js';

const lines = (...positions) => positions.map((position) => ({ position }));
const positionsOf = (order) => order.lines.map(({ position }) => position);

test("an order saves with its lines and their notes, which take their parent's key", async () => {
  const shop = await openShop();
  const order = new shop.Order();
  order.lines.createItem({ position: 2 }).notes.createItem({ text: 'fragile' });
  order.lines.createItem(new shop.Line({ position: 1, quantity: 5 }));
  order.id = 7;
  await order.add();
  expect(order.isDirty()).toBe(false);

  const stored = (await shop.reopen()).Order.fetch(7);
  expect(stored.toJSON()).toEqual(order.toJSON());
  expect(stored.lines.at(0).notes.at(0).toJSON()).toMatchObject({ orderId: 7, position: 2, text: 'fragile' });
});

test('one update removes, changes and adds lines, even under a removed key', async () => {
  const { Order, Line, Note } = await openShop();
  await new Order({ id: 1, lines: [{ position: 1, notes: [{}] }, ...lines(2, 3)] }).add();
  const order = Order.fetch(1);
  const [first, second] = order.lines;
  first.remove();
  second.quantity = 9;
  order.lines.createItem({ position: 1, quantity: 4 });
  order.lines.createItem({ position: 8 }).remove();
  expect([order.isDirty(), order.isSelfDirty(), positionsOf(order)]).toEqual([true, false, [2, 3, 1]]);

  await order.update();
  expect(Line.fetchAll('', '[position]').map(({ quantity }) => quantity)).toEqual([4, 9, 1]);
  expect([Note.count(), order.isDirty(), first.getModelState()]).toEqual([0, false, 'removed']);
});

test('a save that fails at its last line stores nothing, and leaves the graph as it was', async () => {
  const { Order, db } = await openShop();
  const order = await new Order({ id: 1, lines: lines(1, 2) }).add();
  const stored = Order.fetch(1).toJSON();
  const [removed] = order.lines;
  removed.remove();
  order.group = 'changed';
  order.lines.createItem({ position: 3 });
  const twin = order.lines.createItem({ position: 2 });
  const before = order.toJSON();

  await expect(order.update()).rejects.toEqual(failure('DUPLICATE_KEY', 'orderId 1 and position 2'));
  expect(Order.fetch(1).toJSON()).toEqual(stored);
  expect(order.toJSON()).toEqual(before);
  expect([removed, ...order.lines].map((line) => line.getModelState())).toEqual([
    'markedForRemoval',
    'pristine',
    'created',
    'created',
  ]);

  twin.position = 4;
  await order.update();
  expect(db.query('select position from lines order by 1').map(({ position }) => position)).toEqual([
    2, 3, 4,
  ]);
});

test('an invalid line is named by its place, and blocks the order', async () => {
  const { Order } = await openShop();
  const order = new Order({ id: 1, lines: lines(1, 2, 3) });
  expect(order.isValid()).toBe(true);
  order.lines.at(2).quantity = 0;
  expect(order.getBrokenRules()).toEqual([
    {
      ruleName: 'MinValue',
      path: 'lines[2].quantity',
      severity: 'error',
      message: 'quantity must be at least 1.',
    },
  ]);
  await expect(order.add()).rejects.toEqual(failure('BROKEN_RULES', 'lines[2].quantity'));
  expect(() => (order.lines = [])).toThrow(failure('READ_ONLY', 'createItem'));
});

test('deleting an order deletes its lines, even those that it never loaded', async () => {
  const { Order, Line } = await openShop();
  const order = await new Order({ id: 1, lines: lines(1, 2) }).add();
  await order.lines.at(0).del();
  expect([positionsOf(order), order.isDirty()]).toEqual([[2], false]);
  await new Line({ orderId: 1, position: 3 }).add();
  expect(Line.fetch(1, 3).quantity).toBe(1);
  await order.del();
  expect(Line.count()).toBe(0);
});

test('a deleted order lists no lines, and has them again once it is added again', async () => {
  const { Order, Line } = await openShop();
  const order = await new Order({ id: 1, lines: lines(1, 3) }).add();
  order.lines.createItem(1).position = 2;
  const shown = ko.computed(() => positionsOf(order));
  await order.del();
  expect([shown(), Line.count()]).toEqual([[], 0]);
  await order.add();
  expect([shown(), Line.count()]).toEqual([[1, 2, 3], 3]);
});

test('members may be named like the methods of collections, or checkRules', async () => {
  const names = ['sort', 'every', 'some', 'totalItems', 'checkRules'];
  const members = [
    { name: 'id', type: 'Integer', key: true },
    ...names.map((name) => ({ name, type: 'String' })),
  ];
  const { Row } = await openShop({
    modules: [{ code: 'Shop', version: 1, objects: [{ name: 'Row', members }] }],
  });
  const values = { id: 1, ...Object.fromEntries(names.map((name) => [name, name])) };
  await new Row(values).add();
  expect([Row.fetch(1).toJSON(), Row.fetch(1).checkRules]).toEqual([values, 'checkRules']);
});

test('fetching 1,000 orders takes one statement for each table, each by an index', async () => {
  const { Order, db } = await openShop();
  await Order.addAll(
    Array.from({ length: 1000 }, (_, id) => ({
      id,
      lines: [{ position: id, notes: [{ text: `n${id}` }] }, ...lines(-1)],
    })),
  );
  const spy = vi.spyOn(Statement.prototype, 'all');
  onTestFinished(() => spy.mockRestore());

  const orders = Order.fetchAll({ order: '[id] desc' });
  const statements = spy.mock.contexts.map(({ sql }) => sql);
  expect(statements).toHaveLength(3);
  expect(orders).toHaveLength(1000);
  for (const order of orders) {
    expect([positionsOf(order), order.lines.at(0).notes.at(0).text]).toEqual([
      [order.id, -1],
      `n${order.id}`,
    ]);
  }
  for (const statement of statements.slice(1)) {
    expect(db.query(`explain query plan ${statement}`, ['[]'])[0].detail).toMatch(/^SEARCH/);
  }
});
