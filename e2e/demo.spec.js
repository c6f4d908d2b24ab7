import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fromRoot } from '../scripts/paths.ts';
import { expect, test } from './support/fixtures.js';

let server;
let url;

test.beforeAll(async () => {
  const env = { ...process.env, PORT: '5190' };
  server = spawn('npm', ['start', '--silent'], {
    cwd: fromRoot('.'),
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [line] = await once(createInterface(server.stdout), 'line');
  [url] = /http\S+/.exec(line);
});

test.afterAll(() => process.kill(-server.pid));

const open = (page, name) => page.getByRole('link', { name }).first().click();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test('an edit and a deletion survive a browser restart', async ({ restartBrowser }) => {
  let page = await restartBrowser(url);
  await open(page, 'Customers');
  await page.getByLabel('Search').fill('muhl caf');
  await expect(page.locator('#customers h2')).toHaveText(['Mühlbach Café']);
  await open(page, 'Mühlbach Café');

  await page.getByLabel('Name').fill('');
  await press(page, 'Save');
  await expect(page.getByText('title is required.')).toBeVisible();
  await page.getByLabel('Name').fill('Mühlbach Café <b>& Bar</b>');
  await page.getByLabel('Credit limit').fill('1.005');
  await press(page, 'Save');

  await page.getByLabel('Search').fill('alder');
  await page.getByLabel('Delete Alder Café').click();
  await press(page, 'OK');
  await expect(page.locator('#customers h2')).toHaveText(['Alder Bakery', 'Alder Deli', 'Alder Market']);

  page = await restartBrowser(url);
  await expect(page.getByText('delete 47 customers')).toBeVisible();
  await expect(page.getByText('11 orders')).toBeVisible();
  await open(page, 'Customers');
  await open(page, 'Mühlbach Café <b>& Bar</b>');
  await expect(page.getByLabel('Credit limit')).toHaveValue('1.01');
});

test('a new order is saved with its lines', async ({ page }) => {
  await page.goto(url);
  await open(page, 'Orders');
  await press(page, 'New order');
  await page.getByLabel('Customer').selectOption('Willow Deli');
  for (const product of ['Almond biscuits', 'Apricot jam', 'Black tea']) {
    await page.getByLabel('Product').selectOption(product);
    await press(page, 'Add');
  }
  await page.getByLabel('Quantity of Almond biscuits').fill('3');
  await page.getByRole('button', { name: 'Remove' }).last().click();
  await expect(page.locator('#total')).toHaveText('€16.17');
  await press(page, 'Save');
  await expect(page.locator('#orders li').first()).toContainText('Willow Deli');

  await page.reload();
  await open(page, 'Orders');
  await expect(page.locator('#orders li').first()).toContainText(/Willow Deli[^]*€16\.17/);
});

test('the console shows the SQL of an expression, or what is wrong with it', async ({ page }) => {
  await page.goto(url);
  await open(page, 'Query console');
  for (const object of ['Product', 'OrderLine', 'Customer', 'Order']) {
    await page.getByLabel('Object').selectOption(object);
    await expect(page.locator('tbody tr').first()).toBeVisible();
  }
  await expect(page.locator('#sql')).toContainText('(select pedlar_1."city" from "customers" pedlar_1');
  await page.getByLabel('Where').fill('[dya] = 1');
  await expect(page.getByRole('alert')).toHaveText('Order has no member "dya". Did you mean "day"?');
});
