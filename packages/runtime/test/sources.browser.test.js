import { sql } from 'pedlar';
import * as model from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { settings } from '../../model/src/index.ts';
import { infoOf, serve } from './fake-server.js';
import { customersNamed, failure, openShop, titles } from './shop.js';

const { configure, DataType, memorySource, Property, PropertyFlag: F, remoteSource } = model;

function use(sourceOf, sources = {}) {
  configure({ sources, sourceOf });
  onTestFinished(() =>
    configure({ sourceOf: Object.fromEntries(Object.keys(sourceOf).map((name) => [name, undefined])) }),
  );
}

const integer = (name, flags) => new Property(name, DataType.Integer, flags);
const Line = model.EditableChildModel({
  name: 'Line',
  properties: [integer('orderId', F.key | F.parentKey), integer('position', F.key), integer('quantity')],
});
const header = [
  integer('id', F.key),
  new Property('group', DataType.Text),
  new Property('freight', DataType.Decimal(2)),
];
const Order = model.EditableRootModel({
  name: 'Order',
  properties: [
    ...header,
    new Property('lines', model.EditableChildCollection({ name: 'Lines', itemType: Line })),
  ],
});
const Orders = model.ReadOnlyRootCollection({
  name: 'Orders',
  itemType: model.ReadOnlyChildModel({ name: 'Order', properties: header }),
});
const Sample = model.EditableRootModel({
  name: 'Sample',
  properties: [
    new Property('id', DataType.Text, F.key),
    new Property('at', DataType.DateTime),
    new Property('bytes', DataType.Binary),
    new Property('flag', DataType.Boolean),
  ],
});

/** An app's own source: DAOs with callbacks over arrays, which a transaction copies. */
function ownSource() {
  let tables = { Order: [], Line: [], Sample: [] };
  const matches = (values) => (row) => Object.entries(values).every(([name, value]) => row[name] === value);
  const refuse = (code) => Promise.reject(new model.PedlarError(code, 'refused'));
  return {
    connectionManager: {
      openConnection: () => tables,
      beginTransaction: async () => structuredClone(tables),
      commitTransaction: (_, changed, callback) => callback(null, (tables = changed)),
    },
    daoFor(info) {
      const { name, keys, children } = info.itemType ?? info;
      const keyOf = (filter) => (typeof filter === 'object' ? filter : { [keys[0]]: filter });
      const stored = (db, dto) =>
        db[name].find(matches(Object.fromEntries(keys.map((key) => [key, dto[key]]))));
      const whole = (db, row) =>
        row && {
          ...row,
          ...(children.length > 0 && { lines: db.Line.filter(matches({ orderId: row.id })) }),
        };
      return {
        takesChangesOnly: true,
        fetch: (db, filter, callback) =>
          callback(
            null,
            info.itemType
              ? db[name].filter(matches(filter ?? {}))
              : whole(db, db[name].find(matches(keyOf(filter)))),
          ),
        insert: async (db, dto) =>
          stored(db, dto)
            ? refuse('DUPLICATE_KEY')
            : db[name].at(db[name].push({ ...dto, id: dto.id ?? db[name].length + 1 }) - 1),
        update: async (db, dto) =>
          stored(db, dto) ? void Object.assign(stored(db, dto), dto) : refuse('NOT_FOUND'),
        remove: async (db, key) => void (db[name] = db[name].filter((row) => !matches(keyOf(key))(row))),
      };
    },
  };
}

function remote(options) {
  const backing = memorySource();
  const server = serve(backing, (name) => backing.daoFor(infoOf({ Order, Orders, Line, Sample }[name])));
  return Object.assign(remoteSource({ url: server.url, ...options }), { server });
}

const SOURCES = {
  local: () => openShop().then(() => settings.sources.local),
  memory: memorySource,
  remote,
  own: ownSource,
};

describe.each(Object.keys(SOURCES))('the contract of a source: %s', (kind) => {
  async function withOrder() {
    use({ Order: 'tested', Orders: 'tested', Sample: 'tested' }, { tested: await SOURCES[kind]() });
    const order = Object.assign(await Order.create(), { group: 'a', freight: 1.005 });
    for (const position of [1, 2]) await order.lines.createItem({ position, quantity: 1 });
    return order.save();
  }

  test('a new root is numbered, and comes back with its children', async () => {
    const order = await withOrder();
    const expected = {
      id: 1,
      group: 'a',
      freight: 1.01,
      lines: [1, 2].map((position) => ({ orderId: 1, position, quantity: 1 })),
    };
    expect([order.toCto(), order.isDirty()]).toEqual([expected, false]);
    expect([(await Order.fetch(1)).toCto(), await Order.fetch(2), await Order.fetch(undefined)]).toEqual([
      expected,
      undefined,
      undefined,
    ]);
  });

  test('instants, bytes, false and null come back as they were, and are not shared', async () => {
    await withOrder();
    const values = { id: 'a', at: new Date(1_234), bytes: Uint8Array.of(0, 255), flag: false };
    const sample = await Object.assign(await Sample.create(), values).save();
    sample.bytes[0] = 9;
    expect((await Sample.fetch('a')).toCto()).toEqual(values);
    await Object.assign(sample, { at: null }).save();
    expect((await Sample.fetch('a')).toCto()).toMatchObject({ at: null, bytes: Uint8Array.of(9, 255) });
  });

  test('two copies change different things, and a collection is filtered by values', async () => {
    const [one, other] = [await withOrder(), await Order.fetch(1)];
    one.group = 'b';
    one.lines.at(0).remove();
    other.freight = 5;
    await other.lines.createItem({ position: 3, quantity: 3 });
    await one.save();
    await other.save();
    expect((await Order.fetch(1)).toCto()).toMatchObject({
      group: 'b',
      freight: 5,
      lines: [{ position: 2 }, { position: 3 }],
    });
    expect([
      (await Orders.fetch({ group: 'b' })).count,
      (await Orders.fetch({ group: 'a' })).count,
      (await Orders.fetch()).count,
    ]).toEqual([1, 0, 1]);
  });

  test('a save that fails half-way stores nothing, and leaves the graph as it was', async () => {
    const order = await withOrder();
    const stored = order.toCto();
    order.group = 'b';
    order.lines.at(0).remove();
    await order.lines.createItem({ position: 2, quantity: 9 });
    const edited = order.toCto();
    await expect(order.save()).rejects.toEqual(failure('DUPLICATE_KEY'));
    expect([(await Order.fetch(1)).toCto(), order.toCto(), order.isDirty()]).toEqual([stored, edited, true]);
  });

  test('a removed root is gone, and cannot be updated through a copy', async () => {
    const [order, copy] = [await withOrder(), await Order.fetch(1)];
    order.remove();
    await order.save();
    copy.group = 'late';
    await expect(copy.save()).rejects.toEqual(failure('NOT_FOUND'));
    expect(await Order.fetch(1)).toBeUndefined();
  });

  test('made read-only while running, it still reads, and says so when asked to write', async () => {
    await withOrder();
    configure({ sourceOf: { Order: { source: 'tested', readOnly: true } } });
    const order = Object.assign(await Order.fetch(1), { group: 'b' });
    await expect(order.save()).rejects.toEqual(failure('READ_ONLY', 'its source, tested, is read-only'));
  });
});

test('a remote save is one request with the token, and a foreign answer is a clear failure', async () => {
  const source = remote({ token: async () => 'abc' });
  use({ Order: 'far' }, { far: source });
  const order = await Order.create();
  await order.lines.createItem({ position: 1 });
  source.server.spy.mockResolvedValueOnce(new Response('<html>Sign in to the Wi-Fi'));
  await expect(order.save()).rejects.toEqual(failure('SOURCE_FAILED', 'may or may not have been stored'));
  expect(order.isNew()).toBe(true);
  await order.save();
  expect(source.server.requests).toMatchObject([
    { action: 'write', headers: { authorization: 'Bearer abc' } },
  ]);
});

test.each(['local', 'memory', 'remote'])(
  "the same code works on a module's objects in the source %s",
  async (source) => {
    const far = await openShop();
    const farSource = settings.sources.local;
    const { url } = serve(farSource, (name) =>
      farSource.daoFor({ module: 'Shop', name: name.split('.')[1] }),
    );
    const { Customer, Order: ShopOrder, db } = await openShop();
    use({ 'Shop.Customer': source, 'Shop.Order': source }, { remote: remoteSource({ url }) });

    await Customer.addAll(customersNamed('Birch', 'Ärzte'));
    const order = await new ShopOrder({
      id: 1,
      customerNumber: 'C1',
      freight: 0.1,
      lines: [{ position: 1, notes: [{ text: 'n' }] }],
    }).add();
    order.lines.at(0).quantity = 4;
    await order.update();
    expect(Customer.count() instanceof Promise).toBe(source === 'remote');
    expect(titles(await Customer.fetchAll(sql`[title] != ${'x'}`, '[title]'))).toEqual(['Ärzte', 'Birch']);
    expect([
      titles(await Customer.search('bir')),
      await ShopOrder.sum('freight'),
      await Customer.fetch('none'),
    ]).toEqual([['Birch'], 0.1, undefined]);
    expect((await ShopOrder.fetch(1)).toJSON()).toEqual(order.toJSON());
    await expect(new Customer({ number: 'C0', title: 'x' }).add()).rejects.toEqual(failure('DUPLICATE_KEY'));

    const rowsIn = (database) => database.query('select * from customers').length;
    expect([rowsIn(db), rowsIn(far.db)]).toEqual([source === 'local' ? 2 : 0, source === 'remote' ? 2 : 0]);
    if (source === 'local') return;
    expect(() => Customer.live()).toThrow(failure('INVALID_STATE', `its source is ${source}`));
    await expect(db.transaction((tx) => tx.del(order))).rejects.toEqual(
      failure('INVALID_ARGUMENT', 'not kept in the database'),
    );
    configure({ sourceOf: { 'Shop.Customer': undefined } });
    expect(Customer.count()).toBe(0);
  },
);
