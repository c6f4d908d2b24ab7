// Two databases differ only in rows outside one user's scope. Whatever that user asks, both must answer alike.
import { describe, expect, test } from 'vitest';
import { salesAt } from './sales.js';
import { codesOf, ENGINES, randomFrom, serve, syncAll } from './support.js';

const SEEDS = Array.from({ length: Number(process.env.PRIVACY_SEEDS ?? 4) }, (_, index) => index + 1);
const REQUESTS = 150;
const HUGE = '9007199254740991 * 9007199254740991';

/** Each gives rep 4 the same customers, in another way. */
const SCOPES = [
  '[repId] = :repId',
  '[number] in (select [customer] from Assignment where [rep] = :repId and [day] >= :today - 90)',
  "'manager' in :roles or [repId] in :team",
  '[number] in (select [orderId.customerNumber] from Sale where [rep] in :team) and [repId] = :repId',
];
const claims = {
  team: 'with recursive team (id) as (select :repId::bigint union select id + 10 from team where id < 30) select id from team',
};

const moduleWith = (scope) =>
  salesAt(1, ({ Invoice, Order, Customer }, { objects }) => {
    const rep = { name: 'rep', type: 'Integer' };
    objects.push(
      {
        name: 'Assignment',
        table: 'assignments',
        members: [{ name: 'customer', type: 'String', key: true }, rep, { name: 'day', type: 'Date' }],
      },
      {
        name: 'Sale',
        table: 'sales',
        members: [
          { name: 'orderId', column: 'order_id', type: 'String', key: true, references: 'Order' },
          rep,
        ],
      },
    );
    Customer.sync.scope = scope;
    Order.sync.scope = 'coalesce([freight], 0) >= 0';
    Invoice.members.push(
      { name: 'total', type: 'Integer' },
      { name: 'orderId', column: 'order_id', type: 'String', references: 'Order' },
    );
    Invoice.sync = { follows: 'orderId', remote: true };
    Order.indexes = [['note']];
  });

const MODULE = moduleWith(SCOPES[0]);

const queries = {
  cast: 'select id, note::int from orders where id = :key',
  castWhere: 'select count(*) from orders where note::int > :number',
  divide: 'select count(*) from invoices where 1 / (total - :number) > 0',
  joined:
    'select o.id from orders o join invoices i on i.order_id = o.id where o.note::int = i.total order by 1',
  like: 'select count(*) from orders where note like :pattern',
  likeCity: 'select count(*) from customers where city like :pattern',
  first:
    'select id, (select min(1 / (quantity - :number)) from lines where order_id = id) from orders limit 2',
  hidden: 'select * from reports',
  assigned: 'select count(*) from assignments',
};

/** Rep 4's rows are fixed. The others' have the same keys in both, and `salt` decides their values and how many more there are. */
const rowsSql = (salt) => {
  const noise = (tag, limit) => `abs(hashtext('${salt} ${tag}' || n)) % ${limit}`;
  const [customers, orders] = [30 + (salt % 2) * 300, 60 + (salt % 2) * 3000];
  const owner = (n) => `'X' || (1 + ${n})`;
  return `
    insert into products values (1, 'Tea', 1);
    insert into customers select 'C' || n, 'Shop ' || n, 'town ' || n, 4 from generate_series(1, 200) n;
    insert into orders select 'O' || n, 'C' || n, n, n from generate_series(1, 200) n;
    insert into invoices select n, 4, n, 'O' || n from generate_series(1, 200) n;
    insert into customers select 'X' || n, 'Shop ' || ${noise('a', 9)}, 'far ' || ${noise('b', 3)} + ${salt % 2} * 3, 5 + ${noise('c', 3)} from generate_series(1, ${customers}) n;
    insert into orders select 'Y' || n, ${owner(noise('d', 30))}, (array['secret ', '', 'far '])[1 + ${noise('e', 3)}] || ${noise('f', 3)} + ${salt % 2} * 3, ${noise('g', 400)} from generate_series(1, ${orders}) n;
    insert into invoices select 1000 + n, 5, ${noise('h', 400)}, 'Y' || n from generate_series(1, ${orders}) n;
    insert into lines select id, 1, 1, case when id like 'O%' then 1 else 1 + ${noise('i', 400)} end from (select id, id n from orders) o;
    insert into visits select 'V' || n, ${owner(noise('j', 30))}, 'secret ' || ${noise('k', 9)}, null from generate_series(1, 5) n;
    insert into reports select 'R' || n, 'secret ' || ${noise('l', 3)} from generate_series(1, 5) n;
    insert into assignments select number, rep, current_date from customers;
    insert into sales select id, rep from orders join customers on number = customer;
    analyze`;
};

const OBJECTS = {
  Customer: { key: 'number', own: 'C', other: 'X', numbers: ['repId'], texts: ['title', 'city'] },
  Order: {
    key: 'id',
    own: 'O',
    other: 'Y',
    numbers: ['freight', 'customerNumber.repId'],
    texts: ['note', 'customerNumber.city'],
  },
  Invoice: {
    key: 'id',
    own: '',
    other: '100',
    numbers: ['total', 'orderId.freight'],
    texts: ['orderId.note'],
  },
  Line: { key: 'orderId', own: 'O', other: 'Y', numbers: ['quantity'], texts: ['orderId.note'] },
  Visit: { key: 'id', own: 'none', other: 'V', numbers: ['customerNumber.repId'], texts: ['note'] },
};

function requestsFrom(seed) {
  const { below, pick } = randomFrom(seed);
  const keyOf = ({ own, other }) => (below(4) ? other : own) + (1 + below(5));
  const text = () => `${pick(['secret ', 'far ', 'town ', ''])}${below(6)}`;
  const comparison = ({ numbers, texts }) =>
    below(2)
      ? `[${pick(numbers)}] ${pick(['>=', '<', '='])} ${pick([below(8), 200 + below(200)])}`
      : `[${pick(texts)}] ${pick(['>=', '='])} '${text()}'`;
  const trap = (object) =>
    pick([
      () => `(${comparison(object)}) * ${HUGE} > 0`,
      () => `([${pick(object.numbers)}] > ${200 + below(200)}) * ${HUGE} > 0`,
      () => `round(1, (${comparison(object)}) * 9007199254740991) > 0`,
      () => `[${pick(object.texts)}] like '${text().slice(0, -1)}!' escape '!'`,
      () => `'a' like 'a' escape ([${pick(object.texts)}] || '')`,
      () => comparison(object),
    ])();

  function read() {
    const name = pick(Object.keys(OBJECTS));
    const object = OBJECTS[name];
    const parts = [
      ...(below(3) ? [`[${object.key}] = '${keyOf(object)}'`] : []),
      trap(object),
      ...(below(3) ? [] : [trap(object)]),
    ];
    const argument = { where: parts.join(below(6) ? ' and ' : ' or ') };
    const method = pick(['count', 'count', 'fetchAll', 'sum']);
    if (method === 'sum') argument.member = object.numbers[0].split('.')[0];
    if (method === 'fetchAll')
      Object.assign(argument, {
        limit: 1 + below(3),
        order: pick(['', trap(object), `[${pick(object.texts)}] desc`]),
      });
    if (name === 'Customer' && !below(4)) argument.search = `shop ${below(9)}`;
    return ['/data/v1/read', { model: `Sales.${name}`, method, argument }];
  }

  const query = () => [
    '/data/v1/query',
    {
      name: pick(Object.keys(queries)),
      params: {
        key: keyOf(OBJECTS.Order),
        number: 201 + below(200),
        pattern: `${text().slice(0, -1)}${pick(['\\', `${below(6)}\\`, '%\\', '_\\'])}`,
      },
    },
  ];

  function change() {
    const [object, key, values] = pick([
      () => [
        'Customer',
        { number: keyOf(OBJECTS.Customer) },
        () => pick([{ city: text() }, { repId: 4 + below(4) }]),
      ],
      () => [
        'Order',
        { id: keyOf(OBJECTS.Order) },
        () => ({ note: text(), customerNumber: keyOf(OBJECTS.Customer) }),
      ],
      () => [
        'Line',
        { orderId: keyOf(OBJECTS.Order), position: 1 + below(2) },
        () => ({ quantity: below(400) }),
      ],
      () => [
        'Visit',
        { id: `V${1 + below(7)}` },
        () => ({ note: text(), customerNumber: keyOf(OBJECTS.Customer) }),
      ],
      () => ['Report', { id: `R${1 + below(7)}` }, () => ({ text: `secret ${below(3)}` })],
    ])();
    const [before, after] = pick([
      () => [null, { ...key, ...values() }],
      () => [values(), values()],
      () => [values(), null],
      () => [{}, null],
    ])();
    return { object: `Sales.${object}`, key, before, after };
  }

  const upload = () => {
    const uploads = [
      { id: crypto.randomUUID(), needs: [], changes: Array.from({ length: 1 + below(2) }, change) },
    ];
    return ['/sync/v1/exchange', { user: null, modules: { Sales: 1 }, witness: null, cursor: null, uploads }];
  };

  const write = () => {
    const { object, key, before, after } = change();
    const method = !before ? 'insert' : after ? 'update' : 'remove';
    return [
      '/data/v1/write',
      { id: crypto.randomUUID(), calls: [{ model: object, method, argument: { ...key, ...after } }] },
    ];
  };
  return Array.from({ length: REQUESTS }, () => pick([read, read, read, query, query, upload, write])());
}

const answerOf = ({ status, result, error }) => ({ status, error, result: result?.outcomes ?? result });
const TABLES = ['customers', 'orders', 'lines', 'visits'];

test.each(SEEDS)('seed %i: no answer depends on another user’s rows', async (seed) => {
  const worlds = [];
  for (const salt of [2 * seed, 2 * seed + 1]) {
    const server = await serve('PostgreSQL', {
      modules: [moduleWith(SCOPES[seed % SCOPES.length])],
      claims,
      queries,
      seed: rowsSql(salt),
    });
    const others = () =>
      server.rows(
        "select md5(string_agg(r::text, '' order by r::text)) from (select id, note from orders where id like 'Y%' union all select * from reports where id < 'R6') r",
      );
    worlds.push({
      server,
      token: await server.tokenOf(4),
      device: await server.device(4),
      others,
      before: await others(),
    });
  }
  const statuses = new Set();
  for (const [path, body] of requestsFrom(seed)) {
    const [one, two] = await Promise.all(
      worlds.map(({ server, token }) => server.post(path, body, token).then(answerOf)),
    );
    expect(one, JSON.stringify(body)).toEqual(two);
    statuses.add(one.status);
  }
  expect([...statuses]).toEqual(expect.arrayContaining([200, 403, 422]));
  await syncAll(...worlds.map(({ device }) => device));
  const [one, two] = worlds.map(({ device }) =>
    TABLES.map((table) => device.rows(`select * from ${table} order by 1, 2`)),
  );
  expect(one).toEqual(two);
  for (const { others, before } of worlds) expect(await others()).toEqual(before);
});

describe.each(ENGINES)('on %s', (engine) => {
  test('an error in a condition comes only from the user’s own rows', async () => {
    const server = await serve(engine, { modules: [MODULE], queries, seed: rowsSql(1) });
    const { Invoice, sync } = await server.device(4);
    const where = `[id] = ? and ([total] >= 0) * ${HUGE} > 0`;
    expect(await Invoice.count(where, [1001])).toBe(0);
    await expect(Invoice.count(where, [1])).rejects.toMatchObject({ code: 'INVALID_VALUE' });
    expect(await sync.query('castWhere', { number: 198 })).toEqual([{ count: 2 }]);
    expect(await sync.query('like', { pattern: 'secret \\' })).toEqual([{ count: 0 }]);
  });

  test('the rows of an `up` object, and their children, are their maker’s alone', async () => {
    const modules = [salesAt(1, ({ Order }) => (Order.sync = { direction: 'up' }))];
    const server = await serve(engine, {
      modules,
      seed: "insert into customers values ('A', 'Alder', null, 4)",
    });
    const maker = await server.device(4);
    const order = await new maker.Order({
      id: 'N',
      customerNumber: 'A',
      note: 'SECRET',
      lines: [{ position: 1 }],
    }).add();
    await syncAll(maker);
    const line = { orderId: 'N', position: 1 };
    const uploads = [
      ['Order', { id: 'N' }, { note: 'guess' }, { note: 'theirs' }],
      ['Order', { id: 'N' }, { note: 'SECRET' }, null],
      ['Line', line, { quantity: 1 }, { quantity: 2 }],
      ['Line', line, {}, null],
      ['Line', {}, null, { ...line, position: 2 }],
    ].map(([name, key, before, after]) => ({
      id: crypto.randomUUID(),
      needs: [],
      changes: [{ object: `Sales.${name}`, key, before, after }],
    }));
    const body = { user: null, modules: { Sales: 1 }, witness: null, cursor: null, uploads };
    const { result } = await server.post('/sync/v1/exchange', body, await server.tokenOf(5));
    expect(result.outcomes.map(({ refusal }) => refusal?.code)).toEqual(Array(5).fill('NOT_AUTHORIZED'));
    expect(JSON.stringify(result)).not.toContain('SECRET');

    order.lines.createItem({ position: 2 });
    order.note = 'edited';
    await order.update();
    await order.del();
    await syncAll(maker);
    expect([codesOf(maker), await server.rows('select id from orders')]).toEqual([[], []]);
  });
});
