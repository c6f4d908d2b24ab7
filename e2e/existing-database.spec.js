import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'pedlar/server';
import pg from 'pg';
import { ERP_SQL } from '../packages/server/test/erp-schema.js';
import { pedlar } from '../scripts/command.ts';
import { createDatabase, startPostgres } from '../scripts/postgres.ts';
import { test as base, expect } from './support/fixtures.js';

const test = base.extend({
  /** Loads `sql`, adopts it with the command line, and serves it with the `sync` of each object. */
  async company({ site }, use, testInfo) {
    const postgres = await startPostgres();
    const database = await createDatabase(postgres.url);
    const erp = new pg.Client({ connectionString: database, types: { getTypeParser: () => String } });
    await erp.connect();
    let server;
    await use(async (sql, syncs, options) => {
      await erp.query(sql);
      const out = testInfo.outputPath('erp.module.json');
      expect(await pedlar(['adopt', '--database', database, '--code', 'Erp', '--out', out])).toMatchObject({
        code: 0,
      });
      const module = JSON.parse(readFileSync(out, 'utf8'));
      for (const object of module.objects) object.sync = syncs[object.name];
      server = await createServer({
        modules: [module],
        database,
        cors: [new URL(site).origin],
        logLevel: 'silent',
        ...options,
      });
      const url = await server.listen({ port: 0 });
      return {
        module,
        rows: async (text) => (await erp.query({ text, rowMode: 'array' })).rows.map((row) => row.join()),
        async open(page, claims) {
          const token = await server.users.token(`user${claims.me}`, { claims });
          await page.goto(site);
          const given = { name: 'erp', modules: [module], sync: { url, token, auto: false } };
          await page.evaluate((start) => (window.options = start), given);
        },
      };
    });
    await server?.close();
    await erp.end();
    await postgres.stop();
  },
});

const begin = (page) => page.evaluate(() => Pedlar.start(window.options).then(({ sync }) => sync.run()));
const TEAM = `with recursive team (id) as (select employee_id from employees where employee_id = :me
  union select employee_id from employees join team on reports_to = id) select id from team`;

test.describe('Northwind', () => {
  const folder = process.env.NORTHWIND_DIR;
  test.skip(!folder, 'NORTHWIND_DIR is not set');

  test('is adopted unaltered, and each kind of scope gives its known figure', async ({
    company,
    browser,
  }) => {
    const { module, open, rows } = await company(
      readFileSync(join(folder, 'northwind.sql'), 'utf8'),
      {
        Customer: { scope: '[customerId] in (select [customerId] from Order where [employeeId] = :me)' },
        Order: { scope: '[employeeId] in :team and [orderDate] >= :today - :days' },
        OrderDetail: { follows: 'orderId' },
        Product: { direction: 'down' },
        Territory: {
          direction: 'down',
          scope: '[territoryId] in (select [territoryId] from EmployeeTerritory where [employeeId] = :me)',
        },
      },
      { claims: { team: TEAM } },
    );
    expect(module.objects).toHaveLength(14);
    const pageOf = async (claims) => {
      const page = await (await browser.newContext()).newPage();
      await open(page, { today: '1998-05-06', days: 9999, ...claims });
      await begin(page);
      return page;
    };
    const count = (page, name) => page.evaluate((object) => $ma.bo.Erp[object].count(), name);
    const [four, five, two, recent] = [
      await pageOf({ me: 4 }),
      await pageOf({ me: 5 }),
      await pageOf({ me: 2 }),
      await pageOf({ me: 2, days: 90 }),
    ];
    expect([
      await count(four, 'Customer'),
      await count(five, 'Order'),
      await count(two, 'Order'),
      await count(five, 'Territory'),
      await count(recent, 'Order'),
    ]).toEqual([75, 224, 830, 7, 207]);

    for (const [page, employeeId] of [
      [four, 4],
      [five, 5],
    ])
      await page.evaluate(async (me) => {
        const { Customer, Order, OrderDetail, Product } = $ma.bo.Erp;
        const { orderId } = await new Order({
          customerId: Customer.fetchAll()[0].customerId,
          employeeId: me,
          orderDate: '1998-05-06',
          shipVia: 1,
        }).add();
        await new OrderDetail({
          orderId,
          productId: 14,
          unitPrice: Product.fetch(14).unitPrice,
          quantity: me,
          discount: 0.05,
        }).add();
      }, employeeId);
    await rows('insert into orders (order_id) select max(order_id) + 1 from orders');
    for (const page of [four, five])
      expect(await page.evaluate(() => $ma.sync.run().then(() => $ma.sync.problems()))).toEqual([]);
    expect(await rows('select count(*), max(order_id) from orders')).toEqual(['833,11078']);
    expect(
      await rows('select quantity, unit_price, discount from order_details where order_id < 0 order by 1'),
    ).toEqual(['4,23.25,0.05', '5,23.25,0.05']);
  });
});

test.describe('in another zone than the server', () => {
  // 02:30 on that day does not exist here.
  test.use({ timezoneId: 'Europe/Berlin', locale: 'en-GB' });
  const ZONED = `${ERP_SQL}; do $$ begin execute format('alter database %I set timezone = %L', current_database(), 'America/St_Johns'); end $$;
    set timezone = 'UTC';
    insert into samples values (default, -32768, 9007199254740991, 32.38, 0.1, 1.2345, 1234567890123456789012345678.123456789012, 1e-15,
      'ab', false, '2024-02-29', '09:15:00.000001', '2024-03-31 02:30:00.123456', '2024-03-31 00:30:00.12Z', '2024-10-27 02:30:01',
      'it''s paid', '01234', '10.0.0.1/8', '\\x00ff', '{1,NULL}', '{{a,"b,c"}}', '{sent}', '{"a": [1.5, null]}', '{"z":1}', null, null)`;
  const WHOLE = "select (to_jsonb(s) - 'id')::text from samples s";

  test('each type goes down, is copied, and comes back unchanged', async ({ company, page }) => {
    const { open, rows } = await company(ZONED, { Sample: {}, Reading: {} });
    await open(page, { me: 1 });
    await begin(page);
    const seen = await page.evaluate(async () => {
      const { Sample, Reading } = $ma.bo.Erp;
      const { id: _, ...values } = Sample.fetchAll()[0].toJSON();
      await new Sample(values).add();
      await Object.assign(Reading.fetchAll({ order: '[meter]' })[0], { value: 7 }).update();
      await new Reading({ meter: 5 }).add();
      await $ma.sync.run();
      return [values.wall, values.instant.toISOString(), values.clock, values.day, $ma.sync.problems()];
    });
    expect(seen).toEqual([
      '2024-03-31 02:30:00.123456',
      '2024-03-31T00:30:00.120Z',
      '09:15:00.000001',
      '2024-02-29',
      [],
    ]);
    const [original, copy] = await rows(WHOLE);
    expect(copy).toBe(original);
    expect(
      await rows(
        "select meter, value, taken > now() - interval '5 min' and taken <= now() from readings where meter < 10 order by 1",
      ),
    ).toEqual(['1,7,f', '5,,t']);
  });

  test('a form shows times and JSON, and writes only what the user has changed', async ({
    company,
    page,
  }, testInfo) => {
    const { open, rows } = await company(ZONED, { Sample: {} });
    await open(page, { me: 1 });
    await begin(page);
    await page.evaluate(async () => {
      await $ma.close();
      const field = (tag, name) =>
        `<pedlar-${tag} id="${name}" data-bind="value: sample.${name}"></pedlar-${tag}>`;
      const fields = [
        ...['wall', 'second', 'instant', 'clock'].map((name) => field('date', name)),
        field('text', 'document'),
        field('textarea', 'numbers'),
      ];
      const layout = `${fields.join('')}<p id="shown"><span data-bind="text: sample.wall"></span>; <span data-bind="text: sample.numbers"></span></p>`;
      const root = document.body.appendChild(document.createElement('div'));
      const dataModel = class {
        sample = (window.sample = $ma.bo.Erp.Sample.fetchAll()[0]);
      };
      await Pedlar.start({ ...window.options, root, views: { Home: { layout, dataModel } } });
    });
    await expect(page.locator('#wall')).toHaveValue('2024-03-31T02:30');
    await expect(page.locator('#instant')).toHaveValue('2024-03-31T01:30');
    await expect(page.locator('#shown')).toHaveText('31 Mar 2024, 02:30; [1,null]');
    await page.focus('#wall');
    await page.fill('#clock', '17:45');
    await page.fill('#document', '{"a": ');
    await page.fill('#numbers', '[7, 8]');
    await expect(page.getByText('Write JSON')).toBeVisible();
    await page.screenshot({ path: testInfo.outputPath('form.png') });
    await page.fill('#document', '"plain"');
    await page.focus('#second');
    await page.evaluate(() => window.sample.update().then(() => $ma.sync.run()));
    expect(await rows('select wall, second, clock, document, numbers from samples')).toEqual([
      '2024-03-31 02:30:00.123456,2024-10-27 02:30:01,17:45:00,"plain",{7,8}',
    ]);
  });
});
