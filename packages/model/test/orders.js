import { afterEach, expect } from 'vitest';
import * as model from '../src/public.ts';

const { commonRules, configure, DataType, Property, PropertyFlag: F } = model;

afterEach(() =>
  configure({
    user: undefined,
    locale: undefined,
    request: undefined,
    connectionManager: undefined,
    callbackTimeout: undefined,
  }),
);

export const failure = (code, text = '') =>
  expect.objectContaining({ name: 'PedlarError', code, message: expect.stringContaining(text) });

/** Awaits the outcome of a call in either style. */
export const failureOf = (call) =>
  new Promise((resolve) => resolve(call())).then(
    () => undefined,
    (error) => error,
  );

export const ORDER = {
  id: 1,
  title: 'First',
  address: { orderId: 1, city: 'Graz' },
  lines: [1, 2, 3].map((id) => ({
    id,
    orderId: 1,
    quantity: id * 10,
    notes: [{ id: id * 100, lineId: id, text: `note ${id}` }],
  })),
};

/**
 * An order with an address and lines with notes, on DAOs that log their calls and number new rows.
 * `more(name, properties)` adds to each model's definition.
 */
export function defineOrders({ synchronous = false, more = () => ({}), stored = ORDER } = {}) {
  const log = [];
  const trouble = { failsAt: undefined };
  let lastId = 1000;
  const answer = (entry, result) => {
    const work = () => {
      if (entry.startsWith(trouble.failsAt)) throw new Error('the disk is on fire');
      log.push(entry);
      return result?.();
    };
    return synchronous ? work() : Promise.resolve().then(work);
  };
  const daoFor = (name) => ({
    fetch: (_, filter) =>
      answer(`fetch ${name} ${filter}`, () => (filter === 1 ? structuredClone(stored) : undefined)),
    insert: (_, dto) => answer(`insert ${name} ${Object.values(dto)}`, () => ({ id: dto.id ?? ++lastId })),
    update: (_, dto) => answer(`update ${name} ${Object.values(dto)}`),
    remove: (_, key) => answer(`remove ${name} ${key}`),
  });
  const define = (factory, name, list, rules = () => []) => {
    const properties = Object.fromEntries(list.map((property) => [property.name, property]));
    const extra = more(name, properties) || {};
    return factory({
      name,
      properties: list,
      dao: daoFor(name),
      synchronous,
      ...extra,
      rules: [...rules(properties), ...(extra.rules ?? [])],
    });
  };
  const id = () => new Property('id', DataType.Integer, F.key | F.readOnly);
  const parentKey = (name, flags = 0) =>
    new Property(name, DataType.Integer, F.parentKey | F.readOnly | flags);
  const listOf = (itemType) =>
    model.EditableChildCollection({ name: `${itemType.name}s`, itemType, synchronous });

  const Note = define(model.EditableChildModel, 'Note', [
    id(),
    parentKey('lineId'),
    new Property('text', DataType.Text),
  ]);
  const Line = define(
    model.EditableChildModel,
    'Line',
    [
      id(),
      parentKey('orderId'),
      new Property('quantity', DataType.Integer),
      new Property('notes', listOf(Note)),
    ],
    ({ quantity, orderId }) => [commonRules.minValue(quantity, 0), commonRules.required(orderId)],
  );
  const Address = define(model.EditableChildModel, 'Address', [
    parentKey('orderId', F.key),
    new Property('city', DataType.Text),
  ]);
  const Order = define(
    model.EditableRootModel,
    'Order',
    [
      id(),
      new Property('title', DataType.Text),
      new Property('address', Address),
      new Property('lines', listOf(Line)),
    ],
    ({ title }) => [commonRules.required(title)],
  );
  return { Order, Line, log, trouble, fetched: async () => [await Order.fetch(1), log.splice(0)][0] };
}

/** A synchronous root of these properties, with no DAO. */
export function createWith(properties, rules = []) {
  return model
    .EditableRootModel({ name: 'Thing', properties, rules, synchronous: true, dao: { insert() {} } })
    .create();
}

export const messagesOf = (object) => object.getBrokenRules().map(({ message }) => message);

/** Every value and state in a graph. */
export function pictureOf(order) {
  const states = [
    order,
    order.address,
    ...order.lines,
    ...order.lines.map((line) => [...line.notes]).flat(),
  ].map((item) => item.getModelState());
  return { cto: order.toCto(), states, isValid: order.isValid() };
}
