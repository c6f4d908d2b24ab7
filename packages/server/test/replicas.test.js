import { execFileSync } from 'node:child_process';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../../../scripts/postgres.ts';
import { edit, serve, syncAll } from './support.js';

async function serveWithReplica() {
  const [primary, standby] = [await startPostgres(), await startPostgres()];
  onTestFinished(() => standby.stop().then(primary.stop));
  await standby.whileStopped(async (copy) => {
    rmSync(copy, { recursive: true });
    await primary.whileStopped((original) => execFileSync('cp', ['-a', original, copy]));
    writeFileSync(join(copy, 'standby.signal'), '');
    appendFileSync(join(copy, 'postgresql.auto.conf'), `primary_conninfo = '${primary.url}'\n`);
  });
  const server = await serve({ database: primary.url }, { replicas: [standby.url] });
  const client = new pg.Client(standby.url);
  await client.connect();
  onTestFinished(() => client.end());
  const reads = async () =>
    Number(/at="replica"} (\d+)/.exec(await (await fetch(`${server.url}/metrics`)).text())?.[1] ?? 0);
  /** Changes a row and syncs, until the replica has answered such a sync. */
  const untilReplicaAnswers = async (device) => {
    const before = await reads();
    const change = async () => {
      const name = crypto.randomUUID();
      await server.erp(`update products set name = '${name}'`);
      await syncAll(device);
      expect(device.rows('select distinct name from products')).toEqual([name]);
      return reads();
    };
    await expect.poll(change).toBeGreaterThan(before);
  };
  return { server, atStandby: (sql) => client.query(sql), reads, untilReplicaAnswers };
}

test('a replica that lags takes no device backwards, and is used again once it has caught up', async () => {
  const { server, atStandby, reads, untilReplicaAnswers } = await serveWithReplica();
  const device = await server.device(4);
  await untilReplicaAnswers(device);
  await atStandby('select pg_wal_replay_pause()');
  const before = await reads();
  await edit(device.Customer.fetch('A'), { city: 'Graz' });
  await syncAll(device);
  const cities = [device, await server.device(4)].map(({ Customer }) => Customer.fetch('A').city);
  expect([cities, await reads()]).toEqual([['Graz', 'Graz'], before]);
  await atStandby('select pg_wal_replay_resume()');
  await untilReplicaAnswers(device);
});

test('a transaction that is open while a replica answers arrives later', async () => {
  const { server, untilReplicaAnswers } = await serveWithReplica();
  const device = await server.device(4);
  await server.db.transaction(async (session) => {
    await session.run("update customers set rep = 5 where number = 'A'");
    await untilReplicaAnswers(device);
  });
  await syncAll(device);
  expect(device.rows('select number from customers')).toEqual(['B']);
});
