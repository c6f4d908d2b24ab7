// Code in the style of business-objects 1.1, with the changes that docs/migrating.md lists.
import { inherits } from 'node:util';
import { expect, test } from 'vitest';
import * as model from '../src/public.ts';
import { createWith, defineOrders, failure, messagesOf, ORDER } from './orders.js';

const { AuthorizationAction: Action, commonRules, configure, dataTypes, Property, PropertyFlag: F } = model;
const text = (name, ...more) => new Property(name, dataTypes.Text, ...more);

test('`this` is the model in every transfer and portal function', async () => {
  const seen = new Map();
  const names = [
    'toCto',
    'fromCto',
    'toDto',
    'fromDto',
    'dataCreate',
    'dataFetch',
    'dataInsert',
    'dataUpdate',
    'dataRemove',
  ];
  const extensionsOf = (used) =>
    Object.fromEntries(
      used.map((name) => [
        name,
        function () {
          seen.set(name, this);
          return name === 'dataFetch' && this.at ? [] : {};
        },
      ]),
    );
  const expectSeen = (object, ...expected) => {
    expect([...seen].map(([name, self]) => [name, self === object])).toEqual(
      expected.map((name) => [name, true]),
    );
    seen.clear();
  };
  const properties = [text('title')];
  const Note = model.EditableRootModel({ name: 'Note', properties, extensions: extensionsOf(names) });
  expectSeen(await (await Note.create()).save(), 'dataCreate', 'dataInsert');
  const note = await Note.fetch();
  await note.fromCto(note.toCto());
  note.title = 'changed';
  (await note.save()).remove();
  expectSeen(await note.save(), 'dataFetch', 'fromDto', 'toCto', 'fromCto', 'dataUpdate', 'dataRemove');

  for (const used of [['dataExecute'], ['toDto', 'fromDto']]) {
    const dao = { execute: () => ({}) };
    const Command = model.CommandObject({ name: 'Command', properties, dao, extensions: extensionsOf(used) });
    expectSeen(await (await Command.create()).execute(), ...used);
  }
  const itemType = model.EditableChildModel({ name: 'Item', properties });
  const extensions = extensionsOf(['dataFetch', 'toCto', 'fromCto']);
  const list = await model.EditableRootCollection({ name: 'List', itemType, extensions }).fetch();
  expectSeen(await list.fromCto(list.toCto()), 'dataFetch', 'toCto', 'fromCto');
});

test('what a portal function assigns to `this` is fetched, saved, or taken back with a failed save', () => {
  const written = [];
  const Note = model.EditableRootModel({
    name: 'Note',
    properties: [text('title'), text('stamp')],
    synchronous: true,
    extensions: {
      dataFetch() {
        this.title = 'fetched';
      },
      dataUpdate(context) {
        this.stamp = `of ${this.title}`;
        if (this.title === 'bad') throw new Error('refused');
        written.push(context.getValue('stamp'));
      },
    },
  });
  const note = Note.fetch();
  expect([note.title, note.isDirty()]).toEqual(['fetched', false]);
  note.title = 'good';
  expect([note.save().isDirty(), written]).toEqual([false, ['of good']]);
  note.title = 'bad';
  expect(() => note.save()).toThrow(failure('SOURCE_FAILED', 'refused'));
  expect(note.stamp).toBe('of good');
});

test('transfer functions can walk over the properties, and undefined leaves a value alone', () => {
  const copyIn = (context, data) =>
    context.properties.forEach(({ name }) => context.setValue(name, data[name]));
  const toDto = (context) =>
    Object.fromEntries(
      context.properties.filter(({ isOnDto }) => isOnDto).map(({ name }) => [name, context.getValue(name)]),
    );
  const extensions = { fromDto: copyIn, fromCto: copyIn, toDto };
  const { Order, log } = defineOrders({ synchronous: true, more: () => ({ extensions }) });
  expect(Order.fetch(1).fromCto({}).toCto()).toEqual(ORDER);
  expect(Order.create().fromCto({ title: 'New' }).save().title).toBe('New');
  expect(log[1]).toBe('insert Order ,New');
});

test('a removed object lists no children at any depth, unless its removal fails', () => {
  const { Order, trouble } = defineOrders({ synchronous: true });
  const order = Order.fetch(1);
  const [first, second] = order.lines;
  first.remove();
  expect([order.save().lines.count, first.notes.count]).toEqual([2, 0]);
  order.remove();
  trouble.failsAt = 'remove Order';
  expect(() => order.save()).toThrow(failure('SOURCE_FAILED'));
  expect([order.lines.count, second.notes.count]).toEqual([2, 1]);
  trouble.failsAt = undefined;
  order.save().lines.remove();
  const empty = { ...ORDER, address: null, lines: [] };
  expect([order.toCto(), order.toJSON(), [...order.lines], second.notes.count]).toEqual([
    empty,
    empty,
    [],
    0,
  ]);
});

test('a collection takes a position for a new item, and sorts without becoming dirty', () => {
  const order = defineOrders({ synchronous: true }).Order.fetch(1);
  const ids = () => order.lines.map(({ id }) => id);
  order.beginEdit();
  expect(order.lines.sort((a, b) => b.id - a.id)).toEqual([...order.lines]);
  expect([ids(), order.isDirty()]).toEqual([[3, 2, 1], false]);
  order.lines.createItem(0).quantity = -1;
  expect([ids(), order.getBrokenRules()[0].path]).toEqual([[null, 3, 2, 1], 'lines[0].quantity']);
  order.cancelEdit();
  expect(ids()).toEqual([1, 2, 3]);
  expect(() => order.lines.createItem(1.5)).toThrow(failure('INVALID_ARGUMENT', 'or a position'));
});

test('totalItems comes from the array of the DAO, and goes to the client', async () => {
  const itemType = model.ReadOnlyChildModel({ name: 'Row', properties: [text('title')] });
  const dao = {
    fetch: (_, totalItems, callback) => callback(null, Object.assign([{ title: 'a' }], { totalItems })),
  };
  const Page = model.ReadOnlyRootCollection({ name: 'Page', itemType, dao });
  const pages = await Promise.all([40, 0, undefined, 'many'].map((total) => Page.fetch(total)));
  expect(pages.map(({ totalItems }) => totalItems)).toEqual([40, 0, null, null]);
  expect(pages[0].toCto().totalItems).toBe(40);

  const extensions = {
    toCto() {
      return { rows: this.map((row) => row.toCto()), of: this.totalItems };
    },
  };
  const page = await model.ReadOnlyRootCollection({ name: 'Page', itemType, dao, extensions }).fetch(40);
  expect(page.toCto()).toEqual({ rows: [{ title: 'a' }], of: 40 });
});

test('checkRules runs the rules of the whole graph again, and a property may have its name', () => {
  let most = 100;
  const more = (name, { quantity }) =>
    name === 'Line' && { rules: [commonRules.custom(quantity, (value) => value <= most)] };
  const order = defineOrders({ synchronous: true, more }).Order.fetch(1);
  expect(order.isValid()).toBe(true);
  most = 25;
  order.checkRules();
  expect([order.isValid(), order.isDirty()]).toEqual([false, false]);
  most = 30;
  order.lines.checkRules();
  expect(order.isValid()).toBe(true);
  expect(
    createWith([text('checkRules')])
      .fromCto({ checkRules: 'yes' })
      .save().checkRules,
  ).toBe('yes');
});

test("a command has its DAO's methods and those that it names, under their authorization", async () => {
  function Dao() {
    model.DaoBase.call(this, 'Dao');
  }
  inherits(Dao, model.DaoBase);
  Dao.prototype.execute = (_, _dto, callback) => callback(null, { result: 'executed' });
  Dao.prototype.postpone = (_, _dto, callback) => callback(null, { result: 'postponed' });
  Dao.prototype.result = () => 'no method of the command';
  const define = (more) => model.CommandObject({ name: 'Move', properties: [text('result')], ...more });
  const rules = [commonRules.isInRole(Action.executeMethod, 'cancel', 'boss')];

  const named = { rules, extensions: { daoBuilder: () => new Dao(), methods: ['postpone', 'cancel'] } };
  for (const more of [{ dao: new Dao() }, named]) {
    const command = await define(more).create();
    const byCallback = (method, ...args) =>
      new Promise((resolve) => command[method](...args, (error, same) => resolve(error ?? same.result)));
    expect([await byCallback('postpone'), await byCallback('execute', true)]).toEqual([
      'postponed',
      'executed',
    ]);
  }
  await expect((await define(named).create()).cancel()).rejects.toEqual(failure('NOT_AUTHORIZED'));
  for (const name of ['result', 'execute', 'then', 'insert'])
    expect(() => define({ extensions: { methods: [name] } })).toThrow(failure('INVALID_MODEL', name));
});

test('an authorization rule can be inherited in either style, and only a plain yes allows', () => {
  function OfRegion(action, target, region) {
    model.AuthorizationRule.call(this, 'OfRegion');
    this.region = region;
    this.initialize(action, target, 'Another region.', 200);
    Object.freeze(this);
  }
  inherits(OfRegion, model.AuthorizationRule);
  OfRegion.prototype.execute = function (user) {
    if (user.claims.region !== this.region) return this.result(this.message);
  };
  class Late extends model.AuthorizationRule {
    async execute() {}
  }
  const [title, secret] = [text('title'), text('secret')];
  const late = new Late('Late');
  expect(() => createWith([secret], [late])).toThrow(failure('INVALID_MODEL', 'initialize()'));
  late.initialize(Action.writeProperty, secret);
  const rules = [
    commonRules.isInRole(Action.writeProperty, title, 'rep'),
    new OfRegion(Action.writeProperty, title, 'north'),
    late,
  ];
  const thing = createWith([title, secret], rules);

  expect(thing.canWrite('title')).toBe(false);
  configure({ user: new model.UserInfo('a', [], { region: 'south' }) });
  expect(() => (thing.title = 'x')).toThrow(failure('NOT_AUTHORIZED', 'Another region.'));
  configure({ user: new model.UserInfo('b', ['rep'], { region: 'north' }) });
  expect(thing.canWrite('title')).toBe(true);
  expect(() => (thing.secret = 'x')).toThrow(failure('NOT_AUTHORIZED', 'The rule Late'));
});

test('types and connection managers can be inherited', async () => {
  function Tags() {
    dataTypes.DataType.call(this);
    Object.freeze(this);
  }
  inherits(Tags, dataTypes.DataType);
  Tags.prototype.parse = (value) => (typeof value === 'string' ? value.toLowerCase() : undefined);
  Tags.prototype.hasValue = (value) => value !== '-';
  const tags = new Property('tags', new Tags(), F.notOnDto);
  const thing = createWith([tags, text('secret', F.notOnCto)], [commonRules.required(tags)]);
  const judge = (value) => [thing.fromCto({ tags: value }).toCto(), ...messagesOf(thing)];
  expect([judge('A'), judge('-'), judge(5), tags.type.name, tags.isOnDto]).toEqual([
    [{ tags: 'a' }],
    [{ tags: '-' }, 'tags is required.'],
    [{ tags: 5 }, 'tags cannot be 5.'],
    'Tags',
    false,
  ]);

  class Pool extends model.ConnectionManagerBase {
    openConnection(source, callback) {
      callback(null, `to ${source}`);
    }
  }
  expect(() => configure({ connectionManager: Pool })).toThrow(failure('INVALID_ARGUMENT', 'an instance'));
  configure({ connectionManager: new Pool() });
  const extensions = { daoBuilder: () => ({ fetch: (title) => ({ title }) }) };
  const View = model.ReadOnlyRootModel({ name: 'View', properties: [text('title')], dao: 'erp', extensions });
  expect((await View.fetch()).title).toBe('to erp');
});

test('a child model can hold a collection of its own kind, by its name', () => {
  const Folders = model.ReadOnlyChildCollection({ name: 'Folders', itemType: 'Folder' });
  const properties = [text('title'), new Property('folders', Folders)];
  const itemType = model.ReadOnlyChildModel({ name: 'Folder', properties });
  const tree = [{ title: 'a', folders: [{ title: 'b', folders: [{ title: 'c', folders: [] }] }] }];
  const fetch = (dao) =>
    model.ReadOnlyRootCollection({ name: 'Tree', itemType, dao, synchronous: true }).fetch();
  expect(fetch({ fetch: () => tree }).toCto()).toEqual(tree);
  expect(() => fetch('memory')).toThrow(failure('INVALID_MODEL', 'is a tree'));
  expect(() => model.ReadOnlyChildModel({ name: 'File', properties })).toThrow(
    failure('INVALID_MODEL', 'named Folder'),
  );
});

test('rules judge spaces and numbers, and take their last arguments by type', () => {
  const [title, count] = [text('title'), new Property('count', dataTypes.Integer)];
  const rules = [
    commonRules.maxLength(title, 10, 'Long.'),
    commonRules.expression(title, /^\w+$/, 'Odd.'),
    commonRules.expression(title, /^\w*$/, model.nullResultOption.returnFalse, 'None.', 5),
    commonRules.maxLength(count, 2, 'Digits.', true),
    commonRules.maxValue(count, 50, 5),
  ];
  const thing = createWith([title, count], rules);
  const judge = (values) => messagesOf(thing.fromCto(values));
  expect(judge({ title: ' '.repeat(5000) })).toEqual(['Long.', 'Odd.', 'None.']);
  expect([judge({ title: null }), judge({ title: '' })]).toEqual([['None.'], []]);
  expect([judge({ count: 100 }), judge({ count: 99 })]).toEqual([['Digits.'], ['count must be at most 50.']]);
  expect(judge({ count: 1, title: NaN })).toEqual(['title must be text, not NaN.']);
  expect(judge({ title: 'a\0' })).toEqual([expect.stringContaining('NUL')]);
});

test.each([
  ['an option of expression', () => commonRules.expression(text('a'), /a/, 7)],
  ['options of custom', () => commonRules.custom(text('a'), () => true, null)],
  ['inputs of custom', () => commonRules.custom(text('a'), () => true, { inputs: 5 })],
  ['a key of a message', () => model.i18n()()],
  ['options of memorySource', () => model.memorySource(null)],
  ['sources', () => configure({ sources: null })],
  ['roles', () => new model.UserInfo('a', null).isInRole('rep')],
  ['an enumeration', () => new dataTypes.Enum({ low: 0 })],
  ...['forEach', 'map', 'filter', 'find', 'every', 'some', 'sort', 'at'].map((method) => [
    `an argument of ${method}`,
    () => defineOrders({ synchronous: true }).Order.fetch(1).lines[method]({}),
  ]),
])('a wrong value for %s is refused by name', (_, call) => {
  expect(call).toThrow(failure('INVALID_ARGUMENT', 'must be'));
});
