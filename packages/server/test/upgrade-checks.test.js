import { describe, expect, test } from 'vitest';
import { failure, openDevice, serve } from './support.js';
import { moduleOf, UPGRADE_CASES } from './upgrade-cases.js';

const valuesOn = (device) => device.T.fetchAll({ order: '[id]' }).map(({ v }) => v);
const migrationsOf = (migration) => (migration ? { M: { 2: migration } } : {});

async function upgradeDevice({ from, to, rows, migration }, sync = {}) {
  const first = await openDevice({ modules: [moduleOf(1, from)], ...sync });
  await first.db.execute(`insert into t values ${rows}`);
  await first.close();
  const migrations = migrationsOf(migration);
  return valuesOn(await openDevice({ name: first.name, modules: [moduleOf(2, to)], migrations, ...sync }));
}

/** Returns the values as a device downloads them. */
async function upgradeServer({ from, to, rows, migration }, engine = 'PostgreSQL') {
  const seed = `set timezone = 'UTC'; insert into t values ${rows}`;
  const first = await serve(engine, { modules: [moduleOf(1, from)], seed });
  await first.close();
  const modules = [moduleOf(2, to)];
  const second = await serve(first.place, { modules, seed: '', migrations: migrationsOf(migration) });
  return valuesOn(await second.device(1, { modules }));
}

describe.each([
  ['a device', upgradeDevice],
  ['the server', upgradeServer],
])('on %s', (_, upgrade) => {
  test.each(UPGRADE_CASES.map((one) => [one.title, one]))('%s', async (_title, one) => {
    if (one.values) expect(await upgrade(one)).toEqual(one.values);
    else await expect(upgrade(one)).rejects.toMatchObject(failure('UPGRADE_REFUSED', one.refusal));
  });
});

test('the embedded engine converts values too', async () => {
  const [first] = UPGRADE_CASES;
  expect(await upgradeServer(first, 'PGlite')).toEqual(first.values);
});

test("a server migration sees PostgreSQL's spelling of old values, and may write its spelling of new ones", async () => {
  const values = await upgradeServer({
    from: { members: [{ name: 'v', type: 'Boolean' }] },
    to: { members: [{ name: 'v', type: 'DateTime' }] },
    rows: '(1, true)',
    migration: ({ execute }) => execute("update t set v = to_timestamp(1.5) where v = 'true'"),
  });
  expect(values).toEqual([new Date(1500)]);
});

test('a device leaves a new unique list to the server only for objects that it syncs', async () => {
  const broken = UPGRADE_CASES.find(({ title }) => title === 'a new unique list is broken');
  const sync = { url: 'http://unused.invalid', fetch: () => Promise.reject(new Error('offline')) };
  expect(await upgradeDevice(broken, sync)).toEqual(['a', 'a']);
  const local = {
    ...broken,
    from: { ...broken.from, sync: undefined },
    to: { ...broken.to, sync: undefined },
  };
  await expect(upgradeDevice(local, sync)).rejects.toMatchObject(
    failure('UPGRADE_REFUSED', 'unique by v, w'),
  );
});

test('the server converts every value of a large table', async () => {
  const numbers = Array.from({ length: 12_000 }, (_, index) => index);
  const rows = numbers.map((number) => `(${number}, '${number}.0')`).join();
  expect(await upgradeServer({ ...UPGRADE_CASES[0], rows })).toEqual(numbers);
});
