// It runs from `npm run test:cluster`. With CLUSTER=short it has only the harder case, and less load.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { IDBFactory } from 'fake-indexeddb';
import { createServer } from 'pedlar/server';
import pg from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { signal, startCluster } from '../../../../scripts/cluster.ts';
import { serveProcess } from '../../../../scripts/command.ts';
import { AUDIT, CLAIMS, COMPANY, EXISTING, RESET, WRITES } from '../simulated-company.js';
import { checkConverged, checkNothingLost, REFUSED_SAVES, unless } from '../simulation-checks.js';
import { openDevice, randomFrom, scratchFolder } from '../support.js';

process.env.PEDLAR_CHECK_ROUTING = '1';

const IS_SHORT = process.env.CLUSTER === 'short';
const LOAD_MS = IS_SHORT ? 3000 : 10_000;
const DEVICES = 7;
const patiently = (check) => vi.waitFor(check, { timeout: 180_000, interval: 200 });

async function startCompany(isSynchronous) {
  const cluster = await startCluster({ isSynchronous });
  onTestFinished(cluster.stop);
  const { database, replica } = cluster;
  const rowsOf = async (text) => {
    const client = new pg.Client(database).on('error', () => {});
    await client.connect();
    const { rows = [] } = await client.query({ text, rowMode: 'array' }).finally(() => client.end());
    return rows.map((row) => row.join());
  };
  const options = { modules: [COMPANY], claims: CLAIMS };
  const config = join(scratchFolder(), 'config.mjs');
  writeFileSync(config, `export default ${JSON.stringify(options)}`);
  await rowsOf(EXISTING);
  const admin = await createServer({ ...options, database, logLevel: 'silent' });
  const tokens = await Promise.all(
    Array.from({ length: DEVICES }, (_, index) => admin.users.token(`${index}`)),
  );
  await admin.close();
  await rowsOf(`${AUDIT}; ${RESET}`);
  const flags = [
    '--config',
    config,
    '--database',
    database,
    '--replica',
    replica,
    '--port',
    '0',
    '--log-level',
    'error',
  ];
  const servers = await Promise.all([serveProcess(flags), serveProcess(flags)]);
  onTestFinished(() => Promise.all(servers.map((server) => server.stop('SIGKILL'))));
  return { cluster, rowsOf, servers, tokens };
}

test.each(IS_SHORT ? ['asynchronous'] : ['synchronous', 'asynchronous'])(
  'with %s replication, every write outlives the primary and then a replica',
  { timeout: 600_000 },
  async (mode) => {
    globalThis.indexedDB = new IDBFactory();
    const { cluster, rowsOf, servers, tokens } = await startCompany(mode === 'synchronous');
    const { below, pick } = randomFrom(1);
    let resends = 0;
    const send = async (url, init) => {
      const response = await fetch(pick(servers).url + url, init);
      if (url.endsWith('/exchange') && (await response.clone().text()).includes('"next":"resend"')) resends++;
      return response;
    };
    const devices = await Promise.all(
      tokens.map((token) => openDevice({ url: '', token, modules: [COMPANY], auto: true, fetch: send })),
    );
    const syncedSince = (time) => devices.filter(({ sync }) => sync.status().lastSuccess > time).length;
    await patiently(() => expect(syncedSince(0)).toBe(DEVICES));

    const marks = [];
    const load = new AbortController();
    const writing = (async () => {
      for (let step = 0; !load.signal.aborted; step++, await sleep(80)) {
        const [device, mark] = [devices[step % DEVICES], `${700_000 + step}`];
        const [customer, order, visit] = [device.Customer, device.Order, device.Visit].map(
          (Class) => Class.fetchAll()[below(1000) % Class.count()],
        );
        if (await unless(REFUSED_SAVES, pick(WRITES)(device, mark, { customer, order, visit, below })))
          marks.push(mark);
      }
    })();
    onTestFinished(() => load.abort());
    /** Returns the seconds until the first device, and until every device, has synced again. */
    const recoveryFrom = async (node) => {
      await node.kill();
      const start = Date.now();
      const secondsUntil = async (count) => {
        // An answer may have been on its way.
        await patiently(() => expect(syncedSince(start + 500)).toBeGreaterThanOrEqual(count));
        return Math.round((Date.now() - start) / 1000);
      };
      return [await secondsUntil(1), await secondsUntil(DEVICES)];
    };

    await sleep(LOAD_MS);
    const metrics = await (await fetch(`${servers[0].url}/metrics`)).text();
    expect(metrics).toMatch(/pedlar_sync_reads_total{at="replica"} [1-9]/);
    const [primary] = await cluster.nodesThatAre('primary');
    if (mode === 'asynchronous') {
      for (const pid of primary.processes().filter(isWalSender)) signal(pid, 'SIGSTOP');
      await sleep(2500);
    }
    const afterPrimary = await recoveryFrom(primary);
    await patiently(async () => expect(await cluster.nodesThatAre('replica')).toHaveLength(1));
    await sleep(LOAD_MS);
    const afterReplica = await recoveryFrom((await cluster.nodesThatAre('replica'))[0]);
    await sleep(LOAD_MS);
    load.abort();
    await writing;

    await patiently(() => checkConverged(rowsOf, devices));
    await checkNothingLost(rowsOf, devices, marks, []);
    expect(resends > 0).toBe(mode === 'asynchronous');
    expect(servers.flatMap(({ log }) => log).filter((line) => /routed/.test(line))).toEqual([]);
    console.log(mode, { writes: marks.length, resends, afterPrimary, afterReplica });
  },
);

function isWalSender(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('walsender');
  } catch {
    return false;
  }
}
