import { configure } from 'pedlar/model';
import { describe, expect, onTestFinished, test } from 'vitest';
import { depot } from './depot.js';
import { codesOf, edit, ENGINES, failure, openDevice, serve, syncAll } from './support.js';

const TOWNS = ['Ulm', 'Bonn', 'Wels', 'Aachen', 'Linz', 'Graz'];
const townsOf = (trip) => trip.stops.map(({ town }) => town);

async function remoteTrip(device) {
  configure({ sourceOf: { 'Depot.Trip': 'server' } });
  return device.Trip.fetch('t').finally(() => configure({ sourceOf: { 'Depot.Trip': undefined } }));
}

describe.each(ENGINES)('on %s', (engine) => {
  test.each([
    [undefined, [...TOWNS, 'Kiel']],
    ['[town] desc', ['Wels', 'Ulm', 'Linz', 'Kiel', 'Graz', 'Bonn', 'Aachen']],
    ['length([town]) = 3 desc, [town]', ['Ulm', 'Aachen', 'Bonn', 'Graz', 'Kiel', 'Linz', 'Wels']],
  ])('children with the order %s are alike wherever they arrive', async (order, wanted) => {
    const server = await serve(
      engine,
      depot(({ Trip }) => Object.assign(Trip.children[0], order && { order })),
    );
    const [maker, colleague, heir] = [await server.device(4), await server.device(4), await server.device(5)];
    const trip = await new maker.Trip({ id: 't', repId: 4, stops: TOWNS.map((town) => ({ town })) }).add();
    trip.stops.createItem({ town: 'Kiel' });
    trip.stops.at(1).rank = 5;
    await trip.update();
    await syncAll(maker, colleague, heir);
    const provisioned = await server.device(4);
    const remote = await remoteTrip(provisioned);
    await server.erp("update stops set rank = 6 where town = 'Linz'; update trips set rep = 5");
    await syncAll(heir);
    for (const device of [maker, colleague, provisioned, heir])
      expect(townsOf(device.Trip.fetch('t'))).toEqual(wanted);
    expect(townsOf(remote)).toEqual(wanted);
  });
});

test('the order of children outlasts the renaming of their object', async () => {
  const first = await serve('PostgreSQL', depot());
  const maker = await first.device(4);
  await new maker.Trip({ id: 't', repId: 4, stops: TOWNS.map((town) => ({ town })) }).add();
  await syncAll(maker);
  await first.close();
  const { modules } = depot(({ Trip, Stop }) => {
    Object.assign(Stop, { name: 'Call', renamedFrom: 'Stop' });
    Trip.children[0].object = 'Call';
  }, 2);
  const device = await (await serve(first.place, { modules, seed: '' })).device(4);
  expect(townsOf(device.Trip.fetch('t'))).toEqual(TOWNS);
});

test('an order with faulty syntax is refused at the start, on both sides', async () => {
  const options = depot(({ Trip }) => (Trip.children[0].order = '[town] downwards'));
  await expect(serve('PostgreSQL', options)).rejects.toMatchObject(failure('INVALID_MODULE', 'downwards'));
  await expect(openDevice({ modules: options.modules })).rejects.toMatchObject(
    failure('UPGRADE_REFUSED', 'downwards'),
  );
});

test('an object with as many members as PostgreSQL takes syncs, and one more is named', async () => {
  const wide = (count) =>
    depot(({ Item }) => {
      while (Item.members.length < count)
        Item.members.push({ name: `m${Item.members.length}`, type: 'String' });
    });
  const server = await serve('PostgreSQL', wide(1600));
  const [one, two] = [await server.device(4), await server.device(4)];
  await new one.Item({ id: 'n', m500: '{"a":1}', m1599: 'last' }).add();
  await edit(one.Item.fetch('a'), { m900: 'edited' });
  await syncAll(one, two);
  expect(two.rows("select m500, m900, m1599 from items where id in ('a', 'n')")).toEqual([
    ',edited,',
    '{"a":1},,last',
  ]);
  await expect(openDevice({ modules: wide(1601).modules })).rejects.toMatchObject(
    failure('INVALID_MODULE', 'at most 1600'),
  );
});

test('edits of large rows grow the outbox by what changed, and a refusal still has the whole row', async () => {
  const server = await serve('PostgreSQL', depot());
  await server.erp("update items set notes = repeat('x', 500000)");
  const device = await server.device(4);
  for (let plain = 1; plain <= 9; plain++) await edit(device.Item.fetch('abc'[plain % 3]), { plain });
  const bytes =
    'select (select sum(length(changes)) from pedlar_outbox) + sum(length(row)) from pedlar_shadows';
  expect(Number(device.rows(bytes))).toBeLessThan(3000);
  expect(device.sync.unsent()[0].changes[0].row.notes).toHaveLength(500_000);

  await edit(device.Item.fetch('a'), { code: 'TAKEN' });
  await device.Item.fetch('b').del();
  await server.erp(
    "insert into items (id, code) values ('d', 'TAKEN'); update items set shelf = 7 where id = 'b'; delete from items where id = 'c'",
  );
  await syncAll(device);
  expect(codesOf(device)).toEqual(['NOT_FOUND', 'NOT_FOUND', 'NOT_FOUND', 'DUPLICATE_KEY', 'CONFLICT']);
  expect(device.sync.problems()[0].changes[0].row).toMatchObject({
    id: 'c',
    plain: 2,
    code: 'C',
    notes: 'x'.repeat(500_000),
  });
  expect(device.rows("select id, code, plain, length(notes) from items where id < 'c'")).toEqual([
    'a,A,9,500000',
    'b,B,7,500000',
  ]);
});

async function fill(device, make) {
  for (let count = 0; ; count++) {
    const error = await make(count).then(
      () => {},
      (cause) => cause,
    );
    if (error) return { count, error };
  }
}

test.each([20_000, 3000])(
  'a device that is full of unsent rows of %i bytes sends them, and then has room',
  async (size) => {
    const server = await serve('PostgreSQL', depot());
    const device = await server.device(4, { sizeLimit: 2 ** 20 });
    const add = (id) => new device.Item({ id: `n${id}`, notes: 'x'.repeat(size) }).add();
    const { count, error } = await fill(device, add);
    expect(error).toMatchObject(failure('DATABASE_TOO_LARGE', 'a sync makes room'));
    await server.erp("update items set shelf = 77 where id = 'a'");
    await syncAll(device);
    await add('more');
    expect([
      await server.rows("select count(*) from items where id like 'n%'"),
      device.Item.fetch('a').shelf,
    ]).toEqual([[`${count}`], 77]);
    expect((await fill(device, (id) => add(`again${id}`))).error.code).toBe('DATABASE_TOO_LARGE');
    expect((await device.storage.status()).size).toBeLessThan(1.2 * 2 ** 20);
  },
);

test.each([
  ['download', ''],
  ['file', 'update pedlar.state set epoch = gen_random_uuid()'],
])('a %s that does not fit holds back no upload, and arrives once it fits', async (_, sql) => {
  const server = await serve('PostgreSQL', depot());
  const device = await server.device(4, { sizeLimit: 2 ** 20 });
  await server.erp(
    `insert into items (id, notes) select n, repeat('x', 100000) from generate_series(1, 20) n; ${sql}`,
  );
  await edit(device.Item.fetch('a'), { stock: 9 });
  await expect(device.sync.run()).rejects.toMatchObject(failure('DATABASE_TOO_LARGE', 'has been sent'));
  expect([device.sync.pending(), await server.rows("select stock from items where id = 'a'")]).toEqual([
    0,
    ['9'],
  ]);
  await server.erp("delete from items where id ~ '^\\d' and id != '1'");
  await syncAll(device);
  expect([device.Item.count(), device.Item.fetch('a').stock]).toEqual([4, 9]);
});

test('when the browser has no space at all, every unsent transaction still goes up, once', async () => {
  const server = await serve('PostgreSQL', depot());
  const device = await server.device(4);
  await Promise.all(
    Array.from({ length: 450 }, () => device.db.execute("update items set stock = stock + 1 where id = 'a'")),
  );
  const { put, add } = IDBObjectStore.prototype;
  const restore = () => Object.assign(IDBObjectStore.prototype, { put, add });
  onTestFinished(restore);
  const refuse = () => {
    throw new DOMException('Full', 'QuotaExceededError');
  };
  Object.assign(IDBObjectStore.prototype, { put: refuse, add: refuse });
  await expect(device.sync.run()).rejects.toMatchObject(failure('STORAGE_FULL'));
  const stock = () => server.rows("select stock from items where id = 'a'");
  expect(await stock()).toEqual(['460']);
  restore();
  await syncAll(device);
  expect([await stock(), device.Item.fetch('a').stock, device.sync.pending()]).toEqual([['460'], 460, 0]);
});
