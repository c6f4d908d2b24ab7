import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { pedlar, serveProcess } from '../../../scripts/command.ts';
import { checkServable } from '../src/index.ts';
import { byName, databaseWith } from './erp.js';
import { salesAt, SEED } from './sales.js';
import { CLAIMS, moduleOf, OBJECTS, TABLES } from './scoped-company.js';
import {
  codesOf,
  edit,
  emptyDatabase,
  failure,
  openDevice,
  randomFrom,
  scratchFolder,
  serve,
  syncAll,
} from './support.js';

const SEEDS = Array.from({ length: Number(process.env.SCOPE_SEEDS ?? 3) }, (_, index) => index + 1);
const dayOf = (number) => `2026-03-${String(number).padStart(2, '0')}`;

function randomChange({ below, pick }) {
  const id = () => 1 + below(5);
  const maybe = (value) => () => (below(8) ? value() : 'null');
  const [link, flag, name] = [id, () => below(4) > 0, () => `'${below(99)}'`].map(maybe);
  const day = () => `'${dayOf(4 + below(12))}'`;
  const columns = {
    people: { id, boss: link, active: flag },
    areas: { id, name },
    sites: { id, area: link, name },
    assignments: { person: () => 1 + below(3), site: id, active: flag },
    jobs: { id, site: link, person: () => 1 + below(3), day },
    parts: { id, job: id, product: link },
    products: { id, name },
    notices: { id, area: link, at: day },
    clients: { id, site: link },
    prospects: { id, site: link },
    budgets: { id, name },
  };
  const table = pick([...Object.keys(columns), 'assignments', 'assignments', 'jobs', 'people']);
  const entries = Object.entries(columns[table]);
  const [column, value] = pick(entries);
  const where = `where ${entries[0][0]} = ${id()}`;
  if (below(60) === 0) return `truncate ${table} cascade`;
  return pick([
    ...Array(4).fill(`insert into ${table} values (${entries.map(([, make]) => make())})`),
    ...Array(4).fill(`update ${table} set ${column} = ${value()} ${where}`),
    `delete from ${table} ${where}`,
  ]);
}

test.each(SEEDS)(
  'seed %i: devices hold what plain SQL selects, and get just the rows that change',
  { timeout: 120_000 },
  async (seed) => {
    const random = randomFrom(seed);
    const existing = seed % 3 > 0;
    const modules = [moduleOf(existing)];
    const place = existing ? (await databaseWith(TABLES)).place : await emptyDatabase();
    const server = await serve(place, { modules, claims: CLAIMS, seed: '' });
    const change = async (count) => {
      for (let done = 0; done < count; done++)
        await server
          .erp(randomChange(random))
          .catch((error) => error.state.startsWith('23') || Promise.reject(error));
    };
    await change(300);
    const users = [];
    for (const me of [1, 2, 3]) {
      await server.users.add(`${me}`, { claims: { me, today: dayOf(8) } });
      const device = await openDevice({ url: server.url, token: await server.users.token(`${me}`), modules });
      users.push({ me, day: 8, isManager: false, device, held: new Map() });
    }

    let moved = 0;
    for (let round = 0; round < 60; round++) {
      await change(random.below(12));
      const user = random.pick(users);
      const { me, device, held } = user;
      if (random.below(5) === 0) user.day = 6 + random.below(10);
      if (random.below(10) === 0) user.isManager = !user.isManager;
      await server.erp(
        `update pedlar.users set claims = claims || '{"today": "${dayOf(user.day)}"}', roles = '${user.isManager ? '["manager"]' : '[]'}' where name = '${me}'`,
      );
      await device.sync.run();
      const { download } = device.network.heard.at(-1).startsWith('{')
        ? JSON.parse(device.network.heard.at(-1)).result
        : {};

      for (const [table, [{ name }, condition]] of Object.entries(OBJECTS).filter(([, entry]) => entry[1])) {
        const where = condition
          .replaceAll('$me', me)
          .replaceAll('$today', `date '${dayOf(user.day)}'`)
          .replace('$manager', user.isManager);
        const expected = await server.rows(`select id from ${table} where ${where} order by 1`);
        expect(device.rows(`select id from ${table} order by 1`), `${table} in round ${round}`).toEqual(
          expected,
        );
        const { rows = [], gone = [] } =
          download?.tables.find(({ object }) => object === `Field.${name}`) ?? {};
        if (download)
          expect(gone.map(String).sort(), table).toEqual(
            held.get(table).filter((id) => !expected.includes(id)),
          );
        expect(expected).toEqual(expect.arrayContaining(rows.map(([id]) => String(id))));
        moved += gone.length;
        held.set(table, expected);
      }
    }
    expect(users.map(({ device }) => device.network.provisions)).toEqual([1, 1, 1]);
    expect(moved).toBeGreaterThan(20);
  },
);

test('a change of assignment, or the next day, sends no row that stays', async () => {
  const { place } = await databaseWith(`${TABLES};
    insert into people values (1, null, true); insert into sites select n from generate_series(1, 3) n;
    insert into assignments values (1, 1, true), (1, 2, true);
    insert into jobs select n, 1 + n % 3, 2, current_date - n from generate_series(0, 5) n`);
  const modules = [moduleOf(true)];
  const server = await serve(place, { modules, claims: CLAIMS, seed: '' });
  let token = await server.users.token('a', { claims: { me: 1 } });
  const device = await openDevice({ url: server.url, token: () => token, modules });
  await device.sync.run();
  const brought = async () => {
    await device.sync.run();
    const { tables } = JSON.parse(device.network.heard.at(-1)).result.download;
    return tables.map(({ object, rows, gone }) => `${object} +${rows.map(([id]) => id)} -${gone}`);
  };
  expect(device.rows('select id from jobs order by 1')).toEqual(['0', '1', '3']);
  await server.erp('update assignments set site = 3 where site = 2');
  expect(await brought()).toEqual(['Field.Site +3 -2', 'Field.Job +2 -1']);
  const [tomorrow] = await server.rows('select current_date + 1');
  token = await server.users.token('a', { claims: { me: 1, today: tomorrow } });
  expect(await brought()).toEqual(['Field.Job + -3']);
  expect(await brought()).toEqual([]);
});

test('a user’s own writes can bring rows, and are held to a filter beside follows', async () => {
  const modules = [
    salesAt(1, ({ Customer, Visit, Order }) => {
      Customer.sync.scope = '[number] in (select [customerNumber] from Visit where [mood] = :sub)';
      Visit.sync.scope = '[mood] = :sub';
      Order.sync.scope = 'coalesce([freight], 0) < 100';
    }),
  ];
  const server = await serve('PGlite', {
    modules,
    seed: `${SEED}; update visits set mood = 'rep4' where id = 'VA'`,
  });
  const device = await server.device(4);
  await device.db.execute(
    "insert into customers values ('N', 'New', null, null); insert into visits values ('VN', 'N', null, 'rep4')",
  );
  await new device.Customer({ number: 'Unvisited', title: 'No' }).add();
  await edit(device.Order.fetch('A1'), { freight: 100 });
  await syncAll(device);
  expect([codesOf(device), device.rows('select number from customers order by 1')]).toEqual([
    ['NOT_AUTHORIZED', 'NOT_AUTHORIZED'],
    ['A', 'N'],
  ]);
  const where = '[number] in (select [customerNumber] from Visit)';
  const read = await server.post(
    '/data/v1/read',
    { model: 'Sales.Customer', method: 'count', argument: { where } },
    await server.tokenOf(4),
  );
  expect(read.error.code).toBe('INVALID_EXPRESSION');
});

test('a missing claim closes a scope, except for an alternative that tests roles', async () => {
  const scope =
    "[city] is not null and ('manager' in :roles or [city] = 'Ulm' or [repId] = :repId or [repId] not in :others)";
  const modules = [salesAt(1, ({ Customer }) => (Customer.sync.scope = scope))];
  const server = await serve('PGlite', {
    modules,
    claims: { others: 'select generate_series(1, 20000) where :repId > 0' },
  });
  const numbersOf = async (name, user) => {
    await server.users.add(name, user);
    const device = await openDevice({ url: server.url, token: await server.users.token(name), modules });
    await device.sync.run();
    return device.rows('select number from customers').join();
  };
  expect(await numbersOf('boss', { roles: ['manager'] })).toBe('A,B,SECRET');
  expect(await numbersOf('new', { claims: { others: [] } })).toBe('');
  expect(await numbersOf('odd', { claims: { repId: 'x' } })).toBe('');
  expect(await numbersOf('rep', { claims: { repId: 5 } })).toBe('A,SECRET');
});

test.each([
  ['[id] in (select [nope] from Site)', 'Site has no member "nope"'],
  ['[id] in (select [id] from Sit)', 'Did you mean "Site"?'],
  ['[id] in (select id from Site)', 'not allowed'],
  ['[id] in (select [name] from Site)', 'which is Integer, with Site.name, which is String'],
  ['[at] - 3 > :today', 'uses text where a number'],
  ['[id] = ?', 'no ? marks'],
])('the scope %s is refused', (scope, message) => {
  const module = moduleOf(true);
  byName(module.objects).Notice.sync.scope = scope;
  expect(() => checkServable(module)).toThrow(message);
});

test.each([
  ['[id] = null', 'is null'],
  ["[id] = 'x'", 'cannot be "x"'],
  ['[at] > 20240101', 'cannot be 20240101'],
  ['[area] >= :today - 90', ':today is a day'],
  ['[id] = :roles', 'needs "in"'],
  ['[id] = 1 and [id] = 2', 'both 1 and 2'],
  ["[id] in (select [site] from Assignment where [active] = 'yes')", 'cannot be "yes"'],
])('the scope %s is reported', (scope, message) => {
  const module = moduleOf(true);
  expect(checkServable(module)).toEqual([]);
  byName(module.objects).Notice.sync.scope = scope;
  expect(checkServable(module)).toEqual([expect.stringMatching(new RegExp(`Field.Notice.*${message}`))]);
});

test('generate refuses what serve would, and the log names each object whose claim is missing or does not fit', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'sales.module.json');
  writeFileSync(path, JSON.stringify(salesAt(1, ({ Visit }) => (Visit.sync.scope = '[nte] = :x'))));
  expect(await pedlar(['generate', '--module', path, '--out', folder])).toMatchObject({
    code: 1,
    err: expect.stringContaining('Sales.Visit cannot be served'),
  });

  const module = salesAt(1, ({ Visit, Sample, Product }) => {
    Visit.sync.scope = '[mood] = :mood';
    Sample.sync.scope = "[day] > :start - 7 or [state] = 'opne'";
    Product.sync.scope = '[id] > 0';
  });
  writeFileSync(path, JSON.stringify(module));
  const server = await serve('PostgreSQL', { modules: [module] });
  const process = await serveProcess([
    '--module',
    path,
    '--database',
    server.place.database,
    '--port',
    '0',
    '--log-level',
    'warn',
  ]);
  onTestFinished(() => process.stop());
  const token = await server.users.token('a', { claims: { repId: 4, start: 'May' } });
  await (await openDevice({ url: process.url, token, modules: [module] })).sync.run();
  await expect
    .poll(() => process.log.map((line) => JSON.parse(line).msg))
    .toEqual([
      expect.stringMatching(/Sales.Sample can never match.*"opne"/),
      expect.stringMatching(/Sales.Product compares no member with a claim/),
      expect.stringMatching(/Sales.Sample compares no member with a claim/),
      expect.stringMatching(/Sales.Visit.*mood is missing/),
      expect.stringMatching(/Sales.Sample.*start has "May"/),
    ]);
});

test('a claim whose query fails stops the sync, and does not empty the device', async () => {
  const modules = [salesAt(1, ({ Customer }) => (Customer.sync.scope = '[repId] = :own'))];
  const server = await serve('PostgreSQL', {
    modules,
    claims: { own: 'select :repId::int / (count(*) / 2) from products' },
  });
  const device = await server.device(4);
  await server.erp('delete from lines; delete from products');
  await expect(device.sync.run()).rejects.toMatchObject(failure('SERVER_UNAVAILABLE', 'own'));
  expect(device.Customer.count()).toBe(2);
});

test.each([
  ['>=', '2,3'],
  ['<=', '1,2'],
  ['=', '2'],
])('a claim in the form of toISOString is compared as a time (%s)', async (operator, ids) => {
  const { place } = await databaseWith(TABLES);
  const module = moduleOf(true);
  byName(module.objects).Notice.sync.scope = `[at] ${operator} :start`;
  const server = await serve(place, { modules: [module], claims: CLAIMS, seed: '' });
  const token = await server.users.token('a', { claims: { start: '2026-01-01T12:00:00.000Z' } });
  const device = await openDevice({ url: server.url, token, modules: [module] });
  await syncAll(device);
  await server.erp(
    "insert into notices select n, 1, timestamptz '2026-01-01 10:00Z' + n * interval '1 hour' from generate_series(1, 3) n",
  );
  await expect
    .poll(() => server.rows("select 1 from pedlar.routes where object = 'Field.Notice' limit 1"))
    .toEqual(['1']);
  await syncAll(device);
  expect(device.rows('select id from notices order by 1').join()).toBe(ids);
});
