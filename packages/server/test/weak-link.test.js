import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { depot } from './depot.js';
import { codesOf, edit, ENGINES, failure, openDevice, serve, syncAll } from './support.js';
import { weakLink } from './weak-link.js';

const KB = 1024;
/** About 1 MB that does not compress. */
const NOISE = `insert into items (id, notes) select n, (select string_agg(md5(n || ' ' || m), '') from generate_series(1, 600) m)
  from generate_series(100, 199) n`;
const NOTES = 'select id, notes, stock from items order by id';
const fail = () => Promise.reject(new TypeError('Failed to fetch'));

/** With the page's own `fetch`, so that an answer is read as it comes. */
async function behindLink(engine, settings, more = {}) {
  const options = depot();
  const server = await serve(engine, options);
  const link = await weakLink(server.url, settings);
  const network = { intercept: (proceed) => proceed() };
  const common = {
    name: crypto.randomUUID(),
    url: link.url,
    token: await server.tokenOf(4),
    modules: options.modules,
    fetch: (url, init) => network.intercept(() => fetch(url, init), url, init),
    ...more,
  };
  return { server, link, network, open: () => openDevice(common) };
}

/** Lets `count` requests for `path` through, and then nothing more. */
function dropAfter(network, path, count) {
  let left = count;
  network.intercept = (proceed, url) => (url.endsWith(path) && left-- <= 0 ? fail() : proceed());
}

describe.each(ENGINES)('on %s', (engine) => {
  test('a first sync and a large download arrive although each connection is cut', async () => {
    const { server, link, open } = await behindLink(engine, { cutDown: 300 * KB });
    await server.erp(NOISE);
    const device = await open();
    await syncAll(device);
    expect(device.rows(NOTES)).toEqual(await server.rows(NOTES));
    expect(link.down).toBeLessThan(1700 * KB);

    await server.erp('update items set notes = reverse(notes), stock = 10');
    await edit(device.Item.fetch('a'), { stock: 9 });
    await expect
      .poll(() => device.sync.run().then(() => device.rows(NOTES)))
      .toEqual((await server.rows(NOTES)).map((row) => row.replace('a,,10', 'a,,9')));
    expect(device.rows("select name from sqlite_schema where name = 'pedlar_download'")).toEqual([]);
  });

  test('a large upload arrives although each connection is cut, with every character whole', async () => {
    const { server, link, open } = await behindLink(engine);
    const device = await open();
    await syncAll(device);
    link.cutUp = 50 * KB;
    const notes = '\ufeff😀"ä\\'.repeat(20_000);
    await edit(device.Item.fetch('a'), { notes, stock: 9 });
    await expect.poll(() => device.sync.run().then(device.sync.pending)).toBe(0);
    expect([await server.rows("select notes, stock from items where id = 'a'"), codesOf(device)]).toEqual([
      [`${notes},9`],
      [],
    ]);
  });
});

test('an upload that takes much longer than the timeout is not taken for silence', async () => {
  const { server, link, open } = await behindLink('PostgreSQL');
  const first = await open();
  await syncAll(first);
  await first.close();
  const device = await openDevice({
    name: first.name,
    url: link.url,
    token: await server.tokenOf(4),
    modules: depot().modules,
    timeout: 3000,
  });
  link.bytesPerSecond = 5 * KB;
  await edit(device.Item.fetch('a'), { notes: 'x'.repeat(50 * KB) });
  const shares = new Set();
  device.sync.status.subscribe(({ progress }) => progress?.step === 'sending' && shares.add(progress.share));
  await syncAll(device);
  expect([await server.rows("select length(notes) from items where id = 'a'"), shares.size > 1]).toEqual([
    [`${50 * KB}`],
    true,
  ]);
});

test('an upload goes on after a restart, with later work behind it', async () => {
  const { server, link, network, open } = await behindLink('PostgreSQL');
  const before = await open();
  await syncAll(before);
  await edit(before.Item.fetch('a'), { notes: randomBytes(150 * KB).toString('hex') });
  dropAfter(network, '/put', 2);
  await expect(before.sync.run()).rejects.toMatchObject(failure('OFFLINE'));
  await edit(before.Item.fetch('b'), { stock: 9 });
  await before.close();

  dropAfter(network, '/put', Infinity);
  link.up = 0;
  const device = await open();
  await syncAll(device);
  expect([device.rows(NOTES), link.up < 250 * KB]).toEqual([await server.rows(NOTES), true]);
});

test('pieces that do not add up are sent again, and never applied', async () => {
  const { server, network, open } = await behindLink('PostgreSQL');
  const device = await open();
  await edit(await syncAll(device).then(() => device.Item.fetch('a')), { notes: 'x'.repeat(100 * KB) });
  dropAfter(network, '/put', 1);
  await expect(device.sync.run()).rejects.toMatchObject(failure('OFFLINE'));
  await server.erp("update pedlar.transfers set bytes = overlay(bytes placing 'y' from 9000)");
  dropAfter(network, '/put', Infinity);
  await syncAll(device);
  expect(await server.rows("select length(notes), notes ~ 'y' from items where id = 'a'")).toEqual([
    `${100 * KB},f`,
  ]);
});

test('a proxy’s limit on a request does not hold back a larger transaction', async () => {
  const { server, network, open } = await behindLink('PostgreSQL');
  const device = await open();
  network.intercept = (proceed, _url, { body }) =>
    body.length > 100 * KB ? new Response('No', { status: 413 }) : proceed();
  await new device.Item({ id: 'n', notes: 'x'.repeat(900 * KB) }).add();
  await syncAll(device);
  expect([await server.rows("select length(notes) from items where id = 'n'"), codesOf(device)]).toEqual([
    [`${900 * KB}`],
    [],
  ]);
});

test.each([
  ['resumes', '', 950 * KB],
  ['starts anew if the server has dropped it', 'delete from pedlar.transfers', Infinity],
])('after a restart a first sync %s, and keeps the work done meanwhile', async (_, sql, mostBytes) => {
  const { server, link, network, open } = await behindLink('PostgreSQL', { cutDown: 300 * KB });
  await server.erp(NOISE);
  const before = await open();
  dropAfter(network, '/get', 2);
  await expect(before.sync.run()).rejects.toMatchObject(failure('OFFLINE'));
  await new before.Item({ id: 'n', stock: 1 }).add();
  await before.close();

  await server.erp(`update items set stock = 5 where id = 'a'; ${sql}`);
  const device = await open();
  network.intercept = (proceed, url) =>
    url.endsWith('/get') ? new Response(`<html>${'Buy a pass '.repeat(99)}`) : proceed();
  await expect(device.sync.run()).rejects.toMatchObject(failure('OFFLINE', 'sign in first'));
  network.intercept = (proceed) => proceed();
  link.down = 0;
  await syncAll(device, device);
  expect([device.rows(NOTES), device.Item.count(), link.down < mostBytes]).toEqual([
    await server.rows(NOTES),
    104,
    true,
  ]);
});

test('a transfer is its user’s alone, and each user has only a few', async () => {
  const server = await serve('PostgreSQL');
  const [four, five] = [await server.tokenOf(4), await server.tokenOf(5)];
  const { result } = await server.post(
    '/sync/v1/provision',
    { user: null, modules: { Sales: 1 }, resumable: true },
    four,
  );
  const { error } = await server.post('/sync/v1/get', { id: result.id, start: 0, length: 100 }, five);
  expect(error.code).toBe('NOT_FOUND');
  for (let count = 0; count < 12; count++)
    await server.post('/sync/v1/put', { id: crypto.randomUUID(), start: 0, text: '[' }, five);
  expect(
    await server.rows('select user_id, count(distinct id) from pedlar.transfers group by 1 order by 1'),
  ).toEqual(['rep4,1', 'rep5,8']);
});
