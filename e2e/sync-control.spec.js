import { createRequire } from 'node:module';
import { createServer } from 'pedlar/server';
import { test as base, expect } from './support/fixtures.js';

const SHOP = {
  code: 'Shop',
  version: 1,
  objects: [
    {
      name: 'Visit',
      members: [
        { name: 'id', type: 'String', key: true },
        { name: 'title', type: 'String', required: true },
        { name: 'cases', type: 'Integer', max: 99 },
        { name: 'price', type: 'Decimal', scale: 2 },
        { name: 'day', type: 'Date' },
        { name: 'at', type: 'DateTime' },
        { name: 'isPaid', type: 'Boolean' },
        { name: 'kind', type: 'Enum', values: ['call', 'tour'] },
        { name: 'email', type: 'Email' },
        { name: 'notes', type: 'String' },
        { name: 'photo', type: 'Binary' },
        { name: 'stock', type: 'Integer', merge: 'add', min: 0 },
      ],
      sync: {},
    },
  ],
};
const LAYOUT = '<pedlar-sync id="sync"></pedlar-sync>';
const PASSWORD = 'long enough';

/** One user's app, whose only screen is the control. */
class Device {
  constructor(page, prefix) {
    this.page = page;
    this.prefix = prefix;
    this.status = page.locator('.pedlar-sync [role=status]');
    this.cards = page.locator('.pedlar-sync-card');
    this.dialog = page.getByRole('alertdialog');
  }

  button = (name, within = this.page) => within.getByRole('button', { name, exact: true }).first();
  /** By the keyboard, as quick taps on a changing screen count as one. */
  press = (name, within) => this.button(name, within).press('Enter');
  field = (label) => this.page.getByLabel(label);
  sync = () => this.page.evaluate(() => $ma.sync.run());
  sql = (sql, ...values) => this.page.evaluate((args) => $ma.db.execute(...args), [sql, values]);
  row = (id) =>
    this.page.evaluate((key) => $ma.db.query('select * from Visit where id = ?', [key])[0], this.prefix + id);

  /** Raw SQL runs no rules, so more than 99 cases are first refused by the server. */
  insert(id, values = {}) {
    const row = { id: this.prefix + id, title: 'Alder Deli', cases: 500, ...values };
    const names = Object.keys(row);
    return this.sql(`insert into Visit (${names}) values (${names.map(() => '?')})`, ...Object.values(row));
  }

  async refuse(id, values) {
    await this.insert(id, values);
    await this.sync();
  }
}

/** Runs in the page. */
async function startApp({ user, options, isSynced }) {
  globalThis.token = await Pedlar.signIn(user);
  globalThis.isShown = ko.observable(true);
  const sync = { url: user.url, token: () => token, auto: false };
  await Pedlar.start({ ...options, onError: reportError, ...(isSynced && { sync }) });
}

const test = base.extend({
  office: [
    async ({ site }, use, { project, workerIndex }) => {
      const server = await createServer({
        modules: [SHOP],
        data: `${project.outputDir}/sync-control-${workerIndex}`,
        cors: [new URL(site).origin],
        logLevel: 'silent',
      });
      await use({ server, url: await server.listen({ port: 0 }) });
      await server.close();
    },
    { scope: 'worker' },
  ],

  /** Each device has a user of its own, and the keys of each test have a prefix. */
  async open({ browser, site, office, viewport }, use, { testId, repeatEachIndex }) {
    const prefix = `${testId.slice(-4)}${repeatEachIndex}-`;
    const contexts = [];
    const errors = [];
    await use(async ({ layout = LAYOUT, locale = 'en-GB', hasSync = true, version = 1 } = {}) => {
      const context = await browser.newContext({ viewport, timezoneId: 'Europe/Berlin' });
      const name = prefix + contexts.push(context);
      await office.server.users.add(name, { password: PASSWORD });
      const page = await context.newPage();
      page.on('pageerror', (error) => errors.push(error.stack));
      await page.goto(site);
      const user = { url: office.url, name, password: PASSWORD };
      const options = {
        name: 'shop',
        root: '#app',
        views: { Home: { layout } },
        locale,
        modules: [{ ...SHOP, version }],
      };
      await page.evaluate(startApp, { user, options, isSynced: hasSync });
      return new Device(page, prefix);
    });
    for (const context of contexts) await context.close();
    expect(errors).toEqual([]);
  },
});

test('an app with no sync gets a plain line', async ({ open }) => {
  const { page } = await open({ hasSync: false });
  await expect(page.locator('#sync')).toHaveText('Your work is kept on this device.');
});

test('it tells each state of sync', async ({ open, office }) => {
  const device = await open();
  const { page, status } = device;
  await expect(page.locator('#sync')).toContainText('Not synced yet');
  await expect(status).toHaveText('');

  const { promise: released, resolve: release } = deferred();
  await page.route(`${office.url}/**`, (route) => released.then(() => route.continue()));
  await device.press('Sync now');
  await expect(status).toHaveText('Syncing…');
  await expect(page.getByRole('progressbar')).toBeVisible();
  release();
  await expect(status).toHaveText('Up to date');
  await expect(page.locator('#sync')).toContainText(/Last synced: \d+ \w+ \d{4}/);
  await page.unrouteAll();

  await device.insert('a', { cases: 1 });
  await expect(status).toHaveText('Unsent changes: 1');
  await page.context().setOffline(true);
  await device.press('Sync now');
  await expect(status).toHaveText(/^Unsent changes: 1\sOffline/);
  await page.context().setOffline(false);

  await page.evaluate(() => (token = null));
  await device.press('Sync now');
  await expect(status).toHaveText(/Signed out/);

  const ahead = await open({ version: 2 });
  await ahead.press('Sync now');
  await expect(ahead.status).toHaveText(/^The sync failed\. The app has version 2/);
});

test('a refusal shows its values as text, and is corrected with fields that refuse bad text', async ({
  open,
}) => {
  const device = await open();
  const { page, status, cards } = device;
  const title = '<img src=x onerror=alert(1)>';
  const notes = `one\r\n${'long '.repeat(2000)}`;
  await page.evaluate(() => Pedlar.model.i18n.add('en', { cases: 'Boxes', Visit: 'Call' }, 'labels'));
  await device.refuse('a', {
    title,
    notes,
    price: 1234.5,
    day: '2027-03-01',
    at: '2027-03-01 10:00:30.500',
    kind: 'call',
  });
  await expect(status).toHaveText('Changes that need your attention: 1');
  for (const text of [
    `Call · ${title}: new`,
    'must be at most 99',
    'Boxes500',
    '1,234.50',
    '1 Mar 2027, 11:00',
    'long …',
  ])
    await expect(cards).toContainText(text);
  expect((await cards.textContent()).length).toBeLessThan(600);
  await expect(cards.locator('img')).toHaveCount(0);

  await device.press('Try again');
  await expect(status).toHaveText('Unsent changes: 1');
  await expect(status).toBeFocused();
  await device.sync();
  await device.press('Correct');
  const bad = { Boxes: '1.5', price: '1,5', title: ' ', email: 'nobody' };
  for (const [label, text] of Object.entries(bad)) await device.field(label).fill(text);
  await device.field('day').press('Backspace');
  await device.press('Try again');
  await expect(cards.locator('[aria-invalid=true]')).toHaveCount(5);
  await expect(device.field('title')).toBeFocused();
  await expect(device.field('Boxes')).toHaveAccessibleDescription('Write a whole number.');

  const good = { Boxes: '50', price: '2,000.25', title: 'Alder', email: '', day: '2027-04-02' };
  for (const [label, text] of Object.entries(good)) await device.field(label).fill(text);
  await device.field('isPaid').selectOption('No');
  await device.field('kind').selectOption('tour');
  await device.press('Try again');
  await expect(cards).toHaveCount(0);
  await device.sync();
  await expect(status).toHaveText('Up to date');
  const other = await open();
  await other.sync();
  expect(await other.row('a')).toMatchObject({
    title: 'Alder',
    cases: 50,
    price: 2000.25,
    day: '2027-04-02',
    isPaid: 0,
    kind: 'tour',
    email: null,
    // What the user left alone is not rounded or tidied.
    at: '2027-03-01 10:00:30.500',
    notes,
  });
});

test('a conflict shows both values, and trying again takes the own one', async ({ open }) => {
  const [mine, theirs] = [await open(), await open()];
  await mine.insert('a', { cases: 1 });
  await mine.sync();
  await theirs.sync();
  for (const [device, cases] of [
    [theirs, 2],
    [mine, 3],
  ]) {
    const notes = `${'The same start. '.repeat(20)}Ends in ${cases}`;
    await device.sql('update Visit set cases = ?, notes = ? where id = ?', cases, notes, `${device.prefix}a`);
    await device.sync();
  }
  await expect(mine.cards).toContainText(/Yours: 3\s*Theirs: 2/);
  await expect(mine.cards).toContainText(/Yours: ….*Ends in 3\s*Theirs: ….*Ends in 2/);
  // The server keeps no copy of a clash.
  await expect(mine.cards).toContainText('Only this device has it.');
  await mine.press('Discard');
  await expect(mine.dialog).toContainText('lost for good');
  await mine.press('Keep', mine.dialog);
  await mine.press('Try again');
  await expect(mine.cards).toHaveCount(0);
  await mine.sync();
  await theirs.sync();
  expect(await theirs.row('a')).toMatchObject({ cases: 3 });
});

test('typed text outlasts syncs, other problems and a retry that fails', async ({ open }) => {
  const device = await open();
  const { page, cards } = device;
  await device.refuse('first');
  await device.refuse('a');
  await device.press('Correct', cards.nth(1));
  await device.field('cases').fill('4');
  await device.refuse('last');
  await page.evaluate(() => $ma.sync.discard($ma.sync.problems()[0].id));
  await expect(cards.first().locator('form')).toBeVisible();
  await device.insert('a', { cases: 1 });
  await page.keyboard.type('2');
  await page.keyboard.press('Enter');
  await expect(cards.first().getByRole('alert')).toHaveText(/Your change is still here.\sAnother record/);
  await expect(device.field('cases')).toHaveValue('42');
  await expect(device.dialog).toHaveCount(0);

  await cards.getByLabel('id', { exact: true }).fill(`${device.prefix}b`);
  await page.keyboard.press('Enter');
  await expect(cards).toHaveCount(1);
  expect(await device.row('b')).toMatchObject({ cases: 42 });
});

test('discarding asks first, and says that the office has a copy', async ({ open }) => {
  const device = await open();
  const { page, cards, dialog } = device;
  await device.refuse('a');
  await expect(cards).toContainText('The office has a copy.');
  await device.press('Discard');
  await expect(dialog).toContainText('The office keeps its copy');
  await page.keyboard.press('Enter');
  await expect(dialog).toHaveCount(0);
  await expect(device.status).toHaveText('Changes that need your attention: 1');
  await device.press('Discard');
  await device.press('Discard', dialog);
  await expect(device.status).toHaveText('Up to date');
  await expect(cards).toHaveCount(0);
});

test("the office's decisions stay until each is acknowledged", async ({ open, office }) => {
  const device = await open();
  const { page, cards, status } = device;
  for (const id of ['a', 'b', 'c']) await device.refuse(id);
  const ids = await page.evaluate(() => $ma.sync.problems().map(({ id }) => id));
  const { refused } = office.server;
  await refused.accept(ids[0], { force: true });
  await refused.accept(ids[1], { edit: (changes) => (changes[0].values.cases = 50) });
  await refused.dismiss(ids[2], { note: '<b>Entered by hand</b>' });

  // The decision arrives while the user is asked, and must not be discarded unread.
  await device.press('Discard', cards.nth(2));
  await device.sync();
  await device.press('Discard', device.dialog);
  await expect(status).toHaveText('Answers from the office: 3');
  await expect(cards).toHaveText([
    /^Accepted by the office/,
    /^Corrected and accepted by the office.*cases500/,
    /^Dismissed by the office.*Note from the office: <b>Entered by hand<\/b>/,
  ]);
  await device.sync();
  for (const count of [2, 1, 0]) {
    await device.press('Got it');
    await expect(cards).toHaveCount(count);
  }
  await expect(status).toHaveText('Up to date');
  expect(await device.row('b')).toMatchObject({ cases: 50 });
});

test('a correction that comes after the decision is shown as not applied', async ({ open, office }) => {
  const device = await open();
  await device.refuse('a');
  await device.press('Correct');
  await device.field('cases').fill('41');
  await office.server.refused.accept(await device.page.evaluate(() => $ma.sync.problems()[0].id), {
    force: true,
  });
  await device.press('Try again');
  await expect(device.status).toHaveText('Unsent changes: 1');
  await device.sync();
  await expect(device.cards).toHaveText([/^Accepted by the office.*cases500.*was not applied.*cases41/]);
  expect(await device.row('a')).toMatchObject({ cases: 500 });
});

test("a row that the device cannot store is not shown as the user's work", async ({ open }) => {
  const [device, other] = [await open(), await open()];
  await device.insert('a', { cases: 1, notes: 'one of a kind' });
  await device.sync();
  await device.sql("create unique index own on Visit (notes) where notes = 'one of a kind'");
  await other.insert('b', { cases: 1, notes: 'one of a kind' });
  await other.sync();
  await device.sync();
  await expect(device.cards).toContainText('None of your work is lost.');
  await expect(device.cards.getByRole('button')).toHaveText(['Hide']);
  await device.press('Hide');
  await expect(device.cards).toHaveCount(0);
});

test('hundreds of problems, and of rows in one, are drawn ten at a time', async ({ open }) => {
  const device = await open();
  const { page, cards } = device;
  await page.evaluate(async (prefix) => {
    const insert = 'insert into Visit (id, title, cases)';
    await $ma.db.execute(
      `with recursive n(i) as (select 1 union all select i + 1 from n where i < 300) ${insert} select ? || 'r' || i, 'Row', 500 from n`,
      [prefix],
    );
    for (let at = 1; at < 400; at++) await $ma.db.execute(`${insert} values (?, 'One', 500)`, [prefix + at]);
  }, device.prefix);
  await device.sync();
  await expect(device.status).toHaveText('Changes that need your attention: 400');
  await expect(cards).toHaveCount(10);
  await expect(cards.first().locator('h3')).toHaveCount(10);
  await device.press('Show more (290)');
  await expect(cards.first().locator('h3')).toHaveCount(20);
  await device.press('Show more (390)');
  await expect(cards).toHaveCount(20);
  await expect(cards.nth(10)).toBeFocused();
});

test('it works inside a block that comes and goes, and inside a form', async ({ open }) => {
  const device = await open({
    layout: `<form data-bind="submit: () => reportError('submitted'), if: isShown">${LAYOUT}</form>`,
  });
  await device.page.evaluate(() => isShown(false));
  await device.refuse('a');
  await device.page.evaluate(() => isShown(true));
  await device.press('Correct');
  await device.field('cases').fill('5');
  await device.page.keyboard.press('Enter');
  await expect(device.status).toHaveText('Unsent changes: 1');
});

test('in German and at 200 % text nothing overflows, and axe finds nothing', async ({ open }) => {
  const device = await open({ locale: 'de-DE' });
  const { page } = device;
  await device.refuse('a', { price: 1.5, notes: 'x'.repeat(500) });
  await device.refuse('b', { price: 1.5 });
  await expect(device.cards).toHaveCount(2);
  await expect(device.status).toHaveText('Zu klärende Änderungen: 2');
  await device.press('Korrigieren', device.cards.nth(1));
  await expect(device.field('price')).toHaveValue('1,50');
  await device.field('cases').fill('viele');
  await page.keyboard.press('Enter');
  await page.addStyleTag({ content: 'html { font-size: 200% }' });
  expect(await page.locator('.pedlar-page').evaluate((own) => own.scrollWidth - own.clientWidth)).toBe(0);
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => axe.run('#sync'));
    expect(violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`)).toEqual([]);
  }
});

function deferred() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}

test('a counter is shown and corrected as a difference', async ({ open }) => {
  const device = await open();
  await device.refuse('a', { cases: 1, stock: 10 });
  const add = (amount) =>
    device.sql('update Visit set stock = stock + ? where id = ?', amount, `${device.prefix}a`);
  await add(-15);
  await device.sync();
  await add(90);
  await expect(device.cards).toContainText('-15 (from 10 to -5)');
  await device.press('Correct');
  await device.field('amount to add or subtract').fill('-2');
  await device.press('Try again');
  await expect(device.cards).toHaveCount(0);
  await device.sync();
  expect((await device.row('a')).stock).toBe(98);
});
