import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, test } from 'vitest';
import * as model from '../src/public.ts';
import { defineOrders, failure, messagesOf } from './orders.js';

const { AuthorizationAction: Action, commonRules: rules, configure, UserInfo } = model;
const signIn = (...roles) => configure({ user: new UserInfo('someone', roles) });
const guarded = (guards) =>
  defineOrders({ more: (name, properties) => ({ rules: guards[name]?.(properties) }) });
const denied = (text) => failure('NOT_AUTHORIZED', text);

test.each([
  ['isInRole', 'a', '-x-x'],
  ['isInAnyRole', ['a', 'b'], '-xxx'],
  ['isInAllRoles', ['a', 'b'], '---x'],
  ['isNotInRole', 'a', 'x-x-'],
  ['isNotInAnyRole', ['a', 'b'], 'x---'],
])('%s, which denies when there is no user', async (rule, roles, expected) => {
  const { Order, log } = guarded({ Order: () => [rules[rule](Action.fetchObject, null, roles)] });
  expect(Order.canFetch()).toBe(false);
  await expect(Order.fetch(1)).rejects.toEqual(denied('No one is signed in.'));
  expect(log).toEqual([]);
  expect(
    [[], ['a'], ['b'], ['a', 'b']].map((held) => (signIn(...held), Order.canFetch() ? 'x' : '-')).join(''),
  ).toBe(expected);
});

test('creating, updating and removing are guarded for the root and for each child', async () => {
  const each = (role) => () =>
    ['createObject', 'updateObject', 'removeObject'].map((action) =>
      rules.isInRole(Action[action], null, `${action} ${role}`),
    );
  const { Order, fetched, log } = guarded({ Order: each('order'), Line: each('line') });
  const order = await fetched();
  signIn('updateObject order');
  expect([Order.canCreate(), order.canRemove(), order.canSave()]).toEqual([false, false, true]);
  await expect(Order.create()).rejects.toEqual(
    denied('Creating Order is not allowed. It takes the role createObject order.'),
  );
  await expect(order.lines.createItem()).rejects.toEqual(denied('Creating Line'));
  expect(() => order.lines.at(0).remove()).toThrow(denied('Removing Line'));

  order.lines.at(0).quantity = 1;
  expect([order.canSave(), order.isSavable()]).toEqual([false, false]);
  await expect(order.save()).rejects.toEqual(denied('Changing Line'));
  signIn('updateObject line');
  await expect(order.save()).rejects.toEqual(denied('Changing Order'));
  signIn('removeObject order');
  order.remove();
  await expect(order.save()).rejects.toEqual(denied('Removing Line'));
  expect(log).toEqual([]);
});

test('a property that may not be read is null and left out; one that may not be written throws', async () => {
  const { fetched, log } = guarded({
    Order: ({ title }) => [rules.isInRole(Action.readProperty, title, 'boss')],
    Line: ({ quantity }) => [rules.isInRole(Action.writeProperty, quantity, 'boss', 'Ask the boss.')],
  });
  const order = await fetched();
  const line = order.lines.at(0);
  expect([
    order.title,
    'title' in order.toCto(),
    'title' in order.toJSON(),
    order.canRead('title'),
    order.isValid(),
  ]).toEqual([null, false, false, false, true]);
  expect(() => (line.quantity = 1)).toThrow(denied('Ask the boss.'));
  expect([line.canWrite('quantity'), line.canWrite('id'), line.quantity]).toEqual([false, false, 10]);
  await order.save();
  expect(log).toEqual([]);
  signIn('boss');
  expect([order.title, line.canWrite('quantity')]).toEqual(['First', true]);
});

test('commands and named methods are guarded', async () => {
  const dao = { execute() {}, purge() {}, fetch: () => ({}), fetchSecret: () => ({}) };
  const Command = model.CommandObject({
    name: 'Tidy',
    properties: [],
    dao,
    rules: [
      rules.isInRole(Action.executeCommand, null, 'staff'),
      rules.isInRole(Action.executeMethod, 'purge', 'admin'),
    ],
  });
  const Report = model.ReadOnlyRootModel({
    name: 'Report',
    properties: [],
    dao,
    rules: [rules.isInRole(Action.executeMethod, 'fetchSecret', 'admin')],
  });
  const command = await Command.create();
  signIn('admin');
  await expect(command.execute('purge')).rejects.toEqual(denied('Running Tidy'));
  signIn('staff');
  expect([
    command.canExecute(),
    command.canExecute('purge'),
    Report.canFetch(),
    Report.canFetch('fetchSecret'),
  ]).toEqual([true, false, true, false]);
  await expect(command.execute('purge')).rejects.toEqual(denied('Running purge of Tidy'));
  await expect(Report.fetch(1, 'fetchSecret')).rejects.toEqual(denied('fetchSecret'));
  expect(await command.execute()).toBe(command);
});

test('children that may not be fetched are left out, and a client cannot remove them unseen', async () => {
  const { fetched, log } = guarded({ Line: () => [rules.isInRole(Action.fetchObject, null, 'boss')] });
  const order = await fetched();
  await (await order.fromCto(order.toCto())).save();
  expect([order.lines.count, log]).toEqual([0, []]);
});

test("on a server, each object keeps its own request's user and locale", async () => {
  const requests = new AsyncLocalStorage();
  signIn('boss');
  configure({ request: () => requests.getStore() });
  const { Order } = guarded({ Order: ({ title }) => [rules.isInRole(Action.readProperty, title, 'boss')] });
  const serve = (locale, ...roles) =>
    requests.run({ user: new UserInfo('u', roles), locale }, () => Order.fetch(1));
  const orders = await Promise.all([serve('de', 'boss'), serve('en'), Order.fetch(1)]);

  // Even when it is used from within another request.
  requests.run({ user: new UserInfo('u', ['boss']), locale: 'fr' }, () => {
    for (const order of orders) order.lines.at(0).quantity = -1;
    expect(orders.map((order) => [order.title, ...messagesOf(order)])).toEqual([
      ['First', 'quantity muss mindestens 0 sein.'],
      [null, 'quantity must be at least 0.'],
      [null, 'quantity must be at least 0.'],
    ]);
  });
});
