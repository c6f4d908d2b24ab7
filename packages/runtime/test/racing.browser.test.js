import fc from 'fast-check';
import { start } from 'pedlar';
import { expect, onTestFinished, test, vi } from 'vitest';

const WRITES = [
  'select 1',
  'create table if not exists a (x); insert into a values (randomblob(900))',
  'drop table if exists a; create table if not exists b (x primary key) without rowid',
  'drop table if exists b; create table if not exists a (y); create index if not exists by_first on log (id)',
  'create table if not exists big (x); delete from big; insert into big values (randomblob(1100000))',
  'create table if not exists big (x); delete from big; insert into big values (randomblob(150000))',
  'drop table if exists big',
  'insert into missing values (1)',
];

test('runtimes that hear nothing of each other, writing and changing the schema at random, end up the same', async () => {
  vi.stubGlobal('BroadcastChannel', undefined);
  vi.spyOn(navigator, 'locks', 'get').mockReturnValue(undefined);
  onTestFinished(() => (vi.unstubAllGlobals(), vi.restoreAllMocks()));
  const step = fc.record({ tab: fc.nat(2), write: fc.nat(WRITES.length), isAwaited: fc.boolean() });

  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
    const name = crypto.randomUUID();
    const tabs = await Promise.all([0, 1, 2].map(() => start({ name })));
    const outcomes = [];
    for (const [id, { tab, write, isAwaited }] of steps.entries()) {
      const script = `create table if not exists log (id); insert into log values (${id}); ${WRITES[write]}`;
      const work =
        write === WRITES.length
          ? tabs[tab].db.execute('vacuum').then(() => [])
          : tabs[tab].db.execute(script).then(() => [id]);
      outcomes.push(work.catch((error) => (error.message.includes('missing') ? [] : Promise.reject(error))));
      if (isAwaited) await outcomes.at(-1);
    }
    const acknowledged = (await Promise.all(outcomes)).flat();

    tabs.push(await start({ name }));
    const files = await Promise.all(tabs.map(({ storage }) => storage.export()));
    for (const [index, { db }] of tabs.entries()) {
      expect(db.query('select id from log order by id').map(({ id }) => id)).toEqual(acknowledged);
      expect(db.query('pragma integrity_check')).toEqual([{ integrity_check: 'ok' }]);
      expect(indexedDB.cmp(files[index], files[0])).toBe(0);
    }
    await Promise.all(tabs.map((tab) => tab.close()));
  });
  await fc.assert(property, {
    seed: 6,
    numRuns: 15,
    endOnFailure: true,
  });
});
