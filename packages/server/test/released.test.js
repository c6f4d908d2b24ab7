// The released build itself, as a device and as a server.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { buildReleased } from '../../../scripts/released.ts';
import { salesAt } from './sales.js';
import { codesOf, edit, loseAnswer, openDevice, serve, syncAll } from './support.js';

let begin, create;

beforeAll(async () => {
  const load = (name) =>
    import(/* @vite-ignore */ pathToFileURL(join(buildReleased(), 'dist/esm', name)).href);
  begin = (await load('index.js')).start;
  create = (await load('server.js')).createServer;
}, 300_000);

async function upgradeServer(old, options) {
  await old.close();
  return serve(old.place, { seed: '', port: Number(new URL(old.url).port), ...options });
}

/** Work in every state: done, in conflict, refused, unanswered and unsent. */
async function workOn(server, device) {
  await server.erp("update customers set city = 'Office' where number = 'A'");
  await edit(device.Customer.fetch('A'), { title: 'Done', city: 'Clash' });
  await new device.Report({ id: 'R', text: 'first' }).add();
  await device.db.execute("insert into lines values ('A1', 9, 1, 0)");
  await syncAll(device);
  await new device.Order({ id: 'UNANSWERED', customerNumber: 'B', note: 'x'.repeat(5000) }).add();
  await loseAnswer(device);
  await edit(device.Order.fetch('UNANSWERED'), { freight: 3 });
  await edit(device.Report.fetch('R'), { text: 'second' });
}

test.each(['released', 'upgraded'])(
  'a %s device goes on with its outbox after the server is upgraded',
  async (kind) => {
    const old = await serve('PostgreSQL', { create });
    let device = await old.device(4, { begin });
    await workOn(old, device);
    const server = await upgradeServer(old);
    await device.close();
    device = await openDevice({
      name: device.name,
      url: server.url,
      token: await server.tokenOf(4),
      begin: kind === 'released' ? begin : undefined,
    });
    expect([device.sync.pending(), codesOf(device)]).toEqual([3, ['BROKEN_RULES', 'CONFLICT']]);

    await device.sync.retry(device.sync.problems()[0].id, ([line]) => (line.values.quantity = 2));
    await server.erp("update customers set city = 'Logged' where number = 'B'");
    await syncAll(device);
    const sql =
      "select id, cast(freight as int) from orders where customer = 'B' union all select text, 0 from reports union all select order_id, quantity from lines where position = 9";
    for (const rows of [await server.rows(sql), device.rows(sql)])
      expect(rows).toEqual(['UNANSWERED,3', 'second,0', 'A1,2']);
    expect([codesOf(device), device.Customer.fetch('B').city, device.network.provisions]).toEqual([
      ['CONFLICT'],
      'Logged',
      0,
    ]);
  },
);

test('the office accepts a released device’s refused work, and its rows come down', async () => {
  const server = await serve('PostgreSQL');
  const device = await server.device(4, { begin });
  await device.db.execute("insert into lines values ('A1', 9, 1, 0)");
  await syncAll(device);
  await server.refused.accept(device.sync.problems()[0].id, { edit: ([line]) => (line.values.quantity = 1) });
  await syncAll(device);
  expect(device.Order.fetch('A1').lines.count).toBe(3);
});

test('an `up` row of a released database belongs to its maker, also when a migration writes it again', async () => {
  const old = await serve('PostgreSQL', { create });
  const [maker, other] = [await old.device(4, { begin }), await old.device(5, { begin })];
  await new maker.Report({ id: 'R', text: 'mine' }).add();
  await syncAll(maker, other);
  const server = await upgradeServer(old, {
    modules: [salesAt(2, ({ Report }) => Object.assign(Report, { name: 'Return', renamedFrom: 'Report' }))],
    migrations: { Sales: { 2: (migration) => migration.execute('update reports set text = text') } },
  });
  const codeFor = async (rep) => {
    const changes = [
      { object: 'Sales.Report', key: { id: 'R' }, before: { text: 'mine' }, after: { text: `${rep}` } },
    ];
    const uploads = [{ id: crypto.randomUUID(), needs: [], changes }];
    const body = { user: null, modules: { Sales: 1 }, witness: null, cursor: null, uploads };
    return (await server.post('/sync/v1/exchange', body, await server.tokenOf(rep))).result.outcomes[0]
      .refusal?.code;
  };
  expect([await codeFor(5), await codeFor(4)]).toEqual(['NOT_AUTHORIZED', undefined]);
});

test('a new device syncs with a released server, which takes no pieces', async () => {
  const server = await serve('PostgreSQL', { create });
  const device = await server.device(4);
  await workOn(server, device);
  await edit(device.Order.fetch('A1'), { note: 'x'.repeat(200_000) });
  await device.sync.retry(device.sync.problems()[0].id, ([line]) => (line.values.quantity = 2));
  await server.erp('update pedlar.state set epoch = gen_random_uuid()');
  device.network.intercept = (proceed, url) =>
    url.endsWith('/provision') ? Promise.reject(new TypeError('Cut')) : proceed();
  await expect(device.sync.run()).rejects.toMatchObject({ code: 'OFFLINE' });
  device.network.intercept = (proceed) => proceed();
  await syncAll(device);
  expect([
    await server.rows("select length(note) from orders where id = 'A1'"),
    codesOf(device),
    device.Line.count(),
  ]).toEqual([['200000'], ['CONFLICT'], 3]);
});

test('a released server starts on a database that this version has used', async () => {
  const first = await serve('PostgreSQL');
  const device = await first.device(4, { begin });
  await workOn(first, device);
  const server = await upgradeServer(first, { create });
  await syncAll(device);
  expect(await server.rows('select text from reports')).toEqual(['second']);
});
