import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pedlar, serveProcess } from '../scripts/command.ts';
import { test as base, expect } from './support/fixtures.js';

const folder = process.env.NORTHWIND_DIR;

const test = base.extend({
  /** The built command line, on its embedded database, with Northwind imported. */
  northwind: [
    async ({ site }, use, { project, workerIndex }) => {
      const [module, data] = [
        ['--module', join(folder, 'module.json')],
        ['--data', join(project.outputDir, `northwind-${workerIndex}`)],
      ];
      const files = readdirSync(folder).flatMap((name) => (name.endsWith('.csv') ? join(folder, name) : []));
      const server = await serveProcess([...module, ...data, '--port', '0', '--cors', new URL(site).origin]);
      expect(await pedlar(['import', ...module, ...data, ...files])).toMatchObject({ code: 0 });
      const definition = JSON.parse(await readFile(module[1], 'utf8'));
      await use({
        url: server.url,
        async optionsOf(rep) {
          const { out } = await pedlar(['token', ...data, '--user', `rep${rep}`, '--claim', `repId=${rep}`]);
          return { name: 'northwind', modules: [definition], sync: { url: server.url, token: out.trim() } };
        },
        exported: async (name) => (await pedlar(['export', ...module, ...data, name])).out,
      });
      await server.stop();
    },
    { scope: 'worker' },
  ],
});
test.skip(!folder, 'NORTHWIND_DIR is not set');

const start = (page, options) => page.evaluate((given) => Pedlar.start(given).then(() => {}), options);
const rows = (page, sql) =>
  page.evaluate((text) => $ma.db.query(text).map((row) => Object.values(row).join()), sql);
const state = (page) =>
  expect.poll(() => page.evaluate(() => `${$ma.sync.status().state} ${$ma.sync.pending()}`));
const HELD =
  'select count(*), min(employee_id), max(employee_id) + 0, (select count(*) from order_details) from orders';

test('reps 4 and 5 get exactly their orders, edit offline, and converge', async ({
  northwind,
  restartBrowser,
  browser,
  site,
}) => {
  const [options, others] = [await northwind.optionsOf(4), await northwind.optionsOf(5)];
  let four = await restartBrowser(site);
  const five = await (await browser.newContext()).newPage();
  await five.goto(site);
  await Promise.all([start(four, options), start(five, others)]);
  await expect.poll(() => rows(four, HELD)).toEqual(['156,4,4,420']);
  await expect.poll(() => rows(five, HELD)).toEqual(['42,5,5,117']);

  for (const [page, rep, changes] of [
    [four, 4, { city: 'Potsdam', country: 'Four' }],
    [five, 5, { postalCode: '00123', country: 'Five' }],
  ]) {
    await page.context().setOffline(true);
    await page.evaluate(
      async ([repId, values]) => {
        const { Customer, Order } = $ma.bo.NW;
        await Object.assign(Customer.fetch('ALFKI'), values).update();
        await new Order({
          id: 20_000 + repId,
          repId,
          customerNumber: 'ALFKI',
          orderDate: '1998-06-01',
          lines: [{ productId: 1, price: 18, quantity: repId, discount: 0 }],
        }).add();
      },
      [rep, changes],
    );
    await state(page).toBe('offline 2');
  }

  // The app starts again with the server out of reach.
  four = await restartBrowser(site);
  await four.route(`${northwind.url}/**`, (route) => route.abort());
  await start(four, options);
  await state(four).toBe('offline 2');
  expect(await rows(four, HELD)).toEqual(['157,4,4,421']);

  await five.context().setOffline(false);
  await state(five).toBe('idle 0');
  await four.unrouteAll();
  await four.evaluate(() => dispatchEvent(new Event('online')));
  for (const page of [four, five])
    await expect
      .poll(() => rows(page, "select city, postal_code, country from customers where customer_id = 'ALFKI'"))
      .toEqual(['Potsdam,00123,Five']);
  expect([await rows(four, HELD), await rows(five, HELD)]).toEqual([['157,4,4,421'], ['43,5,5,118']]);
  expect(
    await four.evaluate(() =>
      $ma.sync.problems().map(({ kind, changes: [{ values, server }] }) => [kind, values, server]),
    ),
  ).toEqual([['conflict', { country: 'Four' }, { country: 'Five' }]]);
  expect((await northwind.exported('OrderLine')).match(/^2000.*/gm)).toEqual([
    '20004,1,18.00,4,0.00',
    '20005,1,18.00,5,0.00',
  ]);
});

test('S11: after the browser has evicted the origin, the device is provisioned again', async ({
  northwind,
  restartBrowser,
  site,
}) => {
  const options = await northwind.optionsOf(6);
  const page = await restartBrowser(site);
  const open = async () => {
    await page.evaluate(() => {
      const persist = navigator.storage.persist.bind(navigator.storage);
      navigator.storage.persist = () => ((globalThis.hasAsked = true), persist());
    });
    await start(page, options);
    const atStart = await page.evaluate(async () => [
      $ma.bo.NW.Order.count(),
      $ma.sync.status().lastSuccess,
      (await $ma.storage.status()).isPersistent,
      hasAsked,
    ]);
    expect(atStart).toEqual([0, undefined, expect.any(Boolean), true]);
    await page.evaluate(() => $ma.sync.run());
    return rows(page, HELD);
  };
  const before = await open();
  await (
    await page.context().newCDPSession(page)
  ).send('Storage.clearDataForOrigin', { origin: new URL(site).origin, storageTypes: 'all' });
  await page.reload();
  expect([await open(), before]).toEqual([before, [expect.stringMatching(/^[1-9]\d*,6,6,/)]]);
});

test("tabs sync one at a time, send each other's work, and follow each other's downloads", async ({
  northwind,
  restartBrowser,
  site,
}) => {
  const given = await northwind.optionsOf(7);
  const first = await restartBrowser(site);
  const pages = [first, await first.context().newPage()];
  await pages[1].goto(site);
  const [paths, underWay] = [[], { now: 0, most: 0 }];
  await first.context().route(`${northwind.url}/**`, async (route) => {
    paths.push(route.request().url().split('/').at(-1));
    underWay.most = Math.max(underWay.most, ++underWay.now);
    const response = await route.fetch();
    underWay.now--;
    await route.fulfill({ response });
  });
  for (const page of pages) await start(page, { ...given, sync: { ...given.sync, auto: false } });
  await Promise.all(pages.map((page) => page.evaluate(() => $ma.sync.run())));
  expect([paths, underWay.most, await rows(pages[1], HELD)]).toEqual([
    ['exchange', 'provision', 'exchange'],
    1,
    await rows(first, HELD),
  ]);

  await first.evaluate(() => $ma.db.execute("update customers set city = 'Tab' where customer_id = 'BONAP'"));
  await pages[1].evaluate(() => $ma.sync.run());
  await state(first).toBe('idle 0');
  expect(await northwind.exported('Customer')).toMatch(/^BONAP,.*,Tab,/m);
});

test('a token that has run out is named as such, even with a large upload on a slow line', async ({
  northwind,
  restartBrowser,
  site,
}) => {
  const given = await northwind.optionsOf(8);
  const page = await restartBrowser(site);
  await start(page, { ...given, sync: { url: northwind.url, token: `${given.sync.token}x`, auto: false } });
  await page.evaluate(() =>
    $ma.bo.NW.Customer.addAll(
      Array.from({ length: 20_000 }, (_, index) => ({ number: `${index}`, title: 'New' })),
    ),
  );
  await (
    await page.context().newCDPSession(page)
  ).send('Network.emulateNetworkConditions', {
    offline: false,
    latency: 0,
    downloadThroughput: -1,
    uploadThroughput: 1_500_000,
  });
  expect(await page.evaluate(() => $ma.sync.run().catch(({ code }) => [code, $ma.sync.pending()]))).toEqual([
    'SIGNED_OUT',
    1,
  ]);
});
