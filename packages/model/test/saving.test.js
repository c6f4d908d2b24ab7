import { describe, expect, test } from 'vitest';
import { configure } from '../src/public.ts';
import { defineOrders, failure, failureOf, ORDER, pictureOf } from './orders.js';

describe.each([true, false])('synchronous: %s', (synchronous) => {
  test('results come in the style of the model', async () => {
    const { Order } = defineOrders({ synchronous });
    const result = Order.fetch(1);
    expect(result instanceof Promise).toBe(!synchronous);
    const order = await result;
    expect([order instanceof Order, order.toCto(), order.getModelState()]).toEqual([true, ORDER, 'pristine']);
    expect(await Order.fetch(2)).toBeUndefined();
    expect(() => new Order()).toThrow(failure('INVALID_STATE', 'create()'));
  });

  test("parents are inserted first, and each child takes its parent's new key", async () => {
    const { Order, log } = defineOrders({ synchronous });
    const order = await Order.create();
    order.title = 'New';
    order.address.city = 'Linz';
    const line = await order.lines.createItem({ quantity: 2 });
    await line.notes.createItem({ text: 'n' });
    expect([order.getModelState(), order.isSavable()]).toEqual(['created', true]);

    expect(await order.save()).toBe(order);
    expect(log).toEqual([
      'insert Order ,New',
      'insert Address 1001,Linz',
      'insert Line ,1001,2',
      'insert Note ,1003,n',
    ]);
    expect([order.id, line.id, line.orderId, order.isDirty()]).toEqual([1001, 1003, 1001, false]);
  });

  test("a child's change makes its ancestors dirty, not self-dirty, and only it is written", async () => {
    const { fetched, log } = defineOrders({ synchronous });
    const order = await fetched();
    const line = order.lines.at(1);
    line.notes.at(0).text = 'changed';
    expect([order, line, order.lines.at(0)].map((item) => [item.isDirty(), item.isSelfDirty()])).toEqual([
      [true, false],
      [true, false],
      [false, false],
    ]);
    await order.save();
    await order.save();
    expect(log).toEqual(['update Note 200,2,changed']);
  });

  test('M3: a child and then the root are edited, and both are written, parent first', async () => {
    const { fetched, log } = defineOrders({ synchronous });
    const order = await fetched();
    order.lines.at(0).quantity = 5;
    order.title = 'Second';
    await order.save();
    expect(log).toEqual(['update Order 1,Second', 'update Line 1,1,5']);
  });

  test('children are removed first', async () => {
    const { fetched, log } = defineOrders({
      synchronous,
      stored: { ...ORDER, lines: ORDER.lines.slice(0, 1) },
    });
    const order = await fetched();
    const line = order.lines.at(0);
    order.remove();
    expect([order.getModelState(), order.isDeleted(), log]).toEqual(['markedForRemoval', true, []]);
    await order.save();
    expect(log).toEqual(['remove Address 1', 'remove Note 100', 'remove Line 1', 'remove Order 1']);
    expect([order.getModelState(), line.getModelState()]).toEqual(['removed', 'removed']);
  });

  test('a single child that the source lacks is inserted only once it is edited', async () => {
    const { fetched, log } = defineOrders({ synchronous, stored: { ...ORDER, address: null } });
    const order = await fetched();
    expect([order.isDirty(), order.toCto().address]).toEqual([false, null]);
    order.address.city = 'Wels';
    await order.save();
    expect(log).toEqual(['insert Address 1,Wels']);
  });

  test.each(['update Order', 'remove Line', 'insert Line', 'insert Note', 'commit'])(
    'M6: if %s fails, the graph is as before',
    async (failsAt) => {
      const { fetched, log, trouble } = defineOrders({ synchronous });
      const order = await fetched();
      const connectionManager = {
        beginTransaction: () => log.push('begin'),
        commitTransaction: () => (trouble.failsAt === 'commit' ? null.fails : log.push('commit')),
        rollbackTransaction: () => log.push('rollback'),
      };
      configure({ connectionManager });
      order.title = 'Changed';
      order.lines.at(0).remove();
      await (await order.lines.createItem()).notes.createItem();
      const before = pictureOf(order);

      trouble.failsAt = failsAt;
      expect(await failureOf(() => order.save())).toEqual(failure('SOURCE_FAILED'));
      expect([log.at(0), log.splice(0).at(-1), pictureOf(order)]).toEqual(['begin', 'rollback', before]);

      trouble.failsAt = undefined;
      await order.save();
      expect(log.map((entry) => entry.split(' ', 2).join(' '))).toEqual([
        'begin',
        'update Order',
        'remove Note',
        'remove Line',
        'insert Line',
        'insert Note',
        'commit',
      ]);
    },
  );

  test('M5, M6: an invalid third child is named, and nothing is written', async () => {
    const { fetched, log } = defineOrders({ synchronous });
    const order = await fetched();
    order.lines.at(2).quantity = -1;
    const broken = [
      {
        ruleName: 'MinValue',
        path: 'lines[2].quantity',
        severity: 'error',
        message: 'quantity must be at least 0.',
      },
    ];
    expect([order.getBrokenRules(), order.isSavable()]).toEqual([broken, false]);
    expect(await failureOf(() => order.save())).toMatchObject({ code: 'BROKEN_RULES', faults: broken });
    expect(log).toEqual([]);
  });

  test('events come before and after each action, and a listener can stamp or stop a save', async () => {
    const { Order, Line, log, trouble } = defineOrders({ synchronous });
    const heard = [];
    for (const action of ['Create', 'Fetch', 'Insert', 'Update', 'Remove', 'Save']) {
      for (const Class of [Order, Line])
        for (const when of ['pre', 'post'])
          Class.on(when + action, ({ name, modelName, error }) =>
            heard.push(`${name} ${modelName}${error ? '!' : ''}`),
          );
    }
    const order = await Order.fetch(1);
    expect(heard.splice(0)).toEqual([
      'preFetch Order',
      ...Array(3).fill(['preFetch Line', 'postFetch Line']).flat(),
      'postFetch Order',
    ]);

    order.lines.at(0).remove();
    const line = await order.lines.createItem();
    line.on('preInsert', ({ target }) => (target.quantity = 42));
    const stop = order.on('preSave', () => null.vetoed);
    expect(await failureOf(() => order.save())).toBeInstanceOf(TypeError);
    stop();
    await order.save();
    expect(heard.splice(0).join()).toBe(
      'preCreate Line,postCreate Line,preSave Order,preSave Order,preUpdate Order,preRemove Line,preInsert Line,postUpdate Order,postRemove Line,postInsert Line,postSave Order',
    );
    expect(log.at(-1)).toBe('insert Line ,1,42');

    order.title = 'x';
    trouble.failsAt = 'update';
    await failureOf(() => order.save());
    expect(heard.slice(-2)).toEqual(['postUpdate Order!', 'postSave Order!']);
  });
});

test('an asynchronous model also takes callbacks', async () => {
  const { Order, trouble } = defineOrders();
  const viaCallback = (call) => new Promise((resolve) => call((...args) => resolve(args)));
  const [, order] = await viaCallback((callback) => Order.fetch(1, callback));
  expect(await viaCallback((callback) => order.lines.createItem(callback))).toEqual([
    null,
    order.lines.at(3),
  ]);
  trouble.failsAt = 'insert';
  expect(await viaCallback((callback) => order.save(callback))).toEqual([
    failure('SOURCE_FAILED', 'insert() of the DAO of Line failed: the disk'),
  ]);
});

test('saves that overlap insert once, and an edit made meanwhile stays unsaved', async () => {
  const { Order, log } = defineOrders();
  const order = await Order.create();
  order.title = 'One';
  const saves = [order.save()];
  order.title = 'Two';
  saves.push(order.save());
  order.title = 'Three';
  await Promise.all(saves);
  expect(log).toEqual(['insert Order ,One', 'insert Address 1001,', 'update Order 1001,Two']);
  expect([order.id, order.title, order.isDirty()]).toEqual([1001, 'Three', true]);
});

test('M8: the work on 10,000 children is in proportion to them, and an edit judges one child alone', async () => {
  let judged = 0;
  const stored = {
    ...ORDER,
    lines: Array.from({ length: 10_000 }, (_, id) => ({ id, orderId: 1, quantity: 1 })),
  };
  const { fetched, log } = defineOrders({
    synchronous: true,
    stored,
    more: (name) => ({ rules: name === 'Line' ? [() => void judged++] : [] }),
  });
  const order = await fetched();
  expect([order.isValid(), judged]).toEqual([true, 10_000]);
  order.lines.at(5000).quantity = 2;
  expect([order.isValid(), judged]).toEqual([true, 10_001]);

  for (let added = 0; added < 10_000; added++)
    expect(order.lines.createItem().isValid() && order.isValid()).toBe(true);
  order.save();
  expect([log.length, judged]).toEqual([10_001, 20_001]);
});
