import {
  CommandObject,
  commonRules,
  configure,
  DataType,
  Property,
  ReadOnlyChildModel,
  ReadOnlyRootCollection,
} from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { salesAt } from './sales.js';
import { edit, ENGINES, failure, serve } from './support.js';

function makeRemote(...names) {
  configure({ sourceOf: Object.fromEntries(names.map((name) => [name, 'server'])) });
  onTestFinished(() => configure({ sourceOf: Object.fromEntries(names.map((name) => [name, undefined])) }));
}

const SAMPLES = `insert into samples (id, text, count, price, flag, at, day) values
  ('a', 'MÜLLER & Söhne', 1, 1.5, true, '2010-12-31 12:00:00Z', '2010-12-31'), ('b', 'Ärzte_50%', -7, 0.1, false, '2010-12-31 12:00:00.5Z', '2011-01-01'),
  ('c', 'arzt', 10, 0.2, null, null, null), ('d', null, null, null, true, '1999-01-01Z', '1999-01-01'), ('e', 'ΟΔΟΣ it''s', 0, 7, false, null, null)`;

const QUERIES = [
  { where: "[text] like '%müller%' or [TEXT] like ?", params: ['οδος%'] },
  { where: "[text] like '%\\_50\\%' escape '\\'" },
  { where: "[text] not like 'a%' and [text] != 'x;--'" },
  { where: "[at] <= '2010-12-31 12:00:00'" },
  {
    where: '[at] > :when or [day] between :from and :to',
    params: { when: new Date('2010-12-31T12:00:00Z'), from: '1999-01-01', to: '1999-12-31' },
  },
  { where: "[day] >= '2011'" },
  { where: '[flag] and [count] is not null' },
  { where: 'not [flag] = ?', params: [true] },
  { where: '[count] / 2 = -3 or [count] % 3 = 1' },
  { where: '[count] / 0 is null and [price] * 2 >= 3' },
  { where: "[count] in (1, '10', ?) or ifnull([text], 'x') = 'x'", params: [0] },
  { where: "length(trim([text])) = 4 and upper([text]) || '!' = 'ARZT!'" },
  { where: 'abs([count]) = 7 or round([price]) = 2' },
  { order: '[text], [id]' },
  { order: '[count] desc', limit: 2, offset: 3 },
  { limit: '1, 2' },
  { limit: '-1 offset 3' },
  { limit: -1 },
  { order: '[at] nulls last, [id] desc' },
];

describe.each(ENGINES)('on %s', (engine) => {
  test('an expression means on the server what it means on the device', async () => {
    const server = await serve(engine, { seed: SAMPLES });
    const { Sample } = await server.device(4);
    const answers = async () => [
      ...(await Promise.all(
        QUERIES.map(async (query) => [
          query,
          (await Sample.fetchAll({ order: '[id]', ...query })).map((one) => one.toJSON()),
        ]),
      )),
      ...(await Promise.all(
        ['arz', 'sohne mu', '50%'].map(async (text) =>
          (await Sample.search(text, { order: '[id]' })).map(({ id }) => id),
        ),
      )),
      await Sample.sum('price', '[price] < 1'),
      await Sample.count('[flag]'),
    ];
    const local = await answers();
    expect(local.filter((answer) => answer[1]?.length === 0)).toEqual([]);
    makeRemote('Sales.Sample');
    expect(Sample.count()).toBeInstanceOf(Promise);
    expect(await answers()).toEqual(local);
    for (const failing of [Sample.fetchAll({ limit: 'few' }), Sample.fetch('a', 'b'), Sample.sum(5)])
      await expect(failing).rejects.toMatchObject(failure('INVALID_ARGUMENT'));
  });

  test('remote objects are read and written whole, within the scope, and reach the copies', async () => {
    const server = await serve(engine);
    const device = await server.device(4);
    const { Invoice, Order, Product, Report } = device;
    expect([
      (await Invoice.fetchAll()).map(({ id }) => id),
      await Invoice.fetch(2),
      await Invoice.count('[repId] = 5 or 1 = 1'),
    ]).toEqual([[1], undefined, 1]);
    expect((await new Invoice({ id: 3, repId: 4 }).add()).id).toBe(3);
    await expect(new Invoice({ id: 4, repId: 5 }).add()).rejects.toMatchObject(failure('NOT_AUTHORIZED'));

    makeRemote('Sales.Order', 'Sales.Product', 'Sales.Report');
    const order = await Order.fetch('A1');
    order.lines.at(0).remove();
    order.lines.createItem({ position: 3, productId: 2 });
    await edit(order, { note: 'remote' });
    await expect(
      new Order({ id: 'N', customerNumber: 'A', lines: [{ position: 1, productId: 99 }] }).add(),
    ).rejects.toMatchObject(failure('BROKEN_REFERENCE'));
    await expect(edit(await Product.fetch(1), { cost: 0 })).rejects.toMatchObject(failure('READ_ONLY'));
    await expect(Report.count()).rejects.toMatchObject(failure('NOT_AUTHORIZED'));
    expect([await Order.count("[customerNumber.city] in ('Ulm', 'Kiel')"), device.sync.pending()]).toEqual([
      1, 0,
    ]);
    await device.sync.run();
    expect(device.rows('select note, position from orders join lines on id = order_id order by 2')).toEqual([
      'remote,2',
      'remote,3',
    ]);
  });

  test('named queries bind their parameters, and see only the scope', async () => {
    const queries = {
      freight:
        "select count(*) as orders, sum(freight) as total, ':not' as text from orders where customer = any (:customers) and note is distinct from :note::text -- :nor",
      size: 'select length(:bytes::bytea)',
      lead: { sql: 'select 1', roles: ['lead'] },
      write: "select nextval('pedlar.changes_id_seq')",
    };
    const { sync } = await (await serve(engine, { queries })).device(4);
    expect(
      await sync.query('freight', { customers: ['A', 'SECRET', '"},x'], note: "'; drop table orders; --" }),
    ).toEqual([{ orders: 1, total: 10, text: ':not' }]);
    await expect(sync.query('freight', { note: null })).rejects.toMatchObject(
      failure('INVALID_PARAMETER', ':customers'),
    );
    expect(await sync.query('size', { bytes: Uint8Array.of(0, 255) })).toEqual([{ length: 2 }]);
    for (const bytes of [NaN, [undefined], 1n, new Date(NaN)])
      await expect(sync.query('size', { bytes })).rejects.toMatchObject(
        failure('INVALID_PARAMETER', 'cannot be sent'),
      );
    await expect(sync.query('fraight')).rejects.toMatchObject(failure('NOT_FOUND', 'freight'));
    await expect(sync.query('lead')).rejects.toMatchObject(failure('NOT_AUTHORIZED'));
    await expect(sync.query('write')).rejects.toMatchObject(failure('SOURCE_FAILED'));
  });

  test('a command runs on the server as the user, in one transaction', async () => {
    const [ids, count] = [new Property('ids', DataType.Text), new Property('count', DataType.Integer)];
    const ship = (dao) =>
      CommandObject({
        name: 'Ship',
        properties: [ids, count],
        dao,
        rules: [commonRules.required(ids), commonRules.isInRole('executeMethod', 'force', 'lead')],
      });
    const cities = (dao) =>
      ReadOnlyRootCollection({
        name: 'Cities',
        itemType: ReadOnlyChildModel({ name: 'City', properties: [new Property('city', DataType.Text)] }),
        dao,
      });
    const execute = async (data, dto) => {
      for (const id of dto.ids.split(','))
        await data.update('Sales.Order', { id, note: `by ${data.user.id}` });
      return { count: await data.count('Sales.Order') };
    };
    const fetch = async (data) =>
      Object.assign(await data.fetchAll('Customer', { limit: '0, 9' }), { totalItems: 80 });
    const server = await serve(engine, {
      models: [ship({ execute, force: execute }), cities({ fetch })],
    });
    await server.device(4);
    const run = async (values) => Object.assign(await ship('server').create(), values).execute();

    await expect(run({ ids: 'A1,SECRET1' })).rejects.toMatchObject(failure('NOT_AUTHORIZED'));
    expect(await server.rows('select count(note) from orders')).toEqual(['0']);
    expect([
      (await run({ ids: 'A1' })).count,
      await server.rows('select note from orders where note is not null'),
    ]).toEqual([1, ['by rep4']]);
    const page = await cities('server').fetch();
    expect([page.map(({ city }) => city), page.totalItems]).toEqual([['Ulm', 'Bonn'], 80]);

    const token = await server.tokenOf(4);
    const call = async (method, argument) =>
      (
        await server.post(
          '/data/v1/write',
          { id: crypto.randomUUID(), calls: [{ model: 'Ship', method, argument }] },
          token,
        )
      ).error?.code;
    expect([
      await call('execute', {}),
      await call('force', { ids: 'A1' }),
      await call('constructor', { ids: 'A1' }),
    ]).toEqual(['BROKEN_RULES', 'NOT_AUTHORIZED', 'INVALID_MODEL']);
  });
});

test('nothing outside the allow-list gets into a remote expression', async () => {
  const server = await serve('PostgreSQL');
  const token = await server.tokenOf(4);
  for (const text of [
    '1) or (1',
    '[id] = 1; delete from invoices',
    '[id] in (select id from invoices)',
    'pg_sleep(1)',
    'rep = 5',
    '"rep" = 5',
    '[id]::text',
    '[id] union select 1',
    '$$ $$ = 1 or [nothing]',
    `${'('.repeat(40)}1${')'.repeat(40)}`,
    `1${'+1'.repeat(2000)}`,
  ]) {
    for (const clause of ['where', 'order']) {
      const { error } = await server.post(
        '/data/v1/read',
        { model: 'Sales.Invoice', method: 'fetchAll', argument: { [clause]: text } },
        token,
      );
      expect([text, error?.code]).toEqual([text, 'INVALID_EXPRESSION']);
    }
  }
});

test('a copied object can refer to a remote one, whose table on the device takes no rows', async () => {
  const modules = [
    salesAt(1, ({ Report }) =>
      Report.members.push({ name: 'invoice', type: 'Integer', references: 'Invoice' }),
    ),
  ];
  const server = await serve('PostgreSQL', { modules });
  const device = await server.device(4, { modules });
  await expect(device.db.execute('insert into invoices values (9, 4)')).rejects.toThrow(
    'on the server alone',
  );
  for (const invoice of [1, 9]) await new device.Report({ id: `R${invoice}`, invoice }).add();
  await device.sync.run();
  expect([await server.rows('select id from reports'), device.sync.problems()]).toMatchObject([
    ['R1'],
    [{ code: 'BROKEN_REFERENCE' }],
  ]);
});

test("the source `server` goes through the app's fetch, and names a locale in a way that needs no leave of CORS", async () => {
  const { Invoice, network } = await (await serve('PostgreSQL')).device(4);
  configure({ locale: 'de_AT' });
  onTestFinished(() => configure({ locale: undefined }));
  const sent = [];
  network.intercept = (proceed, url, { headers }) => (
    sent.push([new URL(url).pathname, headers['accept-language']]),
    proceed()
  );
  await new Invoice({ id: 3, repId: 4 }).add();
  expect([await Invoice.count(), sent]).toEqual([
    2,
    [
      ['/data/v1/write', 'de-AT'],
      ['/data/v1/read', 'de-AT'],
    ],
  ]);
});
