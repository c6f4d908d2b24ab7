// A seed fixes every choice. The timing between the processes is real, and so differs from run to run.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { IDBFactory } from 'fake-indexeddb';
import { createServer } from 'pedlar/server';
import pg from 'pg';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveProcess } from '../../../scripts/command.ts';
import {
  AUDIT,
  CLAIMS,
  COMPANY,
  CUSTOMERS,
  DEVICES,
  EXISTING,
  REPS,
  RESET,
  WRITES,
} from './simulated-company.js';
import { checkConverged, checkNothingLost, REFUSED_SAVES, unless } from './simulation-checks.js';
import { emptyDatabase, openDevice, randomFrom } from './support.js';
import { tcpProxy } from './tcp-proxy.js';

process.env.PEDLAR_CHECK_ROUTING = '1';

const STEPS = 120;
const FIRST_SEED = Number(process.env.SIMULATION_FROM ?? 1);
const SEEDS = Array.from(
  { length: Number(process.env.SIMULATION_SEEDS ?? 4) },
  (_, index) => FIRST_SEED + index,
);
/** This device has a small database, and it is nearly full. */
const CRAMPED = 4;
/** Once the faults stop, a device may need a sync for each connection that has died unnoticed, or whose locks remain. */
const MOST_SYNCS = 6;
const FAILED_SYNCS = ['OFFLINE', 'CLOSED', 'SERVER_UNAVAILABLE', 'DATABASE_TOO_LARGE'];
const FAILED_DECISIONS = [...REFUSED_SAVES, 'CONFLICT', 'DEPENDS_ON_REFUSED', 'SERVER_UNAVAILABLE'];

let office, erp, admin, proxy, closeProxy, folder, flags, tokens, servers;
const totals = {};
const count = (name, amount = 1) => (totals[name] = (totals[name] ?? 0) + amount);
const rowsOf = async (text) => (await office.query({ text, rowMode: 'array' })).rows.map((row) => row.join());

beforeAll(async () => {
  const { database } = await emptyDatabase();
  folder = mkdtempSync(join(tmpdir(), 'pedlar-'));
  const options = { modules: [COMPANY], claims: CLAIMS };
  writeFileSync(join(folder, 'config.mjs'), `export default ${JSON.stringify(options)}`);
  await (office = new pg.Client(database)).connect();
  await office.query(EXISTING);
  admin = await createServer({ ...options, database, logLevel: 'silent' });
  tokens = await Promise.all(Array.from({ length: DEVICES }, (_, index) => admin.users.token(`${index}`)));
  await (erp = new pg.Client(database)).connect();
  await office.query(AUDIT);
  proxy = await tcpProxy(database, (close) => (closeProxy = close), { keepAliveMs: 10_000 });
  flags = [
    '--config',
    join(folder, 'config.mjs'),
    '--database',
    proxy.url,
    '--port',
    '0',
    '--log-level',
    'error',
  ];
  servers = await Promise.all([serveProcess(flags), serveProcess(flags)]);
}, 60_000);

afterAll(async () => {
  await Promise.all([office.end(), erp.end(), admin.close(), ...servers.map((server) => server.stop())]);
  closeProxy();
  rmSync(folder, { recursive: true });
  if (process.env.SIMULATION_SEEDS) console.log(totals);
});

const inTransaction = (sql) => erp.query(`begin; ${sql}; commit`).catch(() => erp.query('rollback'));
const killServer = async (which) => {
  await servers[which].stop('SIGKILL');
  servers[which] = await serveProcess(flags);
};

/** What can go wrong under the servers, and in how many seeds of 100 it does. */
const TROUBLES = [
  ['kills', 20, ({ below }) => killServer(below(2))],
  [
    'locks',
    50,
    ({ pick }) => inTransaction(`lock table ${pick(['orders', 'bins', 'reports'])}; select pg_sleep(0.25)`),
  ],
  [
    'timeouts',
    50,
    () =>
      inTransaction(`lock table customers, bins; select pg_sleep(0.06);
        select pg_cancel_backend(pid) from pg_stat_activity where datname = current_database() and application_name like 'pedlar%' and wait_event_type = 'Lock'`),
  ],
  ['silences', 5, async () => proxy.silence()],
  ['cutConnections', 20, async () => proxy.cut()],
  [
    'lostTriggers',
    15,
    () =>
      inTransaction(
        "alter table products disable trigger all; update products set name = name || '!'; alter table products enable trigger all",
      ),
  ],
];

/** The network of one seed. While it is stormy, a third of the requests meet a fault. */
function weather() {
  const held = [];
  const underWay = [];
  const network = { isStormy: false, held, underWay };
  network.track = (work) => void underWay.push(work.catch((error) => error));
  const later = () => (network.isStormy ? new Promise((resolve) => held.push(resolve)) : Promise.resolve());
  const lost = () => Promise.reject(new TypeError('Failed to fetch'));
  /** The answer comes in two parts, of which the second is late or never comes. */
  const split = (rest) => async (send, below) => {
    const answer = await send();
    const bytes = await answer.bytes();
    const at = below(bytes.length);
    const parts = [async () => bytes.subarray(0, at), () => rest().then(() => bytes.subarray(at))];
    const pull = async (stream) =>
      parts.length > 0 ? stream.enqueue(await parts.shift()()) : stream.close();
    return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), { status: answer.status });
  };
  const faults = [
    lost,
    (send) => send().then(lost),
    (send) => (network.track(send()), send()),
    (send) => (network.track(later().then(send)), send()),
    (send) => (network.track(later().then(send)), lost()),
    (send) => later().then(send),
    split(later),
    split(lost),
    split(lost),
  ];
  network.fetchFor =
    ({ below, pick }) =>
    (url, init) => {
      if (/put|get/.test(url)) count('pieces');
      // A request that is on its way does not stop when its sender does.
      const send = () => fetch(pick(servers).url + url, { ...init, signal: undefined });
      if (!network.isStormy || below(3) > 0) return send();
      count('networkFaults');
      return pick(faults)(send, below);
    };
  return network;
}

async function syncUntil(device, isDone) {
  for (let syncs = 1; syncs <= MOST_SYNCS; syncs++) {
    const hasWorked = await unless(
      FAILED_SYNCS,
      device.sync.run().then(() => true),
    );
    if (isDone(hasWorked)) return;
  }
  expect.fail(`${device.name} is jammed: ${device.sync.status().error?.message}`);
}

test.each(SEEDS)('seed %i: the devices converge, and lose nothing', { timeout: 180_000 }, async (seed) => {
  const { below, pick } = randomFrom(seed);
  // Opening a device takes longer than all that it then does.
  const fleet = seed % 10 === 1 ? DEVICES : 7;
  globalThis.indexedDB = new IDBFactory();
  await office.query(RESET);
  const [marks, deleted, network] = [[], [], weather()];
  const { track, held } = network;
  const open = (index) =>
    openDevice({
      name: `device ${index}`,
      url: '',
      token: tokens[index],
      modules: [COMPANY],
      sizeLimit: index === CRAMPED ? 2 ** 20 : undefined,
      fetch: network.fetchFor(randomFrom(seed * 1000 + below(1000))),
    });
  const devices = await Promise.all(tokens.slice(0, fleet).map((_, index) => open(index)));
  // The first few start with nothing.
  await Promise.all(devices.slice(3).map((device) => syncUntil(device, Boolean)));
  for (const { db } of [devices[1], devices[5]]) await db.execute('create unique index mine on bins (place)');
  const { size } = await devices[CRAMPED].storage.status();
  await devices[CRAMPED].db.execute(
    `create table ballast as select zeroblob(${2 ** 20 - size - 12_000 - below(60_000)})`,
  );
  network.isStormy = true;

  const troubles = TROUBLES.filter(([, share]) => below(100) < share).map(([name, , cause]) => ({
    name,
    cause,
    step: below(STEPS),
  }));
  let isOfficeBusy = false;
  for (let step = 0; step < STEPS; step++) {
    // Some devices are busier than others, so that their outboxes grow.
    const index = below(below(2) ? fleet : 6);
    const [device, choice, mark] = [devices[index], below(100), `${700_000 + step}`];
    const [customer, order, visit] = [device.Customer, device.Order, device.Visit].map(
      (Class) => Class.fetchAll()[below(1000) % Class.count()],
    );
    const chance = randomFrom(seed * STEPS + step);

    if (choice < 45) {
      const write = pick(WRITES)(device, mark, { customer, order, visit, below: chance.below });
      if (await unless(REFUSED_SAVES, write)) marks.push(mark);
    } else if (choice < 48) {
      if (
        order &&
        (await unless(
          REFUSED_SAVES,
          order.del().then(() => true),
        ))
      )
        deleted.push(order.id);
    } else if (choice < 77) track(device.sync.run());
    else if (choice < 80) devices[index] = await device.close().then(() => open(index));
    else if (choice < 85) {
      const owner = devices.find((other) => other.sync.problems().length > 0 && chance.below(2)) ?? device;
      const problem = owner.sync
        .problems()
        .find(({ changes }) => changes.every(({ action }) => action !== 'delete'));
      if (problem)
        await unless(
          REFUSED_SAVES,
          owner.sync.retry(problem.id).then(() => count('retries')),
        );
    } else if (choice < 88) track(decide(chance));
    else if (choice < 92) held.splice(chance.below(held.length + 1), 3).forEach((release) => release());
    else {
      const change = pick([
        `update customers set rep = ${below(REPS)} where number = 'C${below(CUSTOMERS) + 1}'`,
        `update customers set rep = ${below(REPS)} where number = 'C${below(CUSTOMERS) + 1}'`,
        `update orders set customer = 'C${below(CUSTOMERS) + 1}' where id = 'OC${below(CUSTOMERS) + 1}'`,
        `update pedlar.users set claims = claims || '{"repId": ${below(REPS)}}' where name = '${index}'`,
        `update pedlar.users set claims = claims || '{"today": "2026-03-0${3 + below(4)}"}'`,
        `update pedlar.users set roles = '${pick(['[]', '["manager"]'])}' where name = '${index}'`,
        `update staff set boss = ${below(REPS + 1)} where rep = ${below(REPS)}`,
        `insert into covers values ('C${below(CUSTOMERS) + 1}', ${below(REPS)}) on conflict do nothing`,
        `update covers set customer = 'C${below(CUSTOMERS) + 1}' where rep = ${below(REPS)}`,
        `insert into tickets (customer, rep, day) values ('C${below(CUSTOMERS) + 1}', ${below(REPS)}, '2026-03-04')`,
        `update products set name = 'Tea ${step}'`,
      ]);
      // It commits some steps later.
      await office
        .query(`${isOfficeBusy ? 'commit; ' : ''}begin; ${change}`)
        .catch(() => office.query('rollback; begin'));
      isOfficeBusy = true;
    }
    if (below(5) === 0 && isOfficeBusy) isOfficeBusy = !(await office.query('commit'));
    for (const { name, cause } of troubles.filter((trouble) => trouble.step === step))
      track(cause(chance).then(() => count(name)));
    await sleep(below(8));
  }

  network.isStormy = false;
  if (isOfficeBusy) await office.query('commit');
  for (const release of held) release();
  const failures = [];
  for (const work of network.underWay) failures.push(await work);
  const surprises = failures.filter(
    (error) => error?.name === 'PedlarError' && !FAILED_SYNCS.includes(error.code),
  );
  expect(surprises, surprises.join('\n')).toEqual([]);

  // Even the full device gets its work out.
  await Promise.all(
    devices.map(
      (device) => device.sync.pending() > 0 && syncUntil(device, () => device.sync.pending() === 0),
    ),
  );
  await devices[CRAMPED].db.execute('drop table ballast');
  await Promise.all(devices.map((device) => syncUntil(device, Boolean)));
  await checkConverged(rowsOf, devices);
  await checkNothingLost(rowsOf, devices, marks, deleted);
  count('problems', devices.flatMap(({ sync }) => sync.problems()).length);
  const logged = servers.flatMap(({ log }) => log.splice(0)).filter((line) => !isAboutTheDatabase(line));
  expect(logged, logged.join('\n')).toEqual([]);
  count('writes', marks.length + deleted.length);
});

async function decide({ below }) {
  const open = await unless(FAILED_DECISIONS, admin.refused.list());
  if (open.length === 0) return;
  const { id } = open[below(open.length)];
  const verb = below(3) > 0 ? 'accept' : 'dismiss';
  await unless(
    FAILED_DECISIONS,
    admin.refused[verb](id).then(() => count(verb)),
  );
}

function isAboutTheDatabase(line) {
  const { err, msg, cause } = JSON.parse(line);
  if (msg === 'No keys could be lent' || msg.includes('cannot be restored yet'))
    return /A table is locked|cannot be used|canceling/.test(msg + cause);
  return /^(55P03|57014|40P01|57P01|SERVER_UNAVAILABLE)$/.test(err?.state ?? err?.code);
}
