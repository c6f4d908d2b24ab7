import { expect, test } from 'vitest';
import { ERP_SQL } from './erp-schema.js';
import { byName, serveAdopted } from './erp.js';
import { codesOf, edit, failure, randomFrom, syncAll } from './support.js';

const ZONED = `${ERP_SQL}; do $$ begin
  execute format('alter database %I set timezone = %L', current_database(), 'Pacific/Chatham');
  execute format('alter database %I set datestyle = %L', current_database(), 'German'); end $$`;
const serveErp = (options) => serveAdopted(ZONED, { schemas: ['public', 'stock'], ...options });
const ID = '00000000-0000-4000-8000-000000000001';

/** For each column: a value as PostgreSQL reads it, and as a device has it. */
const VALUES = {
  small: [['-32768', -32768]],
  big: [['9007199254740991', 2 ** 53 - 1]],
  single: [
    ['32.38', 32.38],
    ['1.1754944e-38', 1.1754944e-38],
    ['16777216', 16777216],
  ],
  double: [
    ['0.1', 0.1],
    ['-1e-7', -1e-7],
  ],
  price: [['12345678901.2345', 12345678901.2345]],
  wide: [['1234567890123456789012345678.123456789012', '1234567890123456789012345678.123456789012']],
  free: [['0.000000000000001', 1e-15]],
  padded: [
    ['ab', 'ab'],
    [' a', ' a'],
  ],
  flag: [
    ['false', false],
    ['true', true],
  ],
  day: [
    ['0001-01-01', '0001-01-01'],
    ['2024-02-29', '2024-02-29'],
  ],
  clock: [
    ['09:15:00.000001', '09:15:00.000001'],
    ['24:00', '24:00:00'],
    ['00:00', '00:00:00'],
  ],
  wall: [
    ['2024-03-31 02:30:00.123456', '2024-03-31 02:30:00.123456'],
    ['2020-10-10 10:10', '2020-10-10 10:10:00'],
  ],
  instant: [['2024-03-31 02:30:00.12+02', new Date('2024-03-31T00:30:00.120Z')]],
  second: [['2024-01-01 00:00:01', '2024-01-01 00:00:01']],
  state: [["it's paid", "it's paid"]],
  zip: [['01234', '01234']],
  address: [['10.0.0.1/8', '10.0.0.1/8']],
  bytes: [
    ['\\x00ff', Uint8Array.of(0, 255)],
    ['', new Uint8Array()],
  ],
  numbers: [
    ['{1,NULL,3}', [1, null, 3]],
    ['{}', []],
  ],
  grid: [
    [
      '{{a,"NULL"},{"b,\\"c",""}}',
      [
        ['a', 'NULL'],
        ['b,"c', ''],
      ],
    ],
  ],
  states: [['{sent,draft}', ['sent', 'draft']]],
  document: [
    ['{"b": [1.5, null], "$date": "x"}', { b: [1.5, null], $date: 'x' }],
    ['"text"', 'text'],
    ['""', ''],
    ['false', false],
    ['0', 0],
  ],
  verbatim: [['{"z":1,"a":"é"}', { z: 1, a: 'é' }]],
};
const COLUMNS = Object.keys(VALUES);
const literal = (text) => (text === null ? 'null' : `'${text.replaceAll("'", "''")}'`);

test.each([1, 2])(
  'seed %i: every type goes down and up unchanged, on a device and remotely',
  async (seed) => {
    const { below, pick } = randomFrom(seed);
    const server = await serveErp({ edit: ({ Sample }) => (Sample.sync.remote = seed === 2) });
    const device = await server.device(1);
    const stored = (id) =>
      server.rows(`select ${COLUMNS.map((name) => `${name}::text`)} from samples where id = '${id}'`);
    let previous;
    for (let round = 0; round < 12; round++) {
      const chosen = COLUMNS.map((name) => (below(5) ? pick(VALUES[name]) : [null, null]));
      const expected = Object.fromEntries(COLUMNS.map((name, index) => [name, chosen[index][1]]));
      const id = crypto.randomUUID();
      await server.erp(
        `insert into samples (id, ${COLUMNS}) values ('${id}', ${chosen.map(([text]) => literal(text))})`,
      );
      await syncAll(device);
      expect((await device.Sample.fetch(id)).toJSON()).toEqual({ id, ...expected });

      const copy = await new device.Sample(expected).add();
      if (previous) await edit(previous, expected);
      await syncAll(device);
      expect(codesOf(device)).toEqual([]);
      for (const written of [copy, previous ?? copy])
        expect(await stored(written.id)).toEqual(await stored(id));
      previous = copy;
    }
  },
);

test('what a device cannot hold exactly is never rewritten, and does not stop its sync', async () => {
  const server = await serveErp();
  await server.erp(`insert into samples (id, big, price, free, double, single, day, instant, document, span) values
    ('${ID}', 9007199254740993, 123456789012345.6789, 1.0 / 3, 0.1::float8 + 0.2, 'NaN', '0044-03-15 BC', '2024-01-01 00:00:00.123456Z', '{"id": 12345678901234567890, "n": 1}', '1 day')`);
  const others = () => server.rows("select to_jsonb(s) - 'small' from samples s");
  const before = await others();
  const device = await server.device(1);
  const sample = device.Sample.fetch(ID);
  expect(sample.toJSON()).toMatchObject({
    big: null,
    price: null,
    single: null,
    day: '0001-01-01',
    free: 0.333333333333333,
  });
  await edit(sample, { small: 1 });
  await syncAll(device);
  expect(await server.rows('select small from samples')).toEqual(['1']);

  await edit(sample, { price: 5 });
  sample.document.n = 2;
  await sample.update();
  await syncAll(device);
  expect(device.sync.problems().map(({ code, faults }) => [code, faults[0].path])).toEqual([
    ['READ_ONLY', 'price'],
    ['READ_ONLY', 'document'],
  ]);
  expect(await others()).toEqual(before);

  await device.db.execute("update samples set document = json_set(document, '$.n', 3)");
  await syncAll(device);
  expect(await server.rows('select document from samples')).toEqual(['{"n": 3, "id": 12345678901234567890}']);
});

test('a value that its column would change or refuse is a broken rule before the save', async () => {
  const device = await (await serveErp()).device(1);
  const sample = new device.Sample({
    small: 40_000,
    padded: 'abcde',
    wide: '0.1234567890123',
    single: 1234567.89,
    clock: '25:00',
    wall: '2024-01-01T10:00Z',
    document: { at: new Date() },
  });
  expect(
    sample
      .getBrokenRules()
      .map(({ path }) => path)
      .sort(),
  ).toEqual(['clock', 'document', 'padded', 'small', 'wall', 'wide']);
  expect(sample.single).toBe(1234567.9);
  await expect(device.db.execute("insert into samples (clock) values ('9:15')")).rejects.toMatchObject(
    failure('INVALID_VALUE', 'clock'),
  );
  await expect(device.db.execute("insert into samples (state) values ('lost')")).rejects.toMatchObject(
    failure('INVALID_VALUE', 'state'),
  );
  await expect(device.db.execute('update customers set name = null')).rejects.toMatchObject(
    failure('INVALID_VALUE', 'name'),
  );
  await expect(device.db.execute('update orders set total = 1')).rejects.toMatchObject(
    failure('READ_ONLY', 'total'),
  );
});

test('text that is too long for its column is refused, and never cut', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  await device.db.execute('insert into samples (padded) values (?)', ['abcde']);
  await syncAll(device);
  expect([device.sync.problems().length, await server.rows('select 1 from samples')]).toEqual([1, []]);
});

test('a column’s own spelling of what the device wrote is no conflict', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  const sample = await new device.Sample({
    wide: '1.5',
    padded: 'a ',
    second: '2024-01-01 10:00:00.6',
    document: { b: 1, a: 2 },
  }).add();
  await syncAll(device);
  await edit(sample, { wide: '2', padded: 'b', second: '2024-01-02 10:00', document: [] });
  const customer = await new device.Customer({ name: 'New', code: 'new' }).add();
  await edit(customer, { code: 'newer' });
  await (await new device.Customer({ name: 'Brief', code: 'x' }).add()).del();
  await syncAll(device);
  expect(device.sync.problems()).toEqual([]);
  expect(await server.rows('select trim(code) from customers order by id')).toEqual(['AL', 'BLANK', 'NEWER']);
});

test('defaults, generated columns and the results of triggers come back', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  const customer = await new device.Customer({ name: 'Cedar' }).add();
  const order = await new device.Order({ customerId: customer.id }).add();
  await new device.OrderLine({ orderId: order.id, lineNo: 1, quantity: 3, price: 2.5 }).add();
  expect(() => (order.total = 5)).toThrow(/read-only/);
  await edit(device.Customer.fetch(2), { credit: 10 });
  await syncAll(device);
  expect(codesOf(device)).toEqual([]);
  expect(device.Customer.fetch(customer.id).toJSON()).toMatchObject({
    createdAt: expect.any(Date),
    changedAt: expect.stringMatching(/^2\d{3}-/),
  });
  expect([device.OrderLine.fetch(order.id, 1).amount, device.Order.fetch(order.id).total]).toEqual([
    7.5, 7.5,
  ]);
  expect(
    await server.rows("select name, credit from customers where words @@ 'cedar' or id = 2 order by id"),
  ).toEqual([',10.00', 'Cedar,0.00']);
});

test('a refusal names the constraint', async () => {
  const server = await serveErp({ edit: ({ Customer }) => (Customer.sync.scope = '[id] > 1') });
  const device = await server.device(1);
  await edit(device.Order.fetch(1), { due: '2000-01-01' });
  await new device.Customer({ name: 'Twin', code: 'AL' }).add();
  await edit(device.Customer.fetch(2), { zip: 'abc' });
  await syncAll(device);
  expect(device.sync.problems()).toMatchObject([
    failure('INVALID_VALUE', 'due_after_order'),
    { code: 'DUPLICATE_KEY', faults: [{ path: 'code' }] },
    failure('INVALID_VALUE', 'postcode_check'),
  ]);
});

test('cascades work from both sides, and never take a row that the device has not seen', async () => {
  const server = await serveErp({ edit: ({ Order }) => delete byName(Order.members).total.setBy });
  await server.erp(
    'insert into orders (customer_id, payer_id) values (1, 2), (1, 2); insert into order_lines values (2, 1, 1, 1), (3, 1, 1, 1)',
  );
  const device = await server.device(1);
  await server.erp('insert into order_lines values (3, 2, 1, 0)');
  await device.Order.fetch(2).del();
  await device.Order.fetch(3).del();
  await device.Customer.fetch(2).del();
  expect(device.rows('select order_id from order_lines')).toEqual(['1']);
  await server.erp('update customers set id = 77 where id = 1');
  await syncAll(device);
  expect(await server.rows('select id, customer_id, payer_id from orders order by 1')).toEqual([
    '1,77,',
    '2,77,',
    '3,77,',
  ]);
  expect(device.rows('select id, customer_id, payer_id from orders order by 1')).toEqual([
    '1,77,',
    '2,77,',
    '3,77,',
  ]);

  const [second, third] = device.sync.problems();
  await device.sync.retry(second.id);
  await server.erp('insert into order_lines values (3, 3, 1, 0)');
  await device.sync.retry(third.id);
  await syncAll(device);
  expect([codesOf(device), await server.rows('select id from orders order by 1')]).toEqual([
    ['CONFLICT'],
    ['1', '3'],
  ]);
});

test('references that are checked at once take rows in any order', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  await device.db.execute("insert into regions values (7, 'Town', 8), (8, 'Land', 9), (9, 'Part', 1)");
  await new device.StockOrder({ company: '', source: 'A', target: 'B' }).add();
  await syncAll(device);
  expect(device.StockOrder.count("[source.label] = 'Attic' and [target.label] = 'Basement'")).toBe(1);
  await device.db.execute('delete from regions where id in (9, 8, 7)');
  await device.db.execute("insert into regions values (3, 'A', 1), (4, 'B', 3)");
  await device.db.execute('delete from regions where id > 1');
  await syncAll(device);
  expect([
    codesOf(device),
    await server.rows('select id from regions'),
    await server.rows('select target from stock.orders'),
  ]).toEqual([[], ['1'], ['B']]);
});

test('an enum value that the module lacks arrives, and its row can be edited', async () => {
  const server = await serveErp();
  const device = await server.device(1);
  await server.erp("alter type order_state add value 'void'");
  await server.erp("update orders set state = 'void'");
  await syncAll(device);
  await edit(device.Order.fetch(1), { due: '2999-01-01' });
  await syncAll(device);
  expect([codesOf(device), device.rows('select state, due from orders')]).toEqual([[], ['void,2999-01-01']]);
});

test('remote reads mean what they do on a device', async () => {
  const queries = [
    '[single] = 32.38',
    '[small] * [small] > 1000000',
    "[padded] = 'ab'",
    "[id] = '" + ID + "'",
    "[id] = 'none'",
    "[state] < 'sent'",
    "[wall] >= '2024-03-31'",
    "[clock] > '09:00'",
    '[single] % 2 >= 0',
    "[wide] like '1.%'",
  ];
  const answers = [];
  for (const remote of [false, true]) {
    const server = await serveErp({ edit: ({ Sample }) => (Sample.sync.remote = remote) });
    await server.erp(`insert into samples (id, single, small, padded, state, wall, clock, wide) values
      ('${ID}', 32.38, 30000, 'ab', 'it''s paid', '2024-03-31', '09:00:01', 1.5), (default, 0.1, 1, 'abc', 'sent', '2024-03-30 23:59', '08:00', 2)`);
    const { Sample } = await server.device(1);
    const inOrder = await Sample.fetchAll({ order: '[state]' });
    answers.push([
      await Promise.all(queries.map((where) => Sample.count(where))),
      await Sample.sum('single'),
      inOrder.map(({ small }) => small),
    ]);
  }
  expect(answers[1]).toEqual(answers[0]);
  expect(answers[0][0]).toEqual([1, 1, 1, 1, 0, 1, 1, 1, 2, 1]);
});
