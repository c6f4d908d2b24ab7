import { describe, expect, test } from 'vitest';
import { depot } from './depot.js';
import { codesOf, edit, ENGINES, failure, openDevice, randomFrom, serve, syncAll } from './support.js';

const brokenIn = (object) => object.getBrokenRules().map(({ path, ruleName }) => `${path} ${ruleName}`);
const SHELVES = 'select id, shelf from items order by id';
const SWAP = `update items set shelf = -1 where id = 'a'; update items set shelf = 1 where id = 'b';
  update items set shelf = 2 where id = 'a'`;

test('a duplicate is a broken rule on its field, and raw SQL cannot commit one', async () => {
  const { Item, db } = await openDevice({ modules: depot().modules });
  await Item.addAll([{ id: 'a', code: 'A' }, { id: 'b', code: 'B' }, { id: 'none' }, { id: 'neither' }]);
  const item = Object.assign(Item.fetch('b'), { code: 'A' });
  expect([brokenIn(item), brokenIn(new Item({ id: 'c', code: 'A' }))]).toEqual([
    ['code Unique'],
    ['code Unique'],
  ]);
  await expect(item.update()).rejects.toMatchObject(failure('BROKEN_RULES', 'is in use already'));
  for (const write of [
    () => db.execute("update items set code = 'A' where id = 'b'"),
    () => db.execute("insert into items (id, code) values ('c', 'A')"),
    () =>
      Item.addAll(Array.from({ length: 3000 }, (_, n) => ({ id: `n${n}`, code: n % 2999 ? `${n}` : 'A2' }))),
  ])
    await expect(write()).rejects.toMatchObject(failure('DUPLICATE_KEY', 'Another Item has code "A'));

  await db.execute("update items set code = 'C' where id = 'a'");
  await item.update();
  await db.execute("update items set code = iif(code = 'A', 'C', 'A') where code is not null");
  expect([Item.fetch('a').code, Item.fetch('b').code, Item.count()]).toEqual(['A', 'C', 4]);
});

test('children are compared with their siblings as they are edited, so they can swap', async () => {
  const { Trip } = await openDevice({ modules: depot().modules });
  const stops = [{ rank: 1 }, { rank: 2 }];
  await Trip.addAll([
    { id: 'other', stops },
    { id: 't', stops },
  ]);
  const trip = Trip.fetch('t');
  trip.stops.at(0).rank = 2;
  expect(brokenIn(trip)).toEqual(['stops[0].rank Unique']);
  trip.stops.at(1).rank = 1;
  expect(brokenIn(trip)).toEqual([]);
  await trip.update();
  trip.stops.createItem({ rank: 1 });
  expect(trip.isValid()).toBe(false);
  trip.stops.at(1).remove();
  expect(trip.isValid()).toBe(true);
  await trip.update();
  expect(Trip.fetch('t').stops.map(({ rank }) => rank)).toEqual([2, 1]);
});

describe.each(ENGINES)('on %s', (engine) => {
  test('of two devices with one value the second gets a problem, and a swap arrives', async () => {
    const server = await serve(engine, depot());
    const [one, two] = [await server.device(4), await server.device(5)];
    for (const [index, { Item }] of [one, two].entries())
      await new Item({ id: `n${index}`, code: 'N' }).add();
    await one.db.execute("update items set code = iif(id = 'a', 'B', 'A') where id in ('a', 'b')");
    await edit(two.Item.fetch('c'), { notes: 'flows' });
    await syncAll(one, two, one);
    for (const device of [one, two])
      expect(device.rows('select id, code, notes from items order by id')).toEqual([
        'a,B,',
        'b,A,',
        'c,C,flows',
        'n0,N,',
      ]);
    expect(two.sync.problems()).toMatchObject([
      { code: 'DUPLICATE_KEY', faults: [{ path: 'code', ruleName: 'Unique' }] },
    ]);
  });

  test.each([
    'create unique index dba on items (shelf)',
    'alter table items alter shelf set not null, add check (shelf between -1 and 4), add unique (shelf)',
    'create unique index dba on items ((shelf + 1)) where shelf is not null',
  ])('with a DBA’s "%s", values are swapped and reused, and a true duplicate is refused', async (index) => {
    const server = await serve(engine, depot());
    const device = await server.device(4);
    await server.erp(index);
    await device.db.execute(SWAP);
    await device.db.execute(
      "delete from items where id = 'c'; insert into items (id, shelf) values ('d', 3)",
    );
    await device.db.execute(
      "update items set shelf = 3 where id = 'a'; update items set shelf = 2 where id = 'b'",
    );
    await syncAll(device);
    expect([await server.rows(SHELVES), codesOf(device)]).toEqual([['a,2', 'b,1', 'd,3'], ['DUPLICATE_KEY']]);
  });
});

test.each([1, 2, 3])(
  'seed %i: any permutation passes unique indexes on the server and on a device',
  async (seed) => {
    const { below } = randomFrom(seed);
    const server = await serve('PostgreSQL', {
      ...depot(),
      seed: `insert into items (id, shelf, notes) select n, n, n from generate_series(10, 39) n;
      alter table items alter notes set not null, add unique (shelf), add unique (notes)`,
    });
    const [writer, reader] = [await server.device(4), await server.device(4)];
    await reader.db.execute(`create unique index mine on items (shelf); alter table items add starred int;
    update items set starred = 1; create trigger keep before delete on items begin select 1; end`);
    for (let round = 0; round < 4; round++) {
      const shuffled = () => {
        const numbers = Array.from({ length: 30 }, (_, index) => index + 10);
        return round === 0
          ? numbers.map((n) => n + 1)
          : numbers.map(() => 0).map(() => numbers.splice(below(numbers.length), 1)[0]);
      };
      const [shelves, notes] = [shuffled(), shuffled()];
      await writer.db.execute(
        shelves
          .map(
            (shelf, at) => `update items set shelf = ${shelf}, notes = ${notes[at]} where id = '${at + 10}'`,
          )
          .join(';'),
      );
      const sql = 'select id, shelf, notes from items order by id';
      const wanted = writer.rows(sql);
      await syncAll(writer, reader);
      expect([await server.rows(sql), reader.rows(sql), codesOf(writer), codesOf(reader)]).toEqual([
        wanted,
        wanted,
        [],
        [],
      ]);
    }
    expect(
      reader.rows("select sum(starred), (select count(*) from sqlite_schema where name = 'mine') from items"),
    ).toEqual(['30,1']);
  },
);

test.each([
  ['a download', () => {}],
  ['provisioning', (server) => server.erp('update pedlar.state set epoch = gen_random_uuid()')],
])(
  'a row that the app’s own index or trigger refuses in %s is held, and all else arrives',
  async (_, prepare) => {
    const server = await serve('PostgreSQL', depot());
    const device = await server.device(4);
    await device.db.execute(`create unique index mine on items (shelf);
    create trigger picky before insert on items when new.notes = 'bad' begin select raise(abort, 'No bad notes'); end`);
    await server.erp(
      `${SWAP}; insert into items (id, shelf, notes) values ('twin', 3, null), ('odd', 8, 'bad'), ('fine', 9, null)`,
    );
    await prepare(server);
    await syncAll(device, device);
    expect(device.rows(SHELVES)).toEqual(['a,2', 'b,1', 'c,3', 'fine,9']);
    const [twin, odd] = ['twin', 'odd'].map((id) =>
      device.sync.problems().find(({ changes }) => changes[0].key.id === id),
    );
    expect([twin.code, odd.message]).toEqual(['DUPLICATE_KEY', expect.stringContaining('No bad notes')]);
    await expect(device.sync.retry(twin.id)).rejects.toMatchObject(failure('INVALID_STATE', 'in its way'));

    await device.sync.discard(odd.id);
    await edit(device.Item.fetch('c'), { shelf: 4 });
    await syncAll(device);
    expect([device.rows(SHELVES), codesOf(device)]).toEqual([['a,2', 'b,1', 'c,4', 'fine,9', 'twin,3'], []]);
  },
);

test('a list that an upgrade adds or removes is enforced accordingly', async () => {
  const first = await serve('PostgreSQL', depot());
  const { name, close } = await first.device(4);
  await Promise.all([close(), first.close()]);
  const { modules } = depot(({ Item }) => (Item.unique = [['shelf']]), 2);
  const server = await serve(first.place, { modules, seed: "update items set code = 'same'" });
  const device = await server.device(4, { name });
  await expect(server.erp('update items set shelf = 1')).rejects.toThrow('unique');
  await expect(device.db.execute('update items set shelf = 1')).rejects.toMatchObject(
    failure('DUPLICATE_KEY'),
  );
  await device.db.execute("update items set code = 'again'");
  expect(device.rows('select distinct code from items')).toEqual(['again']);
});

test('a held row arrives with the next sync after its index is dropped', async () => {
  const server = await serve('PostgreSQL', depot());
  const device = await server.device(4);
  await device.db.execute('create unique index mine on items (shelf)');
  await server.erp("update items set shelf = 1 where id = 'b'");
  await syncAll(device, device);
  expect(device.sync.problems()).toMatchObject([{ isHeld: true }]);
  await device.db.execute('drop index mine');
  await syncAll(device);
  expect([device.Item.fetch('b').shelf, codesOf(device)]).toEqual([1, []]);
});

test('a chain of rows that each wait for another’s value arrives, however it is ordered', async () => {
  const { below } = randomFrom(1);
  const server = await serve('PostgreSQL', {
    ...depot(),
    seed: 'insert into items (id, shelf) select n, n from generate_series(1, 4) n',
  });
  const device = await server.device(4);
  await device.db.execute('create unique index mine on items (shelf)');
  for (let round = 0; round < 60; round++) {
    const free = [1, 2, 3, 4, 5];
    const shelves = [1, 2, 3, 4].map(() => free.splice(below(free.length), 1)[0]);
    await server.erp(`update items set shelf = (array[${shelves}])[id::int]`);
    await syncAll(device);
    expect([device.rows(SHELVES), codesOf(device)]).toEqual([await server.rows(SHELVES), []]);
  }
});
