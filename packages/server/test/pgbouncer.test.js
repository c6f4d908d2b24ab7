import { describe, expect, onTestFinished, test } from 'vitest';
import { findPgBouncer, startPgBouncer } from '../../../scripts/pgbouncer.ts';
import { insertOrder, uploadOf } from './postgres-support.js';
import { emptyDatabase, serve } from './support.js';
import { tcpProxy } from './tcp-proxy.js';

const isMissing = !findPgBouncer();
if (isMissing) console.warn('PgBouncer is not installed, so its tests are left out.');

async function pooledDatabase(options) {
  const { url, stop } = await startPgBouncer((await emptyDatabase()).database, options);
  onTestFinished(stop);
  return url;
}

describe.skipIf(isMissing)('behind PgBouncer in transaction mode', () => {
  test('devices sync through two processes with no failure', async () => {
    const database = await pooledDatabase({ poolSize: 3 });
    const servers = [await serve({ database }), await serve({ database }, { seed: '' })];
    const devices = await Promise.all([...servers, ...servers].map((server) => server.device(4)));
    await Promise.all(
      devices.map(async (device, at) => {
        for (let round = 0; round < 10; round++) {
          await new device.Order({ id: `N${at}-${round}`, customerNumber: 'A' }).add();
          await device.sync.run();
        }
      }),
    );
    for (const device of devices) {
      await device.sync.run();
      expect([device.Order.count(), device.sync.problems()]).toEqual([41, []]);
    }
  });

  test.each([2, 4])('slow statements are left to finish, in a pool of %i', async (poolSize) => {
    const { db } = await serve({ database: await pooledDatabase({ poolSize }) });
    const slow = (session) => session.query('select 1 from pg_sleep(10)');
    expect(await Promise.all([db.request(slow), slow(db)])).toEqual([[['1']], [['1']]]);
  });

  test('a transaction whose connection goes silent is ended', async () => {
    const proxy = await tcpProxy(await pooledDatabase());
    const server = await serve({ database: proxy.url });
    const send = await uploadOf(server, insertOrder('N'));
    proxy.silenceAfter('insert into pedlar.outcomes');
    expect([(await send()).status, (await send()).status]).toEqual([200, 200]);
  });
});

test('statements are prepared on a direct connection, until one goes missing', async () => {
  const { db } = await serve('PostgreSQL');
  const count = () => db.query('select count(*) from pg_prepared_statements', [], true);
  expect(await count()).toEqual([['1']]);
  await db.run('deallocate all');
  await expect(count()).rejects.toMatchObject({ state: '26000' });
  expect(await count()).toEqual([['0']]);
});
