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
import { SALES } from './sales.js';
import { edit, emptyDatabase, openDevice, randomFrom } from './support.js';

const [DEVICES, REPS, CUSTOMERS, STEPS] = [20, 4, 8, 120];
const FIRST_SEED = Number(process.env.SIMULATION_FROM ?? 1);
const SEEDS = Array.from(
  { length: Number(process.env.SIMULATION_SEEDS ?? 4) },
  (_, index) => FIRST_SEED + index,
);

/** Every write sets a member to a mark of its own, and the database notes each time that one is stored. */
const AUDIT = `
  create table stored (mark text);
  create function audit() returns trigger language plpgsql as $$ begin
    insert into stored select value from jsonb_each_text(to_jsonb(new)) where value ~ '^7\\d{5}$' and value is distinct from to_jsonb(old) ->> key;
    return null; end $$;
  ${['customers', 'orders', 'lines', 'visits'].map((table) => `create trigger audit after insert or update on ${table} for each row execute function audit();`).join('')}`;

const RESET = `
  delete from lines; delete from orders; delete from visits; delete from customers; delete from products; delete from stored;
  update pedlar.users set claims = jsonb_build_object('repId', name::int % ${REPS});
  insert into products values (1, 'Tea', 1);
  insert into customers select 'C' || n, 'Customer', null, n % ${REPS} from generate_series(1, ${CUSTOMERS}) n;
  insert into orders select 'O' || number, number, null, null from customers;
  insert into lines select id, 1, 1, 1 from orders;
  insert into visits select 'V' || number, number, null, null from customers`;

const everythingOf = (rep) => `
  select 'c', number, company, city, cast(rep as text) from customers where ${rep}
  union all select 'o', id, customer, note, null from orders where customer in (select number from customers where ${rep})
  union all select 'l', order_id, cast(position as text), cast(quantity as text), null from lines where order_id in (select id from orders join customers on number = customer where ${rep})
  union all select 'v', id, customer, note, mood from visits where customer in (select number from customers where ${rep})
  union all select 'p', name, null, null, null from products`;
const ON_DEVICE = everythingOf('true').replace(/ where .*/g, '');

let office, folder, flags, tokens, servers;
const totals = { writes: 0, problems: 0, faults: 0, kills: 0 };
const rowsOf = async (text) => (await office.query({ text, rowMode: 'array' })).rows.map((row) => row.join());

beforeAll(async () => {
  const { database } = await emptyDatabase();
  folder = mkdtempSync(join(tmpdir(), 'pedlar-'));
  writeFileSync(join(folder, 'module.json'), JSON.stringify(SALES));
  const admin = await createServer({ modules: [SALES], database, logLevel: 'silent' });
  tokens = await Promise.all(Array.from({ length: DEVICES }, (_, index) => admin.users.token(`${index}`)));
  await admin.close();
  await (office = new pg.Client(database)).connect();
  await office.query(AUDIT);
  flags = [
    '--module',
    join(folder, 'module.json'),
    '--database',
    database,
    '--port',
    '0',
    '--log-level',
    'error',
  ];
  servers = await Promise.all([serveProcess(flags), serveProcess(flags)]);
}, 60_000);

afterAll(async () => {
  await Promise.all([office.end(), ...servers.map((server) => server.stop())]);
  rmSync(folder, { recursive: true });
  if (process.env.SIMULATION_SEEDS) console.log(totals);
});

/** Each gives whether it wrote anything. */
const WRITES = [
  ({ Order }, mark, { customer }) =>
    customer &&
    new Order({
      id: `N${mark}`,
      customerNumber: customer.number,
      note: mark,
      lines: [{ position: 1 }],
    }).add(),
  ({ Customer, sync }, mark) =>
    new Customer({ number: `N${mark}`, title: mark, repId: sync.status().user?.claims.repId }).add(),
  (_, mark, { order }) => order && edit(order, { note: mark }),
  (_, mark, { order, customer }) =>
    order && customer && edit(order, { note: mark, customerNumber: customer.number }),
  (_, mark, { customer }) => customer && edit(customer, { city: mark }),
  (_, mark, { customer }) => customer && edit(customer, { title: mark }),
  (_, mark, { visit }) => visit && edit(visit, { note: mark }),
  ({ db }, mark, { order }) =>
    order &&
    db.execute('replace into lines values (?, ?, 1, ?)', [order.id, (mark % 3) + 1, +mark]).then(() => true),
  // A quantity of 0 breaks a rule on the server.
  ({ db }, mark, { order }) =>
    order &&
    db.transaction(async (tx) => {
      await tx.execute('update orders set note = ? where id = ?', [mark, order.id]);
      return tx.execute('replace into lines values (?, 9, 1, 0)', [order.id]).then(() => true);
    }),
];

test.each(SEEDS)('seed %i: twenty devices converge, and lose nothing', async (seed) => {
  const { below, pick } = randomFrom(seed);
  globalThis.indexedDB = new IDBFactory();
  await office.query(RESET);
  const [marks, deleted, underWay, held] = [[], [], new Set(), []];
  let isStormy = false;
  const track = (work) => void underWay.add(work.catch((error) => error));
  const later = () => (isStormy ? new Promise((resolve) => held.push(resolve)) : Promise.resolve());
  const lost = () => Promise.reject(new TypeError('Failed to fetch'));
  const FAULTS = [
    lost,
    (send) => send().then(lost),
    (send) => (track(send()), send()),
    (send) => (track(later().then(send)), send()),
    (send) => (track(later().then(send)), lost()),
    (send) => later().then(send),
    (send) => send().then((answer) => later().then(() => answer)),
  ];
  const open = (index) => {
    const network = randomFrom(seed * 1000 + below(1000));
    const flaky = (url, init) => {
      // A request that is on its way does not stop when its sender does.

      const send = () => fetch(network.pick(servers).url + url, { ...init, signal: undefined });
      return isStormy && network.below(3) === 0 ? (totals.faults++, network.pick(FAULTS)(send)) : send();
    };
    return openDevice({ name: `device ${index}`, url: '', token: tokens[index], fetch: flaky });
  };
  const devices = await Promise.all(tokens.map((_, index) => open(index)));
  // The first few start with nothing.
  await Promise.all(devices.slice(3).map((device) => device.sync.run()));
  isStormy = true;

  const killAt = seed % 4 === 1 ? below(STEPS) : -1;
  let isOfficeBusy = false;
  for (let step = 0; step < STEPS; step++) {
    // Some devices are busier than others, so that their outboxes grow.
    const index = below(below(2) ? DEVICES : 6);
    const [device, choice, mark] = [devices[index], below(100), `${700_000 + step}`];
    const [customer, order, visit] = [device.Customer, device.Order, device.Visit].map(
      (Class) => Class.fetchAll()[below(1000) % Class.count()],
    );
    // A download may take a row away between the read and the write, which is then not acknowledged.
    const attempt = (write) =>
      Promise.resolve(write).catch((error) =>
        ['NOT_FOUND', 'BROKEN_REFERENCE', 'BROKEN_RULES', 'DUPLICATE_KEY', 'INVALID_STATE'].includes(
          error.code,
        )
          ? false
          : Promise.reject(error),
      );

    if (choice < 45) {
      if (await attempt(pick(WRITES)(device, mark, { customer, order, visit }))) marks.push(mark);
    } else if (choice < 49) {
      if (order && (await attempt(order.del().then(() => true)))) deleted.push(order.id);
    } else if (choice < 80) track(device.sync.run());
    else if (choice < 83) devices[index] = await device.close().then(() => open(index));
    else if (choice < 87) {
      const problem = device.sync
        .problems()
        .find(({ changes }) => changes.every(({ action }) => action !== 'delete'));
      if (problem) await attempt(device.sync.retry(problem.id));
    } else if (choice < 92) held.splice(below(held.length + 1), 2).forEach((release) => release());
    else {
      const change = pick([
        `update customers set rep = ${below(REPS)} where number = 'C${below(CUSTOMERS) + 1}'`,
        `update customers set rep = ${below(REPS)} where number = 'C${below(CUSTOMERS) + 1}'`,
        `update orders set customer = 'C${below(CUSTOMERS) + 1}' where id = 'OC${below(CUSTOMERS) + 1}'`,
        `update pedlar.users set claims = '{"repId": ${below(REPS)}}' where name = '${index}'`,
        `update products set name = 'Tea ${step}'`,
      ]);
      // It commits some steps later.
      await office
        .query(`${isOfficeBusy ? 'commit; ' : ''}begin; ${change}`)
        .catch(() => office.query('rollback; begin'));
      isOfficeBusy = true;
    }
    if (isOfficeBusy && below(5) === 0) isOfficeBusy = !(await office.query('commit'));
    if (step === killAt) {
      const which = below(2);
      totals.kills++;
      track(
        servers[which].stop('SIGKILL').then(async () => void (servers[which] = await serveProcess(flags))),
      );
    }
    await sleep(below(8));
  }

  isStormy = false;
  if (isOfficeBusy) await office.query('commit');
  for (const release of held) release();
  const failures = [];
  for (const work of underWay) failures.push(await work);
  expect(
    failures.filter((error) => error?.name === 'PedlarError' && !['OFFLINE', 'CLOSED'].includes(error.code)),
  ).toEqual([]);
  await Promise.all(devices.map((device) => device.sync.pending() > 0 && device.sync.run()));
  await Promise.all(devices.map((device) => device.sync.run()));

  for (const [index, device] of devices.entries()) {
    const scope = everythingOf(
      `rep = (select (claims ->> 'repId')::int from pedlar.users where name = '${index}')`,
    );
    expect([device.sync.pending(), device.rows(ON_DEVICE).sort()], `device ${index}`).toEqual([
      0,
      (await rowsOf(scope)).sort(),
    ]);
  }
  const changes = devices.flatMap((device) => device.sync.problems().flatMap((problem) => problem.changes));
  const listed = changes
    .flatMap(({ values }) => Object.values(values).map(String))
    .filter((value) => /^7\d{5}$/.test(value));
  expect([...(await rowsOf('select mark from stored')), ...listed].sort()).toEqual(marks);
  const kept = await rowsOf('select id from orders');
  expect(
    deleted.filter(
      (id) => kept.includes(id) && !changes.some(({ action, key }) => action === 'delete' && key.id === id),
    ),
  ).toEqual([]);
  expect(servers.flatMap(({ log }) => log)).toEqual([]);
  totals.writes += marks.length + deleted.length;
  totals.problems += listed.length;
});
