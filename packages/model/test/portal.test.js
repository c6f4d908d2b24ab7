import { inherits } from 'node:util';
import { describe, expect, test } from 'vitest';
import * as model from '../src/public.ts';
import { defineOrders, failure, failureOf, ORDER } from './orders.js';

const { configure, DataType, Property, PropertyFlag: F } = model;
const text = () => new Property('text', DataType.Text);

test('each kind of model takes just the portal functions of its row', () => {
  const functions = ['dataCreate', 'dataFetch', 'dataInsert', 'dataUpdate', 'dataRemove', 'dataExecute'];
  const items = {
    Editable: model.EditableChildModel({ name: 'E', properties: [] }),
    ReadOnly: model.ReadOnlyChildModel({ name: 'R', properties: [] }),
  };
  const rowOf = (kind) =>
    functions
      .map((name) => {
        const content = kind.endsWith('Collection')
          ? { itemType: items[kind.slice(0, 8)] }
          : { properties: [] };
        try {
          return Reflect.get(model, kind)({ name: 'A', ...content, extensions: { [name]() {} } }) && 'x';
        } catch (error) {
          return error.message.includes(`which has no ${name}`) && '-';
        }
      })
      .join('');
  const table = {
    EditableRootModel: 'xxxxx-',
    EditableRootCollection: '-x----',
    EditableChildModel: 'xxxxx-',
    EditableChildCollection: '------',
    ReadOnlyRootModel: '-x----',
    ReadOnlyChildModel: '-x----',
    ReadOnlyRootCollection: '-x----',
    ReadOnlyChildCollection: '------',
    CommandObject: '-----x',
  };
  expect(Object.fromEntries(Object.keys(table).map((kind) => [kind, rowOf(kind)]))).toEqual(table);
});

describe.each([true, false])('synchronous: %s', (synchronous) => {
  /** A DAO method or portal function in the style of such a model: returning, or calling back later. */
  function styled(count, work) {
    if (synchronous) return work;
    const later = (...args) => void setTimeout(() => args[count](null, work(...args.slice(0, count))));
    return Object.defineProperty(later, 'length', { value: count + 1 });
  }

  test('read-only models load from a DAO that inherits the ES5 way, with their children, by any fetch method', async () => {
    function ReportDao() {
      ReportDao.super_.call(this, 'ReportDao');
    }
    inherits(ReportDao, model.DaoBase);
    ReportDao.prototype.fetch = styled(2, (_, filter) => ({
      text: filter,
      head: { text: 'h' },
      rows: [{ text: 'r' }],
    }));
    ReportDao.prototype.fetchBetween = styled(2, (_, { from, to }) => [{ text: from }, { text: to }]);
    const dao = new ReportDao();

    const Row = model.ReadOnlyChildModel({ name: 'Row', properties: [text()], synchronous });
    const Rows = model.ReadOnlyChildCollection({ name: 'Rows', itemType: Row, synchronous });
    const Report = model.ReadOnlyRootModel({
      name: 'Report',
      properties: [text(), new Property('head', Row), new Property('rows', Rows)],
      dao,
      synchronous,
    });
    const List = model.ReadOnlyRootCollection({ name: 'List', itemType: Row, dao, synchronous });

    const report = await Report.fetch('t');
    expect([dao.name, report.toCto(), report.rows.count]).toEqual([
      'ReportDao',
      { text: 't', head: { text: 'h' }, rows: [{ text: 'r' }] },
      1,
    ]);
    expect(() => (report.head.text = 'x')).toThrow(failure('READ_ONLY'));
    expect([Report.create, report.save, report.rows.createItem]).toEqual([undefined, undefined, undefined]);
    expect([...(await List.fetch({ from: 'a', to: 'b' }, 'fetchBetween'))].map((row) => row.text)).toEqual([
      'a',
      'b',
    ]);
    expect(await failureOf(() => List.fetch(1, 'fetchNothing'))).toEqual(
      failure('INVALID_MODEL', 'no method fetchNothing()'),
    );
    expect(await failureOf(() => List.fetch(1, 'remove'))).toEqual(failure('INVALID_ARGUMENT'));
    expect(await failureOf(() => List.fetch('one'))).toEqual(failure('SOURCE_FAILED', 'must be an array'));
  });

  test('a root collection saves its items in one transaction, and removes them', async () => {
    const { Line, log } = defineOrders({ synchronous });
    const dao = { fetch: styled(2, () => ORDER.lines.slice(0, 2).map((line) => ({ ...line, notes: [] }))) };
    const Lines = model.EditableRootCollection({ name: 'AllLines', itemType: Line, dao, synchronous });
    expect((await Lines.create()).getModelState()).toBe('created');
    const lines = await Lines.fetch();
    configure({
      connectionManager: {
        beginTransaction: styled(1, () => log.push('begin')),
        commitTransaction: styled(2, () => log.push('commit')),
      },
    });

    lines.at(1).quantity = 7;
    expect(lines.getModelState()).toBe('changed');
    await lines.save();
    lines.remove();
    await lines.save();
    expect(log).toEqual([
      'begin',
      'update Line 2,1,7',
      'commit',
      'begin',
      'remove Line 2',
      'remove Line 1',
      'commit',
    ]);
    expect([lines.count, lines.getModelState()]).toEqual([0, 'removed']);
  });

  test('a command runs by any execute method, and holds its result', async () => {
    const Row = model.ReadOnlyChildModel({ name: 'Row', properties: [text()] });
    const input = new Property('input', DataType.Integer);
    const properties = [
      input,
      new Property('output', DataType.Integer, F.readOnly),
      new Property('rows', model.ReadOnlyChildCollection({ name: 'Rows', itemType: Row })),
    ];
    const dao = {
      execute: styled(2, (_, dto) => ({ output: dto.input * 2, rows: [{ text: 'done' }] })),
      negate: styled(2, (_, dto) => ({ output: -dto.input })),
    };
    const Command = model.CommandObject({
      name: 'Double',
      properties,
      rules: [model.commonRules.required(input)],
      dao,
      synchronous,
    });
    const events = [];
    for (const name of ['preExecute', 'postExecute'])
      Command.on(name, ({ method }) => events.push(`${name} ${method}`));

    const command = await Command.create();
    command.input = 4;
    expect((await command.execute()).toCto()).toEqual({ input: 4, output: 8, rows: [{ text: 'done' }] });
    expect((await command.execute('negate')).toCto()).toEqual({ input: 4, output: -4, rows: [] });
    expect(events).toEqual([
      'preExecute execute',
      'postExecute execute',
      'preExecute negate',
      'postExecute negate',
    ]);
    command.input = null;
    expect(await failureOf(() => command.execute())).toEqual(failure('BROKEN_RULES', 'was not executed'));

    const dataExecute = styled(2, (context, method) =>
      context.setValue('output', context.getValue('input') + method.length),
    );
    const custom = await model
      .CommandObject({ name: 'Custom', properties, extensions: { dataExecute }, synchronous })
      .create();
    custom.input = 1;
    expect((await custom.execute('abc')).output).toBe(4);
  });

  test('portal functions take the place of the DAO, with the whole context', async () => {
    const user = new model.UserInfo('u');
    const calls = [];
    const connectionManager = {
      openConnection: (source) => `${source} read`,
      closeConnection: (_, connection) => calls.push(`close ${connection}`),
      beginTransaction: () => 'tx',
    };
    configure({ user, locale: 'de', connectionManager });
    const portal = (name, count, work) =>
      styled(count, (context, ...args) => {
        calls.push(`${name} ${context.connection} ${context.isSelfDirty}`);
        expect(context).toMatchObject({
          user,
          locale: 'de',
          dao: { fetch: expect.any(Function) },
          properties: { length: 4 },
        });
        return work?.(context, ...args);
      });
    const extensions = {
      Order: {
        dataCreate: portal('create', 1, (context) => context.setValue('title', 'default')),
        dataFetch: portal(
          'fetch',
          3,
          (context, filter, method) => (
            context.setValue('id', filter),
            context.setValue('title', method),
            ORDER
          ),
        ),
        dataInsert: portal('insert', 1, (context) => context.setValue('id', 77)),
        dataUpdate: portal('update', 1, (context) =>
          expect(context.setState('other', true)).toMatchObject({ connection: 'other', isSelfDirty: true }),
        ),
        dataRemove: portal('remove', 1, (context) => calls.push(context.getValue('id'))),
      },
      Address: {
        dataFetch: styled(3, (context, dto) => (context.setValue('city', dto.city.toUpperCase()), dto)),
      },
    };
    const { Order, log } = defineOrders({ synchronous, more: (name) => ({ extensions: extensions[name] }) });

    const created = await (await Order.create()).save();
    created.remove();
    await created.save();
    const order = await Order.fetch(5, 'fetchByNumber');
    expect([order.id, order.title, order.address.city, order.lines.count, order.isDirty()]).toEqual([
      5,
      'fetchByNumber',
      'GRAZ',
      3,
      false,
    ]);
    order.lines.at(0).quantity = 1;
    await order.save();
    expect(calls).toEqual([
      'create default read false',
      'close default read',
      'insert tx true',
      'remove tx true',
      77,
      'fetch default read false',
      'close default read',
      'update tx false',
    ]);
    expect(log).toEqual(['insert Address 77,', 'remove Address 77', 'update Line 1,1,1']);
  });
});

test('conversions and a daoBuilder shape what is stored and shown', () => {
  const rows = [{ TXT: 'stored' }];
  const extensions = {
    daoBuilder: (source, name) => ({
      fetch: () => rows[0],
      update: (_, dto) => void rows.push([source, name, dto]),
    }),
    fromDto: (context, dto) => context.setValue('text', dto.TXT),
    toDto: (context) => ({ TXT: context.getValue('text') }),
    toCto: (context) => ({ label: context.getValue('text') }),
    fromCto: (context, cto) => context.setValue('text', cto.label),
  };
  const thing = model
    .EditableRootModel({ name: 'Thing', properties: [text()], dao: 'legacy', extensions, synchronous: true })
    .fetch();
  expect([thing.toCto(), thing.isDirty()]).toEqual([{ label: 'stored' }, false]);
  thing.fromCto({ label: 'new' }).save();
  expect(rows[1]).toEqual(['legacy', 'Thing', { TXT: 'new' }]);
});

test('a function that never calls back ends in an error that names it', async () => {
  configure({ callbackTimeout: 20 });
  const dataUpdate = (context, callback) => context.isSelfDirty && callback();
  const order = await defineOrders({
    more: (name) => name === 'Order' && { extensions: { dataUpdate } },
  }).fetched();
  order.lines.at(0).quantity = 1;
  await expect(order.save()).rejects.toEqual(failure('STALLED', 'dataUpdate of Order'));
  expect(order.isDirty()).toBe(true);
});

test('a synchronous model says that it cannot wait, and a model with no DAO says so', async () => {
  const define = (more) => model.EditableRootModel({ name: 'Thing', properties: [text()], ...more });
  expect(() => define({ synchronous: true, dao: { fetch: async () => ({}) } }).fetch()).toThrow(
    failure('INVALID_MODEL', 'gave a promise'),
  );
  await expect(define({}).fetch()).rejects.toEqual(failure('INVALID_MODEL', 'Thing has no DAO'));
  await expect(define({ dao: 'memroy' }).fetch()).rejects.toEqual(
    failure('INVALID_MODEL', 'Did you mean "memory"?'),
  );
});

test("a portal function can call a source's DAO with a callback", async () => {
  const properties = [new Property('id', DataType.Integer, F.key), text()];
  const dataInsert = (context, callback) =>
    context.dao.insert(
      context.connection,
      { text: 'by hand' },
      (error, dto) => (context.setValue('id', dto.id), callback(error)),
    );
  const Thing = model.EditableRootModel({
    name: 'ByHand',
    properties,
    dao: 'memory',
    extensions: { dataInsert },
  });
  const { id } = await (await Thing.create()).save();
  expect((await Thing.fetch(id)).text).toBe('by hand');
});
