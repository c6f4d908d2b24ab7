import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AuthorizationAction, commonRules } from '../src/public.ts';
import { defineOrders, failure, ORDER, pictureOf } from './orders.js';

const pick = (list, at) => list.at(at % (list.count || 1));
const EDITS = {
  title: (order, at) => (order.title = at % 5 ? `title ${at}` : null),
  city: (order, at) => (order.address.city = `city ${at}`),
  quantity: (order, at) => pick(order.lines, at) && (pick(order.lines, at).quantity = at % 7 ? at : 'many'),
  addLine: (order, at) => order.lines.createItem({ quantity: at }),
  addNote: (order, at) => pick(order.lines, at)?.notes.createItem({ text: `note ${at}` }),
  removeLine: (order, at) => pick(order.lines, at)?.remove(),
  removeNote: (order, at) => pick(order.lines, at)?.notes.at(0)?.remove(),
};
const stepsOf = (...more) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS), ...more), fc.nat(99)), {
    maxLength: 40,
    size: 'max',
  });

function fetchOrder(options) {
  const orders = defineOrders({ synchronous: true, ...options });
  return { ...orders, order: orders.Order.fetch(1) };
}

/** What saving writes, or why it does not. */
function savingOf({ order, log }) {
  try {
    return order.save() && log.slice(1);
  } catch (error) {
    return error.message;
  }
}

test('cancelEdit, at any depth, leaves a graph that is and saves as if the edits had not been made', () => {
  const property = fc.property(stepsOf('begin', 'begin', 'cancel', 'apply'), (steps) => {
    const edited = fetchOrder();
    const open = [];
    let kept = [];
    for (const [name, at] of steps) {
      if (name === 'begin') {
        edited.order.beginEdit();
        open.push({ picture: pictureOf(edited.order), kept });
      } else if (EDITS[name]) {
        EDITS[name](edited.order, at);
        kept = [...kept, [name, at]];
      } else if (open.length > 0) {
        const point = open.pop();
        edited.order[`${name}Edit`]();
        if (name === 'apply') continue;
        expect(pictureOf(edited.order)).toEqual(point.picture);
        kept = point.kept;
      }
    }
    const plain = fetchOrder();
    for (const [name, at] of kept) EDITS[name](plain.order, at);
    expect(savingOf(edited)).toEqual(savingOf(plain));
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

test('after a save, cancelEdit goes back to what was saved', () => {
  const property = fc.property(stepsOf(), stepsOf(), stepsOf(), (first, second, third) => {
    const { order } = fetchOrder();
    const apply = (steps) => steps.forEach(([name, at]) => EDITS[name](order, at * 35 + 1));
    apply(first);
    order.beginEdit();
    apply(second);
    const saved = pictureOf(order.save());
    apply(third);
    order.cancelEdit();
    const byId = (cto) => ({
      ...cto,
      lines: cto.lines
        .map((line) => ({ ...line, notes: line.notes.toSorted((a, b) => a.id - b.id) }))
        .sort((a, b) => a.id - b.id),
    });
    expect([byId(order.toCto()), order.isDirty()]).toEqual([byId(saved.cto), false]);
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test('a child has edits of its own, and returns if it was removed during one', () => {
  const { order } = fetchOrder();
  const line = order.lines.at(1);
  order.title = 'kept';
  line.beginEdit();
  line.quantity = 1;
  line.remove();
  line.cancelEdit();
  expect(order.toCto()).toEqual({ ...ORDER, title: 'kept' });
  expect(() => line.cancelEdit()).toThrow(failure('INVALID_STATE', 'no open beginEdit()'));
});

test("a client's edits, sent as JSON, make the server's copy the same, and save the same", () => {
  const property = fc.property(stepsOf(), (steps) => {
    const [client, server] = [fetchOrder(), fetchOrder()];
    for (const [name, at] of steps) EDITS[name](client.order, at);
    const cto = JSON.parse(JSON.stringify(client.order.toCto()));
    server.order.fromCto(cto);
    expect(pictureOf(server.order)).toEqual(pictureOf(client.order));
    expect(pictureOf(client.order.fromCto(cto))).toEqual(pictureOf(server.order));
    expect([savingOf(server)].flat().sort()).toEqual([savingOf(client)].flat().sort());
  });
  fc.assert(property, { seed: 9, numRuns: 400 });
});

test('M4: children are matched by key, in any order, and stay the same objects', () => {
  const { order, Order } = fetchOrder();
  const lines = [...order.lines];
  const cto = order.toCto();
  order.fromCto(cto);
  expect([
    order.lines.toArray().every((line, index) => line === lines[index]),
    order.lines.count,
    order.isDirty(),
  ]).toEqual([true, 3, false]);
  order.fromCto({ lines: [cto.lines[2], { id: '1', quantity: 5 }] });
  expect([order.lines.at(0) === lines[2], lines[0].quantity, lines[1].getModelState()]).toEqual([
    true,
    5,
    'markedForRemoval',
  ]);
  expect(
    Order.create()
      .fromCto(cto)
      .lines.map(({ id, quantity }) => [id, quantity]),
  ).toEqual([
    [1, 10],
    [2, 20],
    [3, 30],
  ]);
});

test('fromCto cannot set what the user may not write, and changes nothing if it fails', () => {
  const guards = {
    Order: ({ title }) => [commonRules.isInRole(AuthorizationAction.writeProperty, title, 'boss')],
    Line: () => [commonRules.isInRole(AuthorizationAction.removeObject, null, 'boss')],
  };
  const { order } = fetchOrder({ more: (name, properties) => ({ rules: guards[name]?.(properties) }) });
  order.fromCto({
    id: 9,
    title: 'mine',
    lines: ORDER.lines.map((line) => ({ ...line, orderId: 9 })),
    unknown: 1,
  });
  expect([order.toCto(), order.isDirty()]).toEqual([ORDER, false]);

  expect(() => order.fromCto({ address: { city: 'x' }, lines: [{ quantity: 1 }] })).toThrow(
    failure('NOT_AUTHORIZED', 'Removing Line'),
  );
  expect(() => order.fromCto({ address: { city: 'x' }, lines: [...ORDER.lines, 5] })).toThrow(
    failure('INVALID_ARGUMENT', 'The data for Line'),
  );
  expect([order.toCto(), order.isDirty()]).toEqual([ORDER, false]);
});

test("a parent's cancelEdit ends the edits that its children began since", () => {
  const { order } = fetchOrder();
  const line = order.lines.at(0);
  order.beginEdit();
  line.quantity = 5;
  line.beginEdit();
  order.cancelEdit();
  expect(() => line.cancelEdit()).toThrow(failure('INVALID_STATE'));
  expect(order.isDirty()).toBe(false);
});

test('a single child that was removed is stored again when it is edited, by hand or by a client', () => {
  const { order, log } = fetchOrder();
  order.fromCto({ address: null }).save();
  order.address.city = 'Wels';
  order
    .save()
    .fromCto({ address: null })
    .fromCto({ address: { city: 'Linz' } })
    .save();
  expect(log.slice(1)).toEqual(['remove Address 1', 'insert Address 1,Wels', 'update Address 1,Linz']);
});
